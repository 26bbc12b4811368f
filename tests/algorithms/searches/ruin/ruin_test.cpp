#include "algorithms/searches/ruin/ruin.hpp"

#include <gmock/gmock.h>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/first_plan.hpp"
#include "algorithms/placement/ruin_and_recreate.hpp"
#include "algorithms/searches/ruin/repacker.hpp"
#include "algorithms/searches/ruin/trajectory.hpp"
#include "algorithms/searches/ruin/windows.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ruin::Subproblem;
using ruin::Trajectory;
using ::testing::ElementsAre;

Subproblem repack(const Problem& problem, Subproblem task, int steps) {
  task.steps = steps;
  Effort effort;
  return decode<Subproblem>(ruin::make_repacker({problem, {}})->evaluate_encoded(encode(task), effort));
}

/// Three sheets of 4 × 3, whose parts would fill two:
///   ....   ....   ....
///   0000   1111   ....
///   0000   1111   2233
class RuinOnThreeSheets : public ::testing::Test {
 protected:
  RuinOnThreeSheets() { trajectory.start_from(problem, {{0, {{0}}}, {0, {{1}}}, {0, {{2}, {3, 0, 2, 0}}}}); }

  Instance instance = rectangles({4, 3}, {{4, 2}, {4, 2}, {2, 1}, {2, 1}});
  Problem problem = problem_of(instance);
  Trajectory trajectory;
  Random random{1};
};

TEST_F(RuinOnThreeSheets, ALowerCostSendsTheEmptiestSheetsItemsToThePool) {
  ASSERT_TRUE(trajectory.target_lower_cost(problem, 1, random));
  EXPECT_EQ(trajectory.sheet_count(), 2);
  EXPECT_THAT(unplaced_items(problem, trajectory.plan(problem)), ElementsAre(2, 3));
  EXPECT_EQ(trajectory.pool_area(), problem.area_of({2, 3}));
}

TEST_F(RuinOnThreeSheets, ARepackedSubproblemMeetsTheGoal) {
  trajectory.target_lower_cost(problem, 1, random);
  const Subproblem task = trajectory.make_subproblem(problem, 100, 1, 1, random);
  EXPECT_EQ(trajectory.merge(problem, repack(problem, task, 20)), Trajectory::Outcome::goal_met);
  EXPECT_EQ(score_of(problem, trajectory.plan(problem)).cost, 2);
  EXPECT_EQ(score_of(problem, trajectory.plan(problem)).unplaced_area, 0);
}

TEST_F(RuinOnThreeSheets, RelaxingPutsBackAllSheetsButOne) {
  trajectory.target_lower_cost(problem, 2, random);
  EXPECT_TRUE(trajectory.relax_target(problem));
  EXPECT_EQ(trajectory.sheet_count(), 2);
  EXPECT_FALSE(trajectory.relax_target(problem));
}

TEST_F(RuinOnThreeSheets, ASmallerSizeSendsWhatSticksOutToThePool) {
  trajectory.target_size(problem, 2, {problem.bins[0].size.width - 1, problem.bins[0].size.height});
  EXPECT_THAT(unplaced_items(problem, trajectory.plan(problem)), ElementsAre(3));
}

TEST_F(RuinOnThreeSheets, ACopyIgnoresTheResultsThatTheOriginalAwaits) {
  trajectory.target_lower_cost(problem, 1, random);
  const Subproblem task = trajectory.make_subproblem(problem, 100, 1, 1, random);
  Trajectory copy;
  copy.copy_from(trajectory);
  EXPECT_EQ(copy.merge(problem, repack(problem, task, 20)), Trajectory::Outcome::nothing_learnt);
  EXPECT_EQ(copy.pool_area(), problem.area_of({2, 3}));
}

