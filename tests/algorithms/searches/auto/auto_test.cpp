#include <gtest/gtest.h>

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/generators/generators.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

double best_value(std::string_view json, const std::string& algorithm = "auto", std::int64_t budget = 20'000) {
  const Solution solution = solve(instance_from(json), algorithm, budget);
  EXPECT_TRUE(solution.unplaced.empty());
  return value_of(solution);
}

TEST(Auto, MixesTurnsToFitIdenticalParts) {
  EXPECT_EQ(best_value(R"({"guillotine": true, "sheets": [{"id": "s", "width": 114, "height": 120}],
                           "parts": [{"id": "p", "width": 24, "height": 18, "quantity": 31}]})"),
            1);
}

TEST(Auto, FindsAPinwheelOnlyWhereCutsAreFree) {
  Instance instance = rectangles({5, 5}, {{3, 2}, {3, 2}, {2, 3}, {2, 3}, {1, 1}});
  instance.rotate = false;
  EXPECT_EQ(value_of(solve(instance, "auto", 200'000)), 1);
  instance.guillotine = true;
  const Solution cut = solve(instance, "auto", 200'000);
  EXPECT_EQ(value_of(cut), 2);
  EXPECT_EQ(cut.stats.stopped_by, "optimal");
}

TEST(Auto, BuysTheCheapestMixOfSheets) {
  EXPECT_EQ(best_value(R"({"sheets": [{"id": "large", "width": 10, "height": 10, "cost": 10},
                                      {"id": "small", "width": 5, "height": 5, "cost": 4},
                                      {"id": "offcut", "width": 5, "height": 5, "cost": 0, "quantity": 1}],
                           "parts": [{"id": "p", "width": 5, "height": 5, "quantity": 10}]})"),
            24);
}

TEST(Auto, PlacesTheMostAreaWhereStockRunsOut) {
  const Solution solution = solve(instance_from(R"({"sheets": [{"id": "s", "width": 10, "height": 10, "quantity": 1}],
      "parts": [{"id": "big", "width": 8, "height": 8}, {"id": "half", "width": 10, "height": 5, "quantity": 2}]})"),
                                  "auto", 10'000);
  ASSERT_EQ(solution.unplaced.size(), 1);
  EXPECT_EQ(solution.unplaced[0].part, "big");
}

TEST(Auto, MovesLargePartsOffDefects) {
  EXPECT_EQ(best_value(R"({"ordered": true, "sheets": [
      {"id": "flawed", "width": 10, "height": 10, "quantity": 1, "defects": [{"x": 4, "y": 4, "width": 2, "height": 2}]},
      {"id": "clean", "width": 10, "height": 10}],
      "parts": [{"id": "whole", "width": 10, "height": 10}, {"id": "arm", "width": 6, "height": 4, "quantity": 4}]})",
                       "auto", 200'000),
            2);
}

TEST(Auto, InterlocksFiguresOnSheets) {
  EXPECT_EQ(best_value(R"({"sheets": [{"id": "s", "width": 4, "height": 3}],
                           "parts": [{"id": "corner", "rows": ["#.", "##"], "quantity": 8}]})"),
            2);
}

TEST(Auto, LeavesOneLargeOffcut) {
  const Instance instance = rectangles({10, 10}, {{6, 4}, {4, 4}, {7, 2}, {3, 1}, {3, 1}});
  const Solution solution = solve(instance, "auto", 200'000);
  Size reach;
  for (const Placement& placement : solution.layouts.at(0).placements) {
    const Size size = instance.parts[std::stoi(placement.part)].figure.turned(placement.rotation / 90).size();
    reach = {std::max(reach.width, placement.x + size.width), std::max(reach.height, placement.y + size.height)};
  }
  EXPECT_EQ(std::min(reach.width, reach.height), 6 * one_unit);
}

TEST(Auto, CutsSheetsOfTheSamePartsAlike) {
  const Problem problem = problem_of(instance_from(R"({"sheets": [{"id": "s", "width": 3, "height": 3}],
      "parts": [{"id": "p", "width": 1, "height": 2, "quantity": 2}]})"));
  const Packing packing{{0, {{0, 0, 0, 0}}}, {0, {{1, 1, 1, 1}}}};
  EXPECT_EQ(score_of(problem, packing).layouts, 2);
  EXPECT_EQ(with_fewer_layouts(problem, packing), (Packing{{0, {{0, 0, 0, 0}}}, {0, {{1, 0, 0, 0}}}}));
}

TEST(Auto, IsNoWorseThanTheRoutines) {
  for (int number = 1; number <= 10; number += 2) {
    Random random(number);
    const Instance instance = generate_class(number, 40, random);
    const double value = value_of(solve(instance, "auto", 20'000));
    for (const char* routine : {"lgfi", "tp", "bfdh"}) EXPECT_LE(value, value_of(solve(instance, routine))) << number;
  }
}

// Small shares split even these plans among several tasks, with a pool and a purse to divide.
TEST(Ruin, KeepsEveryRuleWhileWorkersShareAPlan) {
  auto features = every_feature();
  std::erase(features, Feature::figures);
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    const Instance instance = random_instance(random, features, 150);
    const auto solved = [&](std::int64_t budget) {
      return solve(instance, "ruin", budget, {{"parts", "8"}, {"steps", "12"}});
    };
    const Solution start = solved(1);
    const Solution end = solved(2000);
    ASSERT_EQ(find_violation(end), std::nullopt);
    if (start.unplaced.empty()) {
      EXPECT_TRUE(end.unplaced.empty());
      EXPECT_LE(value_of(end), value_of(start));
    }
  }
}

// Rolls of 10 into 30 pieces of 5, 60 of 3 and 30 of 4: {5, 5} × 15 and {3, 3, 4} × 30 waste nothing.
TEST(Patterns, SolvesACuttingStockProblemExactly) {
  EXPECT_EQ(best_value(R"({"rotate": false, "guillotine": true, "sheets": [{"id": "s", "width": 10, "height": 1}],
      "parts": [{"id": "a", "width": 5, "height": 1, "quantity": 30}, {"id": "b", "width": 3, "height": 1, "quantity": 60},
                {"id": "c", "width": 4, "height": 1, "quantity": 30}]})",
                       "patterns", 100'000),
            45);
}

TEST(BestFit, FindsAPerfectPackingThatNoCutDivides) {
  Instance instance = rectangles({7, 0}, {{5, 2}, {2, 6}, {4, 3}, {3, 7}, {2, 4}});
  instance.rotate = false;
  EXPECT_EQ(value_of(solve(instance, "best-fit", 100'000)), 9);
}

// Past 62 columns a row takes two words.
TEST(Beam, TilesAStripOfAnyWidthWithLetters) {
  for (const int width : {12, 62, 63, 126}) {
    Random random(1);
    const Instance instance = generate_letters({width, 9}, 12, "LT", random);
    EXPECT_EQ(value_of(solve(instance, "beam", 100'000)), 9) << width;
  }
}

}  // namespace
}  // namespace hyperpack::testing
