#include "algorithms/searches/value_correction/partial_plan.hpp"

#include <algorithm>
#include <map>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/stock.hpp"
#include "algorithms/searches/value_correction/tuning.hpp"

namespace hyperpack::value_correction {
namespace {

/// A strip falls into levels wherever a cut could cross it.
std::vector<PackedBin> levels_of(const Problem& problem, PackedBin strip) {
  std::ranges::stable_sort(strip.placed, {}, &Placed::y);
  std::vector<PackedBin> levels;
  for (Coord floor = 0, reach = 0; Placed placed : strip.placed) {
    if (placed.y >= reach) {
      levels.emplace_back();
      floor = placed.y;
    }
    reach = std::max(reach, box_of(problem, placed).y1);
    placed.y -= floor;
    levels.back().placed.push_back(placed);
  }
  return levels;
}

/// As few groups as keep each pass short, for a pass does better with more to choose from.
int group_count(const Problem& problem, int types, int items, int batches, int workers) {
  if (problem.ordered) return 1;  // a sheet saved in the middle of a list would save nothing
  // Where types have many copies, each group still sees most of the types.
  const int by_copies =
      std::min(items / std::max(tuning::least_copies_in_a_group * types, 1), items / tuning::least_items_in_a_group);
  const int for_workers = std::min(workers, std::max(types / tuning::least_types_in_a_group, by_copies));
  return std::clamp(std::max(ceil_div<int>(types, tuning::most_types_in_a_group), for_workers), 1,
                    std::max(batches, 1));
}

}  // namespace

void PartialPlan::start(const Problem& problem, const Packing& plan, const std::vector<float>& rates, int workers) {
  fixed_ = {};
  Plan open;
  for (const PackedBin& packed : problem.is_strip() && !plan.empty() ? levels_of(problem, plan[0]) : plan)
    open.push_back({pattern_of(problem, packed)});
  deal(problem, open, rates, workers);
  for (Group& group : groups_) group.is_repacked = false;
}

bool PartialPlan::fix_first_sheets(const Problem& problem, int workers) {
  std::vector<float> rates(problem.types.size(), 1);
  Plan fixed = std::move(fixed_.plan);
  Plan open;
  std::int64_t open_sheets = 0;
  for (Group& group : groups_) {
    for (const Demand& demand : group.order.demands) rates[demand.type] = demand.rate;
    double to_fix = tuning::share_fixed * static_cast<double>(group.best.area);
    for (Batch& batch : group.best.plan) {
      const auto area = static_cast<double>(area_of(problem, batch.pattern));
      const int copies = area > 0 ? static_cast<int>(std::clamp<double>(std::ceil(to_fix / area), 0, batch.count)) : 0;
      to_fix -= copies * area;
      if (copies > 0) fixed.push_back({batch.pattern, copies});
      batch.count -= copies;
      if (batch.count == 0) continue;
      open_sheets += area > 0 ? batch.count : 0;
      open.push_back(std::move(batch));
    }
  }
  fixed_ = RatedPlan::of(problem, std::move(fixed));
  deal(problem, open, rates, workers);
  return open_sheets >= tuning::fewest_open_sheets;
}

void PartialPlan::deal(const Problem& problem, const Plan& batches, const std::vector<float>& rates, int workers) {
  // What no batch has, of items and of stock, goes to the first group.
  Supply spare(problem);
  if (problem.is_strip()) spare.sheets[0] = unlimited;  // its batches are levels
  for (const auto& [pattern, count] : fixed_.plan) spare.take(pattern, count);
  const int types = problem.type_count() - static_cast<int>(std::ranges::count(spare.copies, 0));
  const int items = std::reduce(spare.copies.begin(), spare.copies.end());
  for (const auto& [pattern, count] : batches) spare.take(pattern, count);

  const int count = group_count(problem, types, items, count_of(batches), workers);
  groups_.assign(count, {});
  std::vector<int> counts = std::move(spare.copies);
  for (int index = 0; index < count; ++index) {
    Group& group = groups_[index];
    for (const int sheets : spare.sheets)
      group.order.stock.push_back(problem.is_strip() ? 1 : sheets / count + (index < sheets % count ? 1 : 0));
    Plan own;
    // Sheets are dealt one by one, so that the copies of a type reach many groups.
    for (int next = index; const Batch& batch : batches) {
      const int copies = batch.count / count + (next < batch.count % count ? 1 : 0);
      if (copies > 0) own.push_back({batch.pattern, copies});
      next = (next + count - batch.count % count) % count;
    }
    for (const Batch& batch : own) {
      for (const Piece& piece : batch.pattern.pieces) counts[piece.type] += batch.count;
      if (!problem.is_strip()) group.order.stock[batch.pattern.bin] += batch.count;
    }
    for (int type = 0; type < problem.type_count(); ++type) {
      if (counts[type] > 0) group.order.demands.push_back({type, std::exchange(counts[type], 0), rates[type]});
    }
    group.best = RatedPlan::of(problem, std::move(own));
    group.is_repacked = true;
  }
}

std::pair<Area, Amount> PartialPlan::totals_with(int group, const RatedPlan& best) const {
  std::pair totals(fixed_.area, fixed_.cost);
  for (int index = 0; index < count_of(groups_); ++index) {
    const RatedPlan& part = index == group ? best : groups_[index].best;
    totals = {totals.first + part.area, totals.second + part.cost};
  }
  return totals;
}

Packing PartialPlan::packing_with(const Problem& problem, int group, const RatedPlan& best) const {
  Plan plan = fixed_.plan;
  for (int index = 0; index < count_of(groups_); ++index)
    append(plan, (index == group ? best : groups_[index].best).plan);
  return packing_of(problem, plan);
}

}  // namespace hyperpack::value_correction
