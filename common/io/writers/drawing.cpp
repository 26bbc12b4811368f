#include "common/io/writers/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/io/text/measure.hpp"
#include "common/io/writers/cut_file.hpp"
#include "common/io/writers/laid_part.hpp"
#include "common/io/writers/picture/cut_marks.hpp"
#include "common/io/writers/picture/drawn_marks.hpp"
#include "common/model/banding.hpp"
#include "common/model/demand.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

/// There is then nothing to tell extra copies from.
bool is_all_extra(const Instance& instance) { return std::ranges::none_of(instance.parts, &Part::quantity); }

/// One picture, in three layers: the shapes, the patterns and lines on them, and the text.
class Picture {
 public:
  Picture(const Instance& instance, const Box& shown, double scale, const BandLines& bands)
      : instance_(instance),
        is_all_extra_(is_all_extra(instance)),
        bands_(bands),
        canvas_(shown, scale),
        text_(canvas_.whole().inset(-marks_margin)) {}

  void add_stock(const Sheet& sheet) {
    constexpr std::string_view style = R"(fill="#d4d4d4" stroke="#000" stroke-width="1.2")";
    shapes_ += sheet.loops.empty() ? canvas_.rectangle(bounds_of(sheet), style)
                                   : fmt::format("<path d=\"{}\" {}/>\n", canvas_.path(sheet.loops), style);
  }

  void add_part(const Part& part, const Placement& placement, const Caption& caption, bool stays = false) {
    const LaidPart laid = laid_part(part, placement);
    const auto outline = canvas_.path(laid.loops);
    const bool has_grain = is_fixed(instance_, part);
    // A shape with a stroke of its own keeps its fill in print.
    shapes_ += fmt::format("<path d=\"{}\" fill=\"{}\"{}><title>{}: {}{}{}</title></path>\n", outline,
                           stays ? std::string(fixed_colour) : colour_of(part.id), stays ? R"( stroke="#000")" : "",
                           escape_markup(part.id), describe(part, instance_.unit), has_grain ? ", fixed" : "",
                           stays ? ", from an earlier plan" : "");
    if (part.allow_defects) add_pattern(outline, "tolerant");
    if (has_grain) add_pattern(outline, "grain");
    if (placement.is_extra && !is_all_extra_) add_pattern(outline, "extra");
    overlays_ += draw_marks(part, placement, canvas_);
    if (!is_rectangle(part)) return text_.write_caption(caption, canvas_.frame(laid.label_room).inset(0.5));

    const Box box = Box::at({placement.x, placement.y}, part.size_at(placement.angle(), placement.mirror));
    if (is_banded(part)) {
      const auto [width, height] = part.figure.size();
      overlays_ += bands_.draw(part, canvas_.span(width), canvas_.span(height), canvas_.frame(box), placement);
    }
    if (caption.name.empty()) return;
    if (placement.angle() % quarter_turn == 0) {
      write_rectangle(caption, box, is_banded(part) ? band_depth : 1);
    } else {
      text_.write_caption(caption, canvas_.frame(laid.label_room));
    }
  }

