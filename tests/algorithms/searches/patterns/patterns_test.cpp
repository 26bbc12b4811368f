#include <gtest/gtest.h>

#include <numeric>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/patterns/patterns.hpp"
#include "algorithms/searches/patterns/program.hpp"
#include "common/io/instance_json.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

class PatternSearch : public ::testing::Test {
 protected:
  /// Columns of random items, whose costs are those of their area and up to a fifth more.
  patterns::CoveringLp random_lp(int rows, int columns) {
    patterns::CoveringLp lp{.waste = 0.1};
    for (int row = 0; row < rows; ++row) {
      lp.demand.push_back(random.between(1, 30));
      lp.usual_duals.push_back(1 + random.uniform());
    }
    for (int column = 0; column < columns; ++column) {
      std::vector<int> items{column % rows};
      for (int more = column < rows ? 0 : random.between(1, 5); more > 0; --more) items.push_back(random.below(rows));
      std::ranges::sort(items);
      double cost_of_area = 0;
      for (const int row : items) {
        lp.add_entry(row, 1);
        cost_of_area += lp.usual_duals[row];
      }
      lp.end_column(cost_of_area * (1 + 0.2 * random.uniform()));
    }
    lp.last = {.amounts = std::vector<float>(columns), .duals = lp.usual_duals};
    return lp;
  }

  Effort effort;
  fillers::Work work{effort};
  Random random{1};
};

TEST_F(PatternSearch, TheLpEndsWithAFeasibleSolutionAndDualsThatProveIt) {
  for (int trial = 0; trial < 100; ++trial) {
    patterns::CoveringLp lp = random_lp(random.between(1, 12), 40);
    lp.last.basis.resize(random.below(60));
    for (std::uint8_t& is_basic : lp.last.basis) is_basic = random.below(2);
    const auto solution = solve_by_simplex(lp, work);
    EXPECT_EQ(solve_by_simplex(lp, work).amounts, solution.amounts);

    EXPECT_NEAR(std::inner_product(lp.demand.begin(), lp.demand.end(), solution.duals.begin(), 0.0), solution.objective,
                1e-3);
    EXPECT_GE(std::ranges::min(solution.duals), -1e-6);
    for (int column = 0; column < count_of(lp.costs); ++column) {
      double worth = 0;
      for (int entry = lp.starts[column]; entry < lp.starts[column + 1]; ++entry) {
        worth += lp.counts[entry] * solution.duals[lp.rows[entry]];
        lp.demand[lp.rows[entry]] -= lp.counts[entry] * solution.amounts[column];
      }
      EXPECT_LE(worth, lp.costs[column] + 1e-5);
    }
    EXPECT_LE(std::ranges::max(lp.demand), 1e-3);
  }
}

TEST_F(PatternSearch, EstimatesApproachTheSimplexOptimumFromBothSides) {
  for (int trial = 0; trial < 10; ++trial) {
    patterns::CoveringLp lp = random_lp(20, 100);
    const double optimum = solve_by_simplex(lp, work).objective;
    for (int solve = 0; solve < 100; ++solve) lp.last = improve_estimate(lp, work);
    const auto& duals = lp.last.duals;
    EXPECT_NEAR(lp.last.objective, optimum, 0.002 * optimum);
    EXPECT_NEAR(std::inner_product(duals.begin(), duals.end(), lp.demand.begin(), 0.0), optimum, 0.002 * optimum);
    EXPECT_LT(std::ranges::max(lp.last.gains), 0.002);
  }
}

/// Two each of AAA and BB, for sheets of 5 × 1. The best pattern is AAABB.
class PatternsOfTwoSizes : public PatternSearch {
 protected:
  void solve_with(const Plan& columns) {
    program.add(columns, random);
    program.take(costs, solve_by_simplex(program.lp(costs), work));
  }

