#include <gtest/gtest.h>

#include "algorithms/core/lists.hpp"
#include "algorithms/registry.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

/// Gives every worker a task, takes all their results in any order, and repeats. A checkpoint is taken and restored
/// between the two. Returns the value of the plan, which must be valid.
double value_after_rounds(const Instance& instance, const std::string& name, int workers, int rounds) {
  const Problem problem = problem_of(instance);
  const Algorithm& algorithm = find_algorithm(name);
  const hyperpack::Setup setup{problem, Settings(algorithm.parameters), 1, 0, Amount{1} << 100U};
  Incumbent incumbent(problem);
  auto manager = algorithm.make_manager(setup, incumbent);
  const auto evaluator = algorithm.make_evaluator(setup);

  Random random(7);
  for (int round = 0; round < rounds; ++round) {
    std::vector<Bytes> results;
    SearchContext context{.workers = workers, .progress = 1.0 * round / rounds};
    for (; const auto proposal = manager->propose_encoded(context); ++context.in_flight) {
      Effort effort(std::min<std::int64_t>(proposal->evaluations, 3000), {});
      results.push_back(evaluator->evaluate_encoded(proposal->task, effort));
    }

    const Bytes state = manager->save();
    manager = algorithm.make_manager(setup, incumbent);
    manager->restore(state);
    random.shuffle(results);
    for (const Bytes& result : results) manager->absorb_encoded(result);
  }

  const Solution solution = solution_of(instance, problem, incumbent.packing(), 0, setup.upper_bound);
  EXPECT_EQ(find_violation(solution), std::nullopt);
  return value_of(solution);
}

TEST(NestOnManyWorkers, FindsAPlantedStripFromResultsInAnyOrder) {
  // Each two of a kind make a rectangle, and those fill 10 by 10.
  const Instance instance = instance_from(R"({"strip": {"width": 10}, "rotate": [0, 180], "parts": [
      {"id": "a", "outline": [[0,0],[6,0],[0,5]], "quantity": 4},
      {"id": "b", "outline": [[0,0],[4,0],[4,2],[0,3]], "quantity": 4}]})");
  EXPECT_NEAR(value_after_rounds(instance, "nest", 6, 14), 10, 0.02);
}

TEST(NestOnManyWorkers, FillsACrowdedSheetValidlyAndFurtherThanOne) {
  const Instance instance = instance_from(R"({"fill": true, "kerf": 0.1, "rotate": [0, 90, 180, 270],
      "sheets": [{"id": "s", "width": 220, "height": 220, "quantity": 1}], "parts": [
      {"id": "a", "outline": [[0,0],[12,1],[9,8],[5,5],[1,11]], "quantity": 0, "extra": 500, "value": 90},
      {"id": "b", "outline": [[0,0],[7,1],[2,6]], "quantity": 0, "extra": 300, "value": 15},
      {"id": "c", "outline": [[0,0],[15,3],[14,7],[2,5]], "quantity": 0, "extra": 300, "value": 66}]})");
  EXPECT_GT(value_after_rounds(instance, "auto", 6, 6), value_after_rounds(instance, "auto", 1, 6));
}

}  // namespace
}  // namespace hyperpack::testing
