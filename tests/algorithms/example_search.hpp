#pragma once

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/filler.hpp"
#include "algorithms/searches/plan_manager.hpp"

namespace hyperpack::example {

struct Task {
  std::uint64_t seed = 0;

  void serialize(auto& archive, unsigned /*version*/) { archive & seed; }
};

struct State {
  Random random;

  void serialize(auto& archive, unsigned /*version*/) { archive & random; }
};

/// Asks for plans until one meets the bound.
class RestartManager final : public PlanManager<Task, Plan, State> {
 public:
  using PlanManager::PlanManager;

  std::optional<Proposal<Task>> propose(const SearchContext& /*context*/) override {
    return Proposal<Task>{{state_.random.next()}, 100'000};
  }

  void absorb(Plan plan) override { incumbent_.offer(packing_of(problem_, plan)); }
};

/// Values each type at about its area, and cuts the most valuable sheet as often as it can, until nothing is left.
class GreedyEvaluator final : public EvaluatorOf<Task, Plan> {
 public:
  explicit GreedyEvaluator(const Setup& setup) : problem_(setup.problem), rules_(setup.problem) {}

  Plan evaluate(Task task, Effort& effort) override {
    Random random(task.seed);
    fillers::Request request{.bin_prices = {1}};
    for (int type = 0; type < problem_.type_count(); ++type)
      request.values.push_back(real_area(problem_.item_of_type(type).size) * (1 + 0.2 * random.uniform()));

    Plan plan;
    Supply left(problem_);
    fillers::Work work{effort};
    while (!effort.exhausted()) {
      request.demand = left.copies;
      const std::vector<CuttingPattern> found = fillers::by_levels(rules_, request, random, work);
      if (found.empty()) break;
      const auto best = std::ranges::max(found, {}, [&](const auto& pattern) { return request.value_of(pattern); });
      plan.push_back({best, left.take_all(best)});
    }
    effort.spend_at_least_one();
    return plan;
  }

 private:
  const Problem& problem_;
  SheetRules rules_;
};

inline Algorithm algorithm() {
  return {.name = "restarts",
          .summary = "fills one sheet after another, at random values",
          .takes = {Feature::sheets, Feature::guillotine, Feature::two_stages},
          .make_manager = new_manager<RestartManager>,
          .make_evaluator = new_evaluator<GreedyEvaluator>,
          .default_seconds = 3};
}

}  // namespace hyperpack::example
