#include "algorithms/searches/clusters/clusters.hpp"

#include <algorithm>
#include <boost/serialization/version.hpp>
#include <cmath>
#include <limits>
#include <utility>
#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/features.hpp"
#include "algorithms/searches/clusters/grouper.hpp"
#include "algorithms/searches/clusters/joiner.hpp"
#include "algorithms/searches/clusters/tuning.hpp"
#include "algorithms/searches/plan_manager.hpp"

namespace hyperpack::clusters {
namespace {

/// A pass over one share of the types, or else the joining of edges.
struct Task {
  std::optional<int> share;
  std::uint64_t seed = 0;
  std::vector<float> values;  // of the share's types, once it has had a pass

  void serialize(auto& archive, unsigned /*version*/) { archive & share & seed & values; }
};

struct Result {
  std::optional<int> share;
  Grouping grouping;

  void serialize(auto& archive, unsigned /*version*/) { archive & share & grouping; }
};

struct State {
  Random random;
  std::vector<Grouping> best;  // of each share, with its latest values
  int sent = 0;
  int received = 0;
  int idle_passes = 0;  // since the last notable gain
  bool is_late = false;
  bool has_news = false;  // that no plan has been made from

  int side_by_side = 1;  // passes over each share. They all correct the same values, and so count as one

  void serialize(auto& archive, unsigned version) {
    archive & random & best & sent & received & idle_passes & is_late & has_news;
    if (version > 0) archive & side_by_side;
  }
};

}  // namespace
}  // namespace hyperpack::clusters

BOOST_CLASS_VERSION(hyperpack::clusters::State, 1)

namespace hyperpack::clusters {
namespace {

/// Very many types are dealt into shares that are grouped apart, so that no pass takes long.
int share_count(const Problem& problem) { return ceil_div(problem.type_count(), tuning::most_types_in_a_pass); }

class ClusterManager final : public PlanManager<Task, Result, State> {
 public:
  ClusterManager(const Setup& setup, Incumbent& incumbent) : PlanManager(setup, incumbent) {
    state_.best.resize(shares_);
  }

  std::optional<Proposal<Task>> propose(const SearchContext& context) override {
    if (state_.sent == 0) state_.side_by_side = std::max(context.workers / shares_, 1);
    if (has_sent_all() || !context.has_idle_worker()) return std::nullopt;
    state_.is_late = state_.is_late || context.progress.value_or(0) > latest_start();

    const int number = state_.sent++;
    if (number == 1) return Proposal<Task>{{}, 1};
    const int share = std::max(number - 1, 0) % shares_;
    return Proposal<Task>{{share, state_.random.next(), state_.best[share].values}, 1};
  }

  void absorb(Result result) override {
    ++state_.received;
    if (result.share) {
      keep_if_better(state_.best[*result.share], std::move(result.grouping));
    } else {
      offer(result.grouping.groups);
    }

    const bool is_due = state_.received % shares_ == 0 || finished();
    if (!is_due || !std::exchange(state_.has_news, false)) return;
    std::vector<shapes::Group> groups;
    for (const Grouping& grouping : state_.best) append(groups, grouping.groups);
    offer(groups);
  }

  std::optional<std::string> finished() const override {
    return reason_if(has_sent_all() && state_.received == state_.sent, "done");
  }

 private:
  bool has_sent_all() const { return state_.sent >= (state_.is_late ? 2 : 1 + passes_ * state_.side_by_side); }

  /// More workers make the later searches quicker, but not these passes.
  double latest_start() const {
    if (state_.sent < shares_) return tuning::most_progress_in_first_round;
    return std::lerp(tuning::most_progress_on_many_workers, tuning::most_progress, 1.0 / state_.side_by_side);
  }

  void keep_if_better(Grouping& best, Grouping found) {
    const double least = best.values.empty() ? std::numeric_limits<double>::max() : best.cost;
    state_.idle_passes = found.cost < (1 - tuning::least_gain) * least ? 0 : state_.idle_passes + 1;
    if ((found.groups.empty() && shares_ == 1) ||
        state_.idle_passes >= tuning::most_idle_passes * shares_ * state_.side_by_side)
      state_.is_late = true;

    best.values = found.values;
    if (found.cost >= least) return;
    best = std::move(found);
    state_.has_news = true;
  }

  void offer(const std::vector<shapes::Group>& groups) {
    if (groups.empty()) return;
    const shapes::Boxes boxes(problem_, groups);
    incumbent_.offer(boxes.unpacked(first_plan(boxes.problem())));
  }

  int shares_ = share_count(problem_);
  int passes_ = shares_ * (1 + std::min(problem_.item_count() / tuning::parts_for_a_pass, tuning::most_passes));
};

class ClusterEvaluator final : public EvaluatorOf<Task, Result> {
 public:
  explicit ClusterEvaluator(const Setup& setup) : problem_(setup.problem) {}

  Result evaluate(Task task, Effort& effort) override {
    effort.spend();
    if (!task.share && problem_.item_count() > tuning::most_parts_to_join) return {};
    if (!task.share) return {{}, {join_parts(problem_, effort)}};

    std::vector<int> types;
    for (int type = *task.share; type < problem_.type_count(); type += share_count(problem_)) types.push_back(type);
    if (!grouper_) grouper_.emplace(problem_);
    Random random(task.seed);
    return {task.share, grouper_->make_pass(types, task.values, random, effort)};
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
