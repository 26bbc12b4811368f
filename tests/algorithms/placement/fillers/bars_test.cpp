#include <gtest/gtest.h>

#include "algorithms/placement/fillers/along_bars.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

Instance lengths_on_bars(Coord bar, const std::vector<Size>& lengths) {
  Instance instance = rectangles({bar, 1}, lengths);
  instance.rotate = false;
  return instance;
}

double best_by_all_subsets(const Problem& problem, const std::vector<double>& values) {
  double best = 0;
  for (unsigned set = 0; set < 1U << problem.items.size(); ++set) {
    Coord length = 0;
    double value = 0;
    for (int item = 0; item < problem.item_count(); ++item) {
      if ((set >> item & 1U) == 0) continue;
      length += problem.items[item].size.width;
      value += values[problem.items[item].type];
    }
    if (length <= problem.bins[0].size.width) best = std::max(best, value);
  }
  return best;
}

TEST(AlongBars, IsExactWithinTheDemand) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<Size> lengths;
    while (lengths.size() < 8) lengths.insert(lengths.end(), random.between(1, 4), {random.between(2, 30), 1});
    const Problem problem = problem_of(lengths_on_bars(random.between(30, 70), lengths));
    fillers::Request request{{}, Supply(problem).copies, {1}};
    for (int type = 0; type < problem.type_count(); ++type) request.values.push_back(0.01 + random.uniform());

    Effort effort;
    fillers::Work work{effort};
    const auto found = fillers::along_bars(SheetRules(problem), request, random, work);
    ASSERT_NEAR(request.value_of(found.at(0)), best_by_all_subsets(problem, request.values), 1e-9);
    for (const CuttingPattern& pattern : found) {
      ASSERT_TRUE(Supply(problem).take(pattern));
      ASSERT_LE(extent_of(problem, sample_of(problem, pattern)).width, problem.bins[0].size.width);
    }
  }
}

TEST(AlongBars, ADiveFindsPlantedTripletsThatFillEveryBar) {
  constexpr int bars = 30;
  Random random(2);
  for (int trial = 0; trial < 3; ++trial) {
    std::vector<Size> lengths;
    for (int bar = 0; bar < bars; ++bar) {
      const Coord first = random.between(380, 490);
      const Coord second = random.between<Coord>(251, (1000 - first) / 2);
      lengths.insert(lengths.end(), {{first, 1}, {second, 1}, {1000 - first - second, 1}});
    }
    EXPECT_EQ(value_of(solve(lengths_on_bars(1000, lengths), "patterns", 100'000)), bars);
  }
}

}  // namespace
}  // namespace hyperpack::testing
