#pragma once

#include <algorithm>
#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/core/pattern.hpp"
#include "algorithms/placement/open_sheet.hpp"

namespace hyperpack::fillers {

constexpr double negligible_value = 1e-9;
constexpr double not_for_sale = 1e300;  // as a bin's price

/// The question that every filler answers: which patterns are worth most at these values?
struct Request {
  std::vector<double> values;          // of one copy of each type
  std::vector<int> demand;             // the most of each type that a pattern may hold
  std::vector<double> bin_prices;      // what a pattern on each bin should be worth
  int material = any_material;         // of the sheet. A filler that goes on from a start keeps to the start's
  std::vector<CuttingPattern> starts;  // for fillers that improve patterns; an empty one stands for its bin
  int steps = 0;                       // that such a filler takes from each

  bool wants(int type) const { return demand[type] > 0 && values[type] > negligible_value; }
  bool offers(const Problem& problem, int bin) const {
    return bin_prices[bin] < not_for_sale && compatible(problem.bins[bin].material, material);
  }
  /// Any set of the types that it takes may share the sheet.
  bool takes(const Item& item) const {
    return wants(item.type) && (item.material == any_material || item.material == material);
  }
  double value_of(const CuttingPattern& pattern) const {
    double sum = 0;
    for (const Piece& piece : pattern.pieces) sum += values[piece.type];
    return sum;
  }
  /// Whether the pattern is worth more than its bin, with a margin for rounding errors.
  bool gains_by(const CuttingPattern& pattern) const {
    return value_of(pattern) > bin_prices[pattern.bin] * (1 + 1e-5) + 1e-6;
  }

  void serialize(auto& archive, unsigned /*version*/) {
    archive & values & demand & bin_prices & material & starts & steps;
  }
};

/// A task's effort, with an estimate of its time that comes from counted steps and so is the same on every run.
struct Work {
  Effort& effort;
  double milliseconds = 0;

  /// Counts evaluations that were made together, as far as the allowance goes.
  void spend(std::int64_t evaluations) { effort.spend(std::min(evaluations, effort.left())); }
};

/// Fills one sheet for given values. Its patterns keep every rule and the demand, whether they gain or not.
using Filler = std::vector<CuttingPattern>(const SheetRules& rules, const Request& request, Random& random, Work& work);

/// Dynamic programming over three stages, or two if the rules say so: the best pattern of each bin first, and then good
/// ones around many different types. It passes over bins with defects, and rules of a single stage.
Filler by_stages;

/// Knapsacks over stacks, level by level. Its time grows only in step with the number of types.
Filler by_levels;
/// Ruin and recreate from each start. Only this one interlocks figures, or makes layouts that no cut divides.
Filler by_annealing;
/// For true shapes. It leaves each start as it is, drops parts into its gaps, and returns the starts that gained.
Filler by_dropping;

}  // namespace hyperpack::fillers
