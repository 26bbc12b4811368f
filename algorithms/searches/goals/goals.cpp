#include "algorithms/searches/goals/goals.hpp"

#include <algorithm>
#include <numeric>

#include "algorithms/bounds/bounds.hpp"
#include "algorithms/bounds/upper_bounds.hpp"
#include "algorithms/core/lists.hpp"
#include "algorithms/placement/first_plan.hpp"
#include "algorithms/searches/goals/allowance.hpp"
#include "algorithms/searches/goals/most_value.hpp"
#include "algorithms/searches/goals/schedule.hpp"
#include "algorithms/searches/goals/tuning.hpp"

namespace hyperpack::goals {
namespace {

using Aim = Selection::Aim;

struct AttemptMessage {
  int attempt = 0;      // results of earlier ones are dropped
  Selection selection;  // of a task
  Bytes payload;        // empty for a task that only hands control back to the farm

  void serialize(auto& archive, unsigned /*version*/) { archive & attempt & selection & payload; }
};

struct GoalState {
  Schedule schedule;
  Allowance allowance;
  double progress = 0;  // at the last proposal

  // The attempt under way.
  int attempts = 0;
  Attempt attempt;

  double start = 0;  // as the run's progress
  double end = 0;
  int tasks = 0;
  bool has_last_task = false;  // one is in flight that may take all the attempt's share of the budget

  // Only while it is stored.
  Packing best;
  Bytes search;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & schedule & allowance & progress & attempts & attempt & start & end & tasks & has_last_task & best &
        search;
  }
};

/// Less every piece that belongs to no whole kit.
Plan in_whole_kits(const Problem& problem, Plan plan) {
  std::vector<int> wanted = selection_of(problem, plan, {}).copies;
  int kits = unlimited;
  for (int type = 0; type < problem.type_count(); ++type)
    kits = std::min(kits, wanted[type] / problem.wants[type].quantity);
  for (int type = 0; type < problem.type_count(); ++type) wanted[type] = kits * problem.wants[type].quantity;

  for (Batch& batch : plan)
    std::erase_if(batch.pattern.pieces, [&](const Piece& piece) { return wanted[piece.type]-- <= 0; });
  return plan;
}

class GoalManager final : public Manager {
 public:
  GoalManager(Algorithm algorithm, Setup setup, Incumbent& incumbent)
      : algorithm_(std::move(algorithm)), setup_(std::move(setup)), incumbent_(incumbent) {
    if (incumbent.exists()) return;
    incumbent.offer({});
    start_next_attempt();
  }

  std::optional<Proposal<Bytes>> propose_encoded(const SearchContext& context) override {
    // A run that is resumed with a new limit goes through the stages again, from its best plan.
    const double progress = context.progress.value_or(0);
    if (progress < std::exchange(state_.progress, progress) && state_.schedule.stage() > Stage::cost) {
      state_.schedule = {};
      run_.reset();
    }

    if (!run_ || is_over()) start_next_attempt();
    if (!run_) return std::nullopt;

    state_.has_last_task = state_.has_last_task && context.in_flight > 0;
    if (state_.has_last_task) return std::nullopt;

    SearchContext own = context;
    own.progress = std::clamp((progress - state_.start) / std::max(state_.end - state_.start, 1e-9), 0.0, 1.0);
    auto proposal = is_over() ? std::nullopt : run_->manager->propose_encoded(own);
    publish();
    // Attempts that end at once could otherwise follow one another past the limit.
    if (!proposal && is_over()) return Proposal<Bytes>{encode(AttemptMessage{}), 1};
    if (!proposal) return std::nullopt;

    ++state_.tasks;
    keep_within_attempt(*proposal, context);
    proposal->task = encode(AttemptMessage{state_.attempts, state_.attempt.selection, std::move(proposal->task)});
    return proposal;
  }

  void absorb_encoded(std::string_view result) override {
    const auto message = decode<AttemptMessage>(result);
    if (!run_ || message.attempt != state_.attempts) return;
    run_->manager->absorb_encoded(message.payload);
    publish();
  }

