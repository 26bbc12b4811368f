#include "algorithms/searches/patterns/patterns.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "algorithms/placement/fillers/tuning.hpp"
#include "algorithms/placement/shapes/features.hpp"
#include "algorithms/placement/stock.hpp"
#include "algorithms/searches/patterns/program.hpp"
#include "algorithms/searches/patterns/tasks.hpp"
#include "algorithms/searches/patterns/tuning.hpp"
#include "algorithms/searches/plan_manager.hpp"

namespace hyperpack::patterns {
namespace {

enum class Phase : std::uint8_t {
  first_passes,  // their sheets give estimates a solution to start from
  pricing,       // columns gather for the next solve
  solving,       // a solve is in flight, so the program must not change
  solved,        // its result is in, and sheets may be fixed
  stopped,
};

/// How far a dive should have got. It ends after its tasks or within the limit, whichever comes first.
struct Schedule {
  double started = 0;  // the run's progress
  double tasks = 1;    // other than solves
  int tasks_done = 0;
  int types = 0;  // that were open at the start

  /// 1 or more when it should have ended.
  double share_done(const SearchContext& context) const {
    const double allowed = tuning::limit_share * std::max(1 - started, 1e-9);
    return std::max((context.progress.value_or(0) - started) / allowed, tasks_done / tasks);
  }

  /// Sheets that use up no type are fixed for next to nothing, so the pace is set in types.
  int open_types(const SearchContext& context) const {
    const double to_go = std::clamp((1 - share_done(context)) / (1 - tuning::root_share), 0.0, 1.0);
    return static_cast<int>(types * std::pow(to_go, tuning::pace_exponent));
  }

  void serialize(auto& archive, unsigned /*version*/) { archive & started & tasks & tasks_done & types; }
};

/// The solves since sheets were last fixed. A round is some pricing and the solve after it.
struct Level {
  int solves = 0;
  int idle_rounds = 0;  // since the program's value last fell
  double least_estimate = std::numeric_limits<double>::max();

  void serialize(auto& archive, unsigned /*version*/) { archive & solves & idle_rounds & least_estimate; }
};

/// A node that a dive has passed, and the contents of the columns that it has fixed there.
struct Branching {
  Program program;
  std::vector<std::uint64_t> tried;

  void serialize(auto& archive, unsigned /*version*/) { archive & program & tried; }
};

struct State {
  Random random;
  Phase phase = Phase::first_passes;
  int first_passes = 0;  // each over some of the types; 0 until the first task
  int first_passes_sent = 0;
  int tasks_out = 0;
  double unbilled = 0;  // the milliseconds of the results since the last proposal

  // The dive under way.
  int dives = 0;  // that have started
  Program program;
  Schedule schedule;
  Level level;
  std::vector<double> centre;  // see Task
  Plan fresh;                  // columns for the next solve
  int fresh_tasks = 0;         // that those came from

  // Only where the pricing is exact.
  std::vector<Branching> path;
  int failures = 0;  // nodes that could not beat the best plan
  bool is_priced_out = false;

  // The last dive from the root.
  int root_dives = 0;
  int last_gain = 0;            // the number of the last of them to lower the cost
  Program root;                 // as it was before that dive fixed anything
  std::optional<Program> tail;  // that dive, when few sheets were first left
  int tail_dives = 0;
  double root_time = 0;  // the share of the limit that it took

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & phase & first_passes & first_passes_sent & tasks_out & unbilled;
    archive & dives & program & schedule & level & centre & fresh & fresh_tasks & path & failures & is_priced_out;
    archive & root_dives & last_gain & root & tail & tail_dives & root_time;
  }
};

/// One pool of patterns on rank 0. One worker solves its linear program, while the others price at the last duals.
class PatternManager final : public PlanManager<Task, Result, State> {
 public:
  PatternManager(const Setup& setup, Incumbent& incumbent, IfShortOfTime if_short_of_time)
      : PlanManager(setup, incumbent),
        if_short_of_time_(if_short_of_time),
        starts_(setup.settings.integer("starts")),
        steps_(setup.settings.integer("steps")) {
    state_.root = Program(costs_);
    if (!begins_with_estimates()) state_.phase = Phase::pricing;
  }

