#include "algorithms/searches/shared_plan.hpp"

#include <gtest/gtest.h>

#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

/// Five cells for sheets of two. Four have a sheet each, and the last is left out.
class FourLentSheets : public ::testing::Test {
 protected:
  FourLentSheets() { plan.reset(problem, {{0, {{0}}}, {0, {{1}}}, {0, {{2}}}, {0, {{3}}}}); }

  static PackedBin both(int left, int right) { return {0, {{left}, {right, 0, 1, 0}}}; }

  Problem problem = problem_of(rectangles({2, 1}, std::vector<Size>(5, {1, 1})));
  SharedPlan plan;
};

TEST_F(FourLentSheets, GainsOnDifferentSheetsAddUp) {
  const auto first = plan.lend({0, 1});
  const auto second = plan.lend({2, 3});
  EXPECT_TRUE(plan.merge(problem, second, {both(2, 3)}));
  EXPECT_TRUE(plan.merge(problem, first, {both(0, 1)}));
  EXPECT_EQ(plan.packing(problem), (Packing{both(2, 3), both(0, 1)}));
}

TEST_F(FourLentSheets, OnlyTheFirstResultOnASheetCounts) {
  const auto first = plan.lend({0, 1});
  const auto second = plan.lend({1, 2});
  EXPECT_TRUE(plan.merge(problem, first, {both(0, 1)}));
  EXPECT_FALSE(plan.merge(problem, second, {both(1, 2)}));
  for (const SharedPlan::Sheet& sheet : plan.sheets()) EXPECT_EQ(sheet.tasks, 0);
}

TEST_F(FourLentSheets, OnlyOneResultMayTakeInAnUnplacedItem) {
  const auto first = plan.lend({0});
  const auto second = plan.lend({1});
  EXPECT_TRUE(plan.merge(problem, first, {both(0, 4)}));
  EXPECT_FALSE(plan.merge(problem, second, {both(1, 4)}));
  EXPECT_TRUE(plan.unplaced_items().empty());
}

TEST_F(FourLentSheets, AResultThatPlacesLessIsDropped) {
  EXPECT_FALSE(plan.merge(problem, plan.lend({0, 1}), {{0, {{0}}}}));
  EXPECT_EQ(plan.unplaced_items(), std::vector{4});
}

}  // namespace
}  // namespace hyperpack::testing
