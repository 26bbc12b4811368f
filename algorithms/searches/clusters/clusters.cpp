#include "algorithms/searches/clusters/clusters.hpp"

#include "algorithms/placement/first_plan.hpp"
#include "algorithms/placement/shapes/features.hpp"
#include "algorithms/searches/clusters/joiner.hpp"

namespace hyperpack::clusters {
namespace {

constexpr int most_parts = 5000;

struct Steps {
  bool is_sent = false;
  bool is_done = false;

  void serialize(auto& archive, unsigned /*version*/) { archive & is_sent & is_done; }
};

/// There is one task, and it needs no content.
class ClusterManager final : public ManagerOf<int, Packing, Steps> {
 public:
  ClusterManager(const Setup& setup, Incumbent& incumbent) : incumbent_(incumbent) {
    if (!incumbent_.exists()) incumbent_.offer(first_plan(setup.problem));
  }

  std::optional<Proposal<int>> propose(const SearchContext& /*context*/) override {
    if (std::exchange(state_.is_sent, true)) return std::nullopt;
    return Proposal<int>{0, 1};
  }

  void absorb(Packing packing) override {
    incumbent_.offer(std::move(packing));
    state_.is_done = true;
  }

  std::optional<std::string> finished() const override {
    return state_.is_done ? std::optional<std::string>("done") : std::nullopt;
  }

 private:
  Incumbent& incumbent_;
};

class ClusterEvaluator final : public EvaluatorOf<int, Packing> {
 public:
  explicit ClusterEvaluator(const Setup& setup) : problem_(setup.problem) {}

  Packing evaluate(int /*task*/, Effort& effort) override {
    effort.spend();
    const shapes::Boxes boxes(problem_, join_parts(problem_, effort));
    return boxes.unpacked(first_plan(boxes.problem()));
  }

 private:
  const Problem& problem_;
};

std::string limit_passed(const Problem& problem) {
  if (!problem.has_true_shapes) return "jobs without true shapes";
  return problem.item_count() > most_parts ? "more than " + std::to_string(most_parts) + " parts" : "";
}

}  // namespace

Algorithm algorithm() {
  return {
      .name = "clusters",
      .summary = "true shapes: joins parts whose slanted edges match into convex clusters, and packs their boxes",
      .takes = features_of_nesting(),
      .parameters = {},
      .make_manager = new_manager<ClusterManager>,
      .make_evaluator = new_evaluator<ClusterEvaluator>,
      .limit_passed = limit_passed,
      .state_version = 2,
  };
}

}  // namespace hyperpack::clusters
