#pragma once

#include <optional>
#include <vector>

#include "common/model/solution.hpp"

namespace hyperpack {

/// Totals over some placed parts.
struct QuoteLine {
  long long quantity = 0;
  double area = 0;
  double cut_length = 0;
  long long pierces = 0;
  Amount material_cost = 0;
  // None unless it is known for every one of them.
  std::optional<double> kilograms = 0;
  std::optional<double> minutes = 0;

  void add(const QuoteLine& other);
};

/// What a plan takes to make. The parts on a sheet share its price by their areas, so they pay for its waste too. A
/// sheet with no price costs its area, as it does in the search, and a strip its length.
struct Quote {
  std::vector<QuoteLine> parts;   // for each of the instance's; their costs add up to the total's exactly
  std::vector<QuoteLine> sheets;  // for each layout; likewise
  QuoteLine total;
  bool has_weights = false;  // for some part
  bool has_times = false;
};

/// Of a valid solution.
Quote quote_for(const Solution& solution);

}  // namespace hyperpack
