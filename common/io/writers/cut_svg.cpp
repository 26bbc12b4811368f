#include "common/io/writers/cut_svg.hpp"

#include <fmt/format.h>

#include <map>

#include "common/io/drawings/colours.hpp"
#include "common/io/drawings/enclosure.hpp"
#include "common/io/drawings/plan_tags.hpp"
#include "common/io/drawings/sketch.hpp"
#include "common/io/writers/cut_file.hpp"
#include "common/io/writers/cutting_order.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/fixed_placements.hpp"
#include "common/io/writers/laid_part.hpp"
#include "common/io/writers/layer_stack.hpp"
#include "common/io/writers/plan_layers.hpp"
#include "common/io/writers/svg_curves.hpp"
#include "common/io/writers/svg_page.hpp"
#include "common/model/outlines.hpp"

namespace hyperpack {
namespace {

constexpr std::uint32_t defect_colour = 0xFF0000;

/// What all the files of a plan share.
struct SvgPlan {
  explicit SvgPlan(const Instance& own) : instance(own), catalogue(own), names(own) {
    enum Role : std::uint8_t { marks, holes, outlines };
    std::map<std::string, Role> last_roles;
    const auto use = [&](const Pen& pen, Role role) { last_roles[pen.layer] = std::max(last_roles[pen.layer], role); };
    for (const Part& part : instance.parts) {
      if (!part.artwork) {
        use(names.plain_pen(false), holes);
        use(names.plain_pen(true), outlines);
        continue;
      }
      const Artwork& artwork = artworks[&part] = in_cutting_order(names.applied_to(*part.artwork));
      for (const Pen& pen : artwork.pens) use(pen, marks);
      for (const Stroke& cut : artwork.cuts)
        use(artwork.pens[cut.pen], &cut == &artwork.cuts.back() ? outlines : holes);
    }

    for (const std::string& name : {names.sheets, names.defects, names.clamps, names.fixed}) blank.place_of(name);
    for (const Role role : {marks, holes, outlines}) {
      for (const auto& [name, last_role] : last_roles) {
        if (last_role == role) blank.place_of(name);
      }
    }
  }

  const Instance& instance;
  Catalogue catalogue;
  PlanLayers names;
  std::map<const Part*, Artwork> artworks;  // in the order of cutting
  LayerStack blank;                         // each layer once, in the order that most seldom needs it again
};

class SvgPage {
 public:
  explicit SvgPage(const SvgPlan& plan)
      : plan_(plan),
        unit_(unit_named(plan.instance.unit).value_or(Unit::mm)),
        millimetre_(1 / drawings::millimetres_in(unit_)),
        uncut_colour_(drawings::indexed_colour(uncut_colour_index)),
        stack_(plan.blank) {}

  /// A laser program would cut a line around the page, so a page that is the sheet gets none.
  std::string write(const SheetGrid& grid) && {
    const auto shift_of = [](const SheetInFile& own) {
      return Xy{static_cast<double>(own.x) / one_unit, static_cast<double>(own.y) / one_unit};
    };
    drawings::Extent page;
    for (const SheetInFile& own : grid.sheets) {
      page.add(Xy{in_units(own.bounds.x0), in_units(own.bounds.y0)} + shift_of(own));
      page.add(Xy{in_units(own.bounds.x1), in_units(own.bounds.y1)} + shift_of(own));
    }
    if (page.size().y <= 0) page = {{}, {1, 1}};  // nothing is placed
    for (const SheetInFile& own : grid.sheets) {
      const Xy shift = shift_of(own);
      to_page_ = {{1, 0}, {0, -1}, {shift.x - page.least.x, page.most.y - shift.y}};
      const PlanLayers& names = plan_.names;
      if (own.sheet.loops.empty() && grid.sheets.size() > 1)
        add_annotation(names.sheets, loop_of(own.bounds), uncut_colour_);
      for (const Loop& loop : own.sheet.loops) add_annotation(names.sheets, loop, uncut_colour_);
      for (const Box& defect : own.sheet.defects) add_annotation(names.defects, loop_of(defect), defect_colour);
      for (const Box& clamp : own.sheet.clamps) add_annotation(names.clamps, loop_of(clamp), uncut_colour_);
      add_parts(own);
    }
    return document(page.size());
  }

 private:
  /// A piece of markup, and the number of its pen.
  struct Element {
    int pen = 0;
    std::string text;
    bool is_cut = false;
  };

  static std::string number(double value) { return svg_number(value, length_places); }
  static std::string tagged(std::string_view tag) {
    return fmt::format(R"( {}="{}")", drawings::tags::svg_attribute, tag);
  }

  void add_annotation(const std::string& layer, const Loop& loop, std::uint32_t colour) {
    const auto data = svg_path_data(drawings::transformed(drawings::path_of(loop), to_page_), length_places);
    stack_.add(stack_.place_of(layer),
               fmt::format("<path d=\"{}\" stroke=\"{}\"{}/>\n", data, drawings::format_colour(colour),
                           tagged(drawings::tags::annotation)));
  }

  Artwork artwork_at(const Placement& placement) const {
    const Part& part = plan_.catalogue.part(placement.part);
    if (part.artwork) return laid_artwork(plan_.artworks.at(&part), part, placement);
    Artwork artwork{.pens = {plan_.names.plain_pen(false), plan_.names.plain_pen(true)}};
    for (const Loop& loop : in_cutting_order(laid_part(part, placement).loops))
      artwork.cuts.push_back({drawings::path_of(loop)});
    artwork.cuts.back().pen = 1;
    return artwork;
  }

