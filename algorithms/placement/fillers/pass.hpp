#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/core/pattern.hpp"
#include "algorithms/core/random.hpp"
#include "algorithms/placement/fillers/pool.hpp"

namespace hyperpack::fillers {

/// What is to be packed, and on what.
struct Order {
  std::vector<Demand> demands;
  std::vector<int> stock;  // how many of each bin it may use

  void serialize(auto& archive, unsigned /*version*/) { archive & demands & stock; }
};

struct PassStyle {
  double tries = 1;     // levels made for each that is kept, at first. It grows as good sheets get harder to find
  bool seeded = false;  // each sheet starts from the largest item left

  void serialize(auto& archive, unsigned /*version*/) { archive & tries & seeded; }
};

/// Fills one sheet after another until the demands are met or no stock takes what is left. A sheet of an ordered list
/// that it must skip is a batch with no items. None if the effort runs out first.
std::optional<Plan> make_pass(const Problem& problem, const Order& order, PassStyle style, Random& random,
                              Effort& effort);

}  // namespace hyperpack::fillers