TEST(RuinTrajectory, KeepsAValidPlanAndItsPoolsAreaWhenResultsComeInAnyOrder) {
  Random random(2);
  for (int trial = 0; trial < 60; ++trial) {
    const Instance instance = random_instance(
        random, {Feature::sheets, Feature::guillotine, Feature::defects, Feature::mixed_stock, Feature::limited_stock},
        60);
    const Problem problem = problem_of(instance);
    Trajectory trajectory;
    trajectory.start_from(problem, first_plan(problem));
    if (problem.items.empty() || !trajectory.target_lower_cost(problem, 2, random)) continue;
    std::vector<Subproblem> pending;
    for (int id = 1; id <= 8; ++id) {
      pending.push_back(trajectory.make_subproblem(problem, 6, 3, id, random));
      if (pending.size() < 3) continue;
      random.shuffle(pending);
      trajectory.merge(problem, repack(problem, pending.back(), 30));
      pending.pop_back();
      const Packing plan = trajectory.plan(problem);
      ASSERT_EQ(find_violation(solution_of(instance, problem, plan, 0)), std::nullopt) << write_instance_json(instance);
      ASSERT_EQ(trajectory.pool_area(), score_of(problem, plan).unplaced_area);
    }
  }
}

TEST_F(RuinOnThreeSheets, TheSavingFollowsTheSheetsThatAreRemoved) {
  trajectory.target_lower_cost(problem, 2, random);
  EXPECT_EQ(trajectory.saving(), 2);
  trajectory.relax_target(problem);
  EXPECT_EQ(trajectory.saving(), 1);
}

TEST_F(RuinOnThreeSheets, ATaskThatEmptiesItsPoolEarlyStillMakesItsLeastSteps) {
  trajectory.target_lower_cost(problem, 1, random);
  Subproblem task = trajectory.make_subproblem(problem, 100, 1, 1, random);
  task.steps = 100;
  task.least_steps = 60;
  Effort effort;
  const Bytes result = ruin::make_repacker({problem, {}})->evaluate_encoded(encode(task), effort);
  EXPECT_EQ(effort.spent(), 60);
  EXPECT_EQ(trajectory.merge(problem, decode<Subproblem>(result)), Trajectory::Outcome::goal_met);
}

TEST_F(RuinOnThreeSheets, ACopySharesItsSheets) {
  Trajectory copy;
  copy.copy_from(trajectory);
  EXPECT_EQ(&copy.sheets()[1], &trajectory.sheets()[1]);
}

/// Parts of up to 20 × 20, on sheets of this size or on a strip.
Instance many_rectangles(Size stock, int count, Random& random) {
  std::vector<Size> parts(count);
  for (Size& part : parts) part = {random.between(3, 20), random.between(3, 20)};
  return rectangles(stock, parts);
}

TEST(RuinWindows, RepackedOneByOneKeepEveryRule) {
  Random random(3);
  int changed = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Instance instance = random_instance(random, every_feature(), 40);
    const Problem problem = problem_of(instance);
    Packing plan = first_plan(problem);
    if (plan.empty()) continue;
    // Later rounds split layouts that are no longer shelves.
    for (int round = 0; round < 3; ++round) {
      const Size size = problem.is_strip() ? Size{problem.bins[0].size.width, extent_of(problem, plan[0]).height}
                                           : problem.bins[plan[0].bin].size;
      if (plan[0].placed.empty()) break;
      auto [placed, windows] = ruin::split_into_windows(problem, {plan[0], size}, 6, random);
      Area area = 0;
      for (const ruin::Sheet& window : windows) {
        area += window.size.area();
        Subproblem task{.seed = random.next(), .sheets = {window}, .items = items_of(window.packed)};
        task.weights.assign(task.items.size(), 1);
        const Subproblem result = repack(problem, task, 15);
        ruin::append_window(placed, result.pool.empty() ? result.sheets.at(0) : window);
        changed += result.pool.empty() && result.sheets[0].packed != window.packed ? 1 : 0;
      }
      ASSERT_TRUE(area == size.area());
      ASSERT_EQ(placed.size(), plan[0].placed.size());
      plan[0].placed = placed;
      ASSERT_EQ(find_violation(solution_of(instance, problem, plan, 0)), std::nullopt) << write_instance_json(instance);
    }
  }
  EXPECT_GT(changed, 500);
}

