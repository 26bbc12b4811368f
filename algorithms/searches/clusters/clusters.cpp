#include "algorithms/searches/clusters/clusters.hpp"

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/features.hpp"
#include "algorithms/searches/clusters/grouper.hpp"
#include "algorithms/searches/clusters/joiner.hpp"
#include "algorithms/searches/clusters/tuning.hpp"
#include "algorithms/searches/plan_manager.hpp"

namespace hyperpack::clusters {
namespace {

struct Task {
  bool joins_edges = false;  // else it is a pass
  std::uint64_t seed = 0;
  std::vector<float> values;

  void serialize(auto& archive, unsigned /*version*/) { archive & joins_edges & seed & values; }
};

struct State {
  Random random;
  std::vector<float> values;
  double least_cost = std::numeric_limits<double>::max();
  int sent = 0;
  int received = 0;
  int idle_passes = 0;  // since the last notable gain
  bool is_late = false;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & values & least_cost & sent & received & idle_passes & is_late;
  }
};

class ClusterManager final : public PlanManager<Task, Grouping, State> {
 public:
  using PlanManager::PlanManager;

  std::optional<Proposal<Task>> propose(const SearchContext& context) override {
    if (has_sent_all() || !context.has_idle_worker()) return std::nullopt;
    const bool joins_edges = ++state_.sent == 2;
    state_.is_late = state_.is_late || context.progress.value_or(0) > tuning::most_progress;
    return Proposal<Task>{{joins_edges, state_.random.next(), state_.values}, 1};
  }

  void absorb(Grouping grouping) override {
    ++state_.received;
    const bool is_pass = !grouping.values.empty();
    if (is_pass) state_.values = std::move(grouping.values);
    if (is_pass)
      state_.idle_passes = grouping.cost < (1 - tuning::least_gain) * state_.least_cost ? 0 : state_.idle_passes + 1;
    if ((is_pass && grouping.groups.empty()) || state_.idle_passes >= tuning::most_idle_passes) state_.is_late = true;
    if (grouping.groups.empty() || (is_pass && grouping.cost >= state_.least_cost)) return;

    if (is_pass) state_.least_cost = grouping.cost;
    const shapes::Boxes boxes(problem_, grouping.groups);
    incumbent_.offer(boxes.unpacked(first_plan(boxes.problem())));
  }

  std::optional<std::string> finished() const override {
    return reason_if(has_sent_all() && state_.received == state_.sent, "done");
  }

 private:
  bool has_sent_all() const { return state_.sent >= (state_.is_late ? 2 : tasks_); }

  int tasks_ = 2 + std::min<int>(problem_.item_count() / tuning::parts_for_a_pass, tuning::most_passes);
};

class ClusterEvaluator final : public EvaluatorOf<Task, Grouping> {
 public:
  explicit ClusterEvaluator(const Setup& setup) : problem_(setup.problem) {}

  Grouping evaluate(Task task, Effort& effort) override {
    effort.spend();
    if (task.joins_edges)
      return {problem_.item_count() <= tuning::most_parts_to_join ? join_parts(problem_, effort)
                                                                  : std::vector<shapes::Group>()};
    if (!grouper_) grouper_.emplace(problem_);
    Random random(task.seed);
    return grouper_->make_pass(task.values, random, effort);
  }

 private:
  const Problem& problem_;
  std::optional<Grouper> grouper_;
};

}  // namespace

bool suits(const Problem& problem) {
  return !problem.is_strip() ||
         std::ranges::any_of(problem.types, [](const ItemType& type) { return type.loops.size() > 1; });
}

Algorithm algorithm() {
  return {
      .name = "clusters",
      .summary = "true shapes: groups parts that mate or fill each other's holes, and packs the groups' boxes",
      .takes = features_of_nesting(),
      .parameters = {},
      .make_manager = new_manager<ClusterManager>,
      .make_evaluator = new_evaluator<ClusterEvaluator>,
      .window = 8,
      .limit_passed = [](const Problem& problem) { return problem.has_true_shapes ? "" : "jobs without true shapes"; },
      .state_version = 2,
  };
}

}  // namespace hyperpack::clusters
