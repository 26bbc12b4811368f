#include <gmock/gmock.h>

#include <map>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/trader.hpp"
#include "algorithms/searches/nest/sheet_repeater.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::Pair;

/// `solve` throws if the plan is invalid.
Solution nested(std::string_view json, std::int64_t budget = 3000) {
  return solve(instance_from(json), "nest", budget);
}

void expect_all_on(const Solution& solution, int sheets) {
  EXPECT_TRUE(solution.unplaced.empty());
  EXPECT_EQ(count_of(solution.layouts), sheets);
}

std::map<std::string, int> sheets_used(const Solution& solution) {
  std::map<std::string, int> counts;
  for (const Layout& layout : solution.layouts) ++counts[layout.sheet];
  return counts;
}

TEST(NestSheets, PutsARingInARing) {
  expect_all_on(nested(R"({"kerf": 1, "trim": 1, "rotate": false, "sheets": [{"id": "s", "width": 103, "height": 103}],
    "parts": [{"id": "large", "outline": [[0,0,1],[100,0,1]], "holes": [[[15,0,1],[85,0,1]]]},
              {"id": "small", "outline": [[0,0,1],[62,0,1]], "holes": [[[15,0,1],[47,0,1]]]}]})",
                       600),
                1);
}

TEST(NestSheets, LaysARailAlongTheDiagonalBetweenTwoTriangles) {
  expect_all_on(nested(R"({"rotate": "any", "sheets": [{"id": "s", "width": 100, "height": 100}],
    "parts": [{"id": "rail", "width": 134, "height": 5},
              {"id": "gusset", "outline": [[0,0],[80,0],[0,80]], "quantity": 2}]})"),
                1);
}

TEST(NestSheets, MirrorsAPartOnlyIfItMay) {
  const auto with_mirror = [](const std::string& mirror) {
    return nested(R"({"rotate": [0, 180], "mirror": )" + mirror + R"(,
      "sheets": [{"id": "s", "width": 102, "height": 41}],
      "parts": [{"id": "left", "outline": [[0,0],[100,0],[0,40]], "rotate": false, "mirror": false},
                {"id": "right", "outline": [[0,0],[100,0],[100,40]]}]})");
  };
  expect_all_on(with_mirror("true"), 1);
  expect_all_on(with_mirror("false"), 2);
}

TEST(NestSheets, FillsASheetWithTwoTrianglesThatTouch) {
  expect_all_on(nested(R"({"sheets": [{"id": "s", "width": 70, "height": 30}],
    "parts": [{"id": "half", "outline": [[0,0],[70,0],[0,30]], "quantity": 2}]})"),
                1);
}

TEST(NestSheets, TilesAnLShapedRemnant) {
  expect_all_on(nested(R"({"sheets": [{"id": "remnant", "quantity": 1,
      "outline": [[100,100],[160,100],[160,120],[120,120],[120,160],[100,160]]}],
    "parts": [{"id": "tile", "width": 20, "height": 20, "quantity": 5}]})"),
                1);
}

TEST(NestSheets, PlacesMostAreaWhereTheStockRunsOutAndKeepsOffAHole) {
  const Solution solution = nested(R"({"trim": 1, "sheets": [{"id": "frame", "quantity": 1,
      "outline": [[0,0],[104,0],[104,44],[0,44]], "holes": [[[47,10],[57,10],[57,34],[47,34]]]}],
    "parts": [{"id": "half", "outline": [[0,0],[40,0],[0,40]], "quantity": 5}]})");
  ASSERT_EQ(solution.unplaced.size(), 1);
  EXPECT_EQ(solution.unplaced[0].quantity, 1);
}

TEST(NestSheets, UsesAPrefixOfOrderedStock) {
  const Solution solution = nested(R"({"ordered": true,
    "sheets": [{"id": "first", "width": 42, "height": 42, "quantity": 1},
               {"id": "scrap", "width": 5, "height": 5, "quantity": 2},
               {"id": "third", "width": 42, "height": 42, "quantity": 1}, {"id": "rest", "width": 90, "height": 90}],
    "parts": [{"id": "half", "outline": [[0,0],[40,0],[0,40]], "quantity": 4}]})");
  EXPECT_TRUE(solution.unplaced.empty());
  EXPECT_THAT(sheets_used(solution), ElementsAre(Pair("first", 1), Pair("scrap", 2), Pair("third", 1)));
}

TEST(NestSheets, LaysOnlyAPartThatAllowsItOnADefect) {
  const auto allowing = [](const std::string& allows) {
    return nested(R"({"sheets": [{"id": "s", "width": 42, "height": 42,
                                  "defects": [{"x": 28, "y": 28, "width": 4, "height": 4}]}], "rotate": [0, 180],
      "parts": [{"id": "face", "outline": [[0,0],[40,0],[0,40]]},
                {"id": "back", "outline": [[0,0],[40,0],[0,40]], "allow_defects": )" +
                  allows + "}]}");
  };
  expect_all_on(allowing("true"), 1);
  expect_all_on(allowing("false"), 2);
}

