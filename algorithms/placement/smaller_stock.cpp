#include "algorithms/placement/smaller_stock.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/first_plan.hpp"

namespace hyperpack {
namespace {

constexpr int most_moves_tried = 50;

std::optional<PackedBin> moved_to(const Problem& problem, const PackedBin& sheet, int bin) {
  const Bin& smaller = problem.bins[bin];
  const auto is_clear = [&](const Placed& placed) {
    return smaller.defect_under(problem.items[placed.item], box_of(problem, placed)) == nullptr;
  };
  // Under a limit on stages, the cuts that free a layout depend on its sheet.
  const bool fits_as_it_lies = problem.stages == unlimited && extent_of(problem, sheet).fits_in(smaller.size);
  if (fits_as_it_lies && std::ranges::all_of(sheet.placed, is_clear)) return PackedBin{bin, sheet.placed};

  const std::vector<int> items = items_of(sheet);
  Problem local = problem_of_items(problem, items);
  local.bins = {smaller};
  local.bins[0].quantity = 1;
  Packing shelves = first_plan(local);
  if (shelves.empty() || shelves[0].placed.size() < items.size()) return std::nullopt;
  for (Placed& placed : shelves[0].placed) placed.item = items[placed.item];
  return PackedBin{bin, std::move(shelves[0].placed)};
}

}  // namespace

Packing on_smaller_stock(const Problem& problem, Packing packing) {
  if (problem.ordered || problem.bin_count() == 1) return packing;
  std::vector<int> spare = Supply(problem).sheets;
  for (const PackedBin& sheet : packing) --spare[sheet.bin];
  const auto smallest_first =
      by_decreasing(indices(spare.size()), [&](int bin) { return -problem.bins[bin].size.area(); });

  int tries = 0;
  for (PackedBin& sheet : packing) {
    const Bin& own = problem.bins[sheet.bin];
    const Area area = area_of(problem, sheet);
    const auto is_taken_by = [&](const Bin& other) {
      return std::ranges::all_of(sheet.placed,
                                 [&](const Placed& placed) { return other.takes(problem.items[placed.item]); });
    };
    for (const int bin : smallest_first) {
      const Bin& other = problem.bins[bin];
      if (other.size.area() >= own.size.area()) break;
      if (spare[bin] == 0 || other.cost > own.cost || other.size.area() < area || !is_taken_by(other)) continue;
      if (++tries > most_moves_tried) return packing;
      if (auto moved = moved_to(problem, sheet, bin)) {
        ++spare[sheet.bin];
        --spare[bin];
        sheet = std::move(*moved);
        break;
      }
    }
  }
  return packing;
}

}  // namespace hyperpack
