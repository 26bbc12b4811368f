#include "common/model/offcuts.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "common/model/kept_remnants.hpp"
#include "common/model/limits.hpp"
#include "common/model/purchases.hpp"

namespace hyperpack {
namespace {

/// Nested shapes leave sides with nine decimals, of which four digits are kept.
Length measurable(Length side) {
  constexpr Length finest_typed = one_unit / 1'000'000;
  if (side <= 0 || side % finest_typed == 0) return side;
  Length step = 1;
  while (side / step >= 10'000) step *= 10;
  return side / step * step;
}

/// The free L to the right and above, split so that its larger arm is whole.
std::vector<Box> margins_of(const Catalogue& catalogue, const Layout& layout, Size sheet, Length kerf) {
  Point reach;
  for (const Placement& placement : layout.placements) {
    const Box box = catalogue.bounding_box(placement);
    reach = {std::max(reach.x, box.x1 + kerf), std::max(reach.y, box.y1 + kerf)};
  }
  Box right{reach.x, 0, sheet.width, sheet.height};
  Box above{0, reach.y, sheet.width, sheet.height};
  if (right.area() > above.area()) {
    above.x1 = reach.x - kerf;
  } else {
    right.y1 = reach.y - kerf;
  }
  for (Box* arm : {&right, &above}) {
    arm->x0 = arm->x1 - measurable(arm->width());
    arm->y0 = arm->y1 - measurable(arm->height());
  }
  return {right, above};
}

bool is_worth_keeping(Size offcut, const Sheet& stock, const std::optional<Size>& least) {
  const Size sheet = stock.size;
  if (stock.is_bar)
    return offcut.height == sheet.height &&
           offcut.width >= (least ? std::max(least->width, least->height) : sheet.width / sheet_to_least_offcut_side);
  if (least) return least->fits_in(offcut) || least->turned().fits_in(offcut);
  return std::min(offcut.width, offcut.height) > std::min(sheet.width, sheet.height) / sheet_to_least_offcut_side &&
         offcut.area() >= sheet.area() / sheet_to_least_offcut_area;
}

/// What up to four cuts save of a box around a defect. The largest side stays whole.
std::vector<Box> cut_around(const Box& box, const Box& defect, Length kerf) {
  const Box lost{std::max(defect.x0, box.x0), std::max(defect.y0, box.y0), std::min(defect.x1, box.x1),
                 std::min(defect.y1, box.y1)};
  const auto columns_first = [&](const Box& whole, const Box& hole) {
    const Coord left = hole.x0 > whole.x0 ? hole.x0 + kerf : whole.x0;
    const Coord right = hole.x1 < whole.x1 ? hole.x1 - kerf : whole.x1;
    return std::vector<Box>{{whole.x0, whole.y0, hole.x0, whole.y1},
                            {hole.x1, whole.y0, whole.x1, whole.y1},
                            {left, whole.y0, right, hole.y0},
                            {left, hole.y1, right, whole.y1}};
  };
  const auto largest_side = [](const std::vector<Box>& sides) { return std::max(sides[0].area(), sides[1].area()); };
  // The blade is on the defect's side of each cut, unless the defect is narrower than the blade.
  const Box hole{lost.x0, lost.y0, std::max(lost.x1, lost.x0 + kerf), std::max(lost.y1, lost.y0 + kerf)};
  auto columns = columns_first(box, hole);
  auto rows = columns_first(box.transposed(), hole.transposed());
  for (Box& side : rows) side = side.transposed();
  return largest_side(columns) >= largest_side(rows) ? columns : rows;
}

/// Sheets that are alike but for their names and counts.
auto kind_of(const Sheet& sheet) {
  const auto& [thickness, density, cut_speed, pierce_seconds] = sheet.cutting;
  return std::tuple(sheet.material, sheet.size, sheet.trim, sheet.margins, sheet.kerf, thickness, density, cut_speed,
                    pierce_seconds);
}

std::vector<Sheet> unused_sheets(const Solution& solution) {
  std::map<std::string, int> used;
  for (const Layout& layout : solution.layouts) ++used[layout.sheet];
  std::vector<Sheet> sheets;
  for (Sheet sheet : solution.instance.sheets) {
    if (sheet.quantity) *sheet.quantity -= used[sheet.id];
    if (sheet.quantity != 0 || !is_owned(sheet)) sheets.push_back(std::move(sheet));
  }
  return sheets;
}

void add_offcuts(const Solution& solution, std::vector<Sheet>& sheets) {
  const Instance& instance = solution.instance;
  const Catalogue catalogue(instance);
  std::map<decltype(kind_of({})), std::size_t> row_of;  // each kind of offcut, those of earlier jobs included
  for (std::size_t row = 0; row < sheets.size(); ++row) {
    const Sheet& sheet = sheets[row];
    if (sheet.cost == 0 && sheet.quantity && sheet.defects.empty() && sheet.clamps.empty() && sheet.loops.empty())
      row_of.emplace(kind_of(sheet), row);
  }
  for (const auto& [layout, count] : distinct_layouts(solution)) {
    const auto sequence = instance.needs_guillotine() ? plan_cuts(instance, catalogue, layout) : std::nullopt;
    Sheet offcut = free_piece_of(catalogue, layout);
    for (const Box& box : usable_offcuts(instance, catalogue, layout, sequence)) {
      offcut.size = box.size();
      offcut.id = "offcut " + format_length(box.width()) + (offcut.is_bar ? "" : "x" + format_length(box.height()));
      const auto [entry, is_new] = row_of.try_emplace(kind_of(offcut), sheets.size());
      if (is_new) sheets.push_back(offcut);
      int& quantity = *sheets[entry->second].quantity;
      quantity = std::min(quantity + count, limits::sheet_quantity);
    }
  }
}

}  // namespace

std::vector<Box> usable_offcuts(const Instance& instance, const Catalogue& catalogue, const Layout& layout,
                                const std::optional<CutSequence>& sequence) {
  const Sheet stock = catalogue.stock_of(layout);
  if (!stock.loops.empty()) return {};
  auto waiting = sequence ? sequence->leftovers : margins_of(catalogue, layout, stock.size, instance.kerf_of(stock));
  std::vector<Box> offcuts;
  while (!waiting.empty()) {
    const Box box = waiting.back();
    waiting.pop_back();
    if (!is_worth_keeping(box.size(), stock, instance.least_offcut)) continue;
    const auto defect = std::ranges::find_if(stock.defects, [&](const Box& each) { return each.overlaps(box); });
    if (defect == stock.defects.end()) {
      offcuts.push_back(box);
    } else {
      std::ranges::copy(cut_around(box, *defect, instance.kerf_of(stock)), std::back_inserter(waiting));
    }
  }
  std::ranges::sort(offcuts, {}, [](const Box& box) { return std::tuple(-box.area(), box.size(), box); });
  return offcuts;
}

Sheet free_piece_of(const Catalogue& catalogue, const Layout& layout) {
  const Sheet stock = catalogue.stock_of(layout);
  return {.quantity = 0,
          .cost = 0,
          .trim = stock.trim,
          .material = material_of(catalogue, layout),
          .is_bar = stock.is_bar,
          .margins = stock.margins,
          .kerf = stock.kerf,
          .cutting = stock.cutting};
}

std::vector<Sheet> remaining_stock(const Solution& solution) {
  const Instance& instance = solution.instance;
  std::vector<Sheet> sheets = unused_sheets(solution);
  if (leaves_true_remnants(instance)) {
    for (Remnant& remnant : kept_remnants(solution)) sheets.push_back(std::move(remnant.sheet));
  } else {
    add_offcuts(solution, sheets);
  }

  if (sheets.empty()) {
    const Length width = instance.strip_width.value_or(0);
    sheets.push_back(instance.strip_width ? Sheet{std::string(strip_id), {width, width}} : instance.sheets[0]);
    sheets[0].quantity = 0;
  }
  return sheets;
}

std::vector<Sheet> remaining_stock_as_listed(const Solution& solution) {
  const auto materials = materials_by_name(solution.instance);
  std::vector<Sheet> sheets = remaining_stock(solution);
  for (Sheet& sheet : sheets) {
    const auto listed = materials.find(sheet.material);
    // A sheet of no material that is bought as needed comes in any thickness.
    if (listed == materials.end() || (sheet.material.empty() && !sheet.quantity)) continue;
    sheet.material = listed->second.listed;
    sheet.cutting.thickness = listed->second.thickness;
  }
  return sheets;
}

}  // namespace hyperpack
