// What every entry of the registry must do. A new algorithm is tested here without a line being added.

#include <gtest/gtest.h>

#include <algorithm>

#include "algorithms/placement/first_plan.hpp"
#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/validator.hpp"
#include "master/search/search_run.hpp"
#include "tests/support/support.hpp"
#include "tests/support/thread_job.hpp"

namespace hyperpack::testing {
namespace {

class EveryAlgorithm : public ::testing::TestWithParam<std::string> {
 protected:
  static Instance suitable_instance(Random& random, int most_parts) {
    const Algorithm& algorithm = find_algorithm(GetParam());
    for (;;) {
      Instance instance = random_instance(random, algorithm.takes, most_parts);
      if (!algorithm.obstacle(problem_of(instance))) return instance;
    }
  }
};

TEST_P(EveryAlgorithm, GivesValidPlansWithinItsBudget) {
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    const Instance instance = suitable_instance(random, 14);
    SCOPED_TRACE(write_instance_json(instance));
    const int budget = trial % 8 == 0 ? 1500 : random.between(1, 150);
    const Solution solution = solve(instance, GetParam(), budget);
    ASSERT_EQ(find_violation(solution), std::nullopt);
    ASSERT_LE(solution.stats.evaluations, budget);
    const Problem problem = problem_of(instance);
    if (problem.has_goals()) continue;
    const auto features = features_of(problem);
    if (std::ranges::count(features, Feature::limited_stock) + std::ranges::count(features, Feature::defects) > 0)
      continue;
    if (std::ranges::any_of(instance.sheets, [](const Sheet& sheet) { return !sheet.loops.empty(); })) continue;
    std::size_t placed = 0;
    for (const Layout& layout : solution.layouts) placed += layout.placements.size();
    ASSERT_EQ(placed, problem.items.size());
  }
}

TEST_P(EveryAlgorithm, IsTheSameSearchOnAnyRanksAndAcrossACheckpoint) {
  Random random(2);
  for (int trial = 0; trial < 3; ++trial) {
    const Instance instance = suitable_instance(random, 30);
    SCOPED_TRACE(write_instance_json(instance));
    const Request request = request_of(GetParam(), 2500);
    const Solution alone = solve(instance, request);

    std::vector<Bytes> checkpoints;
    ThreadJob job(2 + trial, evaluator_from);
    SearchRun farmed(instance, request, job.workers());
    std::int64_t seen = -1;
    farmed.run({.evaluates = trial == 0, .keeps_state = true, .heartbeat = [&] {
                  if (std::exchange(seen, farmed.evaluations()) != seen)
                    checkpoints.push_back(write_checkpoint(farmed.checkpoint()));
                }});
    checkpoints.push_back(write_checkpoint(farmed.checkpoint()));
    EXPECT_TRUE(farmed.solution().layouts == alone.layouts);
    EXPECT_EQ(farmed.evaluations(), alone.stats.evaluations);

    for (const Bytes& checkpoint : {checkpoints[checkpoints.size() / 2], checkpoints.back()}) {
      LoneChannel channel;
      WorkerPool workers(channel);
      SearchRun resumed(instance, request, workers);
      resumed.resume(read_checkpoint(checkpoint));
      resumed.run({});
      EXPECT_TRUE(resumed.solution().layouts == alone.layouts);
      EXPECT_EQ(resumed.evaluations(), alone.stats.evaluations);
    }
  }
}

std::vector<std::string> algorithm_names() {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : all_algorithms()) names.push_back(algorithm.name);
  return names;
}

std::string test_name(const ::testing::TestParamInfo<std::string>& parameter) {
  auto name = parameter.param;
  std::ranges::replace(name, '-', '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(Registry, EveryAlgorithm, ::testing::ValuesIn(algorithm_names()), test_name);

TEST(FirstPlan, KeepsEveryRule) {
  Random random(3);
  for (int trial = 0; trial < 500; ++trial) {
    const Instance instance = random_instance(random, every_feature());
    const Problem problem = problem_of(instance);
    ASSERT_EQ(find_violation(solution_of(instance, problem, first_plan(problem), 0)), std::nullopt)
        << write_instance_json(instance);
  }
}

}  // namespace
}  // namespace hyperpack::testing
