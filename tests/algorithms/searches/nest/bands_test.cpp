#include <fmt/format.h>
#include <gtest/gtest.h>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/first_plan.hpp"
#include "algorithms/registry.hpp"
#include "algorithms/searches/nest/band_search.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

Instance wedges(int width) {
  return instance_from(fmt::format(R"({{"strip": {{"width": {}}}, "kerf": 0.3, "trim": 1, "parts": [
      {{"id": "wedge", "outline": [[0,0],[10,0],[3,8]], "quantity": 400}},
      {{"id": "kite", "outline": [[0,3],[4,0],[12,3],[4,6]], "quantity": 300}}]}})",
                                   width));
}

/// Keeps some tasks in flight, and takes their results in any order. Returns the share of the first length that is
/// left. A checkpoint is taken and restored before each result.
double shortened_share(const Instance& instance, int workers, int tasks, std::int64_t allowance) {
  const Problem problem = problem_of(instance);
  EXPECT_TRUE(nest::needs_bands(problem));
  const hyperpack::Setup setup{problem, Settings(find_algorithm("nest").parameters), 1, 0};
  Incumbent incumbent(problem);
  auto manager = nest::make_band_manager(setup, incumbent);
  const auto evaluator = nest::make_band_evaluator(setup);
  const Amount first = incumbent.score().cost;
  Random random(7);
  std::vector<Bytes> results;
  for (int task = 0; task < tasks; ++task) {
    while (const auto proposal = manager->propose_encoded({.workers = workers, .in_flight = count_of(results)})) {
      Effort effort(allowance, {});
      results.push_back(evaluator->evaluate_encoded(proposal->task, effort));
      EXPECT_GE(effort.spent(), 1);
      EXPECT_LE(effort.spent(), allowance);
    }
    EXPECT_EQ(std::ssize(results), workers);
    const Bytes state = manager->save();
    manager = nest::make_band_manager(setup, incumbent);
    manager->restore(state);
    random.shuffle(results);
    manager->absorb_encoded(results.back());
    results.pop_back();
  }
  const Solution solution = solution_of(instance, problem, incumbent.packing(), 0);
  EXPECT_EQ(find_violation(solution), std::nullopt);
  EXPECT_TRUE(solution.unplaced.empty());
  return static_cast<double>(incumbent.score().cost) / static_cast<double>(first);
}

TEST(NestBands, AddsUpTheGainsOfBandsThatComeBackInAnyOrder) {
  EXPECT_LT(shortened_share(wedges(70), 3, 14, 250), 0.93);
}

TEST(NestBands, ShortensAStripTooWideForBandsByTiles) { EXPECT_LT(shortened_share(wedges(1300), 1, 20, 200), 0.98); }

TEST(NestBands, GivesMoreWorkersThanBandsATaskEach) { EXPECT_LE(shortened_share(wedges(70), 12, 4, 1), 1); }

}  // namespace
}  // namespace hyperpack::testing
