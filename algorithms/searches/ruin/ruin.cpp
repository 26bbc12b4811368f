#include "algorithms/searches/ruin/ruin.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/smaller_stock.hpp"
#include "algorithms/searches/plan_manager.hpp"
#include "algorithms/searches/ruin/repacker.hpp"
#include "algorithms/searches/ruin/trajectory.hpp"
#include "algorithms/searches/ruin/windows.hpp"

namespace hyperpack::ruin {
namespace {

constexpr int first_patience = 50;      // failed tasks before an attempt is abandoned
constexpr int large_step_patience = 3;  // the same, while the target is more than one sheet, or one unit of a strip
constexpr int first_sheets_to_remove = 16;
constexpr int sheets_per_removed_one = 10;   // at least
constexpr int cuts_to_the_bound = 10;        // at least, on a strip in windows
constexpr int sheets_per_parallel_task = 5;  // at least
constexpr double relax_from = 0.85;          // of the limit: large targets are relaxed at once, to keep what was gained
constexpr double polish_from = 0.96;         // of the limit
constexpr int most_polish_attempts = 40;
constexpr int most_polish_failures = 8;
constexpr int early_polish_factor = 4;  // of both
constexpr int patience_before_early_polish = 12;
constexpr int failures_per_polish_task = 2;   // by which an early attempt gets more patient
constexpr int most_to_make_guillotine = 300;  // items on a sheet
constexpr int items_on_a_usual_sheet = 20;    // steps on fuller sheets take longer in proportion
constexpr int slowdown_with_figures = 20;
constexpr int fewer_steps_to_polish = 3;
constexpr double usual_milliseconds = 5;  // of a task that is not lengthened
// Rank 0 keeps up with this many workers on tasks of the usual length and size. With more, tasks grow longer.
constexpr double workers_at_usual_length = 16;
constexpr double least_share_of_added_steps = 0.4;  // that a task makes even if it meets its goal sooner
constexpr int usual_items = 500;
constexpr int task_overhead_in_items = 100;  // what a task costs rank 0 besides its items
constexpr int least_patience = 6;            // however long the tasks are

enum class Target : std::uint8_t { none, lower_cost, more_area, shorter_strip, larger_offcut };

/// A trajectory, and what it is trying for.
struct Attempt {
  Trajectory trajectory;
  Target target = Target::none;  // `none` until the next proposal starts it again from the best plan
  Score base;                    // of the plan that it must beat
  int failed_tasks = 0;          // that have come back with items still in the pool, since the target was set
  int tasks = 0;                 // with a pool that have come back since the target was set
  Coord cut = 0;                 // from the strip's length
  int patience = 0;              // how many may fail
  bool was_relaxed = false;      // the last stall lowered the target
  int failures = 0;              // targets abandoned since its last improvement

  void serialize(auto& archive, unsigned /*version*/) {
    archive & trajectory & target & base & failed_tasks & tasks & cut & patience & was_relaxed & failures;
  }
};

/// The search for a larger offcut at one cost.
struct Polish {
  Amount cost = -1;  // a plan of another cost starts the counts again
  int attempts = 0;
  int failures = 0;  // since the last improvement

  void serialize(auto& archive, unsigned /*version*/) { archive & cost & attempts & failures; }
};

struct State {
  Random random;
  std::vector<Attempt> attempts;                  // as many as it takes to keep the workers busy
  std::int64_t tasks_made = 0;                    // also the last task's id
  double progress = 0;                            // of the run, at the last proposal
  int sheets_to_remove = first_sheets_to_remove;  // the most, in the next attempt
  int parallel_tasks = 1;                         // the most that one attempt may have pending
  double lengthening = 1;                         // of tasks, for the number of workers
  Coord next_cut = 1;                             // from a strip that is repacked in windows
  Amount stuck_at = -1;                           // the cost that an attempt last failed to beat
  Polish polish;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & attempts & tasks_made & progress & sheets_to_remove & parallel_tasks & lengthening & next_cut &
        stuck_at & polish;
  }
};

class RuinManager final : public PlanManager<Subproblem, Subproblem, State> {
 public:
  RuinManager(const Setup& setup, Incumbent& incumbent, Polishing polishing)
      : PlanManager(setup, incumbent),
        polishes_early_(polishing == Polishing::early && !problem_.is_strip()),
        items_per_task_(setup.settings.integer("parts")),
        steps_(setup.settings.integer("steps")) {}

