#include "common/io/writers/picture/bar.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/io/text/measure.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/picture/text_fit.hpp"

namespace hyperpack {
namespace {

constexpr double bar_font = 11;

std::string stretch(double from, double length, std::string_view fill, std::string_view title = "") {
  return fmt::format(R"(<rect x="{}" width="{}" height="{}" fill="{}"><title>{}</title></rect>)"
                     "\n",
                     pixels(from), pixels(length), bar_height, fill, escape_markup(title));
}

/// The first of the texts that fits, if any does.
std::string centred(double from, double length, double baseline, const std::vector<std::string>& texts) {
  const auto fitting =
      std::ranges::find_if(texts, [&](const std::string& text) { return bar_font * text_width(text) < length; });
  if (fitting == texts.end()) return "";
  return fmt::format(R"(<text x="{}" y="{}">{}</text>)"
                     "\n",
                     pixels(from + length / 2), baseline, escape_markup(*fitting));
}

}  // namespace

std::string draw_bar(const Instance& instance, const Catalogue& catalogue, const Layout& layout, double scale,
                     const FixedPlacements& fixed) {
  const Sheet bar = catalogue.stock_of(layout);
  std::string shapes = stretch(0, in_units(bar.size.width) * scale, "#d4d4d4", "waste");
  std::string texts;
  for (const Placement& placement : layout.placements) {
    const Part& part = catalogue.part(placement.part);
    const double from = in_units(placement.x) * scale;
    const double length = in_units(part.figure.size().width) * scale;
    const auto title = part.id + ": " + describe(part, instance.unit);
    shapes += stretch(from, length, fixed.contains(placement) ? std::string(fixed_colour) : colour_of(part.id), title);
    if (placement.is_extra) shapes += stretch(from, length, "url(#extra)", title + ", extra");
    texts += centred(from, length, 14, {part.id, part_number(instance, part)});
    texts += centred(from, length, 28, {describe(part, instance.unit)});
  }
  for (const Box& defect : bar.defects)
    shapes += stretch(in_units(defect.x0) * scale, in_units(defect.width()) * scale, "url(#defect)", "defect");
  for (const Box& clamp : bar.clamps)
    shapes += stretch(in_units(clamp.x0) * scale, in_units(clamp.width()) * scale, clamp_colour, "clamp");

  return fmt::format(R"(<g stroke="#222" stroke-width="0.7">
{}</g>
<g font-family="Arial, Helvetica, sans-serif" font-size="{}" text-anchor="middle" pointer-events="none">
{}</g>
)",
                     shapes, bar_font, texts);
}

}  // namespace hyperpack