  std::optional<Proposal<Task>> propose(const SearchContext& context) override {
    if (!context.has_idle_worker()) return std::nullopt;
    std::optional<Task> task = state_.phase == Phase::first_passes ? first_pass(context) : dive_task(context);
    if (!task) return std::nullopt;

    ++state_.tasks_out;
    task->node = {state_.dives, count_of(state_.program.fixed())};
    task->seed = state_.random.next();
    const std::int64_t evaluations = most_evaluations(*task);
    // A task's time is known only from its result, so each proposal stands for those before it.
    return Proposal<Task>{std::move(*task), evaluations,
                          std::exchange(state_.unbilled, 0) + tuning::least_milliseconds};
  }

  void absorb(Result result) override {
    --state_.tasks_out;
    state_.unbilled += result.milliseconds;
    if (result.kind == TaskKind::simplex || result.kind == TaskKind::estimate) return absorb_solution(result.solution);

    if (result.kind == TaskKind::completion) {
      if (result.node.dive == state_.dives) offer(result.node.fixed, result.columns);
      for (Batch& batch : result.columns) batch.count = 0;
    }
    state_.is_priced_out = costs_.has_exact_pricing && result.columns.empty();
    std::ranges::move(result.columns, std::back_inserter(state_.fresh));
    ++state_.fresh_tasks;
    ++state_.schedule.tasks_done;
    if (result.kind == TaskKind::first_pass && state_.fresh_tasks == state_.first_passes) end_first_passes();
  }

  std::optional<std::string> finished() const override {
    return reason_if(state_.phase == Phase::stopped,
                     costs_.has_exact_pricing ? "optimal by the linear program" : "short of time");
  }

  double fruitless_attempts() const override { return std::max(state_.root_dives - state_.last_gain - 1, 0); }

 private:
  bool begins_with_estimates() const { return !state_.root.suits_simplex(costs_); }
  bool is_exact() const { return state_.program.suits_simplex(costs_); }

  /// Each has every so many of the types, so that many workers soon have a start. Scarce stock cannot be shared out so.
  std::optional<Task> first_pass(const SearchContext& context) {
    if (state_.first_passes == 0) {
      const bool is_scarce =
          std::ranges::any_of(indices(problem_.bins.size()), [&](int bin) { return costs_.is_scarce(bin); });
      const int most = is_scarce ? 1 : context.workers;
      state_.first_passes = std::clamp(problem_.type_count() / tuning::least_types_in_a_first_pass, 1, most);
      state_.schedule.started = context.progress.value_or(0);
    }
    if (state_.first_passes_sent == state_.first_passes) return std::nullopt;

    Task task{.kind = TaskKind::first_pass, .request = state_.root.request(costs_), .stock = state_.root.left().sheets};
    for (int type = 0; type < problem_.type_count(); ++type) {
      if (type % state_.first_passes != state_.first_passes_sent) task.request.demand[type] = 0;
    }
    ++state_.first_passes_sent;
    return task;
  }

  void end_first_passes() {
    offer(0, state_.fresh);
    state_.root.calibrate(costs_, cost_of(problem_, state_.fresh));
    state_.root.add(std::exchange(state_.fresh, {}), state_.random);
    state_.phase = Phase::pricing;
  }

  /// For when the first passes have just ended, as their time is the measure.
  bool is_short_of_time(const SearchContext& context) const {
    const double progress = context.progress.value_or(0);
    const double whole_pass = (progress - state_.schedule.started) * state_.first_passes;
    return (1 - progress) * std::min(context.workers, tuning::most_workers_counted) < tuning::least_passes * whole_pass;
  }

