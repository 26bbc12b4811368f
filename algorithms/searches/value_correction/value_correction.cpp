#include "algorithms/searches/value_correction/value_correction.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/tuning.hpp"
#include "algorithms/searches/plan_manager.hpp"
#include "algorithms/searches/value_correction/partial_plan.hpp"
#include "algorithms/searches/value_correction/tuning.hpp"

namespace hyperpack::value_correction {
namespace {

/// Passes over one group's order.
struct Task {
  int group = 0;
  std::uint64_t seed = 0;
  Order order;
  fillers::PassStyle style;
  int passes = 1;

  void serialize(auto& archive, unsigned /*version*/) { archive & group & seed & order & style & passes; }
};

struct Result {
  int group = 0;
  fillers::PassStyle style;
  std::optional<RatedPlan> best;   // of the passes; none if the first was cut short
  std::vector<float> corrections;  // what the passes multiplied each demand's rate by

  void serialize(auto& archive, unsigned /*version*/) { archive & group & style & best & corrections; }
};

class Corrector final : public EvaluatorOf<Task, Result> {
 public:
  explicit Corrector(const Setup& setup) : problem_(setup.problem) {}

  Result evaluate(Task task, Effort& effort) override {
    Random random(task.seed);
    Order order = task.order;
    Result result{task.group, task.style,
                  make_corrected_passes(problem_, order, task.style, task.passes, random, effort)};
    for (int index = 0; index < count_of(order.demands); ++index)
      result.corrections.push_back(order.demands[index].rate / task.order.demands[index].rate);
    effort.spend_at_least_one();
    return result;
  }

 private:
  const Problem& problem_;
};

/// The tasks on one set of fixed sheets. The next stage begins when all have come back.
struct Stage {
  int depth = 0;  // how often sheets were fixed in this dive
  int tasks = 0;
  int proposed = 0;
  int absorbed = 0;
  int tasks_at_once = 1;  // on each group

  void serialize(auto& archive, unsigned /*version*/) { archive & depth & tasks & proposed & absorbed & tasks_at_once; }
};

struct State {
  Random random;
  std::vector<float> rates;  // for each type, as learnt from the passes at depth 0
  PartialPlan plan;
  Stage stage;
  int dives = 0;            // begun so far
  double effort = 1;        // of this dive, as a multiple of the first one's
  double dive_started = 0;  // the run's progress then
  bool seeded = false;      // the style that made the best pass at depth 0

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & rates & plan & stage & dives & effort & dive_started & seeded;
  }
};

class DiveManager final : public PlanManager<Task, Result, State> {
 public:
  DiveManager(const Setup& setup, Incumbent& incumbent) : PlanManager(setup, incumbent) {
    state_.rates = first_rates();
    state_.seeded = problem_.is_strip();
  }

  std::optional<Proposal<Task>> propose(const SearchContext& context) override {
    Stage& stage = state_.stage;
    if (stage.absorbed == stage.tasks) start_next_stage(context);
    const int groups = count_of(state_.plan.groups());
    if (stage.proposed == stage.tasks || stage.proposed - stage.absorbed >= groups * stage.tasks_at_once)
      return std::nullopt;
    return task_for(stage.proposed++ % groups, context.workers);
  }

  void absorb(Result result) override {
    ++state_.stage.absorbed;
    PartialPlan::Group& group = state_.plan.groups()[result.group];
    if (!result.best) return;
    apply_corrections(result.corrections, group.order.demands);
    const bool is_best = !group.is_repacked || result.best->beats(group.best);
    const auto [area, cost] = state_.plan.totals_with(result.group, *result.best);
    const std::pair plan(item_area_ - area, cost);
    const std::pair best(incumbent_.score().unplaced_area, incumbent_.score().cost);
    if (plan < best || (plan == best && is_best))
      incumbent_.offer(state_.plan.packing_with(problem_, result.group, *result.best));
    if (!is_best) return;
    if (group.is_repacked && state_.stage.depth == 0) state_.seeded = result.style.seeded;
    group.best = std::move(*result.best);
    group.is_repacked = true;
  }

 private:
  /// Large items are harder to combine. Those that may lie on defects are kept for them.
  std::vector<float> first_rates() const {
    const double mean_area = static_cast<double>(item_area_) / problem_.item_count();
    const bool has_defects = std::ranges::any_of(problem_.bins, [](const Bin& bin) { return !bin.defects.empty(); });
    std::vector<float> rates;
    for (int type = 0; type < problem_.type_count(); ++type) {
      const Item& item = problem_.item_of_type(type);
      const double rate = std::pow(real_area(item.size) / mean_area, fillers::tuning::favour_for_large);
      rates.push_back(static_cast<float>(has_defects && item.allow_defects ? rate * tuning::rate_on_defects : rate));
    }
    return rates;
  }

  void start_next_stage(const SearchContext& context) {
    const int depth = state_.stage.depth;
    if (depth == 0) remember_rates();
    const bool restarts = is_worth_restarting(context);
    const bool goes_deeper = state_.dives > 0 && !restarts && state_.plan.fix_first_sheets(problem_, context.workers);
    if (!goes_deeper) start_dive(context, restarts ? tuning::share_for_a_first_stage : tuning::share_for_a_dive);
    start_stage(goes_deeper ? depth + 1 : 0, context.workers);
  }

