#include <gtest/gtest.h>

#include "algorithms/placement/first_plan.hpp"
#include "algorithms/placement/nesting/legaliser.hpp"
#include "algorithms/placement/nesting/separator.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "tests/support/plain_overlap.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

double nested_length(std::string_view json, std::int64_t moves = 1500) {
  const Solution solution = solve(instance_from(json), "auto", moves);
  EXPECT_TRUE(solution.unplaced.empty());
  return value_of(solution);
}

TEST(NestOnAStrip, LetsTwoTrianglesTouchAndFillARectangle) {
  EXPECT_EQ(nested_length(R"({"strip": {"width": 7}, "rotate": [0, 180],
      "parts": [{"id": "t", "outline": [[0,0],[7,0],[0,3]], "quantity": 2}]})"),
            3);
}

TEST(NestOnAStrip, PutsARingInARing) {
  EXPECT_EQ(nested_length(R"({"strip": {"width": 100}, "kerf": 1, "rotate": false, "parts": [
      {"id": "large", "outline": [[0,0,1],[100,0,1]], "holes": [[[10,0,1],[90,0,1]]]},
      {"id": "small", "outline": [[0,0,1],[74,0,1]], "holes": [[[10,0,1],[64,0,1]]]}]})",
                          3000),
            100);
}

// Two wedges that are thick at the same end fill the strip only if one is mirrored.
TEST(NestOnAStrip, MirrorsAPartOnlyWhereItMay) {
  const std::string job = R"("strip": {"width": 10}, "rotate": false, "parts": [
      {"id": "a", "outline": [[0,0],[10,0],[0,4]]}, {"id": "b", "outline": [[0,0],[10,4],[0,4]]}]})";
  EXPECT_EQ(nested_length(R"({"mirror": true, )" + job), 4);
  EXPECT_EQ(nested_length("{" + job), 8);
}

TEST(NestOnAStrip, LeansARailThatIsLongerThanTheStripIsWide) {
  // At its lowest, it spans the width: 100 cos a + 2 sin a = 80, for a length of 100 sin a + 2 cos a.
  EXPECT_LT(nested_length(R"({"strip": {"width": 80}, "rotate": "any",
      "parts": [{"id": "rail", "width": 100, "height": 2}]})"),
            63.15 * 1.03);
}

TEST(NestOnAStrip, KeepsKerfAndTrimAsTrueDistances) {
  // The slanted edges are 5 long, so a kerf of 1.2 between them takes 1.5 along y. The budget is enough for several
  // tasks, as only the last ones compress the layout.
  EXPECT_NEAR(nested_length(R"({"strip": {"width": 6}, "rotate": [0, 180], "kerf": 1.2, "trim": 1,
      "parts": [{"id": "t", "outline": [[0,0],[4,0],[0,3]], "quantity": 2}]})",
                            50'000),
              1 + 3 + 1.5, 2e-3);
}

TEST(ListedQuarterTurns, AreKeptByTheSearchesForRectangles) {
  const Solution solution = solve(instance_from(R"({"strip": {"width": 6}, "parts": [
      {"id": "a", "width": 2, "height": 6, "rotate": [270]}, {"id": "b", "width": 1, "height": 6, "rotate": [90, 180]}]})"),
                                  "auto");
  EXPECT_EQ(value_of(solution), 3);
  for (const Placement& placement : solution.layouts[0].placements)
    EXPECT_EQ(placement.rotation, placement.part == "a" ? 270 : 90);
}

class SixArrows : public ::testing::Test {
 protected:
  Instance instance = instance_from(R"({"strip": {"width": 12}, "parts": [
      {"id": "a", "outline": [[0,0],[5,2],[0,4],[2,2]], "quantity": 6}]})");
  Problem problem = problem_of(instance);
  nesting::Forms forms{problem};
  Random random{1};
  Effort effort;

  nesting::Layout layout_within(double length) {
    return {forms, {{.walls = {{0, 0}, {12, length}}, .parts = first_plan(problem)[0].placed}}};
  }
};

TEST_F(SixArrows, OverlapsKeptMoveByMoveEqualRecomputedOnes) {
  nesting::Layout layout = layout_within(5);
  for (int move = 0; move < 100; ++move) {
    const int part = random.below(6);
    nesting::Pose pose{random.pick(*layout.member(part).forms), 0, {12 * random.uniform(), 5 * random.uniform()}};
    ASSERT_TRUE(layout.bring_within_walls(part, pose));
    layout.move(part, pose);
    const double kept = layout.total_overlap();
    nesting::Layout fresh = layout;
    fresh.set_poses(layout.poses());
    ASSERT_NEAR(kept, fresh.total_overlap(), 1e-3 * kept);
  }
}

TEST_F(SixArrows, ASeparatedLayoutIsLegalisedAndAnOverlappingOneIsNot) {
  nesting::Layout layout = layout_within(6.5);
  ASSERT_GT(layout.total_overlap(), 0);
  EXPECT_FALSE(nesting::legalise(layout, 0));
  ASSERT_EQ(nesting::Separator(layout, random, effort).separate({50, 3}), 0);
  const auto legal = nesting::legalise(layout, 0);
  ASSERT_TRUE(legal);
  EXPECT_LE(in_units(legal->top), 6.5);
  for (const Placed& a : legal->placed) {
    for (const Placed& b : legal->placed) {
      const nesting::Pose one = forms.pose_of(a, 0);
      const nesting::Pose other = forms.pose_of(b, 0);
      const double overlap = plain_overlap(one.form->body, one.position - other.position, other.form->body, 0);
      EXPECT_EQ(overlap > 1e-9, a.item == b.item);
    }
  }
}

}  // namespace
}  // namespace hyperpack::testing
