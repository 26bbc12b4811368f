#include "algorithms/searches/goals/allowance.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/goals/tuning.hpp"

namespace hyperpack::goals {
namespace {

/// Of the most urgent rank in which two plans differ, by how many sheets the first finishes it sooner.
std::int64_t sheets_sooner(const Problem& problem, const Packing& plan, const Packing& other) {
  std::vector<std::int64_t> fewer(problem.ranks + 1);
  for (const PackedBin& sheet : other) ++fewer[rank_of(problem, sheet)];
  for (const PackedBin& sheet : plan) --fewer[rank_of(problem, sheet)];
  const auto first = std::ranges::find_if(fewer, [](std::int64_t count) { return count != 0; });
  return first == fewer.end() ? 0 : *first;
}

}  // namespace

void Allowance::offer(const Problem& problem, Packing plan, Incumbent& incumbent) {
  const auto scored = cheapest_ ? std::optional(score_of(problem, plan)) : std::nullopt;
  if (scored && scored->unplaced_area == 0) {
    const Score& score = *scored;
    if (score.cost < *cheapest_) cheapest_ = score.cost;

    const bool may_spend =
        problem.may_spend_a_sheet && spent_ == 0 && count_of(plan) > tuning::least_sheets_to_spend_one;
    const Amount sheet = score.cost / std::max(count_of(plan), 1);
    if (may_spend && score.cost > *cheapest_ && score.cost <= *cheapest_ + sheet &&
        sheets_sooner(problem, plan, incumbent.packing()) >= tuning::least_sheets_sooner)
      spent_ = sheet;
    restore(problem, incumbent);
  }
  incumbent.offer(std::move(plan));
}

void Allowance::open(const Problem& problem, Incumbent& incumbent) {
  if (cheapest_ || problem.ranks == 1 || problem.question != Question::cheapest || problem.is_strip()) return;
  cheapest_ = incumbent.score().cost;
  restore(problem, incumbent);
}

void Allowance::restore(const Problem& problem, Incumbent& incumbent) const {
  if (cheapest_) incumbent.allow_cost(problem.with_slack(*cheapest_) + spent_);
}

}  // namespace hyperpack::goals
