#include <gtest/gtest.h>

#include "algorithms/searches/beam/beam.hpp"
#include "algorithms/searches/beam/sheet_evaluator.hpp"
#include "algorithms/searches/beam/sheet_manager.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::beam {
namespace {

/// Sheets of 12 × 12, each cut into three bands, and each band into two figures along a random staircase.
Instance planted_staircases(int sheets, Random& random) {
  Instance instance = testing::rectangles({12, 12}, {});
  for (int band = 0; band < 3 * sheets; ++band) {
    std::vector<std::string> left;
    std::vector<std::string> right;
    for (int row = 0; row < 4; ++row) {
      const int cut = random.between(3, 9);
      left.push_back(std::string(cut, '#') + std::string(12 - cut, '.'));
      right.push_back(std::string(cut, '.') + std::string(12 - cut, '#'));
    }
    for (const auto& rows : {left, right})
      instance.parts.push_back({std::to_string(instance.parts.size()), Figure::from_rows(rows)});
  }
  return instance;
}

TEST(BeamSheets, FindsPlantedSheetsOfFigures) {
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    EXPECT_EQ(testing::value_of(testing::solve(planted_staircases(8, random), "beam", 100'000)), 8) << seed;
  }
}

TEST(BeamSheets, NestsFiguresAroundADefectOnTheCheaperSheet) {
  const Instance instance = testing::instance_from(R"({
      "sheets": [{"id": "large", "width": 9, "height": 9, "cost": 5},
                 {"id": "small", "width": 3, "height": 3, "cost": 2, "quantity": 1,
                  "defects": [{"x": 1, "y": 1, "width": 1, "height": 1}]}],
      "parts": [{"id": "L", "rows": ["#..", "###"], "quantity": 2}]})");
  const Solution solution = testing::solve(instance, "beam", 2000);
  EXPECT_TRUE(solution.unplaced.empty());
  EXPECT_EQ(testing::value_of(solution), 2);
}

TEST(BeamSheets, AddsUpTheGainsOfTasksThatRanSideBySide) {
  constexpr int sheets = 400;
  Instance instance = testing::rectangles({3, 3}, {});
  instance.parts.push_back({"L", Figure::from_rows({"#..", "###"})});
  instance.parts[0].quantity = sheets;
  const Problem problem = problem_of(instance);
  Packing one_on_each;
  for (int item = 0; item < sheets; ++item) one_on_each.push_back({0, {{.item = item}}});
  Incumbent incumbent(problem);
  incumbent.offer(one_on_each);
  const auto manager = make_sheet_manager({problem, Settings(algorithm().parameters)}, incumbent);
  SheetEvaluator<std::uint64_t> evaluator(grid_of(problem), problem);

  std::vector<SheetResult> results;
  int saved = 0;
  for (int held = 0; count_of(results) < 4;) {
    SheetTask task = decode<SheetTask>(manager->propose_encoded({})->task);
    if (task.replaces.empty()) continue;
    held += count_of(task.replaces);
    ASSERT_LE(held, sheets);
    Effort effort;
    results.push_back(evaluator.evaluate(std::move(task), effort));
    const int gain = count_of(results.back().replaces) - count_of(results.back().sheets);
    ASSERT_GT(gain, 0);
    saved += gain;
  }
  for (const SheetResult& result : results) manager->absorb_encoded(encode(result));
  EXPECT_EQ(incumbent.score().cost, sheets - saved);
  manager->absorb_encoded(encode(results[0]));  // its sheets are gone
  EXPECT_EQ(incumbent.score().cost, sheets - saved);
  EXPECT_EQ(find_violation(solution_of(instance, problem, incumbent.packing(), 0)), std::nullopt);
}

TEST(BeamSheets, KeepsEveryRuleOfTheStock) {
  Random random(5);
  const Algorithm beam = algorithm();
  std::vector<Feature> features = beam.takes;
  std::erase(features, Feature::strip);
  for (int trial = 0; trial < 150; ++trial) {
    const Instance instance = testing::random_instance(random, features, 40);
    if (beam.obstacle(problem_of(instance))) continue;
    ASSERT_EQ(find_violation(testing::solve(instance, "beam", 1500)), std::nullopt) << write_instance_json(instance);
  }
}

}  // namespace
}  // namespace hyperpack::beam