  void add_offcuts(std::span<const Box> offcuts) {
    text_.add(R"(<g font-style="italic" fill="#444">)");
    for (const Box& offcut : offcuts) {
      shapes_ += canvas_.rectangle(offcut, R"(fill="#eee" stroke-width="1.5" stroke-dasharray="6 4")");
      write_rectangle({"offcut"}, offcut, 2);
    }
    text_.add("</g>");
  }

  void add_cuts(std::span<const CutStep> steps) { mark_cuts(steps, canvas_, text_); }

  void add_defects_and_clamps(const Sheet& sheet) {
    const Box bounds = bounds_of(sheet);
    const auto add = [&](const Box& zone, std::string_view style, std::string_view title) {
      const Box seen{std::max(zone.x0, bounds.x0), std::max(zone.y0, bounds.y0), std::min(zone.x1, bounds.x1),
                     std::min(zone.y1, bounds.y1)};
      if (zone.overlaps(bounds)) shapes_ += canvas_.rectangle(seen, style, fmt::format("<title>{}</title>", title));
    };
    for (const Box& defect : sheet.defects)
      add(defect, R"svg(fill="url(#defect)" stroke="#c00" stroke-width="1.5")svg", "defect");
    for (const Box& clamp : sheet.clamps) add(clamp, fmt::format(R"(fill="{}")", clamp_colour), "clamp");
  }

  std::string elements() const {
    return fmt::format(R"(<g stroke="#222" stroke-width="0.7" fill-rule="evenodd">
{}</g>
<g font-family="Arial, Helvetica, sans-serif" text-anchor="middle" pointer-events="none">
{}{}</g>
)",
                       shapes_, overlays_, text_.elements());
  }

 private:
  void add_pattern(const std::string& outline, std::string_view pattern) {
    overlays_ += fmt::format(R"svg(<path d="{}" fill="url(#{})" fill-rule="evenodd"/>)svg", outline, pattern);
  }

  void write_rectangle(const Caption& caption, const Box& box, double margin) {
    const Frame frame = canvas_.frame(box);
    text_.write_rectangle(caption, frame.inset(std::min({margin, frame.width / 6, frame.height / 6})),
                          format_measure(box.width(), instance_.unit), format_measure(box.height(), instance_.unit));
  }

  const Instance& instance_;
  bool is_all_extra_;
  const BandLines& bands_;
  Canvas canvas_;
  std::string shapes_;
  std::string overlays_;
  TextLayer text_;
};

}  // namespace

std::string escape_markup(std::string_view text) {
  const auto is_plain = [](unsigned char byte) {
    return byte > '>' ? byte < 0x7F : byte == ' ' || (byte > '\'' && byte < '<');
  };
  if (std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string result;
  for (const char byte : printable(text)) {
    switch (byte) {
      case '&':
        result += "&amp;";
        break;
      case '<':
        result += "&lt;";
        break;
      case '>':
        result += "&gt;";
        break;
      case '"':
        result += "&quot;";
        break;
      case '\'':
        result += "&#39;";
        break;
      default:
        result += byte;
    }
    // XML has no way to write these two.
    if (result.ends_with("\xEF\xBF\xBE") || result.ends_with("\xEF\xBF\xBF")) result.back() = '\xBD';
  }
  return result;
}

std::string colour_of(std::string_view id) {
  std::uint32_t hash = 0;
  for (const char byte : id) hash = (hash ^ static_cast<unsigned char>(byte)) * 2654435761U + (hash >> 15U);
  // One channel is high and one low, so that no part is as grey as the waste.
  std::array<unsigned, 3> channels{250, 150 + (hash >> 24U) % 50, 165 + (hash >> 16U & 0xFFU) / 3};
  if ((hash >> 15U & 1U) != 0) std::swap(channels[0], channels[1]);
  const unsigned red = (hash >> 7U & 0xFFU) % 3;
  return fmt::format("#{:02x}{:02x}{:02x}", channels[red], channels[(red + 1) % 3], channels[(red + 2) % 3]);
}

std::string part_number(const Instance& instance, const Part& part) {
  return "#" + std::to_string(&part - instance.parts.data() + 1);
}

std::vector<std::string> legend_of(const Instance& instance) {
  std::vector<std::string> lines;
  if (std::ranges::any_of(instance.sheets, [](const Sheet& sheet) { return !sheet.defects.empty(); }))
    lines.emplace_back("Defects are hatched in red. Dotted parts may cover them.");
  if (instance.has_clamps()) lines.emplace_back("Dark blue boxes are the machine's clamps.");
  if (has_fixed_placements(instance))
    lines.emplace_back("Dark grey parts are fixed: they stay from an earlier plan, and are not cut again.");
  if (std::ranges::any_of(instance.parts, [&](const Part& part) { return is_fixed(instance, part); }))
    lines.emplace_back("Lined parts may not turn: the lines show the grain.");
  if (std::ranges::any_of(instance.parts, is_banded)) lines.emplace_back("A thick line marks a banded edge.");
  if (has_extras(instance) && !is_all_extra(instance))
    lines.emplace_back("Parts hatched in white are extra copies, beyond the order.");
  return lines;
}

std::string drawing_definitions() {
  return R"svg(<defs>
<pattern id="defect" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="2" height="4" fill="#c00"/></pattern>
<pattern id="tolerant" width="7" height="7" patternUnits="userSpaceOnUse"><circle cx="3" cy="3" r="0.9" fill="#c00" opacity="0.5"/></pattern>
<pattern id="extra" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(-45)"><rect width="2.5" height="6" fill="#fff"/><rect x="2.5" width="0.3" height="6" opacity="0.4"/></pattern>
<pattern id="grain" width="40" height="5" patternUnits="userSpaceOnUse"><rect width="40" height="0.5" opacity="0.3"/></pattern>
</defs>
)svg";
}

std::string draw_layout(const Instance& instance, const Catalogue& catalogue, const Layout& layout, double scale,
                        const FixedPlacements& fixed, const std::optional<Marks>& marks) {
  const Sheet sheet = catalogue.stock_of(layout);
  const BandLines plain_bands;
  Picture picture(instance, bounds_of(sheet), scale, marks ? marks->bands : plain_bands);
  picture.add_stock(sheet);
  for (const Placement& placement : layout.placements) {
    const Part& part = catalogue.part(placement.part);
    picture.add_part(part, placement, {part.id, marks ? part_number(instance, part) : ""}, fixed.contains(placement));
  }
  if (marks) {
    picture.add_offcuts(marks->offcuts);
    picture.add_cuts(marks->steps);
  }
  picture.add_defects_and_clamps(sheet);
  return picture.elements();
}

std::string draw_part(const Instance& instance, const Part& part, double scale, const BandLines& bands) {
  Picture picture(instance, Box::at({}, part.figure.size()), scale, bands);
  picture.add_part(part, {}, {});
  return picture.elements();
}

}  // namespace hyperpack