  std::optional<Proposal<Subproblem>> propose(const SearchContext& context) override {
    state_.progress = context.progress.value_or(0);
    state_.parallel_tasks = parallel_tasks_for(context.workers);
    state_.lengthening = lengthening_for(context.workers);
    // A task that waited behind another would hold up its whole attempt.
    if (!context.has_idle_worker()) return std::nullopt;
    for (int index = 0; index * state_.parallel_tasks < context.workers; ++index) {
      if (index == count_of(state_.attempts)) state_.attempts.emplace_back();
      Attempt& attempt = state_.attempts[index];
      if (is_outdated(attempt)) restart(attempt);
      if (attempt.trajectory.pending_count() == 0) copy_best_peer(attempt);
      if (attempt.trajectory.pending_count() < state_.parallel_tasks) return next_task(index);
      // While improvements come easily, a second attempt would only be restarted.
      if (index == 0 && attempt.failed_tasks == 0 && attempt.trajectory.sheets_removed() > 1) break;
    }
    return std::nullopt;
  }

  void absorb(Subproblem repacked) override {
    Attempt& attempt = state_.attempts[repacked.attempt];
    if (repacked.has_goal()) ++attempt.tasks;
    switch (attempt.trajectory.merge(problem_, std::move(repacked))) {
      case Trajectory::Outcome::nothing_learnt:
      case Trajectory::Outcome::pool_shrank:
        return;
      case Trajectory::Outcome::goal_met:
        return incumbent_.offer(attempt.trajectory.plan(problem_)) ? on_improvement(attempt) : abandon(attempt);
      case Trajectory::Outcome::goal_missed:
        return on_failed_task(attempt);
    }
  }

  std::optional<std::string> finished() const override { return reason_if(is_optimal() && is_polished(), "optimal"); }

 private:
  Proposal<Subproblem> next_task(int index) {
    Attempt& attempt = state_.attempts[index];
    Subproblem task = attempt.trajectory.make_subproblem(problem_, items_per_task_, state_.parallel_tasks,
                                                         ++state_.tasks_made, state_.random);
    task.attempt = index;
    task.cuts = cuts_for(task, attempt);
    const double lengthening = attempt.target == Target::larger_offcut ? 1 : state_.lengthening;
    const double steps = std::min<double>(lengthening * steps_for(task, attempt.target), unlimited);
    task.steps = static_cast<int>(steps);
    // Tasks that end at once would keep rank 0 as busy as short ones.
    if (state_.parallel_tasks > 1)
      task.least_steps = static_cast<int>(least_share_of_added_steps * (steps - steps / lengthening));
    return {std::move(task), static_cast<int>(steps), lengthening * usual_milliseconds};
  }

  void on_improvement(Attempt& attempt) {
    const int few_tasks = large_step_patience * state_.parallel_tasks;
    const bool was_easy = !attempt.was_relaxed && attempt.failed_tasks <= few_tasks;
    state_.sheets_to_remove = std::max(attempt.trajectory.sheets_removed(), 1) * (was_easy ? 2 : 1);
    state_.next_cut = attempt.tasks <= few_tasks ? 2 * attempt.cut : attempt.cut / 2;
    attempt.failures = state_.polish.failures = 0;
    // The trajectory goes on from its own plan, so that its pending subproblems still count.
    const bool goes_on = builds_on_peers(attempt) && incumbent_.is_complete();
    attempt.target = Target::none;
    if (goes_on) set_target(attempt, false);
  }

  void on_failed_task(Attempt& attempt) {
    ++attempt.failed_tasks;
    if (attempt.trajectory.sheets_removed() > 1) {
      const bool has_stalled = attempt.failed_tasks % (large_step_patience * state_.parallel_tasks) == 0;
      if (has_stalled || state_.progress > relax_from) attempt.was_relaxed = attempt.trajectory.relax_target(problem_);
    } else if (attempt.failed_tasks >= attempt.patience) {
      abandon(attempt);
    }
  }

