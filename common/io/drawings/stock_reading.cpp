#include "common/io/drawings/stock_reading.hpp"

#include <algorithm>
#include <cmath>

#include "common/io/drawings/enclosure.hpp"
#include "common/io/drawings/plan_tags.hpp"
#include "common/model/errors.hpp"
#include "common/model/kept_remnants.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"
#include "common/model/remnant.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

/// The sheet was named as stock, so far less is dropped of it than of a remnant.
constexpr int sheet_to_least_free_side = 50;
constexpr int sheet_to_least_free_area = 200;

/// A plan puts "PLAN-" before the name of a layer that the parts have too.
std::vector<Path> annotations_on(const Sketch& sketch, std::string_view layer) {
  std::vector<Path> paths;
  for (const auto& [own_layer, path] : sketch.annotations) {
    if (own_layer.ends_with(layer) && is_closed(path)) paths.push_back(path);
  }
  return paths;
}

/// A loop in the job's unit that holds all that the closed path does.
Loop loop_around(const Path& path, const Sketch& sketch, Unit unit) {
  const double scale = millimetres_in(sketch.unit.value_or(unit)) / millimetres_in(unit);
  const Path scaled = transformed(path, Affine::scaling(scale, scale));
  if (!Extent::around({}, limits::length).contains(extent_of(scaled)))
    throw InputError("in the job's unit it reaches past the limit of {}", limits::length);
  Enclosure enclosure = enclose({{scaled}}, false, Tolerances(1 / millimetres_in(unit), std::nullopt));
  if (enclosure.loops.empty())
    throw InputError("the loop through {} crosses itself, or has no area", sketch.name_of(path[0].from));
  return std::move(enclosure.loops[0]);
}

/// Each cut loop as a part. A hole then lies within another, and changes nothing.
std::vector<Part> cut_loops_of(Sketch& plan, Unit unit) {
  for (const char* hidden : {"hidden object", "hidden element"}) {
    if (plan.left_out.contains(hidden))
      throw InputError("this is a plan with hidden objects, so it does not tell which material is gone; show them");
  }

  std::vector<Part> parts;
  for (const Drawn* drawn : plan.all_drawn()) {
    for (const Stroke& stroke : drawn->strokes) {
      if (!is_closed(stroke.path)) {
        throw InputError("this is a plan with an open cut at {}, so it does not tell which material is gone",
                         plan.name_of(stroke.path[0].from));
      }
      const Loop loop = loop_around(stroke.path, plan, unit);
      parts.push_back({.id = std::to_string(parts.size()), .figure = Figure(bounds_of(loop).size()), .loops = {loop}});
    }
  }
  return parts;
}

Reading read_plan(Sketch& plan, const std::vector<Path>& outlines, const std::string& name, const ReadingRules& rules) {
  Sketch bare;
  bare.unit = plan.unit;
  bare.page_top = plan.page_top;
  for (const Path& outline : outlines) bare.add(outline, bare.number_of({}));
  const Instance instance{.kerf = std::llround(rules.kerf * one_unit),
                          .sheets = read_sheets(std::move(bare), name, {rules.unit}).sheets,
                          .parts = cut_loops_of(plan, rules.unit)};
  const Catalogue catalogue(instance);

  Reading reading;
  for (const Sheet& sheet : instance.sheets) {
    Layout layout{sheet.id};
    const Box bounds = bounds_of(sheet);
    for (const Part& part : instance.parts) {
      if (const Box box = bounds_of(part.loops[0]); box.overlaps(bounds))
        layout.placements.push_back({part.id, box.x0, box.y0});
    }
    const Length least_width = std::min(sheet.size.width, sheet.size.height) / sheet_to_least_free_side;
    for (std::vector<Loop>& piece : free_regions(instance, catalogue, layout, {.least_width = least_width})) {
      if (area_within(piece) >= sheet.area() / sheet_to_least_free_area)
        set_outline(reading.sheets.emplace_back(), std::move(piece));
    }
  }
  if (reading.sheets.empty()) throw InputError("this is a plan, and its parts leave nothing of use of its sheets");

  for (std::size_t index = 0; index < reading.sheets.size(); ++index)
    reading.sheets[index].id = reading.sheets.size() == 1 ? name : fmt::format("{}-{}", name, index + 1);
  reading.notes.push_back(fmt::format("this is a plan, so the stock is its {} less the parts: {}",
                                      instance.sheets.size() == 1 ? "sheet" : "sheets",
                                      counted(std::ssize(reading.sheets), "piece")));
  return reading;
}

}  // namespace

Reading read_drawn_stock(Sketch sketch, const std::string& name, const ReadingRules& rules) {
  std::vector<Box> defects;
  for (const Path& path : annotations_on(sketch, tags::defects_layer))
    defects.push_back(bounds_of(loop_around(path, sketch, rules.unit)));

  std::vector<Path> outlines = annotations_on(sketch, tags::sheets_layer);
  if (outlines.empty() && sketch.plan_page) {
    const auto [x, y] = *sketch.plan_page;
    outlines.push_back({{{0, 0}, {x, 0}}, {{x, 0}, {x, y}}, {{x, y}, {0, y}}, {{0, y}, {0, 0}}});
  }

  Reading reading =
      outlines.empty() ? read_sheets(std::move(sketch), name, rules) : read_plan(sketch, outlines, name, rules);
  for (Sheet& sheet : reading.sheets) {
    if (!defects.empty()) sheet.defects = defects_on(sheet, defects);
  }
  return reading;
}

}  // namespace hyperpack::drawings
