#include "algorithms/placement/fillers/corrected_passes.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/tuning.hpp"

namespace hyperpack::fillers {
namespace {

/// Moves each item's value towards the share of its sheet's cost that it would bear. Items of a poor sheet gain value,
/// so the next pass takes them earlier, when there is more to combine them with.
void correct_rates(const Problem& problem, std::vector<Demand>& demands, const RatedPlan& made) {
  std::vector<int> demand_of(problem.types.size());
  for (int index = 0; index < count_of(demands); ++index) demand_of[demands[index].type] = index;

  std::vector<double> values;
  std::vector<double> costs;
  double total_value = 0;
  double total_cost = 0;
  for (const auto& [pattern, count] : made.plan) {
    double value = 0;
    for (const Piece& piece : pattern.pieces)
      value += demands[demand_of[piece.type]].rate * real_area(problem.item_of_type(piece.type).size);
    auto cost = static_cast<double>(cost_of(problem, pattern));
    if (&pattern == &made.plan.back().pattern) cost -= (static_cast<double>(made.cost) - made.fine_cost) / count;
    // A sheet that costs nothing says nothing of its items' worth.
    total_value += count * values.emplace_back(cost > 0 ? value : 0);
    total_cost += count * costs.emplace_back(cost);
  }

  // An item that was left out counts as being on a very poor sheet.
  std::vector<double> changes(demands.size(), tuning::change_if_unplaced);
  for (int index = 0; index < count_of(made.plan); ++index) {
    const double ratio = values[index] > 0 ? costs[index] / values[index] * total_value / total_cost : 1;
    const double change = std::clamp(ratio - 1, -tuning::most_change, tuning::most_change);
    for (const Piece& piece : made.plan[index].pattern.pieces) {
      const int demand = demand_of[piece.type];
      changes[demand] += (change - tuning::change_if_unplaced) * made.plan[index].count / demands[demand].count;
    }
  }

  for (int index = 0; index < count_of(demands); ++index)
    demands[index].scale_rate(1 + tuning::correction_step * changes[index]);
}

}  // namespace

RatedPlan RatedPlan::of(const Problem& problem, Plan plan) {
  RatedPlan rated{std::move(plan)};
  for (const auto& [pattern, count] : rated.plan) rated.area += count * area_of(problem, pattern);
  rated.cost = cost_of(problem, rated.plan);
  rated.fine_cost = static_cast<double>(rated.cost);
  if (rated.plan.empty() || rated.plan.back().pattern.pieces.empty()) return rated;

  const CuttingPattern& last = rated.plan.back().pattern;
  const auto cost = static_cast<double>(cost_of(problem, last));
  const Size size = problem.bins[last.bin].size;
  const double room = problem.is_strip() ? cost * static_cast<double>(size.width) : real_area(size);
  const double weight = problem.is_strip() ? tuning::level_waste_weight : 1;
  rated.fine_cost -= weight * cost * (1 - static_cast<double>(area_of(problem, last)) / room);
  return rated;
}

std::optional<RatedPlan> make_corrected_passes(const Problem& problem, Order& order, PassStyle style, int passes,
                                               Random& random, Effort& effort) {
  std::optional<RatedPlan> best;
  for (int pass = 0; pass < passes && !effort.exhausted(); ++pass) {
    std::optional<Plan> plan = make_pass(problem, order, style, random, effort);
    if (!plan) break;

    RatedPlan made = RatedPlan::of(problem, std::move(*plan));
    correct_rates(problem, order.demands, made);
    if (!best || made.beats(*best)) best = std::move(made);
  }
  return best;
}

}  // namespace hyperpack::fillers
