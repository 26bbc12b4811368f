#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <vector>

#include "algorithms/core/random.hpp"
#include "algorithms/placement/fillers/knapsack_kernel.hpp"

namespace hyperpack::testing {
namespace {

TEST(KnapsackRow, MatchesAPlainLoopAtEveryLengthOnEveryInstructionSet) {
  constexpr std::int16_t value = 9000;
  constexpr std::int16_t untouched = -1;
  Random random(1);
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (int size = 1; size <= 50; ++size) {
      std::vector<std::int16_t> before(size);
      for (std::int16_t& cell : before) cell = static_cast<std::int16_t>(random.below(23000));
      for (int width = 0; width <= size; ++width) {
        std::vector<std::int16_t> expected = before;
        for (int x = width; x < size; ++x)
          expected[x] = std::max(before[x], static_cast<std::int16_t>(before[x - width] + value));
        expected.push_back(untouched);

        std::vector<std::int16_t> after(size + 1, untouched);
        fillers::next_knapsack_row(before.data(), after.data(), size, width, value);
        EXPECT_EQ(after, expected) << hwy::TargetName(target) << ", width " << width;
      }
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace hyperpack::testing