  std::optional<Task> dive_task(const SearchContext& context) {
    if (state_.dives == 0 && if_short_of_time_ == IfShortOfTime::stop && is_short_of_time(context))
      state_.phase = Phase::stopped;
    if (state_.phase == Phase::stopped) return std::nullopt;

    if (state_.dives == 0) start_dive(context);
    if (costs_.has_exact_pricing) return exact_task(context);
    if (state_.phase == Phase::solved) descend(context);
    if (state_.phase == Phase::pricing && is_time_to_solve(context)) return solve_task();

    // Few types have few good columns, and their short tasks would only keep rank 0 busy.
    const int useful_tasks =
        is_exact() ? tuning::most_pricings_per_simplex : state_.program.open_types() / tuning::types_per_task_in_flight;
    const bool has_enough = is_exact() ? state_.fresh_tasks >= useful_tasks : has_most_fresh_columns();
    if (state_.tasks_out > useful_tasks || has_enough) return std::nullopt;
    return pricing_task();
  }

  /// Pricing and solves alternate until no column gains. Each takes well under a millisecond, so they go one at a time.
  std::optional<Task> exact_task(const SearchContext& context) {
    if (state_.tasks_out > 0) return std::nullopt;
    if (state_.phase == Phase::solved) {
      state_.phase = Phase::pricing;
      // The dive needs no more of a node than that it might beat the best plan.
      if (state_.path.empty() || !may_beat_best_plan() || !incumbent_.is_complete()) return pricing_task();
      branch(context);
    } else if (std::exchange(state_.is_priced_out, false)) {
      branch(context);
    }
    return state_.phase == Phase::stopped ? std::nullopt : std::optional(solve_task());
  }

  bool may_beat_best_plan() const {
    if (!incumbent_.is_complete()) return true;
    const double gain =
        problem_.objective == ObjectiveKind::sheets ? 1 - tuning::rounding_tolerance : tuning::rounding_tolerance;
    return state_.program.estimate() <= costs_.scaled(incumbent_.score().cost) - gain;
  }

  /// Goes down from a solved node, or else back to the last one that has a branch left.
  void branch(const SearchContext& context) {
    std::vector<Branching>& path = state_.path;
    if (may_beat_best_plan()) {
      if (state_.program.fixed().empty()) state_.root = state_.program;
      if (count_of(path) == tuning::most_nodes_kept) path.erase(path.begin());
      path.push_back({state_.program, {}});
    } else {
      ++state_.failures;
    }

    for (; !path.empty() && state_.failures <= tuning::failures_in_a_dive * state_.root_dives; path.pop_back()) {
      if (count_of(path.back().tried) == tuning::branches) continue;
      state_.program = path.back().program;
      const bool has_fixed = state_.program.fix_untried(costs_, path.back().tried, state_.random);
      if (has_fixed && state_.program.open_types() > 0) return;
      offer(count_of(state_.program.fixed()), {});
    }

    // Where even the root cannot beat the best plan, that plan is optimal.
    const bool is_proven = state_.program.fixed().empty() && !may_beat_best_plan();
    if (is_proven) state_.phase = Phase::stopped;
    path.clear();
    state_.failures = 0;
    if (!is_proven) start_dive(context);
  }

  /// Counting those that the tasks in flight are likely to bring.
  bool has_most_fresh_columns() const {
    if (state_.fresh_tasks < tuning::pricings_per_estimate) return false;
    const double for_a_task = 1.0 * count_of(state_.fresh) / state_.fresh_tasks;
    return for_a_task * (state_.fresh_tasks + state_.tasks_out) >
           tuning::most_fresh_columns_per_type * state_.program.open_types();
  }

  bool is_time_to_solve(const SearchContext& context) const {
    if (state_.schedule.share_done(context) >= 1) return true;
    const int for_workers = context.workers / tuning::workers_per_pricing;
    if (!is_exact())
      return state_.fresh_tasks >= std::max(tuning::pricings_per_estimate, for_workers) || has_most_fresh_columns();
    return state_.level.solves == 0 ||
           state_.fresh_tasks >= std::clamp(for_workers, 1, tuning::most_pricings_per_simplex);
  }

  Task solve_task() {
    state_.program.add(std::exchange(state_.fresh, {}), state_.random);
    state_.fresh_tasks = 0;
    state_.phase = Phase::solving;
    return {.kind = is_exact() ? TaskKind::simplex : TaskKind::estimate, .lp = state_.program.lp(costs_)};
  }

