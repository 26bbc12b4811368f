#include "algorithms/searches/through_boxes.hpp"

#include "algorithms/bounds/bounds.hpp"
#include "algorithms/placement/first_plan.hpp"
#include "algorithms/placement/shapes/boxes.hpp"

namespace hyperpack {
namespace {

using shapes::Boxes;
using shapes::Group;

constexpr double polish_from = 0.9;  // of the limit. Until then a larger offcut is no reason to start again

struct BoxMessage {
  int start = 0;              // results from before the latest are dropped
  std::vector<Group> groups;  // of a task
  Bytes payload;

  void serialize(auto& archive, unsigned /*version*/) { archive & start & groups & payload; }
};

struct BoxState {
  int starts = 0;
  std::vector<Group> groups;
  Amount bound = 0;  // on plans of these boxes, as shapes
  Score seen;        // of the best plan of shapes, when it was last looked at
  Score own;         // of the best plan of these boxes, as shapes

  // Only while it is stored.
  Packing best;
  Bytes search;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & starts & groups & bound & seen & own & best & search;
  }
};

class BoxManager final : public Manager {
 public:
  BoxManager(Algorithm algorithm, Setup setup, Incumbent& incumbent)
      : algorithm_(std::move(algorithm)), setup_(std::move(setup)), incumbent_(incumbent) {
    if (!incumbent.exists()) incumbent.offer(first_plan(setup_.problem));
  }

  std::optional<Proposal<Bytes>> propose_encoded(const SearchContext& context) override {
    if (!run_ || has_news(context.progress.value_or(0) > polish_from)) follow_incumbent();
    if (finished()) return std::nullopt;
    auto proposal = run_->manager->propose_encoded(context);
    publish();
    if (proposal) proposal->task = encode(BoxMessage{state_.starts, state_.groups, std::move(proposal->task)});
    return proposal;
  }

  void absorb_encoded(std::string_view result) override {
    const auto message = decode<BoxMessage>(result);
    if (message.start != state_.starts) return;
    run_->manager->absorb_encoded(message.payload);
    publish();
  }

  std::optional<std::string> finished() const override {
    if (!run_ || (algorithm_.polishes && has_news(true))) return std::nullopt;
    // One that polishes is beaten only by a plan that it cannot take over, as where a shape fits and its box does not.
    const bool is_beaten = incumbent_.meets(state_.bound) &&
                           (!algorithm_.polishes || (!run_->best.is_complete() && state_.seen == incumbent_.score()));
    if (!is_beaten && !run_->manager->finished()) return std::nullopt;
    return incumbent_.meets(setup_.lower_bound) ? "optimal" : "bounding boxes can do no better";
  }

  void start_from_best_plan() override { follow_incumbent(); }

  double fruitless_attempts() const override { return run_ ? run_->manager->fruitless_attempts() : 0; }

  Bytes save() const override {
    BoxState stored = state_;
    if (run_) std::tie(stored.best, stored.search) = std::pair(run_->best.packing(), run_->manager->save());
    return encode(stored);
  }

  void restore(std::string_view state) override {
    decode_into(state, state_);
    run_.reset();
    if (state_.starts == 0) return;

    run_ = std::make_unique<Run>(setup_.problem, state_.groups);
    run_->best.offer(std::exchange(state_.best, {}));
    run_->published = run_->best.score();
    start_search();
    run_->manager->restore(std::exchange(state_.search, {}));
  }

 private:
  /// The search on one set of groups.
  struct Run {
    Run(const Problem& shapes, const std::vector<Group>& groups) : boxes(shapes, groups) {}

    Boxes boxes;
    Incumbent best{boxes.problem()};
    std::optional<Score> published;  // of the last of its plans that was offered as shapes
    std::unique_ptr<Manager> manager;
  };

  bool has_news(bool offcut_counts) const {
    if (incumbent_.score() == state_.seen) return false;
    const bool wants_offcut = algorithm_.polishes && (offcut_counts || run_->manager->finished());
    return incumbent_.is_ahead_of(state_.own.standing()) || (wants_offcut && incumbent_.score() < state_.own);
  }