  Problem problem = problem_of(rectangles({5, 1}, {{3, 1}, {3, 1}, {2, 1}, {2, 1}}));
  patterns::Costs costs{problem};
  Batch a{{0, {{0}}}};                 // AAA..
  Batch bb{{0, {{1}, {1, 0, 2, 0}}}};  // BBBB.
  Batch ab{{0, {{0}, {1, 0, 3, 0}}}};  // AAABB
  patterns::Program program{costs};
};

TEST_F(PatternsOfTwoSizes, TheProgramValuesEachSizeByTheSheetsThatItNeeds) {
  solve_with({a, bb});
  EXPECT_NEAR(program.estimate(), 3, 1e-3);
  EXPECT_NEAR(program.request(costs).values[0], 1, 1e-6);
  EXPECT_NEAR(program.request(costs).values[1], 0.5, 1e-6);
}

TEST_F(PatternsOfTwoSizes, ADiveFixesWholeSheets) {
  solve_with({a, bb, ab});
  ASSERT_TRUE(program.fix_rounded(costs, 0, random));
  EXPECT_EQ(program.open_types(), 0);
  EXPECT_EQ(merged(problem, program.fixed()), (Plan{{ab.pattern, 2}}));
}

// The demand is AAABB. Once AAB is cut, a second copy of it would pass the demand.
TEST_F(PatternSearch, ADiveMergesLikeColumnsAndNeverPassesTheDemand) {
  const Problem problem = problem_of(rectangles({9, 1}, {{3, 1}, {3, 1}, {3, 1}, {2, 1}, {2, 1}}));
  const patterns::Costs costs(problem);
  patterns::Program program(costs);
  program.add({{{0, {{0}, {0}, {1}}}, 1}, {{0, {{1}, {0}, {0}}}, 1}, {{0, {{1}, {1}, {1}}}, 0}}, random);
  ASSERT_EQ(program.columns().size(), 2);

  program.fix_down_to(costs, 0, 0);
  EXPECT_EQ(program.fixed().size(), 1);
  EXPECT_EQ(program.left().copies, (std::vector{1, 1}));
  EXPECT_EQ(program.open_area(), 5);

  program.fix_down_to(costs, 0, 0);
  EXPECT_EQ(program.fixed().back().pattern.pieces.size(), 2);
  EXPECT_EQ(program.open_types(), 0);
  EXPECT_TRUE(program.columns().empty());
}