  Task pricing_task() {
    Task task{.kind = TaskKind::rough_pricing,
              .lp = {.waste = state_.program.waste()},
              .request = state_.program.request(costs_)};
    if (begins_with_estimates() && is_in_tail() && state_.random.chance(tuning::completion_rate)) {
      task.kind = TaskKind::completion;
      task.stock = state_.program.left().sheets;
    } else if (is_exact()) {
      task.kind = TaskKind::exact_pricing;
      if (costs_.has_exact_pricing) return task;
      task.request.starts = state_.program.draw_starts(starts_, state_.random);
      task.request.steps = steps_;
      task.centre = state_.centre;
    }
    return task;
  }

  std::int64_t most_evaluations(const Task& task) const {
    if (task.stock.empty()) return std::ssize(task.request.starts) * steps_ + tuning::spare_evaluations;
    const auto items = std::reduce(task.request.demand.begin(), task.request.demand.end(), std::ssize(task.stock));
    return items * tuning::completion_passes * 2 * fillers::tuning::most_tries;
  }

  void absorb_solution(const LpSolution& solution) {
    state_.program.take(costs_, solution);
    state_.phase = Phase::solved;

    const std::vector<double> values = state_.program.request(costs_).values;
    for (std::size_t type = 0; type < values.size(); ++type)
      state_.centre[type] = std::lerp(values[type], state_.centre[type], is_exact() ? tuning::smoothing : 0);

    Level& level = state_.level;
    ++level.solves;
    ++level.idle_rounds;
    if (state_.program.estimate() < level.least_estimate - tuning::least_progress)
      level = {.solves = level.solves, .idle_rounds = 0, .least_estimate = state_.program.estimate()};
  }

  /// Fixes sheets once more columns no longer help, or if the dive is behind its schedule.
  void descend(const SearchContext& context) {
    state_.phase = Phase::pricing;
    Program& program = state_.program;
    const int types_due = state_.schedule.open_types(context);
    const bool has_stalled = is_exact() && simplex_has_stalled();
    if (!has_stalled && types_due >= (1 - tuning::least_fixed) * program.open_types()) return;

    if (program.fixed().empty()) state_.root = program;
    if (!state_.tail && is_in_tail()) state_.tail = program;
    if (has_stalled && cannot_reach_best_cost()) return start_dive(context);

    const auto area_due = static_cast<Area>((1 - tuning::most_fixed) * static_cast<double>(program.open_area()));
    const bool has_fixed =
        has_stalled ? program.fix_rounded(costs_, tuning::share_rounded_up / (1 + 2 * state_.root_dives), state_.random)
                    : program.fix_down_to(costs_, area_due, types_due);
    if (has_fixed) state_.level = {};

    const bool is_stuck = !has_fixed && (has_stalled || state_.schedule.share_done(context) >= 1);
    if (program.open_types() > 0 && !is_stuck) return;
    offer(count_of(program.fixed()), {});
    start_dive(context);
  }

  bool simplex_has_stalled() const {
    const bool is_root = state_.program.fixed().empty();
    const int patience = state_.root_dives;
    const int rounds = state_.level.solves - 1;
    return state_.level.idle_rounds >= patience * (is_root ? tuning::idle_rounds_at_root : 1) ||
           rounds >= patience * (is_root ? tuning::most_rounds_at_root : tuning::most_rounds_below);
  }

  bool cannot_reach_best_cost() const {
    return incumbent_.is_complete() &&
           state_.program.estimate() > costs_.scaled(incumbent_.score().cost) + tuning::least_progress;
  }

  double tail_area() const {
    return (begins_with_estimates() ? tuning::tail_sheets_after_estimates : tuning::tail_sheets) * sheet_area_;
  }
  bool is_in_tail() const { return static_cast<double>(state_.program.open_area()) < tail_area(); }

