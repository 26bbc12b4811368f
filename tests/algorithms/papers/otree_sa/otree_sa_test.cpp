#include <gtest/gtest.h>

#include "algorithms/generators/generators.hpp"
#include "algorithms/papers/otree_sa/loading.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

Problem flawed_sheet(const std::string& defect) {
  return problem_of(
      instance_from(R"({"rotate": false, "sheets": [{"id": "s", "width": 20, "height": 20, "defects": [)" + defect +
                    R"(]}], "parts": [{"id": "a", "width": 4, "height": 3, "quantity": 3},
                                  {"id": "b", "width": 4, "height": 3, "allow_defects": true}]})"));
}

TEST(OrientedTree, PutsAChildBesideItsParentAndDropsIt) {
  const Problem problem = flawed_sheet("");
  const auto placed = otree::TreeOperators(problem).lay_out({0, {{0, 0, 0}, {1, 0, 1}, {2, 0, 1}, {3, 0, 0}}}).placed;
  EXPECT_EQ(placed, (std::vector<Placed>{{0, 0, 0, 0}, {1, 0, 4, 0}, {2, 0, 4, 3}, {3, 0, 0, 3}}));
}

TEST(OrientedTree, GoesAboveOrBesideAnImpurityWhicheverIsLower) {
  const Problem one = flawed_sheet(R"({"x": 1, "y": 1, "width": 2, "height": 4})");
  EXPECT_EQ(otree::TreeOperators(one).lay_out({0, {{0, 0, 0}}}).placed[0], (Placed{0, 0, 3, 0}));
  EXPECT_EQ(otree::TreeOperators(one).lay_out({0, {{3, 0, 0}}}).placed[0], (Placed{3, 0, 0, 0}));
  const Problem two =
      flawed_sheet(R"({"x": 1, "y": 1, "width": 2, "height": 4}, {"x": 5, "y": 0, "width": 1, "height": 9})");
  EXPECT_EQ(otree::TreeOperators(two).lay_out({0, {{0, 0, 0}}}).placed[0], (Placed{0, 0, 0, 5}));
}

TEST(OtreeSa, TheGreedyStartGoesToAndFro) {
  const Problem problem = problem_of(rectangles({10, 10}, {{10, 6}, {10, 5}, {10, 4}, {9, 3}}));
  Effort effort;
  const auto trees = otree::greedy_start(problem, effort).trees;
  ASSERT_EQ(trees.size(), 2U);
  EXPECT_EQ(trees[0].nodes[0].item + trees[0].nodes[1].item, 0 + 3);
  EXPECT_EQ(std::max(trees[1].nodes[0].item, trees[1].nodes[1].item), 2);
}

TEST(OtreeSa, AnnealingImprovesOnTheGreedyStart) {
  Random random(2);
  const Instance instance = generate_impurities(150, 5, random);
  EXPECT_LT(value_of(solve(instance, "otree-sa", 100'000, {{"moves", "30"}})),
            value_of(solve(instance, "otree-sa", 1)));
}

TEST(OtreeSa, NamesThePartsLeftWhenTheSheetsRunOut) {
  Instance instance = rectangles({10, 10}, {{10, 6}, {10, 5}, {10, 4}});
  instance.sheets[0].quantity = 1;
  const Solution solution = solve(instance, "otree-sa");
  ASSERT_EQ(solution.unplaced.size(), 1U);
  EXPECT_EQ(solution.unplaced[0].part, "1");
}

}  // namespace
}  // namespace hyperpack::testing