TEST(NestSheets, KeepsMaterialsApart) {
  expect_all_on(nested(R"({"sheets": [{"id": "s", "width": 42, "height": 42}],
    "parts": [{"id": "a", "outline": [[0,0],[40,0],[0,40]], "material": "oak", "quantity": 3},
              {"id": "b", "outline": [[0,0],[40,0],[0,40]], "material": "ash", "quantity": 3}]})"),
                4);
}

TEST(NestSheets, ExchangesASheetForACheaperKind) {
  const Solution solution = nested(R"({"sheets": [{"id": "large", "width": 100, "height": 100, "cost": 10},
                                                  {"id": "small", "width": 42, "height": 42, "cost": 4}],
    "parts": [{"id": "half", "outline": [[0,0],[40,0],[0,40]], "quantity": 2}]})",
                                   20000);
  EXPECT_THAT(sheets_used(solution), ElementsAre(Pair("small", 1)));
}

TEST(NestSheets, ShortensASheetThatMeetsTheBound) {
  const Solution solution = nested(R"({"sheets": [{"id": "s", "width": 42, "height": 100}],
    "parts": [{"id": "half", "outline": [[0,0],[40,0],[0,40]], "quantity": 2}]})");
  expect_all_on(solution, 1);
  for (const Placement& placement : solution.layouts[0].placements) EXPECT_LT(placement.y, 2 * one_unit);
}

TEST(NestSheets, AddsPartsToASheetOfTooManyToMoveAtOnce) {
  // Their boxes would need a second sheet for the last ten.
  expect_all_on(nested(R"({"sheets": [{"id": "s", "width": 130, "height": 130}],
    "parts": [{"id": "half", "outline": [[0,0],[10,0],[0,10]], "quantity": 179}]})",
                       1500),
                1);
}

TEST(NestSheets, RepeatsAGoodSheetWithThePartsOfEmptierOnes) {
  const Problem problem = problem_of(instance_from(R"({"sheets": [{"id": "s", "width": 40, "height": 40}],
    "parts": [{"id": "half", "outline": [[0,0],[40,0],[0,40]], "quantity": 7}]})"));
  const int half_turn = *problem.types[0].turn_for({2 * quarter_turn});
  Packing packing{{0, {{0, 0}, {1, half_turn}}}};
  for (int item = 2; item < 7; ++item) packing.push_back({0, {{item}}});
  SharedPlan plan;
  plan.reset(problem, packing);
  nest::repeat_sheet(problem, plan, packing[0]);
  EXPECT_EQ(plan.sheets().size(), 4);
  EXPECT_TRUE(plan.unplaced_items().empty());
  EXPECT_EQ(plan.sheets().back().packed.placed[1].turn, half_turn);
}

/// Sheets of 42 × 42, each with one of the parts. Returns the parts' numbers after a task that empties the last sheets.
std::vector<std::vector<int>> after_trades(const std::string& parts) {
  const Instance instance =
      instance_from(R"({"sheets": [{"id": "s", "width": 42, "height": 42}], "parts": )" + parts + "}");
  const Problem problem = problem_of(instance);
  nesting::Trading task{.even_fill = 0.9};
  for (int item = 0; item < problem.item_count(); ++item) task.sheets.push_back({0, {{item}}});
  nesting::Forms forms(problem);
  Effort effort;
  Random random(1);
  nesting::trade_parts(forms, task, 3000, random, effort);

  EXPECT_EQ(find_violation(solution_of(instance, problem, with_skipped_sheets(problem, task.sheets), 0)), std::nullopt);
  std::vector<std::vector<int>> items;
  for (const PackedBin& sheet : task.sheets) std::ranges::sort(items.emplace_back(items_of(sheet)));
  return items;
}

TEST(NestTrades, MoveTheDonorsPartIntoAGap) {
  EXPECT_THAT(after_trades(R"([{"id": "half", "outline": [[0,0],[40,0],[0,40]], "quantity": 2}])"),
              ElementsAre(ElementsAre(0, 1), ElementsAre()));
}

TEST(NestTrades, TakeBackASmallerPartWhereBothDoNotFit) {
  EXPECT_THAT(
      after_trades(
          R"([{"id": "small", "outline": [[0,0,1],[30,0,1]]}, {"id": "large", "outline": [[0,0,1],[40,0,1]]}])"),
      ElementsAre(ElementsAre(1), ElementsAre(0)));
}

}  // namespace
}  // namespace hyperpack::testing