  /// What is left of the limit, as a multiple of the time that the dive has taken so far.
  double time_left(const SearchContext& context) const {
    const double progress = context.progress.value_or(0);
    return (1 - progress) / std::max(progress - state_.dive_started, 1e-9);
  }

  /// The first stage of all shows how many tries the limit allows, and many workers gain most from those.
  bool is_worth_restarting(const SearchContext& context) const {
    return state_.dives == 1 && state_.stage.depth == 0 && state_.stage.tasks_at_once >= tuning::many_tasks_at_once &&
           tuning::share_for_a_first_stage * time_left(context) >= tuning::least_growth_for_a_restart;
  }

  /// Each dive tries harder than the last, as far as the same work would take this share of what is left of the limit.
  void start_dive(const SearchContext& context, double share) {
    state_.plan.start(problem_, incumbent_.packing(), state_.rates, context.workers);
    const bool has_many_workers = tasks_at_once(context.workers) >= tuning::many_tasks_at_once;
    if (state_.dives++ == 0) {
      state_.effort = has_many_workers ? tuning::first_effort_of_many : 1;
    } else {
      const double growth = std::clamp(share * time_left(context), 1 / tuning::effort_growth, tuning::effort_growth);
      // Tries and rounds each follow the root of the effort, and many workers make only one round.
      state_.effort *= has_many_workers ? growth * growth : growth;
      state_.effort = std::clamp<double>(state_.effort, 1, tuning::most_effort);
    }
    state_.dive_started = context.progress.value_or(0);
  }

  int tasks_at_once(int workers) {
    return std::max(1, static_cast<int>(tuning::share_of_workers * workers) / count_of(state_.plan.groups()));
  }

  void start_stage(int depth, int workers) {
    const int groups = count_of(state_.plan.groups());
    const int at_once = tasks_at_once(workers);
    const double in_turn = std::sqrt(state_.effort) * (depth == 0 ? tuning::first_stage_passes : 1);
    const int rounds =
        at_once >= tuning::many_tasks_at_once ? 1 : std::max(1, static_cast<int>(in_turn / std::sqrt(at_once)));
    state_.stage = {.depth = depth, .tasks = groups * at_once * rounds, .tasks_at_once = at_once};
  }

  Proposal<Task> task_for(int group, int workers) {
    Task task{group, state_.random.next(), state_.plan.groups()[group].order};
    const bool is_first =
        state_.dives == 1 && state_.stage.depth == 0 && state_.stage.proposed <= count_of(state_.plan.groups());
    task.style.seeded = state_.seeded != (!is_first && state_.random.chance(tuning::other_style_rate));
    const double effort = is_first ? 1 : state_.effort;  // so that a good plan comes as soon on many workers
    task.style.tries = tuning::first_tries * std::sqrt(effort) * std::pow(tuning::tries_per_depth, state_.stage.depth);
    // A group has less choice than the whole, and makes up for it with the time that its smaller pass saves.
    const int side_by_side = std::min(count_of(state_.plan.groups()), workers);
    task.style.tries = std::min<double>(task.style.tries * std::sqrt(side_by_side), fillers::tuning::most_tries);

    // Copies of a layout cost nothing, so many copies of a type count as a few.
    double items = 0;
    for (const Demand& demand : task.order.demands) items += demand.count;
    const double distinct = std::min(items, tuning::most_copies_counted * count_of(task.order.demands));
    const double tries =
        std::min<double>(2 * task.style.tries, fillers::tuning::most_tries) + fillers::tuning::most_bins_tried;
    const double milliseconds = std::max(distinct, 1.0) * tries * tuning::milliseconds_per_try;
    task.passes =
        static_cast<int>(std::clamp<double>(tuning::least_milliseconds / milliseconds, 1, tuning::most_passes));
    const double most_levels = task.passes * (items + problem_.bin_count()) *
                               (fillers::tuning::most_tries + 4 * fillers::tuning::most_bins_tried);
    const double work = task.passes * milliseconds;
    return {std::move(task), static_cast<std::int64_t>(most_levels), work};
  }

  /// Tasks that ran side by side started from the same rates, so each counts for less.
  void apply_corrections(const std::vector<float>& corrections, std::vector<Demand>& demands) const {
    const auto weight =
        static_cast<float>(std::min<double>(1, tuning::corrections_at_once / state_.stage.tasks_at_once));
    for (int index = 0; index < count_of(demands); ++index)
      demands[index].scale_rate(1 + weight * (corrections[index] - 1));
  }

  void remember_rates() {
    for (const PartialPlan::Group& group : state_.plan.groups()) {
      for (const Demand& demand : group.order.demands) state_.rates[demand.type] = demand.rate;
    }
  }

  Area item_area_ = problem_.item_area();
};

/// A strip's levels run across it, and its layouts have up to three stages from there.
std::string limit_passed(const Problem& problem) {
  const bool is_barred = problem.is_strip() && problem.first_cut == Direction::vertical && problem.stages <= 3;
  return is_barred ? "a vertical first cut on a strip with fewer than 4 stages" : "";
}

}  // namespace

Algorithm algorithm() {
  return {
      .name = "value-correction",
      .summary = "sheets or levels one after another, each by knapsacks over all waiting parts, with corrected values",
      .takes = every_feature(),
      .parameters = {},
      .make_manager = new_manager<DiveManager>,
      .make_evaluator = new_evaluator<Corrector>,
      .default_seconds = 3,
      .window = 8,
      .limit_passed = limit_passed,
      .state_version = 2,
  };
}

}  // namespace hyperpack::value_correction