  std::optional<std::string> finished() const override {
    if (state_.schedule.stage() != Stage::done) return std::nullopt;
    if (problem().question == Question::cheapest) return incumbent_.meets(setup_.lower_bound) ? "optimal" : "done";
    return incumbent_.is_complete() && gain_of(problem(), incumbent_.packing()) >= setup_.upper_bound ? "optimal"
                                                                                                      : "done";
  }

  Bytes save() const override {
    GoalState stored = state_;
    if (run_) stored.best = run_->best.packing();
    stored.search = run_ && run_->manager ? run_->manager->save() : "";
    return encode(stored);
  }

  bool can_restore(std::string_view state) const override {
    Incumbent unused = incumbent_;
    GoalManager trial(algorithm_, setup_, unused);
    const Bytes search = trial.restore_attempt(state);
    return search.empty() || trial.run_->manager->can_restore(search);
  }

  void restore(std::string_view state) override {
    if (const Bytes search = restore_attempt(state); !search.empty()) run_->manager->restore(search);
  }

 private:
  /// Returns the state of its search, which has been started anew.
  Bytes restore_attempt(std::string_view state) {
    decode_into(state, state_);
    state_.allowance.restore(problem(), incumbent_);
    run_.reset();
    if (state_.schedule.stage() == Stage::done || state_.attempts == 0) return {};

    run_ = std::make_unique<Run>(problem(), state_.attempt.selection);
    run_->best.offer(std::exchange(state_.best, {}));
    run_->published = run_->best.score();
    if (!state_.search.empty()) start_search();
    return std::exchange(state_.search, {});
  }

  /// The search of one attempt.
  struct Run {
    Run(const Problem& whole, const Selection& selection) : selected(whole, selection) {}

    SelectedProblem selected;
    Incumbent best{selected.problem()};
    std::optional<Score> published;    // of the last of its plans that was offered as a whole
    std::unique_ptr<Manager> manager;  // none if there was nothing to search for
  };

  const Problem& problem() const { return setup_.problem; }
  Aim aim() const { return state_.attempt.selection.aim; }
  const Algorithm& search() const { return aim() == Aim::goals ? most_value() : algorithm_; }

  /// One long task could otherwise leave the later stages nothing. If it is cut short, the attempt is over.
  void keep_within_attempt(Proposal<Bytes>& proposal, const SearchContext& context) {
    // The task of a large order may be its first good plan.
    if (state_.attempt.fair_cost == 0) proposal.last_progress = state_.end;
    if (!context.budget || state_.end >= 1) return;
    const auto left =
        static_cast<std::int64_t>((state_.end - state_.progress) * static_cast<double>(*context.budget)) + 1;
    state_.has_last_task = proposal.evaluations >= left;
    proposal.evaluations = std::min(proposal.evaluations, left);
  }

  bool has_succeeded() const {
    const std::vector<int>& copies = state_.attempt.selection.copies;
    return run_->best.meets(state_.attempt.goal) &&
           run_->selected.problem().item_count() == std::reduce(copies.begin(), copies.end());
  }

  bool is_over() const {
    if (!run_->manager || run_->manager->finished() || (state_.end < 1 && state_.progress >= state_.end)) return true;
    const bool is_past_half = 2 * state_.progress >= state_.start + state_.end;
    if (is_past_half && state_.attempt.fair_cost > 0 && run_->best.meets(state_.attempt.fair_cost)) return true;
    if (state_.schedule.stage() != Stage::rest) return aim() != Aim::goals && run_->best.meets(state_.attempt.goal);
    return problem().question != Question::cheapest && state_.tasks >= tuning::tasks_to_tidy;
  }

