#include "algorithms/searches/ruin/local_problem.hpp"

#include <algorithm>
#include <unordered_map>

#include "algorithms/core/lists.hpp"

namespace hyperpack::ruin {

LocalProblem::LocalProblem(const Problem& whole, Subproblem task)
    : whole_(whole), task_(std::move(task)), local_(problem_of_items(whole, task_.items)) {
  bool has_obstacles = false;
  for (const Sheet& sheet : task_.sheets) {
    if (!sheet.window) continue;
    windows_.push_back({{sheet.packed.bin, {}}, sheet.size, sheet.window});
    add_bin_for(sheet, *sheet.window);
    local_.stages = std::min(local_.stages, sheet.window->stages);
    if (local_.first_cut != sheet.window->first_cut) local_.first_cut.reset();
    has_obstacles = has_obstacles || !sheet.window->obstacles.empty();
  }
  // An item that may lie on a defect could not tell an obstacle from one.
  for (Item& item : local_.items) item.allow_defects = item.allow_defects && !has_obstacles;
}

void LocalProblem::add_bin_for(const Sheet& sheet, const Window& window) {
  Bin bin{.size = sheet.size, .cost = 0, .quantity = 1, .material = window.material, .defects = window.obstacles};
  for (const Box& on_sheet : whole_.bins[sheet.packed.bin].defects) {
    const Box defect = on_sheet.moved(-window.origin.x, -window.origin.y);
    const Box right_way_out{defect.x0, defect.y0, std::max(defect.x1, defect.x0 + 1),
                            std::max(defect.y1, defect.y0 + 1)};
    if (right_way_out.overlaps(Box::at({}, sheet.size))) bin.defects.push_back(defect);
  }
  local_.bins.push_back(std::move(bin));
}

Subproblem LocalProblem::local_task() const {
  std::unordered_map<int, int> local_item;
  for (int index = 0; index < count_of(task_.items); ++index) local_item[task_.items[index]] = index;
  Subproblem task = task_;
  task.items = indices(task.items.size());
  for (int& item : task.pool) item = local_item.at(item);
  int next_bin = whole_.bin_count();
  for (Sheet& sheet : task.sheets) {
    for (Placed& placed : sheet.packed.placed) placed.item = local_item.at(placed.item);
    if (sheet.window) sheet.packed.bin = next_bin++;
    sheet.window.reset();
  }
  if (!task.stock.empty()) task.stock.resize(local_.bins.size(), 0);
  return task;
}

Subproblem LocalProblem::result_of(Subproblem repacked) const {
  repacked.items = task_.items;
  for (int& item : repacked.pool) item = task_.items[item];
  if (!repacked.stock.empty()) repacked.stock.resize(whole_.bins.size());
  // A window that was closed comes back empty.
  std::vector<Sheet> sheets = windows_;
  for (Sheet& sheet : repacked.sheets) {
    for (Placed& placed : sheet.packed.placed) placed.item = task_.items[placed.item];
    if (const int window = sheet.packed.bin - whole_.bin_count(); window >= 0) {
      sheets[window].packed.placed = std::move(sheet.packed.placed);
    } else {
      sheets.push_back(std::move(sheet));
    }
  }
  repacked.sheets = std::move(sheets);
  return std::ranges::all_of(repacked.sheets, [&](const Sheet& sheet) { return keeps_stages(sheet); }) ? repacked
                                                                                                       : task_;
}

/// A cut tree may start in either direction, but a window's first one is fixed by the cuts around it.
bool LocalProblem::keeps_stages(const Sheet& sheet) const {
  if (whole_.stages == unlimited) return true;
  std::vector<Box> boxes;
  for (const Placed& placed : sheet.packed.placed) boxes.push_back(box_of(whole_, placed));
  const auto stages = fewest_stages(boxes, sheet.window ? sheet.window->first_cut : whole_.first_cut);
  return stages.value_or(unlimited) <= (sheet.window ? sheet.window->stages : whole_.stages);
}

}  // namespace hyperpack::ruin
