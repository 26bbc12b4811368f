#include "algorithms/searches/goals/schedule.hpp"

#include <algorithm>

#include "algorithms/bounds/bounds.hpp"
#include "algorithms/searches/goals/tuning.hpp"

namespace hyperpack::goals {
namespace {

bool has_extras(const Problem& problem) { return std::ranges::any_of(problem.wants, &Want::is_extra); }

bool is_short_of_area(const Problem& problem) {
  double spare = 0;
  for (int bin = 0; bin < problem.bin_count(); ++bin)
    spare += static_cast<double>(problem.room_on(bin)) * problem.bins[bin].quantity;
  for (const Item& item : problem.items) spare -= problem.is_extra(item.type) ? 0 : static_cast<double>(item.area);
  return spare < 0 && !problem.is_strip();
}

/// Its first good plan may take most of a short limit, and nothing that follows would make up for a poor one.
bool is_large_order(const Problem& problem) {
  const auto is_ordered = [&](const Item& item) { return !problem.is_extra(item.type); };
  return std::ranges::count_if(problem.items, is_ordered) >= tuning::least_items_of_a_large_order &&
         !is_short_of_area(problem);
}

double share_for(Stage stage, const Problem& problem, const Incumbent& best) {
  if (stage == Stage::cost) {
    if (is_large_order(problem)) return tuning::share_for_cost_if_large;
    if (problem.ranks == 1 && problem.question == Question::cheapest) return tuning::share_for_cost;
    return problem.ranks > 1 && is_short_of_area(problem) ? tuning::share_for_cost_if_short
                                                          : tuning::share_for_cost_before_more;
  }
  if (stage == Stage::list) {
    if (problem.question == Question::kits) return problem.ranks > 1 ? tuning::share_for_cost : 1;
    const bool is_knapsack = problem.question == Question::fill && problem.bin_count() == 1 &&
                             problem.bins[0].quantity == 1 && problem.type_count() > tuning::most_types_for_long_list;
    return is_knapsack ? tuning::share_for_list_on_one_sheet : tuning::share_for_list;
  }
  if (stage != Stage::urgency) return 1;
  return has_extras(problem) || !best.is_complete() ? tuning::share_for_urgency_before_value
                                                    : tuning::share_for_urgency;
}

std::optional<Attempt> attempt_at_cost(const Setup& setup, const Incumbent& best) {
  const Problem& problem = setup.problem;
  Attempt attempt{.selection = Selection::of_order(problem),
                  .goal = problem.question == Question::fill ? any_cost : setup.lower_bound};
  if (problem.question == Question::kits || std::ranges::max(attempt.selection.copies) == 0) return std::nullopt;
  if (best.exists()) attempt.start = plan_of(problem, best.packing());
  if (is_large_order(problem)) attempt.fair_cost = setup.lower_bound + setup.lower_bound / tuning::fair_gap_divisor;
  return attempt;
}

std::optional<Attempt> attempt_at_value(const Setup& setup, const Incumbent& best) {
  const Problem& problem = setup.problem;
  if (problem.question == Question::kits || (best.is_complete() && !has_extras(problem))) return std::nullopt;

  Attempt attempt{.start = plan_of(problem, best.packing())};
  Supply all(problem);
  attempt.selection = selection_of(problem, attempt.start, Selection::Aim::goals);
  attempt.selection.copies = std::move(all.copies);
  if (problem.question == Question::fill || !best.is_complete()) attempt.selection.sheets = std::move(all.sheets);
  return attempt;
}

std::optional<Attempt> attempt_at_rest(const Setup& setup, const Incumbent& best) {
  const Problem& problem = setup.problem;
  Attempt attempt;
  for (const PackedBin& sheet : best.packing()) {
    const bool is_kept = !problem.is_strip() && rank_of(problem, sheet) < problem.ranks - 1;
    if (!sheet.placed.empty()) (is_kept ? attempt.kept : attempt.start).push_back({pattern_of(problem, sheet)});
  }
  if (attempt.start.empty()) return std::nullopt;

  Supply left(problem);
  for (const Batch& batch : attempt.kept) left.take(batch.pattern);
  attempt.selection = {Selection::Aim::cheapest, selection_of(problem, attempt.start, {}).copies,
                       std::move(left.sheets)};
  attempt.goal = std::max(lower_bound(SelectedProblem(problem, attempt.selection).problem()),
                          setup.lower_bound - cost_of(problem, attempt.kept));
  return attempt;
}

}  // namespace

std::optional<Attempt> Schedule::next(const Setup& setup, const Incumbent& best, double progress) {
  for (; stage_ != Stage::done; start_next_stage(setup, best, progress)) {
    if (attempts_ > 0 && progress >= stage_end_) continue;
    if (auto attempt = attempt_in_stage(setup, best)) {
      ++attempts_;
      return attempt;
    }
  }
  return std::nullopt;
}

std::optional<Attempt> Schedule::attempt_in_stage(const Setup& setup, const Incumbent& best) {
  const Problem& problem = setup.problem;
  if (stage_ == Stage::list) {
    const bool is_met = problem.question != Question::cheapest && best.is_complete() &&
                        gain_of(problem, best.packing()) >= setup.upper_bound;
    const int most_kits = problem.question == Question::kits ? static_cast<int>(setup.upper_bound / one_amount) : 0;
    return is_met ? std::nullopt : list_.next(problem, best.packing(), most_kits);
  }
  if (stage_ == Stage::urgency) {
    const bool may_reorder = !problem.is_strip() && (!problem.ordered || problem.bin_count() == 1);
    // All the stock of a job that fills it is there to be used.
    const Amount most_cost =
        problem.question == Question::cheapest ? std::max(best.allowed_cost(), best.score().cost) : any_cost;
    return may_reorder ? urgency_.next(problem, best.packing(), most_cost) : std::nullopt;
  }

  if (attempts_ > 0) return std::nullopt;
  if (stage_ == Stage::cost) return attempt_at_cost(setup, best);
  if (stage_ == Stage::value) return attempt_at_value(setup, best);
  return stage_ == Stage::rest ? attempt_at_rest(setup, best) : std::nullopt;
}

void Schedule::start_next_stage(const Setup& setup, const Incumbent& best, double progress) {
  const Problem& problem = setup.problem;
  stage_ = static_cast<Stage>(static_cast<int>(stage_) + 1);
  // Time that the later stages did not need goes back to the first.
  const bool may_cost_less = problem.question == Question::cheapest && !best.meets(setup.lower_bound);
  if (stage_ == Stage::done && may_cost_less && progress < tuning::latest_round && ++rounds_ < tuning::most_rounds)
    std::tie(stage_, list_, urgency_) = std::tuple(Stage::cost, LongestList(), Urgency());
  stage_end_ = progress + share_for(stage_, problem, best) * (1 - progress);
  attempts_ = 0;
}

void Schedule::learn(const Outcome& outcome) {
  if (stage_ == Stage::list) list_.learn(outcome);
  if (stage_ == Stage::urgency) urgency_.learn(outcome);
}

}  // namespace hyperpack::goals
