#pragma once

#include <utility>

#include "algorithms/core/pattern.hpp"

namespace hyperpack::preference {

/// What a search for a preference improves. It starts as the cheapest plan, and always holds the same parts.
struct PreferredPlan {
  Plan batches;
  Amount most_cost = 0;
  int changes = 0;

  void replace(Plan better) {
    batches = std::move(better);
    ++changes;
  }
  void serialize(auto& archive, unsigned /*version*/) { archive & batches & most_cost & changes; }
};

}  // namespace hyperpack::preference
