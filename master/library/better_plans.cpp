#include "master/library/better_plans.hpp"

namespace hyperpack {
namespace {

// The wait after an offer, as a multiple of the time that it took.
constexpr double wait_for_a_new_value = 10;
constexpr double wait_for_a_tie = 100;

}  // namespace

void BetterPlans::offer_if_due() {
  if (!receive_ || search_.improvements() == improvements_seen_ || !search_.has_plan()) return;
  const double since = clock_.now();
  if (since < due_) return;
  const Amount value = search_.best_objective().value;
  if (value == value_seen_ && since < due_for_a_tie_) return;

  improvements_seen_ = search_.improvements();
  value_seen_ = value;
  offer(search_.solution());

  const double took = clock_.now() - since;
  due_ = since + took * (1 + wait_for_a_new_value);
  due_for_a_tie_ = since + took * (1 + wait_for_a_tie);
}

void BetterPlans::offer(const Solution& plan) {
  if (!receive_) return;
  const SolutionScore score = solution_score(plan);
  if (best_ && score >= *best_) return;
  best_ = score;
  receive_(plan);
}

}  // namespace hyperpack
