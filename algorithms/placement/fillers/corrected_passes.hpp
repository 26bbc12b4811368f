#pragma once

#include <optional>

#include "algorithms/placement/fillers/pass.hpp"

namespace hyperpack::fillers {

/// Batches in the order in which they were made, with their totals.
struct RatedPlan {
  Plan plan;
  Area area = 0;         // of the items
  Amount cost = 0;       // of the sheets, or the levels' height
  double fine_cost = 0;  // the same, but the last sheet counts only as far as it is filled

  static RatedPlan of(const Problem& problem, Plan plan);
  bool beats(const RatedPlan& other) const {
    return area != other.area ? area > other.area : fine_cost < other.fine_cost;
  }
  void serialize(auto& archive, unsigned /*version*/) { archive & plan & area & cost & fine_cost; }
};

/// Sequential value correction: makes so many passes, and corrects the order's rates after each. Returns the best, or
/// none if the first was cut short.
std::optional<RatedPlan> make_corrected_passes(const Problem& problem, Order& order, PassStyle style, int passes,
                                               Random& random, Effort& effort);

}  // namespace hyperpack::fillers
