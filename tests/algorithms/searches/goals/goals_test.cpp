#include <gmock/gmock.h>

#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/demand.hpp"
#include "master/search/search_run.hpp"
#include "tests/support/support.hpp"
#include "tests/support/thread_job.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::vector<int> copies_of(const Solution& solution) { return copies_in(solution.instance, solution.layouts); }

std::vector<int> finishing_sheets(const Solution& solution) {
  std::vector<int> sheets;
  for (const Finish& finish : finishes_of(solution)) sheets.push_back(finish.sheet);
  return sheets;
}

TEST(ExtraCopies, TakeTheMarginsAtNoCostUnderEveryRuleOfCutting) {
  for (const std::string rules : {"", R"("guillotine": true,)", R"("stages": 3,)"}) {
    const Solution solution = solve(instance_from("{" + rules + R"(
      "sheets": [{"id": "s", "width": 100, "height": 60}],
      "parts": [{"id": "top", "width": 80, "height": 50, "quantity": 3},
                {"id": "tile", "width": 10, "height": 10, "quantity": 0, "extra": "any"}]})"),
                                    "auto", 30'000);
    EXPECT_EQ(value_of(solution), 3);
    EXPECT_THAT(copies_of(solution), ElementsAre(3, 60));
    EXPECT_EQ(solution.stats.stopped_by, "optimal");
  }
}

TEST(ExtraCopies, LieInHolesAndInTheNotchesOfFigures) {
  const Solution rings = solve(instance_from(R"({"kerf": 1, "sheets": [{"id": "s", "width": 100, "height": 100}],
    "parts": [{"id": "frame", "outline": [[0,0],[100,0],[100,100],[0,100]], "holes": [[[28,50,1],[72,50,1]]], "quantity": 2},
              {"id": "disc", "outline": [[0,0,1],[38,0,1]], "quantity": 0, "extra": 400}]})"),
                               "auto", 3000);
  EXPECT_THAT(copies_of(rings), ElementsAre(2, 2));

  const Solution letters = solve(instance_from(R"({"sheets": [{"id": "s", "width": 3, "height": 3}],
    "parts": [{"id": "U", "rows": ["#.#", "#.#", "###"]}, {"id": "I", "width": 1, "height": 2, "quantity": 0, "extra": 9}]})"),
                                 "auto", 3000);
  EXPECT_THAT(copies_of(letters), ElementsAre(1, 1));
}

TEST(ExtraCopies, NeverDisplaceAnOrderedPartHoweverMuchTheyAreWorth) {
  const Solution solution = solve(instance_from(R"({"sheets": [{"id": "s", "width": 100, "height": 60, "quantity": 1}],
    "parts": [{"id": "bracket", "width": 90, "height": 60},
              {"id": "gem", "width": 10, "height": 10, "quantity": 0, "extra": 400, "value": 1000000}]})"),
                                  "auto", 5000);
  EXPECT_THAT(copies_of(solution), ElementsAre(1, 6));
}

TEST(ExtraCopies, DoNotLengthenAStrip) {
  const Solution solution = solve(instance_from(R"({"strip": {"width": 10}, "rotate": false,
    "parts": [{"id": "long", "width": 6, "height": 20}, {"id": "bit", "width": 2, "height": 3, "extra": "any"}]})"),
                                  "auto", 20'000);
  EXPECT_EQ(value_of(solution), 20);
  EXPECT_THAT(copies_of(solution), ElementsAre(1, 12));
}

TEST(Fill, ChoosesByValueAndNotByArea) {
  const Solution solution =
      solve(instance_from(R"({"fill": true, "sheets": [{"id": "s", "width": 10, "height": 10, "quantity": 1}],
    "parts": [{"id": "whole", "width": 10, "height": 10, "quantity": 0, "extra": 1, "value": 10},
              {"id": "dense", "width": 6, "height": 6, "quantity": 0, "extra": 2, "value": 11},
              {"id": "pair", "width": 9, "height": 5, "quantity": 0, "extra": 2, "value": 7}]})"),
            "auto", 3000);
  EXPECT_EQ(value_of(solution), 14);
}

TEST(Fill, GivesUpTheBestOfOneSheetForTheBestOfTwo) {
  // All five small parts fit beside the ordered one. Four beside a large one, and a second large one, are worth 1 more.
  const Solution solution =
      solve(instance_from(R"({"fill": true, "sheets": [{"id": "s", "width": 5, "height": 4, "quantity": 2}],
    "parts": [{"id": "large", "width": 4, "height": 3, "quantity": 0, "extra": 2}, {"id": "ordered", "width": 4, "height": 2},
              {"id": "small", "width": 1, "height": 2, "quantity": 0, "extra": 5, "value": 11}]})"),
            "auto", 300'000);
  EXPECT_EQ(value_of(solution), 68);
}

