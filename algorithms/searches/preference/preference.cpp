#include "algorithms/searches/preference/preference.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/layouts/layouts.hpp"
#include "algorithms/searches/sawing/sawing.hpp"
#include "common/model/limits.hpp"

namespace hyperpack::preference {
namespace {

// The shares of the limit that go to the first phase.
constexpr double share_with_slack = 0.5;
constexpr double share_without_slack = 0.85;  // the user wants no sheet lost for the preference
constexpr double share_before_tidying = 0.98;
constexpr int most_items_to_tidy_by_search = 20'000;  // with more, the last share would go on setting it up
constexpr int own_version = 2;                        // raise it as an algorithm's `state_version`

/// Who made a task. The second phase of `offcut` is a short search for less sawing, which keeps the offcuts.
enum class Phase : std::uint8_t { cost, sawing, layouts };

struct PhaseMessage {
  Phase phase = Phase::cost;
  int start = 0;  // of the second phase
  Bytes payload;

  void serialize(auto& archive, unsigned /*version*/) { archive & phase & start & payload; }
};

struct SecondPhase {
  int starts = 0;  // the results of earlier ones are dropped
  Preference prefer = Preference::offcut;
  Score cheapest;  // when it last started
  PreferredPlan plan;
  int earlier_changes = 0;  // of the plan, before that
  Plan urgent = {};         // sheets that are no part of it, so that no urgent part falls behind

  void serialize(auto& archive, unsigned /*version*/) {
    archive & starts & prefer & cheapest & plan & earlier_changes & urgent;
  }
};

struct StoredPhases {
  int version = own_version;
  Bytes first;
  Bytes second;  // a SecondPhase, with its manager's state if it has one

  void serialize(auto& archive, unsigned /*version*/) { archive & version & first & second; }
};

using StoredSecond = std::pair<SecondPhase, std::optional<Bytes>>;

/// The phase follows from the run's progress alone, so a resumed run looks for a cheaper plan again first.
class PhaseManager final : public TwoPhases {
 public:
  PhaseManager(const Algorithm& algorithm, const Setup& setup, Incumbent& incumbent)
      : whole_(setup.problem),
        parts_(with_a_type_for_each_part(setup.problem)),
        setup_{parts_, setup.settings, setup.seed, setup.lower_bound},
        incumbent_(incumbent),
        polishes_(algorithm.polishes),
        first_(algorithm.make_manager(setup, incumbent)) {}

  std::optional<Proposal<Bytes>> propose_encoded(const SearchContext& context) override {
    const double share = first_share();
    if (!incumbent_.exists() || (!first_finished() && context.progress.value_or(0) < share)) {
      SearchContext shortened = context;
      if (context.progress) shortened.progress = std::min(*context.progress / share, 1.0);
      if (context.budget)
        shortened.budget = static_cast<std::int64_t>(std::ceil(share * static_cast<double>(*context.budget)));
      auto proposal = first_->propose_encoded(shortened);
      if (proposal && proposal->last_progress < 1) proposal->last_progress *= share;
      // A search may learn only as it proposes that it has ended.
      if (proposal || !incumbent_.exists() || !first_finished()) return labelled(Phase::cost, std::move(proposal));
    }
    if (!second_is_current()) start_second();
    if (state_.plan.batches.empty())
      return first_finished() ? std::nullopt : labelled(Phase::cost, first_->propose_encoded(context));
    const Phase phase = problem().prefer == Preference::layouts ? Phase::layouts : Phase::sawing;
    return labelled(phase, second_->propose_encoded(context));
  }

  void absorb_encoded(std::string_view result) override {
    const auto message = decode<PhaseMessage>(result);
    if (message.phase == Phase::cost) return first_->absorb_encoded(message.payload);
    if (!second_ || message.start != state_.starts) return;
    const int changes = state_.plan.changes;
    second_->absorb_encoded(message.payload);
    const Amount cost = cost_of(problem(), state_.urgent) + cost_of(problem(), state_.plan.batches);
    if (state_.plan.changes == changes || cost >= incumbent_.score().cost) return;
    if (auto plan = preferred()) incumbent_.offer(std::move(*plan));
  }