  void start_next_attempt() {
    if (run_) {
      const Area unplaced = run_->best.score().unplaced_area;

      state_.schedule.learn({has_succeeded(), run_->selected.problem().item_area() - unplaced});
      run_.reset();
    }
    if (state_.attempts > 0 && incumbent_.is_complete()) state_.allowance.open(problem(), incumbent_);
    auto attempt = state_.schedule.next(setup_, incumbent_, state_.progress);
    if (!attempt) return;

    ++state_.attempts;
    state_.tasks = 0;
    state_.has_last_task = false;
    state_.start = state_.progress;
    state_.end = state_.schedule.end_of(*attempt, state_.progress);
    state_.attempt = std::move(*attempt);
    run_ = std::make_unique<Run>(problem(), state_.attempt.selection);

    const Problem& own = run_->selected.problem();
    Plan start = run_->selected.from_whole(std::exchange(state_.attempt.start, {}));
    run_->best.offer(own.has_goals() || own.items.empty() ? packing_of(own, start) : completed(own, std::move(start)));

    if (!own.items.empty()) start_search();
    publish();
  }

  static Packing completed(const Problem& own, Plan start) {
    Packing as_it_is = packing_of(own, start);
    if (unplaced_items(own, as_it_is).empty()) return as_it_is;
    return start.empty() || own.is_strip() ? first_plan(own) : first_plan_around(own, std::move(start));
  }

  void start_search() {
    // The searches compute with their bound, so it must be a cost that a plan could have.
    Amount all_stock = 0;
    for (const Bin& bin : run_->selected.problem().bins)
      all_stock += bin.cost * std::min(bin.quantity, run_->selected.problem().item_count());
    const Amount bound =
        run_->selected.problem().is_strip() ? state_.attempt.goal : std::min(state_.attempt.goal, all_stock);
    const Setup own{run_->selected.problem(), setup_.settings, setup_.seed + state_.attempts - 1, bound,
                    setup_.upper_bound};
    run_->manager = search().make_manager(own, run_->best);
  }

  void publish() {
    if (run_->published == run_->best.score()) return;
    run_->published = run_->best.score();

    Plan plan = state_.attempt.kept;
    append(plan, run_->selected.in_whole(run_->best.packing()));
    if (problem().question == Question::kits) plan = in_whole_kits(problem(), std::move(plan));
    state_.allowance.offer(problem(), packing_of(problem(), plan), incumbent_);
  }

  Algorithm algorithm_;
  Setup setup_;
  Incumbent& incumbent_;
  GoalState state_;
  std::unique_ptr<Run> run_;
};

class GoalEvaluator final : public EvaluatorOf<AttemptMessage, AttemptMessage> {
 public:
  GoalEvaluator(Algorithm algorithm, Setup setup) : algorithm_(std::move(algorithm)), setup_(std::move(setup)) {}

  AttemptMessage evaluate(AttemptMessage task, Effort& effort) override {
    if (task.payload.empty()) {
      effort.spend();
      return {};
    }
    if (!selected_ || task.selection != selection_) {
      selection_ = std::move(task.selection);
      evaluator_.reset();
      selected_.emplace(setup_.problem, selection_);
      const Algorithm& search = selection_.aim == Aim::goals ? most_value() : algorithm_;
      evaluator_ = search.make_evaluator({selected_->problem(), setup_.settings, setup_.seed});
    }
    return {task.attempt, {}, evaluator_->evaluate_encoded(task.payload, effort)};
  }

 private:
  Algorithm algorithm_;
  Setup setup_;
  Selection selection_;  // of the last task
  std::optional<SelectedProblem> selected_;
  std::unique_ptr<Evaluator> evaluator_;
};

}  // namespace

Algorithm with_goals(const Algorithm& algorithm) {
  Algorithm wider = algorithm;
  append(wider.takes, {Feature::extras, Feature::kits, Feature::priorities});
  wider.make_manager = [algorithm](const Setup& setup, Incumbent& incumbent) -> std::unique_ptr<Manager> {
    if (!setup.problem.has_goals()) return algorithm.make_manager(setup, incumbent);
    return std::make_unique<GoalManager>(algorithm, setup, incumbent);
  };
  wider.make_evaluator = [algorithm](const Setup& setup) -> std::unique_ptr<Evaluator> {
    if (!setup.problem.has_goals()) return algorithm.make_evaluator(setup);
    return std::make_unique<GoalEvaluator>(algorithm, setup);
  };
  return wider;
}

}  // namespace hyperpack::goals
