#include "tests/algorithms/example_search.hpp"

#include <gmock/gmock.h>

#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

TEST(ExampleSearch, BeatsTheFirstPlan) {
  // Shelves take 5 + 4, 4 + 3 + 3, 3 + 3 + 3 and 2. The best plan has three full sheets.
  Instance instance = rectangles({10, 1}, {{5, 1}, {4, 1}, {4, 1}, {3, 1}, {3, 1}, {3, 1}, {3, 1}, {3, 1}, {2, 1}});
  const Problem problem = problem_of(instance);
  ASSERT_TRUE(score_of(problem, first_plan(problem)).cost == 4);
  EXPECT_EQ(best_packing(problem, example::algorithm(), 5000).size(), 3);
}

}  // namespace
}  // namespace hyperpack::testing