  std::optional<std::string> finished() const override {
    const bool may_end =
        !incumbent_.exists() || (second_is_current() && (state_.plan.batches.empty() || second_->finished()));
    return may_end ? first_finished() : std::nullopt;
  }

  std::optional<Packing> preferred() const override {
    if (!second_ || state_.plan.changes == 0) return std::nullopt;
    Plan plan = state_.urgent;
    append(plan, state_.plan.batches);
    // The second phase does not know what stock the urgent sheets take.
    Supply left(problem());
    const auto is_in_stock = [&](const Batch& batch) { return left.take(batch.pattern, batch.count); };
    if (!state_.urgent.empty() && !std::ranges::all_of(plan, is_in_stock)) return std::nullopt;
    return packing_of(problem(), plan);
  }

  int improvements() const override { return state_.earlier_changes + state_.plan.changes; }

  Bytes save() const override {
    const StoredSecond second{state_, second_ ? std::optional(second_->save()) : std::nullopt};
    return encode(StoredPhases{.first = first_->save(), .second = encode(second)});
  }

  bool can_restore(std::string_view state) const override {
    const auto stored = decode<StoredPhases>(state);
    return stored.version == own_version && first_->can_restore(stored.first);
  }

  void restore(std::string_view state) override {
    const auto stored = decode<StoredPhases>(state);
    first_->restore(stored.first);
    auto [second, manager] = decode<StoredSecond>(stored.second);
    state_ = std::move(second);
    second_.reset();
    if (!manager || state_.prefer != problem().prefer) return;
    require_own_parts(state_.plan.batches);
    require_own_parts(state_.urgent);
    second_ = make_second();
    second_->restore(*manager);
  }

 private:
  const Problem& problem() const { return setup_.problem; }

  double first_share() const {
    if (problem().prefer == Preference::offcut) return share_before_tidying;
    return problem().slack > 0 ? share_with_slack : share_without_slack;
  }

  std::optional<std::string> first_finished() const {
    return incumbent_.meets(setup_.lower_bound) && !polishes_ ? "optimal" : first_->finished();
  }

  bool second_is_current() const {
    const Score& cheapest = incumbent_.score();
    if (!second_ || state_.plan.most_cost + cost_of(problem(), state_.urgent) != most_cost()) return false;
    if (problem().prefer == Preference::offcut) return state_.cheapest == cheapest;
    if (whole_.has_goals()) return state_.cheapest.goals == cheapest.goals;
    return state_.cheapest.unplaced_area == cheapest.unplaced_area;
  }

  Amount most_cost() const {
    const Amount cheapest = incumbent_.score().cost;
    // Urgency has had the slack already, and where more is better it means nothing.
    const bool has_slack =
        problem().prefer != Preference::offcut && whole_.ranks == 1 && whole_.question == Question::cheapest;
    return has_slack ? problem().with_slack(cheapest) : cheapest;
  }

  void start_second() {
    Packing urgent;
    Packing others;
    for (const PackedBin& sheet : incumbent_.packing())
      (!whole_.is_strip() && rank_of(whole_, sheet) < whole_.ranks - 1 ? urgent : others).push_back(sheet);
    state_ = {.starts = state_.starts + 1,
              .prefer = problem().prefer,
              .cheapest = incumbent_.score(),
              .plan = {plan_of(problem(), others), most_cost()},
              .earlier_changes = improvements(),
              .urgent = plan_of(problem(), urgent)};
    state_.plan.most_cost -= cost_of(problem(), state_.urgent);
    second_ = make_second();
  }

  std::unique_ptr<Manager> make_second() {
    return (problem().prefer == Preference::layouts ? layouts::make_manager : sawing::make_manager)(setup_,
                                                                                                    state_.plan);
  }

  std::optional<Proposal<Bytes>> labelled(Phase phase, std::optional<Proposal<Bytes>> proposal) const {
    if (proposal) proposal->task = encode(PhaseMessage{phase, state_.starts, std::move(proposal->task)});
    return proposal;
  }

