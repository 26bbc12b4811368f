#include "master/batch/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cassert>
#include <cmath>
#include <numeric>

#include "algorithms/core/lists.hpp"

namespace hyperpack {
namespace {

constexpr int most_for_exact_test = 200;

/// The chance that ranks with random signs have a positive sum of at most `sum`.
double exact_tail(const std::vector<std::int64_t>& ranks, std::int64_t sum) {
  std::vector<double> chance(sum + 1);
  chance[0] = 1;
  for (const std::int64_t rank : ranks) {
    for (std::int64_t total = sum; total >= 0; --total)
      chance[total] = (chance[total] + (total >= rank ? chance[total - rank] : 0)) / 2;
  }
  return std::accumulate(chance.begin(), chance.end(), 0.0);
}

double normal_tail(const std::vector<std::int64_t>& ranks, std::int64_t sum) {
  double mean = 0;
  double variance = 0;
  for (const std::int64_t rank : ranks) {
    mean += static_cast<double>(rank) / 2;
    variance += static_cast<double>(rank * rank) / 4;
  }
  return std::erfc((mean - static_cast<double>(sum)) / std::sqrt(2 * variance)) / 2;
}

}  // namespace

Estimate estimate_of(const std::vector<double>& sample) {
  assert(sample.size() > 1);
  const auto count = static_cast<double>(sample.size());
  const double mean = std::accumulate(sample.begin(), sample.end(), 0.0) / count;
  double squares = 0;
  for (const double value : sample) squares += (value - mean) * (value - mean);

  const double deviation = std::sqrt(squares / (count - 1));
  return {mean, deviation, quantile(boost::math::students_t(count - 1), 0.975) * deviation / std::sqrt(count)};
}

double signed_rank_p(std::vector<double> differences) {
  std::erase(differences, 0.0);
  const auto size_of = [](double difference) { return std::abs(difference); };
  std::ranges::sort(differences, {}, size_of);

  std::vector<std::int64_t> ranks;  // doubled, so that a tie's mean is whole
  std::int64_t positive = 0;
  std::int64_t negative = 0;
  for (const double difference : differences) {
    const auto ties = std::ranges::equal_range(differences, size_of(difference), {}, size_of);
    ranks.push_back(2 * (ties.begin() - differences.begin()) + std::ssize(ties) + 1);
    (difference > 0 ? positive : negative) += ranks.back();
  }

  const auto tail = count_of(ranks) <= most_for_exact_test ? exact_tail : normal_tail;
  return std::min(1.0, 2 * tail(ranks, std::min(positive, negative)));
}

std::vector<double> holm_corrected(std::vector<double> p_values) {
  int tests_left = count_of(p_values);
  double so_far = 0;
  for (const int test : by_decreasing(indices(p_values.size()), [&](int index) { return -p_values[index]; })) {
    so_far = std::clamp(tests_left-- * p_values[test], so_far, 1.0);
    p_values[test] = so_far;
  }
  return p_values;
}

}  // namespace hyperpack