TEST(Fill, ChoosesWellAmongManyPartsForManySheets) {
  Random random(1);
  std::vector<Size> sizes(1500);
  for (Size& size : sizes) size = {random.between(10, 120), random.between(8, 70)};
  Instance instance = rectangles({280, 207}, sizes);
  instance.fill = true;
  instance.sheets[0].quantity = 20;
  for (Part& part : instance.parts) part.extra = std::exchange(part.quantity, 0);
  EXPECT_GT(utilisation(solve(instance, "auto", 20'000)), 0.97);
}

TEST(Fill, StopsAtItsBound) {
  const Solution solution = solve(instance_from(R"({"fill": true, "kerf": 3, "guillotine": true,
    "sheets": [{"id": "s", "width": 2440, "height": 1220, "quantity": 1}],
    "parts": [{"id": "p", "width": 310, "height": 220, "quantity": 0, "extra": "any", "value": 1}]})"),
                                  "auto", 200'000);
  EXPECT_EQ(value_of(solution), 40);
  EXPECT_EQ(solution.stats.stopped_by, "optimal");
}

TEST(Fill, FindsTheValuableShapesAmongDecoys) {
  // Four right triangles cover 81% of the sheet, and any one decoy leaves room for two of them at most.
  const Solution solution =
      solve(instance_from(R"({"fill": true, "sheets": [{"id": "s", "width": 200, "height": 100, "quantity": 1}],
    "parts": [{"id": "decoy", "outline": [[0,0,1],[96,0,1]], "quantity": 0, "extra": 2, "value": 9},
              {"id": "half", "outline": [[0,0],[90,0],[0,90]], "quantity": 0, "extra": 4, "value": 5}]})"),
            "auto", 20'000);
  EXPECT_THAT(copies_of(solution), ElementsAre(0, 4));
}

TEST(Kits, TileTheirSheets) {
  // A sheet holds four kits, and nothing is left of it.
  const Solution solution = solve(instance_from(R"({"kits": true, "guillotine": true,
    "sheets": [{"id": "s", "width": 120, "height": 80, "quantity": 5}],
    "parts": [{"id": "seat", "width": 36, "height": 40}, {"id": "leg", "width": 12, "height": 25, "quantity": 2},
              {"id": "rail", "width": 24, "height": 15}]})"),
                                  "auto", 100'000);
  EXPECT_EQ(value_of(solution), 20);
  EXPECT_THAT(copies_of(solution), ElementsAre(20, 40, 20));
  EXPECT_EQ(solution.stats.stopped_by, "optimal");
}

TEST(Kits, AreNoneIfOnePartFitsNowhere) {
  const Solution solution =
      solve(instance_from(R"({"kits": true, "sheets": [{"id": "s", "width": 10, "height": 10, "quantity": 5}],
    "parts": [{"id": "small", "width": 2, "height": 2}, {"id": "large", "width": 11, "height": 2}]})"),
            "auto");
  EXPECT_THAT(copies_of(solution), ElementsAre(0, 0));
  EXPECT_TRUE(solution.objective.upper_bound == 0);
}

TEST(Priorities, DecideWhatIsLeftOutWhereTheStockRunsOut) {
  // By area alone, the two slabs would take both sheets.
  const Solution solution = solve(instance_from(R"({"sheets": [{"id": "s", "width": 10, "height": 10, "quantity": 2}],
    "parts": [{"id": "slab", "width": 10, "height": 10, "quantity": 2}, {"id": "scrap", "width": 4, "height": 4, "quantity": 9},
              {"id": "soon", "width": 7, "height": 7, "quantity": 3, "priority": 2},
              {"id": "rush", "width": 6, "height": 6, "priority": 1}]})"),
                                  "auto", 30'000);
  EXPECT_THAT(copies_of(solution), ElementsAre(0, 3, 1, 1));
  EXPECT_THAT(finishing_sheets(solution), ElementsAre(1, 2));
}

/// Each of 4 sheets holds a panel and an urgent strip. The strips alone fit one sheet.
Instance urgent_strips() {
  return instance_from(R"({"sheets": [{"id": "s", "width": 100, "height": 100}],
    "parts": [{"id": "panel", "width": 100, "height": 75, "quantity": 4},
              {"id": "strip", "width": 100, "height": 25, "quantity": 4, "priority": 1}]})");
}

TEST(Priorities, SpendNoMoreThanTheSlack) {
  Instance instance = urgent_strips();
  const Solution thrifty = solve(instance, "auto", 30'000);
  EXPECT_EQ(value_of(thrifty), 4);
  EXPECT_THAT(finishing_sheets(thrifty), ElementsAre(4));

  instance.slack = 25;
  const Solution hasty = solve(instance, "auto", 30'000);
  EXPECT_EQ(value_of(hasty), 5);
  EXPECT_THAT(finishing_sheets(hasty), ElementsAre(1));
}

TEST(Priorities, TakeOneSheetOfALargePlanUnlessASlackIsGiven) {
  Instance instance = urgent_strips();
  instance.parts[0].figure = Figure(Size{100 * one_unit, 90 * one_unit});
  instance.parts[1].figure = Figure(Size{100 * one_unit, 10 * one_unit});
  instance.parts[0].quantity = 30;
  instance.parts[1].quantity = 10;
  const Solution hasty = solve(instance, "auto", 30'000);
  EXPECT_EQ(value_of(hasty), 31);
  EXPECT_THAT(finishing_sheets(hasty), ElementsAre(1));

  instance.is_slack_given = true;
  const Solution thrifty = solve(instance, "auto", 30'000);
  EXPECT_EQ(value_of(thrifty), 30);
  EXPECT_THAT(finishing_sheets(thrifty), ElementsAre(10));
}

TEST(Priorities, GatherEachRankInTurnThoughSawingIsPreferred) {
  Instance instance = instance_from(R"({"guillotine": true, "sheets": [{"id": "s", "width": 100, "height": 100}],
    "parts": [{"id": "a", "width": 100, "height": 50, "quantity": 6}, {"id": "b", "width": 50, "height": 25, "quantity": 8, "priority": 7},
              {"id": "c", "width": 50, "height": 50, "quantity": 8, "priority": 20}, {"id": "d", "width": 50, "height": 25, "quantity": 8}]})");
  instance.prefer = Preference::sawing;
  const Solution solution = solve(instance, "auto", 50'000);
  EXPECT_EQ(value_of(solution), 7);
  EXPECT_THAT(finishing_sheets(solution), ElementsAre(1, 3));
}

TEST(Priorities, LeaveALargeOrderTheTimeForAGoodPlan) {
  Random random(1);
  std::vector<Size> sizes(3000);
  for (Size& size : sizes) size = {random.between(10, 120), random.between(8, 70)};
  Instance instance = rectangles({280, 207}, sizes);
  instance.stages = 3;
  const double plain = value_of(solve(instance, "auto", 15'000));
  for (Part& part : instance.parts) part.priority = random.between(1, 20);
  EXPECT_LE(value_of(solve(instance, "auto", 15'000)), plain + 2);
}

TEST(Goals, AreRefusedByEveryOtherAlgorithm) {
  for (const Algorithm& algorithm : all_algorithms()) {
    if (algorithm.name == "auto" || !algorithm.has(Feature::sheets)) continue;
    EXPECT_THAT(refusal_of([&] { solve(urgent_strips(), algorithm.name); }),
                HasSubstr("does not take priorities; use auto"));
  }
}

TEST(Goals, AreMetAlikeOnAnyRanksAndAcrossEveryCheckpoint) {
  Random random(5);
  for (int trial = 0; trial < 8;) {
    const Instance instance = random_instance(random, find_algorithm("auto").takes, 8);
    if (!problem_of(instance).has_goals()) continue;
    SCOPED_TRACE(write_instance_json(instance));
    const Request request = request_of("auto", instance.has_true_shapes() ? 1500 : 15'000);
    const Solution alone = solve(instance, request);

    std::vector<Bytes> checkpoints;
    ThreadJob job(2 + trial++ % 2, evaluator_from);
    SearchRun farmed(instance, request, job.workers());
    std::int64_t seen = -1;
    farmed.run({.keeps_state = true, .heartbeat = [&] {
                  if (std::exchange(seen, farmed.evaluations()) != seen)
                    checkpoints.push_back(write_checkpoint(farmed.checkpoint()));
                }});
    checkpoints.push_back(write_checkpoint(farmed.checkpoint()));
    EXPECT_TRUE(farmed.solution().layouts == alone.layouts);

    for (std::size_t index = 0; index < checkpoints.size(); index += checkpoints.size() / 3 + 1) {
      LoneChannel channel;
      WorkerPool workers(channel);
      SearchRun resumed(instance, request, workers);
      ASSERT_TRUE(resumed.resume(read_checkpoint(checkpoints[index])));
      resumed.run({});
      EXPECT_TRUE(resumed.solution().layouts == alone.layouts);
    }
  }
}

}  // namespace
}  // namespace hyperpack::testing