  /// Takes over the best plan if it is one of the same boxes, or else starts again with its groups.
  void follow_incumbent() {
    state_.seen = incumbent_.score();
    std::optional<Packing> plan = run_ ? run_->boxes.packed(incumbent_.packing()) : std::nullopt;
    if (plan) {
      run_->best.offer(std::move(*plan));
      return;
    }
    if (run_ && !algorithm_.polishes) return;

    std::vector<Group> groups = shapes::groups_in(setup_.problem, incumbent_.packing());
    auto run = std::make_unique<Run>(setup_.problem, groups);
    plan = run->boxes.packed(incumbent_.packing());
    if (plan) run->best.offer(std::move(*plan));
    if (!plan && run_) return;

    // A bound on boxes takes too long to be found at every start.
    const Problem& boxes = run->boxes.problem();
    state_.bound = std::max(setup_.lower_bound, run_ ? 0 : lower_bound(boxes) * (boxes.is_strip() ? boxes.unit : 1));
    state_.groups = std::move(groups);
    ++state_.starts;
    run_ = std::move(run);
    start_search();
  }

  void start_search() {
    const Problem& boxes = run_->boxes.problem();
    const Amount bound = boxes.is_strip() ? ceil_div<Amount>(state_.bound, boxes.unit) : state_.bound;
    run_->manager =
        algorithm_.make_manager({boxes, setup_.settings, setup_.seed + state_.starts - 1, bound}, run_->best);
  }

  void publish() {
    if (!run_->best.exists() || run_->published == run_->best.score()) return;
    run_->published = run_->best.score();
    Packing plan = run_->boxes.unpacked(run_->best.packing());
    state_.own = score_of(setup_.problem, plan);
    incumbent_.offer(std::move(plan));
  }

  Algorithm algorithm_;
  Setup setup_;
  Incumbent& incumbent_;
  BoxState state_;
  std::unique_ptr<Run> run_;  // none until the first task
};

class BoxEvaluator final : public Evaluator {
 public:
  BoxEvaluator(Algorithm algorithm, Setup setup) : algorithm_(std::move(algorithm)), setup_(std::move(setup)) {}

  Bytes evaluate_encoded(std::string_view task, Effort& effort) override {
    auto message = decode<BoxMessage>(task);
    if (!boxes_ || message.groups != groups_) {
      groups_ = std::move(message.groups);
      evaluator_.reset();
      boxes_.emplace(setup_.problem, groups_);
      evaluator_ = algorithm_.make_evaluator({boxes_->problem(), setup_.settings, setup_.seed});
    }
    return encode(BoxMessage{message.start, {}, evaluator_->evaluate_encoded(message.payload, effort)});
  }

 private:
  Algorithm algorithm_;
  Setup setup_;
  std::vector<Group> groups_;  // of the last task
  std::optional<Boxes> boxes_;
  std::unique_ptr<Evaluator> evaluator_;
};

}  // namespace

Algorithm through_boxes(const Algorithm& algorithm) {
  Algorithm wider = algorithm;
  wider.takes.push_back(Feature::true_shapes);
  wider.make_manager = [algorithm](const Setup& setup, Incumbent& incumbent) -> std::unique_ptr<Manager> {
    if (!setup.problem.has_true_shapes) return algorithm.make_manager(setup, incumbent);
    return std::make_unique<BoxManager>(algorithm, setup, incumbent);
  };
  wider.make_evaluator = [algorithm](const Setup& setup) -> std::unique_ptr<Evaluator> {
    if (!setup.problem.has_true_shapes) return algorithm.make_evaluator(setup);
    return std::make_unique<BoxEvaluator>(algorithm, setup);
  };
  wider.limit_passed = [algorithm](const Problem& problem) {
    return algorithm.obstacle(problem.has_true_shapes ? Boxes(problem).problem() : problem).value_or("");
  };
  wider.remark = [algorithm](const Setup& setup) -> std::string {
    if (setup.problem.has_true_shapes) return algorithm.name + " packs true shapes as their bounding boxes";
    return algorithm.remark ? algorithm.remark(setup) : "";
  };
  return wider;
}

}  // namespace hyperpack