  void abandon(Attempt& attempt) {
    int& failures = attempt.target == Target::larger_offcut ? state_.polish.failures : attempt.failures;
    ++failures;
    state_.stuck_at = attempt.base.cost;

    attempt.target = Target::none;
    state_.sheets_to_remove = 1;
    state_.next_cut = 1;
  }

  /// After a new best plan, one attempt at a large plan sets a target, and the others join it.
  void restart(Attempt& attempt) {
    const bool gave_up = attempt.target == Target::none && attempt.failures > 0;
    const auto leader = std::ranges::find_if(
        state_.attempts, [&](const Attempt& peer) { return builds_on_peers(peer) && !is_outdated(peer); });
    if (gave_up || !is_large() || leader == state_.attempts.end()) {
      attempt.trajectory = best_plan();
      return set_target(attempt, wants_offcut());
    }
    attempt.trajectory.copy_from(leader->trajectory);
    reset_counts(attempt);
    std::tie(attempt.target, attempt.base, attempt.cut) = std::tie(leader->target, leader->base, leader->cut);
  }

  /// The best plan as a trajectory with no target. It is made once, and its copies share its sheets.
  const Trajectory& best_plan() {
    if (best_plan_score_ != incumbent_.score()) best_plan_.start_from(problem_, incumbent_.packing());
    best_plan_score_ = incumbent_.score();
    return best_plan_;
  }

  /// Send out at most two thirds of the items, so that the next subproblems combine different sheets.
  int parallel_tasks_for(int workers) const {
    const int windows = state_.attempts.empty() ? 0 : state_.attempts[0].trajectory.sheets().window_count();
    const int most = std::min(2 * problem_.item_count() / (3 * items_per_task_),
                              (count_of(incumbent_.packing()) + windows) / sheets_per_parallel_task);
    return std::clamp(most, 1, workers);
  }

  double lengthening_for(int workers) const {
    const double cost = std::min(problem_.item_count(), items_per_task_) + task_overhead_in_items;
    return std::max(workers / workers_at_usual_length * cost / (usual_items + task_overhead_in_items), 1.0);
  }

  bool is_large() const { return 2 * problem_.item_count() >= items_per_task_; }
  static bool builds_on_peers(const Attempt& attempt) {
    return attempt.target == Target::lower_cost ||
           (attempt.target == Target::shorter_strip && attempt.trajectory.has_windows());
  }

  /// A large plan is won by many small gains, and they only add up if attempts at one target build on each other's.
  void copy_best_peer(Attempt& attempt) {
    if (!builds_on_peers(attempt) || !is_large()) return;
    const Attempt* best = &attempt;
    for (const Attempt& peer : state_.attempts) {
      const bool has_same_target = peer.target == attempt.target && peer.base.cost == attempt.base.cost &&
                                   peer.base.unplaced_area == attempt.base.unplaced_area && peer.cut == attempt.cut &&
                                   peer.trajectory.sheets_removed() == attempt.trajectory.sheets_removed();
      if (has_same_target && peer.trajectory.pool_area() < best->trajectory.pool_area()) best = &peer;
    }
    if (best != &attempt) attempt.trajectory.copy_from(best->trajectory);
  }

  bool is_polished() const {
    const Polish& polish = state_.polish;
    const int factor = polishes_early_ ? early_polish_factor : 1;
    return problem_.is_strip() ||
           (polish.cost == incumbent_.score().cost &&
            (polish.attempts > factor * most_polish_attempts || polish.failures >= factor * most_polish_failures));
  }
  bool wants_offcut() const {
    const bool is_stuck = polishes_early_ && state_.stuck_at == incumbent_.score().cost;
    return is_optimal() || ((state_.progress > polish_from || is_stuck) && !is_polished());
  }

