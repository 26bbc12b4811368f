#include <gtest/gtest.h>

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/value_correction/partial_plan.hpp"
#include "common/io/instance_json.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

TEST(PartialPlan, KeepsEveryItemAndItsTotalsAsSheetsAreFixed) {
  const Problem problem = problem_of(rectangles({2, 1}, std::vector<Size>(16, {1, 1})));
  Packing plan;
  for (int item = 0; item < 16; item += 2) plan.push_back({0, {{item}, {item + 1, 0, 1, 0}}});
  value_correction::PartialPlan partial;
  partial.start(problem, plan, {1}, 1);
  for (const int open_items : {8, 4}) {
    EXPECT_EQ(partial.fix_first_sheets(problem, 1), open_items == 8);
    const auto& group = partial.groups().at(0);
    EXPECT_EQ(group.order.demands.at(0).count, open_items);
    const Score score = score_of(problem, partial.packing_with(problem, 0, group.best));
    EXPECT_EQ(score.unplaced_area, 0);
    EXPECT_EQ(score.cost, partial.totals_with(0, group.best).second);
  }
}

/// Sheets of 240 × 120, each cut into levels and those into unlike parts, with nothing left over.
std::vector<Size> planted_levels(int sheets, Random& random) {
  std::vector<Size> parts;
  const auto split = [&](Coord length, Coord least, Coord most) {
    std::vector<Coord> pieces;
    while (length > most + least) length -= pieces.emplace_back(random.between(least, most));
    pieces.push_back(length);
    return pieces;
  };
  for (int sheet = 0; sheet < sheets; ++sheet) {
    for (const Coord height : split(120, 15, 50)) {
      for (const Coord width : split(240, 20, 110)) parts.push_back({width, height});
    }
  }
  random.shuffle(parts);
  return parts;
}

TEST(ValueCorrection, ComesWithinASheetOfAPlantedPlanUnderEachRuleOnCuts) {
  Random random(2);
  for (const int stages : {2, 3, 0}) {
    Instance instance = rectangles({240, 120}, planted_levels(50, random));
    instance.guillotine = true;
    if (stages > 0) instance.stages = stages;
    EXPECT_LE(value_of(solve(instance, "auto", 12000)), 51) << stages;
  }
}

// Half of the window stands for the workers.
TEST(ValueCorrection, ComesWithinASheetOfAPlantedPlanOnManyWorkers) {
  Random random(2);
  Request request = request_of("value-correction", 200'000);
  request.window = 32;
  EXPECT_LE(value_of(solve(rectangles({240, 120}, planted_levels(50, random)), request)), 51);
}

TEST(ValueCorrection, ComesCloseToAPlantedStrip) {
  Random random(3);
  Instance instance = rectangles({240, 0}, planted_levels(50, random));
  instance.guillotine = true;
  EXPECT_LE(value_of(solve(instance, "value-correction", 10000)), 50 * 120 + 30);  // 0.5% more
}

TEST(ValueCorrection, KeepsEveryRuleOnJobsOfManyParts) {
  Random random(4);
  for (int trial = 0; trial < 60; ++trial) {
    const Instance instance = random_instance(random, every_feature(), 150);
    SCOPED_TRACE(write_instance_json(instance));
    EXPECT_NO_THROW(solve(instance, "value-correction", 4000));
  }
}

}  // namespace
}  // namespace hyperpack::testing
