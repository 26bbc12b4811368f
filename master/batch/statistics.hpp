#pragma once

#include <vector>

namespace hyperpack {

struct Estimate {
  double mean = 0;
  double deviation = 0;  // of the sample, with n - 1
  double margin = 0;     // half the width of the mean's 95% interval, by Student's t
};

/// Needs two values or more.
Estimate estimate_of(const std::vector<double>& sample);

/// The two-sided p-value of Wilcoxon's signed-rank test. Zeros are dropped, and ties share their mean rank. It is exact
/// for up to 200 differences, and from the normal distribution for more.
double signed_rank_p(std::vector<double> differences);

/// Holm's correction of p-values for the number of tests.
std::vector<double> holm_corrected(std::vector<double> p_values);

}  // namespace hyperpack