  bool is_outdated(const Attempt& attempt) const {
    const Score& best = incumbent_.score();
    if (attempt.target == Target::none || best.unplaced_area != attempt.base.unplaced_area) return true;
    if (attempt.target == Target::larger_offcut)
      return std::tie(best.cost, best.stock_area, best.minus_offcut) <
             std::tie(attempt.base.cost, attempt.base.stock_area, attempt.base.minus_offcut);
    return best.cost <= attempt.base.cost - saving_of(attempt) || wants_offcut();
  }

  /// An attempt goes on after another's new best plan for as long as its own target is lower still.
  static Amount saving_of(const Attempt& attempt) {
    if (attempt.target == Target::shorter_strip) return attempt.cut;
    return attempt.target == Target::lower_cost ? attempt.trajectory.saving() : 1;
  }

  void reset_counts(Attempt& attempt) const {
    attempt.tasks = attempt.failed_tasks = 0;
    attempt.was_relaxed = false;
    const int first = polishes_early_ && !is_polished() ? patience_before_early_polish : first_patience;
    const int patience = std::max(static_cast<int>(first / state_.lengthening), least_patience);
    attempt.patience = patience * state_.parallel_tasks * (1 + attempt.failures);
  }

  void set_target(Attempt& attempt, bool polishes) {
    attempt.base = incumbent_.score();
    reset_counts(attempt);
    if (problem_.is_strip()) {
      target_shorter_strip(attempt);
    } else if (!polishes && !incumbent_.is_complete() && attempt.failures % 2 == 0) {
      attempt.target = Target::more_area;
      attempt.trajectory.target_more_area(problem_);
    } else if (!polishes && attempt.trajectory.target_lower_cost(problem_, sheets_to_remove(attempt), state_.random)) {
      attempt.target = Target::lower_cost;
    } else {
      target_larger_offcut(attempt);
    }
    attempt.trajectory.split_crowded_sheets(problem_, state_.random);
  }

  void target_shorter_strip(Attempt& attempt) {
    attempt.target = Target::shorter_strip;
    const auto length = static_cast<Coord>(attempt.base.cost);
    const Coord above_bound = length - static_cast<Coord>(bound_);
    // Windows place a pool bit by bit, and an attempt that is abandoned loses all of that. So its cut starts small.
    const bool has_windows = is_crowded(problem_, incumbent_.packing()[0]);
    attempt.cut = has_windows ? std::max<Coord>(std::min(state_.next_cut, above_bound / cuts_to_the_bound), 1)
                              : 1 + step_towards(above_bound - 1, attempt.failures + 1);
    attempt.trajectory.target_size(problem_, 0, {problem_.bins[0].size.width, length - attempt.cut});
    if (attempt.cut > 1 && !has_windows) attempt.patience = large_step_patience * (1 + attempt.failures);
  }

  /// While improvements come easily, a large plan saves several sheets at once, which also gives every task a pool.
  int sheets_to_remove(const Attempt& attempt) const {
    const int sheets = attempt.trajectory.sheet_count();
    const Amount cost = std::max<Amount>(incumbent_.score().cost, 1);
    const auto above_bound = static_cast<int>(sheets * (cost - bound_) / cost);
    return std::max(std::min({state_.sheets_to_remove, above_bound / 2, sheets / sheets_per_removed_one}), 1);
  }

