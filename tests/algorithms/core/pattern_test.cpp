#include "algorithms/core/pattern.hpp"

#include <gtest/gtest.h>

#include "algorithms/placement/first_plan.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

/// Three of AAA and two of BB, for sheets of 5 × 1.
class PlanOfTwoTypes : public ::testing::Test {
 protected:
  Problem problem = problem_of(rectangles({5, 1}, {{3, 1}, {2, 1}, {3, 1}, {2, 1}, {3, 1}}));
  CuttingPattern a{0, {{0}}};
  CuttingPattern ab{0, {{0}, {1, 0, 3, 0}}};
};

TEST_F(PlanOfTwoTypes, BecomesSheetsWithEachItemOnce) {
  const Packing packing = packing_of(problem, {{ab, 2}, {a, 1}});
  EXPECT_EQ(packing, (Packing{{0, {{0}, {1, 0, 3, 0}}}, {0, {{2}, {3, 0, 3, 0}}}, {0, {{4}}}}));
  EXPECT_EQ(plan_of(problem, packing), (Plan{{ab, 2}, {a, 1}}));
}

TEST_F(PlanOfTwoTypes, TakesFromASupplyWhollyOrNotAtAll) {
  Supply supply(problem);
  EXPECT_FALSE(supply.take(ab, 3));
  EXPECT_EQ(supply.copies, (std::vector{3, 2}));
  EXPECT_EQ(supply.take_all(ab), 2);
  EXPECT_EQ(supply.copies, (std::vector{1, 0}));
}

TEST(Patterns, OfAnyPlanGiveAPlanThatStandsAsWell) {
  Random random(1);
  auto features = every_feature();
  features.push_back(Feature::true_shapes);
  for (int trial = 0; trial < 300; ++trial) {
    const Instance instance = random_instance(random, features);
    const Problem problem = problem_of(instance);
    const Packing packing = first_plan(problem);
    const Packing again = packing_of(problem, plan_of(problem, packing));
    ASSERT_EQ(find_violation(solution_of(instance, problem, again, 0)), std::nullopt) << trial;
    ASSERT_TRUE(score_of(problem, again).standing() == score_of(problem, packing).standing()) << trial;
  }
}

}  // namespace
}  // namespace hyperpack::testing
