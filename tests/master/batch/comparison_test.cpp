#include "master/batch/comparison.hpp"

#include <gmock/gmock.h>

#include <random>

#include "master/batch/statistics.hpp"
#include "tests/master/batch/rows.hpp"

namespace hyperpack::testing {
namespace {

/// By trying every choice of signs.
double plain_signed_rank_p(std::vector<double> differences) {
  std::erase(differences, 0.0);
  const auto sum_for = [&](const auto& is_positive) {
    double sum = 0;
    for (std::size_t i = 0; i < differences.size(); ++i) {
      double rank = 0.5;
      for (const double other : differences) {
        if (std::abs(other) <= std::abs(differences[i])) rank += std::abs(other) < std::abs(differences[i]) ? 1 : 0.5;
      }
      sum += is_positive(i) ? rank : -rank;
    }
    return std::abs(sum);
  };
  const double seen = sum_for([&](std::size_t i) { return differences[i] > 0; });
  const unsigned choices = 1U << differences.size();
  int as_extreme = 0;
  for (unsigned signs = 0; signs < choices; ++signs) {
    if (sum_for([&](std::size_t i) { return ((signs >> i) & 1U) != 0; }) >= seen) ++as_extreme;
  }
  return static_cast<double>(as_extreme) / choices;
}

TEST(Statistics, SignedRanksAgreeWithEveryChoiceOfSigns) {
  std::mt19937 random(5);
  for (int trial = 0; trial < 40; ++trial) {
    std::vector<double> differences(1 + trial % 9);
    for (double& difference : differences) difference = static_cast<double>(random() % 8) - 3;
    EXPECT_NEAR(signed_rank_p(differences), plain_signed_rank_p(differences), 1e-12);
  }
}

TEST(Statistics, TheNormalApproximationGoesOnFromTheExactTest) {
  std::vector<double> differences;
  for (int size = 1; size <= 200; ++size) differences.push_back(size % 7 < 3 ? -size : size);
  const double exact = signed_rank_p(differences);
  differences.push_back(0.5);
  EXPECT_NEAR(signed_rank_p(differences), exact, exact / 10);
}

TEST(Statistics, HolmKeepsTheOrder) {
  EXPECT_THAT(holm_corrected({0.04, 0.01, 0.03}), ::testing::Pointwise(::testing::DoubleEq(), {0.06, 0.03, 0.06}));
}

TEST(Comparison, GivesTheSpreadOverSeeds) {
  std::vector<Row> rows{batch_row("a", "mxga", 10, 1), batch_row("a", "mxga", 11, 2), batch_row("a", "mxga", 12, 3),
                        batch_row("a", "mxga", 99, 4), batch_row("a", "lgf", 12)};
  for (int seed = 1; seed <= 3; ++seed) rows.push_back(batch_row("b", "mxga", 20, seed));
  // Student's t is 4.303 for two degrees of freedom.
  EXPECT_THAT(squeezed(spread_table(rows)),
              ::testing::EndsWith("interval\nmxga 3 30 32 1 31 28.51586 to 33.48414\n\n"));
}

TEST(Comparison, PairsByInstanceAndKnowsWhereMoreIsBetter) {
  std::vector<Row> rows;
  for (const char* instance : {"a", "b", "c", "d", "e", "f"}) {
    for (int seed = 1; seed <= 4; ++seed) {
      rows.push_back(batch_row(instance, "lgf", 21, seed));
      rows.push_back(batch_row(instance, "mxga", 19, seed));
    }
  }
  EXPECT_THAT(squeezed(comparison_table(rows)), ::testing::HasSubstr("mxga 6 0 0 0.031 10.00% 10.00% to 10.00%"));
  for (Row& row : rows) row[column::kind] = "value";
  EXPECT_THAT(squeezed(comparison_table(rows)), ::testing::HasSubstr("mxga 0 0 6 0.031 -10.00%"));
  rows.resize(8);
  EXPECT_THAT(squeezed(comparison_table(rows)), ::testing::HasSubstr("mxga 0 0 4 0.12"));
}

}  // namespace
}  // namespace hyperpack::testing
