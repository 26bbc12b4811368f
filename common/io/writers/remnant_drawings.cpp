#include "common/io/writers/remnant_drawings.hpp"

#include <fmt/format.h>

#include <array>
#include <map>

#include "common/io/drawings/colours.hpp"
#include "common/io/drawings/enclosure.hpp"
#include "common/io/drawings/plan_tags.hpp"
#include "common/io/drawings/sketch.hpp"
#include "common/io/writers/cut_file.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/dxf_file.hpp"
#include "common/io/writers/laid_part.hpp"
#include "common/io/writers/svg_curves.hpp"
#include "common/io/writers/svg_page.hpp"
#include "common/model/kept_remnants.hpp"
#include "common/model/offcuts.hpp"
#include "common/model/outlines.hpp"

namespace hyperpack {
namespace {

/// In the order of `remnant_layers`.
enum RemnantLayer : std::uint8_t { remnant_source, remnant_outlines, remnant_defects, remnant_crop, remnant_labels };

struct RemnantLayerLook {
  const char* name;
  int colour_index;
  std::string_view tag;  // only the outlines are read back as stock
};
constexpr std::array<RemnantLayerLook, 5> remnant_layers{
    {{"WHOLE", uncut_colour_index, drawings::tags::annotation},
     {"REMNANTS", uncut_colour_index, {}},
     {drawings::tags::defects_layer, 1, drawings::tags::annotation},
     {"CROP", drawings::black_index, drawings::tags::annotation},
     {"LABELS", 5, drawings::tags::annotation}}};

/// What both formats show, with each sheet in its own coordinates.
class RemnantPage {
 public:
  struct Line {
    RemnantLayer layer;
    Loop corners;
    bool is_closed = true;
  };
  struct Label {
    std::string text;
    Point centre;
    double height = 0;
  };
  struct Panel {
    Wide x = 0;  // what is added to its coordinates
    Wide y = 0;
    Box bounds;
    std::vector<Line> lines = {};
    std::vector<Label> labels = {};
  };

  explicit RemnantPage(const Solution& solution) {
    const Catalogue catalogue(solution.instance);
    const auto pieces = pieces_by_layout(solution, catalogue);
    std::vector<Layout> layouts;
    for (const auto& [index, unused] : pieces) layouts.push_back(solution.layouts[index]);

    const SheetGrid grid = sheet_grid(catalogue, layouts, 1);
    for (const auto& [index, own] : pieces) {
      const SheetInFile& place = grid.sheets[panels.size()];
      panels.push_back({place.x, place.y, place.bounds});
      if (place.sheet.loops.empty()) panels.back().lines.push_back({remnant_source, loop_of(place.bounds)});
      for (const Loop& loop : place.sheet.loops) panels.back().lines.push_back({remnant_source, loop});
      for (const Sheet& piece : own) add(piece, place.sheet, index + 1);
    }
  }

  std::vector<Panel> panels;

 private:
  static std::map<std::size_t, std::vector<Sheet>> pieces_by_layout(const Solution& solution,
                                                                    const Catalogue& catalogue) {
    const Instance& instance = solution.instance;
    std::map<std::size_t, std::vector<Sheet>> pieces;
    if (leaves_true_remnants(instance)) {
      for (const Remnant& remnant : kept_remnants(solution)) {
        for (const std::size_t index : remnant.layouts) pieces[index].push_back(remnant.sheet);
      }
      return pieces;
    }

    for (std::size_t index = 0; index < solution.layouts.size(); ++index) {
      const Layout& layout = solution.layouts[index];
      const auto sequence = instance.needs_guillotine() ? plan_cuts(instance, catalogue, layout) : std::nullopt;
      for (const Box& box : usable_offcuts(instance, catalogue, layout, sequence))
        pieces[index].push_back({.id = "offcut", .size = box.size(), .loops = {loop_of(box)}});
    }
    return pieces;
  }