TEST(RuinWindows, ShortenALongStripUnderEachRule) {
  for (const int stages : {0, 2, 3, unlimited}) {
    Random random(4);
    Instance instance = many_rectangles({100, 0}, 3500, random);
    instance.guillotine = stages > 0;
    if (stages > 0 && stages != unlimited) instance.stages = stages;
    const Problem problem = problem_of(instance);
    const auto shelves = static_cast<double>(score_of(problem, first_plan(problem)).cost);
    EXPECT_LT(value_of(solve(instance, "ruin", 10'000)), 0.99 * shelves) << stages;
  }
}

TEST(RuinWindows, EmptyASheetIntoCrowdedOnes) {
  for (const bool guillotine : {false, true}) {
    Random random(5);
    Instance instance = many_rectangles({100, 4800}, 7000, random);
    instance.guillotine = guillotine;
    ASSERT_EQ(first_plan(problem_of(instance)).size(), 3);
    EXPECT_EQ(value_of(solve(instance, "ruin", 30'000)), 2) << guillotine;
  }
}

TEST(RuinWindows, KeepAValidPlanWithMixedStockWhenResultsComeInAnyOrder) {
  Random random(6);
  Instance instance = many_rectangles({400, 400}, 2700, random);
  instance.sheets.push_back(instance.sheets[0]);
  instance.sheets[1].id = "other";
  const Problem problem = problem_of(instance);
  Trajectory trajectory;
  trajectory.start_from(problem, first_plan(problem));
  ASSERT_TRUE(trajectory.target_lower_cost(problem, 1, random));
  const Area at_first = trajectory.pool_area();
  std::vector<Subproblem> pending;
  for (int id = 1; id <= 12; ++id) {
    pending.push_back(trajectory.make_subproblem(problem, 200, 3, id, random));
    ASSERT_TRUE(pending.back().has_windows());
    if (pending.size() < 3) continue;
    random.shuffle(pending);
    trajectory = decode<Trajectory>(encode(trajectory));
    trajectory.merge(problem, repack(problem, pending.back(), 10));
    pending.pop_back();
    const Packing plan = trajectory.plan(problem);
    ASSERT_EQ(find_violation(solution_of(instance, problem, plan, 0)), std::nullopt);
    ASSERT_EQ(trajectory.pool_area(), score_of(problem, plan).unplaced_area);
  }
  EXPECT_LT(trajectory.pool_area(), at_first);
}

TEST(RuinManager, LengthensTasksWithTheWorkers) {
  Random random(7);
  const Problem problem = problem_of(many_rectangles({30, 30}, 600, random));
  const auto steps_for = [&](int workers) {
    Incumbent incumbent(problem);
    const Algorithm algorithm = ruin::algorithm();
    const auto manager = algorithm.make_manager({problem, Settings(algorithm.parameters)}, incumbent);
    return manager->propose_encoded({.workers = workers}).value_or(Proposal<Bytes>{}).evaluations;
  };
  EXPECT_EQ(steps_for(1), 2000);
  EXPECT_EQ(steps_for(16), 2000);
  EXPECT_EQ(steps_for(1024), 64 * 2000);
}

TEST(RuinManager, GoesOnAfterAnothersPlanThatIsWorseThanItsTarget) {
  const Problem problem = problem_of(rectangles({3, 3}, std::vector<Size>(200, {1, 1})));
  const auto plan_of = [](int sheets) {
    Packing plan(sheets);
    for (int item = 0; item < 200; ++item) plan[item % sheets].placed.push_back({item, 0, item / sheets, 0});
    return plan;
  };
  Incumbent incumbent(problem);
  incumbent.offer(plan_of(200));
  const Algorithm algorithm = ruin::algorithm();
  const auto manager = algorithm.make_manager({problem, Settings(algorithm.parameters)}, incumbent);
  const Bytes task = manager->propose_encoded({.workers = 2}).value_or(Proposal<Bytes>{}).task;
  incumbent.offer(plan_of(199));
  manager->propose_encoded({.workers = 2});
  manager->absorb_encoded(encode(repack(problem, decode<Subproblem>(task), 100)));
  EXPECT_LT(incumbent.score().cost, 199);
}

TEST(RuinAndRecreate, UndoesAStepThatFailsOrIsRefusedAndEndsAtTheGoal) {
  struct Scripted {
    int step = 0;
    std::string calls;

    bool meets_goal() const { return step == 3; }
    void ruin() { ++step; }
    bool recreate(Effort& /*effort*/) const { return step != 1; }
    bool accepts() const { return step != 2; }
    void keep() { calls += "keep "; }
    void undo() { calls += "undo "; }
  } search;
  Effort effort;
  ruin_and_recreate(search, 10, effort);
  EXPECT_EQ(search.calls, "undo undo keep ");
  EXPECT_EQ(effort.spent(), 3);
}

}  // namespace
}  // namespace hyperpack::testing
