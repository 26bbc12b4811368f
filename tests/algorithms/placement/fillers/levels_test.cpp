#include <gtest/gtest.h>

#include <algorithm>

#include "algorithms/placement/fillers/corrected_passes.hpp"
#include "algorithms/placement/fillers/knapsack.hpp"
#include "algorithms/placement/fillers/stacks.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using fillers::LevelKnapsack;

/// Tries every subset, each candidate as far left as the defects let it.
double plain_knapsack(const std::vector<LevelKnapsack::Candidate>& candidates, Coord width,
                      const std::vector<Box>& defects) {
  double best = 0;
  for (unsigned subset = 0; subset < 1U << candidates.size(); ++subset) {
    Coord x = 0;
    double value = 0;
    for (std::size_t index = 0; index < candidates.size(); ++index) {
      if ((subset >> index & 1U) == 0) continue;
      const auto [own_width, own_value, height] = candidates[index];
      const auto is_hit = [&](const Box& defect) { return defect.overlaps({x, 0, x + own_width, height}); };
      while (std::ranges::any_of(defects, is_hit)) ++x;
      x += own_width;
      value += own_value;
    }
    if (x <= width) best = std::max(best, value);
  }
  return best;
}

TEST(LevelKnapsack, MatchesExhaustiveSearchWithAndWithoutDefects) {
  Random random(1);
  LevelKnapsack knapsack;
  for (int trial = 0; trial < 300; ++trial) {
    const Coord width = random.between(10, 60);
    std::vector<LevelKnapsack::Candidate> candidates(8);
    for (auto& [own_width, value, height] : candidates) {
      own_width = random.between<Coord>(1, width / 2);
      value = static_cast<double>(own_width + random.below(4));
      height = random.below(4);
    }
    std::vector<Box> defects(trial % 3);
    for (Box& defect : defects) defect = Box::at({random.below(width), random.below(3)}, {random.between(1, 5), 1});
    double value = 0;
    Coord end = 0;
    for (const auto [index, x] : knapsack.solve(candidates, width, defects)) {
      ASSERT_GE(x, end);
      end = x + candidates[index].width;
      for (const Box& defect : defects) ASSERT_FALSE(defect.overlaps({x, 0, end, candidates[index].clear_height}));
      value += candidates[index].value;
    }
    ASSERT_LE(end, width);
    ASSERT_EQ(value, plain_knapsack(candidates, width, defects));
  }
}

//   BBBB.
//   AAAAA   is the densest stack. C is too tall to join either.
//   AAAAA
TEST(Stacks, JoinItemsOfNearlyOneWidth) {
  Instance instance = rectangles({9, 3}, {{5, 2}, {4, 1}, {2, 3}});
  instance.rotate = false;
  const Problem problem = problem_of(instance);
  fillers::Pool pool;
  for (int type = 0; type < 3; ++type) pool.add(problem, {type, 1, type == 2 ? 0.5F : 1});
  fillers::Stacks stacks;
  stacks.build(pool, {9, 3}, false, 100);
  ASSERT_EQ(stacks.size(), 4);
  EXPECT_EQ(stacks[0].size, (Size{5, 3}));
  EXPECT_EQ(stacks[0].value, 14);
  EXPECT_EQ(stacks[stacks.first_within(1)].size, (Size{4, 1}));
  EXPECT_TRUE(stacks[0].take(pool));
  EXPECT_FALSE(stacks[stacks.first_within(1)].is_available(pool));
}

// AAABB and CCC..: the item of the poorer sheet gains value, and the others lose some.
TEST(ValueCorrection, RaisesTheValuesOfAPoorSheetsItems) {
  const Problem problem = problem_of(rectangles({10, 1}, {{6, 1}, {4, 1}, {8, 1}, {7, 1}}));
  fillers::Order order{{{0, 1}, {1, 1}, {2, 1}, {3, 1}}, {9}};
  Random random(1);
  Effort effort;
  EXPECT_EQ(fillers::make_corrected_passes(problem, order, {8}, 1, random, effort)->cost, 3);
  EXPECT_LT(order.demands[0].rate, 1);
  EXPECT_GT(order.demands[2].rate, 1);
}

}  // namespace
}  // namespace hyperpack::testing