  void add(const Sheet& piece, const Sheet& stock, std::size_t sheet_number) {
    Panel& panel = panels.back();
    for (const Loop& loop : piece.loops) panel.lines.push_back({remnant_outlines, loop});
    for (const Box& defect : piece.defects) panel.lines.push_back({remnant_defects, loop_of(defect)});
    for (Loop& line : crop_lines(piece, stock)) {
      const bool is_closed = line.front() == line.back();
      if (is_closed) line.pop_back();
      panel.lines.push_back({remnant_crop, std::move(line), is_closed});
    }

    const Box bounds = bounds_of(piece);
    const Box room =
        laid_part({.figure = Figure(piece.size), .loops = piece.loops}, {"", bounds.x0, bounds.y0}).label_room;
    const std::string text = fmt::format("{}, of sheet {}", piece.id, sheet_number);
    const double height =
        std::min(in_units(room.height()) / 4, in_units(room.width()) / static_cast<double>(text.size()));
    panel.labels.push_back({text, {room.x0 + room.width() / 2, room.y0 + room.height() / 2}, height});
  }
};

Xy shifted_in(const RemnantPage::Panel& panel, Point point) {
  return {static_cast<double>(panel.x + point.x) / one_unit, static_cast<double>(panel.y + point.y) / one_unit};
}

}  // namespace

std::string write_remnants_dxf(const Solution& solution) {
  std::vector<Pen> pens;
  pens.reserve(remnant_layers.size());
  for (const auto& [name, index, tag] : remnant_layers) pens.push_back({name, drawings::indexed_colour(index), index});
  DxfFile file(solution.instance.unit, pens);
  const auto style_of = [&](RemnantLayer layer) { return file.style_of(pens[layer], remnant_layers.at(layer).tag); };

  const RemnantPage page(solution);
  for (const RemnantPage::Panel& panel : page.panels) {
    file.move_origin(panel.x, panel.y);
    for (const auto& [layer, corners, is_closed] : panel.lines) file.polyline(style_of(layer), corners, is_closed);
    for (const auto& [text, centre, height] : panel.labels)
      file.label(style_of(remnant_labels), text, centre, height, true);
  }
  return file.finish();
}

std::string write_remnants_svg(const Solution& solution) {
  const RemnantPage page(solution);
  drawings::Extent extent;
  for (const RemnantPage::Panel& panel : page.panels) {
    extent.add(shifted_in(panel, {panel.bounds.x0, panel.bounds.y0}));
    extent.add(shifted_in(panel, {panel.bounds.x1, panel.bounds.y1}));
  }
  if (page.panels.empty()) extent = {{}, {1, 1}};

  const auto number = [](double value) { return svg_number(value, length_places); };
  const auto tag_of = [](RemnantLayer layer) {
    const std::string_view tag = remnant_layers.at(layer).tag;
    return tag.empty() ? "" : fmt::format(R"( {}="{}")", drawings::tags::svg_attribute, tag);
  };
  std::array<std::string, remnant_layers.size()> elements;
  for (const RemnantPage::Panel& panel : page.panels) {
    const Xy shift = shifted_in(panel, {});
    const drawings::Affine to_page{{1, 0}, {0, -1}, {shift.x - extent.least.x, extent.most.y - shift.y}};
    std::string outlines;  // one path, so that holes stay unfilled
    for (const auto& [layer, corners, is_closed] : panel.lines) {
      Path path = drawings::transformed(drawings::path_of(corners), to_page);
      if (!is_closed) path.pop_back();
      const std::string data = svg_path_data(path, length_places);
      if (layer == remnant_outlines) outlines += data;
      if (layer != remnant_outlines) elements.at(layer) += fmt::format("<path d=\"{}\"{}/>\n", data, tag_of(layer));
    }
    elements[remnant_outlines] += fmt::format("<path d=\"{}\" fill=\"#e6e6e6\" fill-rule=\"evenodd\"/>\n", outlines);
    for (const auto& [text, centre, height] : panel.labels) {
      const Xy at = to_page({in_units(centre.x), in_units(centre.y) - height / 2});
      elements[remnant_labels] += fmt::format(
          "<text x=\"{}\" y=\"{}\" font-size=\"{}\" font-family=\"sans-serif\" text-anchor=\"middle\" fill=\"#0000ff\" "
          "stroke=\"none\"{}>{}</text>\n",
          number(at.x), number(at.y), number(height), tag_of(remnant_labels), escape_markup(text));
    }
  }

  const Unit unit = unit_named(solution.instance.unit).value_or(Unit::mm);
  std::string layers;
  for (std::size_t layer = 0; layer < remnant_layers.size(); ++layer) {
    const auto& [name, index, tag] = remnant_layers.at(layer);
    layers += fmt::format(
        "<g inkscape:groupmode=\"layer\" inkscape:label=\"{}\" fill=\"none\" stroke=\"{}\" "
        "stroke-width=\"{}\">\n{}</g>\n",
        name, drawings::format_colour(drawings::indexed_colour(index)),
        number(hairline_millimetres / drawings::millimetres_in(unit)), elements.at(layer));
  }
  return true_size_svg(solution.instance, extent.size(), layers, drawings::tags::remnants);
}

}  // namespace hyperpack
