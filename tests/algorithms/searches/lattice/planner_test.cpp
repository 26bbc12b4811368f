#include "algorithms/searches/lattice/planner.hpp"

#include <gtest/gtest.h>

#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using lattice::Manner;

/// Mated, eight of the gussets fill a small sheet, and sixteen the large one, which costs less for each.
class GussetsOnTwoSheets : public ::testing::Test {
 protected:
  Plan plan_by(Manner manner) {
    const Packing packing = planner.plan({{0}, {manner}}, effort);
    EXPECT_EQ(find_violation(solution_of(instance, problem, packing, 0)), std::nullopt);
    return plan_of(problem, packing);
  }

  Instance instance = instance_from(R"({"rotate": [0, 180], "kerf": 0.1,
      "sheets": [{"id": "small", "width": 42, "height": 22, "cost": 2},
                 {"id": "large", "width": 42, "height": 44, "cost": 3, "quantity": 2}],
      "parts": [{"id": "gusset", "outline": [[0,0],[20,0],[0,10]], "quantity": 56}]})");
  Problem problem = problem_of(instance);
  lattice::Planner planner{problem, 1};
  Effort effort;
};

TEST_F(GussetsOnTwoSheets, ThePlannerRepeatsTheCheapestSheetUntilItsStockRunsOut) {
  const Plan plan = plan_by(Manner::block);
  ASSERT_EQ(plan.size(), 2);
  EXPECT_EQ(std::tuple(plan[0].pattern.bin, plan[0].pattern.pieces.size(), plan[0].count), std::tuple(1, 16, 2));
  EXPECT_EQ(std::tuple(plan[1].pattern.bin, plan[1].pattern.pieces.size(), plan[1].count), std::tuple(0, 8, 3));
}

TEST_F(GussetsOnTwoSheets, WhatThePlannerKeepsChangesNoAnswer) {
  const Plan first = plan_by(Manner::pairs);
  plan_by(Manner::singly);
  EXPECT_EQ(plan_by(Manner::pairs), first);
}

TEST_F(GussetsOnTwoSheets, AnInterruptedPlannerLaysNothing) {
  effort = Effort(1, [] { return true; });
  EXPECT_TRUE(plan_by(Manner::block).empty());
}

}  // namespace
}  // namespace hyperpack::testing
