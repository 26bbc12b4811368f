#include "algorithms/core/linear_program.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace hyperpack::testing {
namespace {

// The least x + y with 2x + y >= 4 and x + 3y >= 7 is at (1, 2).
TEST(LinearProgram, StillKeepsLapackOutAfterLoadingAndSolving) {
  const std::vector<CoinBigIndex> starts{0, 2, 4};
  const std::vector<int> rows{0, 1, 0, 1};
  const std::vector<double> entries{2, 1, 1, 3};
  const std::vector<double> costs{1, 1};
  const std::vector<double> demand{4, 7};
  LinearProgram program;
  program.loadProblem(2, 2, starts.data(), rows.data(), entries.data(), nullptr, nullptr, costs.data(), demand.data(),
                      nullptr);
  program.dual();

  EXPECT_NEAR(program.objectiveValue(), 3, 1e-9);
  EXPECT_EQ(program.factorization()->denseThreshold(), 0);
  EXPECT_EQ(program.scalingFlag(), 0);
  EXPECT_EQ(program.logLevel(), 0);
}

}  // namespace
}  // namespace hyperpack::testing
