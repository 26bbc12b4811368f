#include "common/io/writers/dxf.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ranges>
#include <set>

#include "common/io/drawings/colours.hpp"
#include "common/io/drawings/curves.hpp"
#include "common/io/drawings/plan_tags.hpp"
#include "common/io/drawings/sketch.hpp"
#include "common/io/writers/cut_file.hpp"
#include "common/io/writers/cutting_order.hpp"
#include "common/io/writers/dxf_file.hpp"
#include "common/io/writers/fixed_placements.hpp"
#include "common/io/writers/laid_part.hpp"
#include "common/io/writers/plan_layers.hpp"
#include "common/model/outlines.hpp"
#include "common/model/purchases.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

/// How closely arcs follow a drawn curve. Machines move in lines and arcs, and many programs for them read no SPLINE.
constexpr double curve_millimetres = 0.001;

Pen indexed_pen(const std::string& layer, int index) { return {layer, drawings::indexed_colour(index), index}; }

class DxfPlan {
 public:
  explicit DxfPlan(const Solution& solution)
      : instance_(solution.instance),
        catalogue_(instance_),
        layers_(instance_),
        tolerance_(curve_millimetres / drawings::millimetres_in(unit_named(instance_.unit).value_or(Unit::mm))),
        sheet_pen_(indexed_pen(layers_.sheets, uncut_colour_index)),
        label_pen_(indexed_pen(layers_.labels, 5)),
        defect_pen_(indexed_pen(layers_.defects, 1)),
        clamp_pen_(indexed_pen(layers_.clamps, uncut_colour_index)),
        fixed_pen_(indexed_pen(layers_.fixed, uncut_colour_index)),
        pens_{sheet_pen_, layers_.plain_pen(true), layers_.plain_pen(false), label_pen_, defect_pen_} {
    if (instance_.has_clamps()) pens_.push_back(clamp_pen_);
    if (has_fixed_placements(instance_)) pens_.push_back(fixed_pen_);

    std::set<Pen> known;
    for (const Part& part : instance_.parts) {
      if (!part.artwork) continue;
      const Artwork& artwork = artworks_[&part] = in_cutting_order(layers_.applied_to(with_arcs(*part.artwork)));
      const auto use = [&](int pen) {
        if (known.insert(artwork.pens[pen]).second) pens_.push_back(artwork.pens[pen]);
      };
      for (const Stroke& cut : std::views::reverse(artwork.cuts)) use(cut.pen);
      for (const Stroke& mark : artwork.marks) use(mark.pen);
      for (const Lettering& lettering : artwork.texts) use(lettering.pen);
    }
  }

  std::string write(std::span<const Layout> layouts, int first_number) const {
    DxfFile file(instance_.unit, pens_);
    const SheetGrid grid = sheet_grid(catalogue_, layouts, first_number);
    for (const SheetInFile& sheet : grid.sheets) add_sheet(sheet, grid.gap, file);
    return file.finish();
  }

 private:
  Artwork with_arcs(Artwork artwork) const {
    for (auto* strokes : {&artwork.cuts, &artwork.marks}) {
      for (Stroke& stroke : *strokes)
        stroke.path = drawings::without_cubics(stroke.path, drawings::Lean::middle, tolerance_);
    }
    return artwork;
  }