  /// From the root, with more patience than before; or from the tail, a few times and when there is no time for more.
  void start_dive(const SearchContext& context) {
    const double progress = context.progress.value_or(0);
    if (state_.dives++ > 0 && state_.tail_dives == 0) state_.root_time = progress - state_.schedule.started;
    const bool is_long = static_cast<double>(state_.root.open_area()) > tuning::least_tails_in_a_dive * tail_area();
    const bool is_late = 1 - progress < tuning::least_time * state_.root_time;

    double tasks = tuning::tasks_in_the_tail * context.workers;
    if (state_.tail && (is_late || (is_long && state_.tail_dives < tuning::retries_of_a_tail))) {
      ++state_.tail_dives;
      state_.program = *state_.tail;
    } else {
      const double first_tasks = std::max(tuning::least_tasks, problem_.type_count() / tuning::types_per_task);
      tasks = first_tasks * context.workers * std::pow(tuning::tasks_growth, state_.root_dives++);
      state_.tail_dives = 0;
      state_.tail.reset();
      state_.program = state_.root;
      // The best plan's sheets join the columns, whichever search found them.
      if (is_exact()) append(state_.fresh, plan_of(problem_, incumbent_.packing()));
    }

    if (!begins_with_estimates()) tasks = std::numeric_limits<double>::infinity();
    state_.schedule = {progress, tasks, 0, state_.program.open_types()};
    state_.level = {};
    if (state_.centre.empty()) state_.centre = state_.program.request(costs_).values;
  }

  /// The dive's first sheets, and the rest.
  void offer(int fixed, const Plan& rest) {
    Plan plan(state_.program.fixed().begin(), state_.program.fixed().begin() + fixed);
    append(plan, rest);
    // A plan of the same cost may leave a larger offcut, but rank 0 should not spend long on finding that out.
    const Standing before = incumbent_.score().standing();
    const Amount most_cost = before.cost - (problem_.item_count() > tuning::most_items_for_a_tie ? 1 : 0);
    if (incumbent_.is_complete() && cost_of(problem_, plan) > most_cost) return;

    incumbent_.offer(packing_of(problem_, plan));
    if (incumbent_.is_ahead_of(before)) state_.last_gain = state_.root_dives;
  }

  IfShortOfTime if_short_of_time_;
  int starts_;
  int steps_;
  Costs costs_{problem_};
  double sheet_area_ = real_area(std::ranges::min_element(problem_.bins, {}, cost_per_area)->size);
};

}  // namespace

Algorithm algorithm(IfShortOfTime if_short_of_time) {
  auto takes = every_feature();
  std::erase(takes, Feature::strip);
  return {
      .name = "patterns",
      .summary = "column generation: a linear program combines good sheets, and dives round its solution",
      .takes = takes,
      .parameters =
          {
              Parameter::integer("starts", 30, 1, 100'000, "patterns that a round of pricing tries to improve"),
              Parameter::integer("steps", 60, 1, 1'000'000, "steps of ruin and recreate on each"),
          },
      .make_manager =
          [=](const Setup& setup, Incumbent& incumbent) {
            return std::make_unique<PatternManager>(setup, incumbent, if_short_of_time);
          },
      .make_evaluator = make_evaluator,
      .default_seconds = 3,
      .window = 8,
      .limit_passed = [](const Problem& problem) { return problem.ordered ? "ordered sheets" : ""; },
      .state_version = 4,
  };
}

Algorithm with_nesting() {
  Algorithm nesting = algorithm();
  nesting.name = "nest-patterns";
  nesting.summary = "true shapes: column generation whose sheets are filled by nesting";
  nesting.takes = features_of_nesting();
  std::erase(nesting.takes, Feature::strip);
  nesting.parameters = {
      Parameter::integer("starts", 4, 1, 100'000, "patterns that a round of pricing tries to improve"),
      Parameter::integer("steps", 600, 1, 1'000'000, "moves of parts on each"),
  };
  nesting.limit_passed = [](const Problem& problem) {
    if (!problem.has_true_shapes) return "jobs without true shapes";
    return problem.ordered ? "ordered sheets" : "";
  };
  nesting.state_version = 1;
  return nesting;
}

Algorithm set_cover() {
  Algorithm renamed = algorithm();
  renamed.name = "set-cover";
  renamed.summary = "another name for patterns";
  return renamed;
}

}  // namespace hyperpack::patterns