  /// Enough for `preferred` to be safe. Its plan can then be validated like any other.
  void require_own_parts(const Plan& batches) const {
    const auto is_known = [&](const Piece& piece) { return piece.type >= 0 && piece.type < problem().type_count(); };
    Supply supply(problem());
    for (const auto& [pattern, count] : batches) {
      const bool is_sound = count >= 1 && count <= limits::parts && pattern.bin >= 0 &&
                            pattern.bin < problem().bin_count() && std::ranges::all_of(pattern.pieces, is_known);
      if (!is_sound || !supply.take(pattern, count))
        throw InputError("the checkpoint's plan does not belong to its instance");
    }
  }

  const Problem& whole_;
  Problem parts_;  // the second phase's problem
  Setup setup_;
  Incumbent& incumbent_;
  bool polishes_;
  std::unique_ptr<Manager> first_;
  SecondPhase state_;
  std::unique_ptr<Manager> second_;  // works on `state_.plan`
};

class PhaseEvaluator final : public Evaluator {
 public:
  PhaseEvaluator(const Algorithm& algorithm, const Setup& setup)
      : parts_(with_a_type_for_each_part(setup.problem)),
        setup_{parts_, setup.settings, setup.seed, setup.lower_bound},
        first_(algorithm.make_evaluator(setup)) {}

  Bytes evaluate_encoded(std::string_view task, Effort& effort) override {
    auto message = decode<PhaseMessage>(task);
    message.payload = evaluator_of(message.phase).evaluate_encoded(message.payload, effort);
    return encode(message);
  }

 private:
  Evaluator& evaluator_of(Phase phase) {
    if (phase == Phase::cost) return *first_;
    auto& evaluator = phase == Phase::layouts ? layouts_ : sawing_;
    if (!evaluator) evaluator = (phase == Phase::layouts ? layouts::make_evaluator : sawing::make_evaluator)(setup_);
    return *evaluator;
  }

  Problem parts_;  // the second phase's problem
  Setup setup_;
  std::unique_ptr<Evaluator> first_;
  std::unique_ptr<Evaluator> sawing_;
  std::unique_ptr<Evaluator> layouts_;
};

bool needs_second_phase(const Algorithm& algorithm, const Problem& problem) {
  if (problem.prefer == Preference::layouts) return !problem.is_strip();
  if (problem.prefer == Preference::sawing) return true;
  return algorithm.polishes && problem.guillotine && !problem.has_goals() &&
         problem.item_count() <= most_items_to_tidy_by_search;
}

}  // namespace

Algorithm with_preference(const Algorithm& algorithm, const Problem& problem) {
  if (problem.prefer == Preference::sawing && !problem.guillotine)
    throw InputError("--prefer sawing needs guillotine cuts; add --guillotine, --stages or --first-cut");
  if (problem.prefer == Preference::layouts && problem.has_true_shapes)
    throw InputError("--prefer layouts does not go with true shapes");
  if (!needs_second_phase(algorithm, problem)) return algorithm;
  Algorithm both = algorithm;
  both.name += " in two phases";
  both.polishes = true;
  both.most_ranks_for_a_manager = {};
  both.make_manager = [algorithm](const Setup& setup, Incumbent& incumbent) {
    return std::make_unique<PhaseManager>(algorithm, setup, incumbent);
  };
  both.make_evaluator = [algorithm](const Setup& setup) { return std::make_unique<PhaseEvaluator>(algorithm, setup); };
  return both;
}

bool is_affordable(const Problem& problem, const Score& preferred, const Score& cheapest) {
  if (problem.prefer == Preference::offcut) return preferred <= cheapest;
  const bool gains_less = problem.has_goals() && preferred.goals.back() > cheapest.goals.back();
  return !gains_less && preferred.unplaced_area == cheapest.unplaced_area &&
         preferred.cost <= problem.with_slack(cheapest.cost);
}

}  // namespace hyperpack::preference
