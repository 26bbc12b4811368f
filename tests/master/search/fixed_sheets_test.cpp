#include <gmock/gmock.h>

#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/demand.hpp"
#include "common/model/validator.hpp"
#include "master/search/search_run.hpp"
#include "master/search/starting_plan.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::HasSubstr;

/// A sheet of 100 by 100 with a kerf of 2, and a fixed part of 40 by 40 in its corner.
Instance begun_sheet_with(const std::string& rules, const std::string& parts) {
  return instance_from(fmt::format(R"({{{} "kerf": 2, "sheets": [{{"id": "s", "width": 100, "height": 100}}],
      "parts": [{{"id": "old", "width": 40, "height": 40}}, {}],
      "fixed": [{{"sheet": "s", "placements": [{{"part": "old", "x": 0, "y": 0, "rotation": 0}}]}}]}})",
                                   rules, parts));
}

Solution going_on_from(const Solution& plan, const std::string& algorithm, std::int64_t budget) {
  LoneChannel channel;
  WorkerPool no_workers(channel);
  SearchRun search(plan.instance, request_of(algorithm, budget), no_workers);
  EXPECT_EQ(search.start_from(plan.layouts), std::nullopt);
  search.run({});
  return search.solution();
}

TEST(FixedSheets, GainPartsUnderEveryRule) {
  const std::string rectangles =
      R"({"id": "wide", "width": 100, "height": 58}, {"id": "small", "width": 58, "height": 40})";
  for (const char* rules :
       {"", R"("guillotine": true,)", R"("stages": 2,)", R"("stages": 2, "first_cut": "horizontal",)"}) {
    Instance instance = begun_sheet_with(rules, rectangles);
    EXPECT_EQ(value_of(solve(instance, "auto")), 1) << rules;
    instance.fixed[0].is_closed = true;
    const Solution plan = solve(instance, "auto");
    EXPECT_EQ(value_of(plan), 2) << rules;
    EXPECT_TRUE(plan.objective.lower_bound == 2 * one_amount);
  }

  const std::string disc = R"({"id": "disc", "outline": [[0,0,1], [46,0,1]], "quantity": 3})";
  EXPECT_EQ(value_of(solve(begun_sheet_with("", disc), "auto", 20'000)), 1);
}

TEST(FixedSheets, TakeExtraCopiesButCauseNoSheet) {
  const Solution plan = solve(
      begun_sheet_with("", R"({"id": "filler", "width": 49, "height": 49, "quantity": 0, "extra": "any"})"), "auto");
  EXPECT_EQ(value_of(plan), 1);
  EXPECT_EQ(extras_in(plan.instance, plan.layouts).copies, 3);
}

TEST(FixedSheets, AreCheckedInThePlanAndInTheInstance) {
  Solution plan = solve(begun_sheet_with("", R"({"id": "new", "width": 10, "height": 10})"), "auto");
  plan.instance.fixed[0].is_closed = true;
  EXPECT_THAT(find_violation(plan).value_or(""), HasSubstr("closed, but has gained"));
  plan.instance.fixed[0].layout.placements[0].x = 1;
  EXPECT_THAT(find_violation(plan).value_or(""), HasSubstr("has moved"));

  plan.instance.fixed[0].layout.placements[0].x = 70 * one_unit;
  EXPECT_THAT(refusal_of([&] { check_instance(plan.instance); }),
              HasSubstr("fixed[0]: part \"old\" at (70, 0) leaves"));
  plan.instance.fixed.push_back(plan.instance.fixed[0]);
  EXPECT_THAT(refusal_of([&] { check_instance(plan.instance); }), HasSubstr("has quantity 1, but 2 are placed"));
}

TEST(FixedSheets, StayOnRandomInstances) {
  int gained = 0;
  for (int seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Instance instance = random_instance(random, find_algorithm("auto").takes, 8);
    if (instance.kits || (instance.strip_width && instance.stages)) continue;
    if (seed % 2 == 0) add_machine_rules(instance, random);

    const Solution first = solve(instance, "auto", 100);
    for (Layout layout : first.layouts) {
      std::erase_if(layout.placements, [&](const Placement& /*any*/) { return random.chance(0.5); });
      instance.fixed.push_back({layout, !instance.strip_width && random.chance(0.2)});
      if (random.chance(0.4)) break;
    }
    instance = instance_from(write_instance_json(instance));

    const Solution second = solve(instance, "auto", 300);
    EXPECT_EQ(find_violation(second), std::nullopt);
    if (!instance.fixed.empty() && second.layouts[0].placements.size() > instance.fixed[0].layout.placements.size())
      ++gained;
  }
  EXPECT_GT(gained, 25);
}

TEST(StartingPlan, IsTakenOverAndNeverLost) {
  int taken_over = 0;
  for (int seed = 0; seed < 50; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Solution first = solve(random_instance(random, find_algorithm("auto").takes, 8), "auto", 500);
    EXPECT_FALSE(solution_score(first) < solution_score(going_on_from(first, "auto", 1 + 50 * (seed % 3))));

    const Problem problem = problem_of(first.instance);
    const auto packing = packing_from(first.instance, problem, first.layouts);
    if (!packing || !first.unplaced.empty()) continue;
    ++taken_over;
    EXPECT_TRUE(hyperpack::value_of(first.instance, solution_of(first.instance, problem, *packing, 0).layouts) ==
                first.objective.value);
  }
  EXPECT_GT(taken_over, 15);
}

TEST(StartingPlan, OutlastsAnAlgorithmThatCannotUseIt) {
  const Solution best = solve(rectangles({10, 0}, {{5, 6}, {5, 3}, {5, 3}}), "auto");
  ASSERT_EQ(value_of(best), 6);
  EXPECT_GT(value_of(solve(best.instance, "nfdh")), 6);
  EXPECT_EQ(value_of(going_on_from(best, "nfdh", 10)), 6);
}

}  // namespace
}  // namespace hyperpack::testing