  /// Keeps a band along the top or the right of the emptiest sheet free, wider than today's offcut.
  void target_larger_offcut(Attempt& attempt) {
    attempt.target = Target::larger_offcut;
    if (state_.polish.cost != incumbent_.score().cost) state_.polish = {.cost = incumbent_.score().cost};
    attempt.patience = polishes_early_ ? 1 + state_.polish.failures / failures_per_polish_task : 1;
    ++state_.polish.attempts;
    if (fewer_layouts_score_ != incumbent_.score())
      incumbent_.offer(with_fewer_layouts(problem_, on_smaller_stock(problem_, incumbent_.packing())));
    fewer_layouts_score_ = incumbent_.score();
    const Packing& plan = incumbent_.packing();
    attempt.trajectory = best_plan();
    if (plan.empty()) return attempt.trajectory.target_more_area(problem_);
    std::vector<double> waste;
    for (int sheet = 0; sheet < count_of(plan); ++sheet) {
      const double area = plan[sheet].placed.empty() ? 0 : real_area(problem_.bins[plan[sheet].bin].size);
      waste.push_back(area * attempt.trajectory.sheets().waste_of(sheet));
    }
    const auto emptiest = static_cast<int>(std::ranges::max_element(waste) - waste.begin());
    Size size = problem_.bins[plan[emptiest].bin].size;
    const bool on_top = problem_.offcut_cut ? problem_.offcut_cut == Direction::horizontal : state_.random.chance(0.5);
    Coord& side = on_top ? size.height : size.width;
    const Coord breadth = std::max<Coord>(on_top ? size.width : size.height, 1);
    const auto least = static_cast<Coord>(std::min<Area>(-incumbent_.score().minus_offcut / breadth + 1, side));
    const auto all_waste = static_cast<Area>(std::round(std::accumulate(waste.begin(), waste.end(), 0.0)));
    const auto most = static_cast<Coord>(std::min<Area>(all_waste / breadth, side - 1));
    side -= least + step_towards(most - least, state_.polish.failures % most_polish_failures);
    attempt.trajectory.target_size(problem_, emptiest, size);
  }

  /// A random part of the distance: up to half at first, and less with each failure.
  Coord step_towards(Coord distance, int failures) {
    return static_cast<Coord>(static_cast<double>(std::max<Coord>(distance, 0)) * state_.random.uniform() /
                              (2 + std::pow(failures, 2)));
  }

  /// An attempt starts on cut trees and ends on free layouts, which also do better around defects.
  Cuts cuts_for(const Subproblem& task, const Attempt& attempt) const {
    const auto needs_free_layout = [&](const Sheet& sheet) {
      return !problem_.bins[sheet.packed.bin].defects.empty() || (sheet.window && !sheet.window->obstacles.empty()) ||
             count_of(sheet.packed.placed) > most_to_make_guillotine;
    };
    if (std::ranges::any_of(task.sheets, needs_free_layout)) return Cuts::free;
    if (attempt.target == Target::larger_offcut) return Cuts::guillotine_if_already;
    if (2 * attempt.failed_tasks >= attempt.patience) return Cuts::free;
    return count_of(task.items) == problem_.item_count() ? Cuts::guillotine : Cuts::guillotine_if_already;
  }

  /// Fewer where a step takes longer, so that all tasks last about as long.
  int steps_for(const Subproblem& task, Target target) const {
    const int per_sheet = count_of(task.items) / std::max(1, count_of(task.sheets));
    int steps = steps_ * items_on_a_usual_sheet / std::max(items_on_a_usual_sheet, per_sheet);
    if (std::ranges::any_of(task.items, [&](int item) { return !problem_.figure_of(item).is_rectangle(); }))
      steps /= slowdown_with_figures;
    if (target == Target::larger_offcut) steps /= fewer_steps_to_polish;
    return std::max(steps, 1);
  }

  bool polishes_early_;
  int items_per_task_;
  int steps_;

  // These only save work, and so are not stored.
  Trajectory best_plan_;
  std::optional<Score> best_plan_score_;      // of the plan that it was made from
  std::optional<Score> fewer_layouts_score_;  // of the plan whose layouts were last made alike
};

}  // namespace

Algorithm algorithm(Polishing polishing) {
  return {
      .name = "ruin",
      .summary = "ruin and recreate, a few sheets to each worker",
      .takes = every_feature(),
      .parameters =
          {
              Parameter::integer("parts", 500, 1, 1'000'000, "about the most parts that a worker repacks at a time"),
              Parameter::integer("steps", 2000, 1, 10'000'000, "steps of ruin and recreate in a task"),
          },
      .make_manager = [=](const Setup& setup,
                          Incumbent& incumbent) { return std::make_unique<RuinManager>(setup, incumbent, polishing); },
      .make_evaluator = make_repacker,
      .default_seconds = 3,
      .window = 8,
      .polishes = true,
      .state_version = 4,
  };
}

}  // namespace hyperpack::ruin