  std::string line(const Path& path, const Pen& pen, std::string_view tag) const {
    auto look = fmt::format(R"(stroke="{}"{})", drawings::format_colour(pen.colour), tag);
    if (pen.dashed)
      look += fmt::format(R"( stroke-dasharray="{} {}")", number(3 * millimetre_), number(1.5 * millimetre_));
    if (const auto circle = drawings::circle_of(path, 1e-5 * millimetre_)) {
      return fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\" {}/>\n", number(circle->centre.x),
                         number(circle->centre.y), number(circle->radius), look);
    }
    return fmt::format("<path d=\"{}\" {}/>\n", svg_path_data(path, length_places), look);
  }

  /// In the order of cutting.
  std::vector<Element> elements_of(const Artwork& artwork) const {
    std::vector<Element> elements;
    for (const Lettering& lettering : artwork.texts)
      elements.push_back({lettering.pen, svg_text(lettering, artwork.pens[lettering.pen], length_places)});
    std::map<int, std::string> fills;  // one path for each pen, so that a letter keeps its counter
    for (const auto& [path, pen] : artwork.marks) {
      if (artwork.pens[pen].filled && is_closed(path)) {
        fills[pen] += svg_path_data(path, length_places);
      } else {
        elements.push_back({pen, line(path, artwork.pens[pen], tagged(drawings::tags::mark))});
      }
    }
    for (const auto& [pen, data] : fills) {
      elements.push_back(
          {pen, fmt::format("<path d=\"{}\" fill=\"{}\" fill-rule=\"evenodd\"{}/>\n", data,
                            drawings::format_colour(artwork.pens[pen].colour), tagged(drawings::tags::mark))});
    }
    for (const auto& [path, pen] : artwork.cuts) elements.push_back({pen, line(path, artwork.pens[pen], ""), true});
    return elements;
  }

  void add_parts(const SheetInFile& own) {
    const FixedPlacements fixed(plan_.instance, own.number);
    std::vector<std::size_t> last_layers;  // that the parts of each depth have reached
    for (const auto [stop, depth] : route_over(plan_.catalogue, *own.layout, own.bounds)) {
      const Placement& placement = own.layout->placements[stop];
      const Artwork artwork = drawings::transformed(artwork_at(placement), to_page_);
      if (depth == std::ssize(last_layers)) last_layers.push_back(0);
      const std::size_t after = depth == 0 ? 0 : *std::max_element(last_layers.begin(), last_layers.begin() + depth);
      if (fixed.contains(placement)) {
        add_fixed_part(placement.part, artwork);
      } else {
        last_layers[depth] = std::max(last_layers[depth], add_part(placement.part, artwork, after));
      }
    }
  }

  static std::string titled(const std::string& name, const std::string& elements) {
    return fmt::format("<g><title>{}</title>\n{}</g>\n", escape_markup(name), elements);
  }

  /// Its cuts go on no layer before `reached`. Returns the outline's.
  std::size_t add_part(const std::string& name, const Artwork& artwork, std::size_t reached) {
    std::map<std::size_t, std::string> groups;
    for (const auto& [pen, text, is_cut] : elements_of(artwork)) {
      const std::size_t place = stack_.place_of(artwork.pens[pen].layer, is_cut ? reached : 0);
      reached = std::max(reached, place);
      groups[place] += text;
    }
    for (const auto& [place, elements] : groups) stack_.add(place, titled(name, elements));
    return reached;
  }

  void add_fixed_part(const std::string& name, Artwork artwork) {
    const std::vector<Pen> former = artwork.pens;
    for (Pen& pen : artwork.pens) pen.colour = uncut_colour_;
    std::map<int, std::string> by_pen;
    for (const Element& element : elements_of(artwork)) by_pen[element.pen] += element.text;

    std::string groups;
    for (const auto& [pen, elements] : by_pen) {
      groups += fmt::format("<g {}=\"{}\" {}=\"{}\">\n{}</g>\n", drawings::tags::svg_layer_attribute,
                            escape_markup(former[pen].layer), drawings::tags::svg_colour_attribute,
                            drawings::format_colour(former[pen].colour), elements);
    }
    stack_.add(stack_.place_of(plan_.names.fixed), titled(name, groups));
  }

  std::string document(Xy size) const {
    std::string text;
    for (const auto& [name, elements] : stack_.layers()) {
      if (elements.empty()) continue;
      text += fmt::format(
          "<g inkscape:groupmode=\"layer\" inkscape:label=\"{}\" fill=\"none\" stroke-width=\"{}\">\n{}</g>\n",
          escape_markup(name), number(hairline_millimetres * millimetre_), elements);
    }
    return true_size_svg(plan_.instance, size, text);
  }

  const SvgPlan& plan_;
  Unit unit_;
  double millimetre_;
  std::uint32_t uncut_colour_;
  drawings::Affine to_page_;  // from the sheet that is being drawn
  LayerStack stack_;
};

}  // namespace

std::string write_cut_svg(const Solution& solution) {
  const SvgPlan plan(solution.instance);
  return SvgPage(plan).write(sheet_grid(plan.catalogue, solution.layouts, 1));
}

std::vector<std::string> write_cut_svg_sheets(const Solution& solution) {
  const SvgPlan plan(solution.instance);
  std::vector<std::string> files;
  for (const Layout& layout : solution.layouts)
    files.push_back(SvgPage(plan).write(sheet_grid(plan.catalogue, {&layout, 1}, static_cast<int>(files.size()) + 1)));
  return files;
}

}  // namespace hyperpack
