#include "common/io/writers/plot.hpp"

#include <utility>

#include <fmt/format.h>

#include "common/io/drawings/enclosure.hpp"
#include "common/io/drawings/sketch.hpp"
#include "common/io/text/folding.hpp"
#include "common/io/writers/cutting_order.hpp"
#include "common/io/writers/fixed_placements.hpp"
#include "common/io/writers/laid_part.hpp"
#include "common/model/outlines.hpp"

namespace hyperpack {
namespace {

constexpr double plotter_steps = 40;      // in a millimetre
constexpr double tallest_name = 10;       // in mm
constexpr double letter_pitch = 0.9;      // of a capital's height
constexpr double hpgl_cell_widths = 1.5;  // a letter's cell is so much wider than the letter

Lettering name_within(const Box& room, const std::string& name) {
  const Xy size{in_units(room.width()), in_units(room.height())};
  const double height =
      std::min(std::min(size.x, size.y) / 2, std::max(size.x, size.y) / static_cast<double>(name.size() + 1));
  const Xy along = size.x >= size.y ? Xy{height, 0} : Xy{0, height};
  return {name, Xy{in_units(room.x0), in_units(room.y0)} + size * 0.5, along, along.left(), Lettering::Anchor::middle};
}

Artwork artwork_on_sheet(const Part& part, const Placement& placement) {
  if (part.artwork) return laid_artwork(in_cutting_order(*part.artwork), part, placement);
  Artwork artwork;
  for (const Loop& loop : in_cutting_order(laid_part(part, placement).loops))
    artwork.cuts.push_back({drawings::path_of(loop)});
  return artwork;
}

void add_to_plot(const Artwork& artwork, Plot& plot) {
  for (const auto* strokes : {&artwork.marks, &artwork.cuts}) {
    for (const Stroke& stroke : *strokes) {
      Plot::Line& line = plot.lines.emplace_back(Plot::Line{{stroke.path[0].from}, strokes == &artwork.cuts});
      for (const Segment& segment : stroke.path) drawings::flatten(segment, 1 / plotter_steps, line.points);
    }
  }
  plot.texts.insert(plot.texts.end(), artwork.texts.begin(), artwork.texts.end());
}

std::string in_steps(Xy point) {
  return fmt::format("{},{}", std::llround(point.x * plotter_steps), std::llround(point.y * plotter_steps));
}

std::string hpgl_label(const Lettering& lettering) {
  const std::string text = plain_ascii(lettering.text);
  const double height = lettering.up.length();
  const Xy way = lettering.along * (1 / lettering.along.length());
  const Xy start = lettering.at - way * (letter_pitch * height * static_cast<double>(text.size()) *
                                         static_cast<int>(lettering.anchor) / 2);
  // Sizes are in centimetres, and the character 3 ends a label.
  return fmt::format("PU{};DI{:.4f},{:.4f};SI{:.3f},{:.3f};LB{}\x03;\n", in_steps(start), way.x + 0.0, way.y + 0.0,
                     letter_pitch * height / hpgl_cell_widths / 10, height / 10, text);
}

}  // namespace

std::vector<Plot> plots_of(const Solution& solution) {
  const Instance& instance = solution.instance;
  const Catalogue catalogue(instance);
  const double scale = drawings::millimetres_in(unit_named(instance.unit).value_or(Unit::mm));

  std::vector<Plot> plots;
  for (const Layout& layout : solution.layouts) {
    const Box bounds = bounds_of(catalogue.stock_of(layout));
    const Xy size = Xy{in_units(bounds.width()), in_units(bounds.height())} * scale;
    drawings::Affine to_paper = drawings::Affine::scaling(scale, scale) *
                                drawings::Affine::moving({-in_units(bounds.x0), -in_units(bounds.y0)});
    if (instance.strip_width) to_paper = drawings::Affine{{0, -1}, {1, 0}, {0, size.x}} * to_paper;

    Plot& plot = plots.emplace_back(Plot{instance.strip_width ? Xy{size.y, size.x} : size});
    const FixedPlacements fixed(instance, static_cast<int>(plots.size()));
    for (const RouteStep& step : route_over(catalogue, layout, bounds)) {
      const Placement& placement = layout.placements[step.stop];
      if (fixed.contains(placement)) continue;
      const Part& part = catalogue.part(placement.part);
      Artwork artwork = artwork_on_sheet(part, placement);
      if (artwork.texts.empty()) {
        Lettering& name = artwork.texts.emplace_back(name_within(laid_part(part, placement).label_room, part.id));
        name.along = name.along * std::min(1.0, tallest_name / scale / std::max(name.along.length(), 1e-9));
        name.up = name.along.left();
        if (name.along.length() == 0) artwork.texts.clear();
      }
      add_to_plot(drawings::transformed(std::move(artwork), to_paper), plot);
    }
  }
  return plots;
}

std::string plain_ascii(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const char32_t character = take_character(text);
    plain += character >= ' ' && character <= '~' ? static_cast<char>(character) : '?';
  }
  return plain;
}

std::string write_hpgl(const Solution& solution) {
  constexpr int cutting_pen = 1;
  constexpr int marking_pen = 2;
  std::string text = "IN;\n";
  for (const Plot& plot : plots_of(solution)) {
    text += fmt::format("SP{};\n", marking_pen);
    for (const Lettering& lettering : plot.texts) text += hpgl_label(lettering);

    bool cuts = false;
    for (const auto& [points, is_cut] : plot.lines) {
      if (std::exchange(cuts, is_cut) != is_cut) text += fmt::format("SP{};\n", is_cut ? cutting_pen : marking_pen);
      text += "PU" + in_steps(points[0]) + ";";
      for (std::size_t index = 1; index < points.size(); ++index) text += "PD" + in_steps(points[index]) + ";";
      text += "PU;\n";
    }
    text += "SP0;PG;\n";
  }
  return text;
}

}  // namespace hyperpack