TEST_F(PatternSearch, AutoPutsATurnedBlockBesideAnUprightOne) {
  for (const int sheets : {1, 10}) {
    const Instance instance = instance_from(fmt::format(
        R"({{"kerf": 3, "guillotine": true, "sheets": [{{"id": "s", "width": 2440, "height": 1220}}],
             "parts": [{{"id": "p", "width": 370, "height": 300, "quantity": {}}}]}})",
        25 * sheets));
    EXPECT_EQ(value_of(solve(instance, "auto", 30'000)), sheets);
  }
}

// A block of one size, then blocks that are added on the right and on top in turn, each at either turn.
TEST_F(PatternSearch, AutoFindsPlantedBlocksOfOneSize) {
  for (int trial = 0; trial < 20; ++trial) {
    const Size part{random.between(23, 37), random.between(11, 19)};
    Size sheet{2 * part.width, 3 * part.height};
    Coord copies = 6;
    for (int block = 0; block < 4; ++block) {
      const Size size = random.chance(0.5) ? part : part.turned();
      const Coord rows = random.between(1, 2);
      copies += rows * (block % 2 == 0 ? sheet.height / size.height : sheet.width / size.width);
      (block % 2 == 0 ? sheet.width : sheet.height) += rows * (block % 2 == 0 ? size.width : size.height);
    }
    Instance instance = rectangles(sheet, std::vector<Size>(5 * copies, part));
    instance.guillotine = true;
    EXPECT_LE(value_of(solve(instance, "auto", 10'000)), 5) << trial;
  }
}

// Each of 110 sheets is cut into two strips of two parts without waste, and is wanted four times.
TEST_F(PatternSearch, FindsAPlantedPlanOfOver400Sizes) {
  const Size sheet{1000, 600};
  std::vector<Size> parts;
  for (int pattern = 0; pattern < 110; ++pattern) {
    const Coord lower = random.between(150, 299);
    for (const Coord height : {lower, sheet.height - lower}) {
      const Coord left = random.between(250, 499);
      for (const Coord width : {left, sheet.width - left}) parts.insert(parts.end(), 4, {width, height});
    }
  }
  Instance instance = rectangles(sheet, parts);
  instance.guillotine = true;
  instance.stages = 2;
  ASSERT_GT(problem_of(instance).type_count(), 400);
  EXPECT_EQ(value_of(solve(instance, "patterns", 200'000)), 440);
}

/// Rolls of 1,000, each cut into three with nothing left over, and each such layout cut several times.
Instance planted_triplets(int layouts, int copies, Random& random) {
  std::vector<Size> parts;
  for (int layout = 0; layout < layouts; ++layout) {
    const Coord first = random.between(380, 490);
    const Coord second = random.between<Coord>(251, (1000 - first) / 2);
    for (const Coord width : {first, second, 1000 - first - second}) parts.insert(parts.end(), copies, {width, 10});
  }
  Instance instance = rectangles({1000, 10}, parts);
  instance.rotate = false;
  return instance;
}

TEST(Patterns, FindsAPlantedPlan) {
  Random random(2);
  EXPECT_EQ(value_of(solve(planted_triplets(50, 24, random), "set-cover", 400'000)), 1200);
  EXPECT_EQ(value_of(solve(planted_triplets(20, 24, random), "set-cover", 100'000)), 480);
}

TEST(Patterns, KeepsEveryRuleThroughSeveralDives) {
  Random random(3);
  const Algorithm algorithm = patterns::algorithm();
  std::vector<Feature> features = algorithm.takes;
  std::erase_if(features,
                [](Feature feature) { return feature == Feature::limited_stock || feature == Feature::defects; });
  for (int trial = 0; trial < 12; ++trial) {
    Instance instance = random_instance(random, features, 40);
    for (Part& part : instance.parts) part.quantity *= random.between(1, 6);
    const Problem problem = problem_of(instance);
    if (algorithm.obstacle(problem)) continue;
    SCOPED_TRACE(write_instance_json(instance));
    std::size_t placed = 0;
    for (const Layout& layout : solve(instance, "set-cover", 20'000).layouts) placed += layout.placements.size();
    EXPECT_EQ(placed, problem.items.size());
  }
}

/// Runs its first pass, and asks for the next task when this share of the limit has gone.
bool stops_after_a_first_pass_of(double share) {
  Random random(4);
  Instance instance = planted_triplets(100, 4, random);
  instance.sheets[0].size.height *= 2;  // bars need no first pass
  const Problem problem = problem_of(instance);
  const Algorithm algorithm = patterns::algorithm(patterns::IfShortOfTime::stop);
  const hyperpack::Setup setup{problem, Settings(algorithm.parameters)};
  Incumbent incumbent(problem);
  const auto manager = algorithm.make_manager(setup, incumbent);
  Effort effort;
  const auto first_pass = manager->propose_encoded({.progress = 0}).value();
  manager->absorb_encoded(algorithm.make_evaluator(setup)->evaluate_encoded(first_pass.task, effort));
  const bool has_task = manager->propose_encoded({.progress = share}).has_value();
  EXPECT_NE(has_task, manager->finished().has_value());
  return !has_task;
}

TEST(Patterns, MakesWayInAutoIfTheLimitIsTooShortForADive) {
  EXPECT_FALSE(stops_after_a_first_pass_of(0.02));
  EXPECT_TRUE(stops_after_a_first_pass_of(0.3));
}

}  // namespace
}  // namespace hyperpack::testing
