#include <gtest/gtest.h>

#include "algorithms/bounds/bounds.hpp"
#include "algorithms/placement/shapes/features.hpp"
#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

double bound_of(const std::string& json) {
  return in_whole_amounts(solve(instance_from(json), "auto", 1).objective.lower_bound);
}

const std::string washers =
    R"("parts": [{"id": "w", "outline": [[0,0,1],[60,0,1]], "holes": [[[20,0,1],[40,0,1]]], "quantity": 2}]})";

TEST(TrueShapesBound, BuysWholeSheets) {
  EXPECT_EQ(bound_of(R"({"sheets": [{"id": "a", "width": 2500, "height": 1250, "cost": 118},
                                    {"id": "b", "width": 3000, "height": 1500, "cost": 171}], )" +
                     washers),
            118);
}

TEST(TrueShapesBound, KnowsAPartsLeastWidthAtAnyAngle) {
  EXPECT_NEAR(bound_of(R"({"strip": {"width": 1000}, "rotate": "any", )" + washers), 60, 1e-6);
}

// From opposite corners, their centres are 40 √2 = 56.6 or 43 √2 = 60.8 apart.
TEST(TrueShapesBound, CountsDiscsThatCannotShareASheet) {
  EXPECT_EQ(bound_of(R"({"sheets": [{"id": "s", "width": 100, "height": 100}], )" + washers), 2);
  EXPECT_EQ(bound_of(R"({"sheets": [{"id": "s", "width": 103, "height": 103}], )" + washers), 1);
}

TEST(TrueShapesBound, CountsPlatesThatCannotShareASheet) {
  EXPECT_EQ(bound_of(R"({"sheets": [{"id": "s", "width": 100, "height": 100}],
      "parts": [{"id": "p", "outline": [[2,0],[56,0],[56,56],[0,56],[0,2]], "quantity": 7}]})"),
            7);
}

// With half the kerf around it, each disc takes 314, and a sheet has 110².
TEST(TrueShapesBound, CountsTheKerf) {
  EXPECT_GE(bound_of(R"({"kerf": 10, "sheets": [{"id": "s", "width": 100, "height": 100}],
      "parts": [{"id": "d", "outline": [[0,0,1],[10,0,1]], "quantity": 390}]})"),
            11);
}

// `nest` knows nothing of how the bound is found, and here it is not told the bound.
TEST(TrueShapesBound, IsNeverPassedByAPlan) {
  Random random(1);
  for (int trial = 0; trial < 120;) {
    const Instance instance = random_instance(random, features_of_nesting(), 3);
    const Problem problem = problem_of(instance);
    if (!problem.has_true_shapes || problem.items.empty()) continue;
    ++trial;
    const Score score = score_of(problem, best_packing(problem, find_algorithm("nest"), 300));
    EXPECT_TRUE(score.unplaced_area > 0 || lower_bound(problem) <= score.cost) << write_instance_json(instance);
  }
}

}  // namespace
}  // namespace hyperpack::testing