  void add_sheet(const SheetInFile& own, Length gap, DxfFile& file) const {
    const auto annotating = [&](const Pen& pen) { return file.style_of(pen, drawings::tags::annotation); };
    const DxfFile::Style label_style = annotating(label_pen_);
    // Centred in the box, along its longer side.
    const auto label = [&](const Box& box, std::string_view name) {
      const auto [across, along] = std::minmax({in_units(box.width()), in_units(box.height())});
      const double height = std::min({in_units(gap) / 3, across / 2, 0.9 * along / static_cast<double>(name.size())});
      file.label(label_style, name, {box.x0 + box.width() / 2, box.y0 + box.height() / 2}, height,
                 box.height() <= box.width());
    };

    const Sheet& sheet = own.sheet;
    file.move_origin(own.x, own.y);
    if (sheet.loops.empty()) file.polyline(annotating(sheet_pen_), loop_of(own.bounds));
    for (const Loop& loop : sheet.loops) file.polyline(annotating(sheet_pen_), loop);
    label(Box::at({own.bounds.x0, own.bounds.y1}, {sheet.size.width, gap}),
          trimmed(fmt::format("Sheet {}: {} {}", own.number, sheet.id, material_of(catalogue_, *own.layout))));
    for (const Box& defect : sheet.defects) file.polyline(annotating(defect_pen_), loop_of(defect));
    for (const Box& clamp : sheet.clamps) file.polyline(annotating(clamp_pen_), loop_of(clamp));

    const FixedPlacements fixed(instance_, own.number);
    for (const RouteStep& step : route_over(catalogue_, *own.layout, own.bounds)) {
      const Placement& placement = own.layout->placements[step.stop];
      const Part& part = catalogue_.part(placement.part);
      LaidPart laid = laid_part(part, placement);
      if (part.artwork) {
        add_artwork(laid_artwork(artworks_.at(&part), part, placement), fixed.contains(placement), file);
      } else {
        add_loops(in_cutting_order(std::move(laid.loops)), fixed.contains(placement), file);
      }
      label(laid.label_room, placement.part);
    }
  }

  DxfFile::Style style_for(const Pen& pen, std::string_view tag, bool is_fixed, const DxfFile& file) const {
    if (!is_fixed) return file.style_of(pen, tag);
    return file.style_in_place_of(pen, fixed_pen_, tag.empty() ? drawings::tags::fixed : tag);
  }

  void add_loops(const std::vector<Loop>& loops, bool is_fixed, DxfFile& file) const {
    for (const Loop& loop : loops)
      file.polyline(style_for(layers_.plain_pen(&loop == &loops.back()), {}, is_fixed, file), loop);
  }

  void add_artwork(const Artwork& artwork, bool is_fixed, DxfFile& file) const {
    const auto style = [&](int pen, std::string_view tag) { return style_for(artwork.pens[pen], tag, is_fixed, file); };
    for (const Lettering& lettering : artwork.texts) file.text(style(lettering.pen, {}), lettering);
    for (const Stroke& mark : artwork.marks) add_path(mark.path, style(mark.pen, drawings::tags::mark), file);
    for (const Stroke& cut : artwork.cuts) add_path(cut.path, style(cut.pen, {}), file);
  }

  void add_path(const Path& path, const DxfFile::Style& style, DxfFile& file) const {
    const auto length = [](double units) { return std::llround(units * one_unit); };
    if (const auto circle = drawings::circle_of(path, tolerance_ / 100))
      return file.circle(style, {length(circle->centre.x), length(circle->centre.y)}, length(circle->radius));
    Loop corners;
    for (const Segment& segment : path)
      corners.push_back({length(segment.from.x), length(segment.from.y), segment.bulge});
    const bool closed = is_closed(path) && path.size() > 1;
    if (!closed) corners.push_back({length(path.back().to.x), length(path.back().to.y)});
    file.polyline(style, corners, closed);
  }

  const Instance& instance_;
  Catalogue catalogue_;
  PlanLayers layers_;
  double tolerance_;
  Pen sheet_pen_;
  Pen label_pen_;
  Pen defect_pen_;
  Pen clamp_pen_;
  Pen fixed_pen_;
  std::vector<Pen> pens_;                    // all that are used
  std::map<const Part*, Artwork> artworks_;  // in the order of cutting
};

}  // namespace

std::string write_dxf(const Solution& solution) { return DxfPlan(solution).write(solution.layouts, 1); }

std::vector<std::string> write_dxf_sheets(const Solution& solution) {
  const DxfPlan plan(solution);
  std::vector<std::string> files;
  for (const Layout& layout : solution.layouts)
    files.push_back(plan.write({&layout, 1}, static_cast<int>(files.size()) + 1));
  return files;
}

}  // namespace hyperpack
