#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "algorithms/core/pattern.hpp"

namespace hyperpack::layouts {

/// Less is better.
inline std::pair<std::size_t, int> rank_of(const Plan& batches) { return {batches.size(), sheets_in(batches)}; }

/// Some batches of one kind of sheet and one material, none of them empty. It comes back with `after` and new values.
struct Task {
  int group = 0;
  bool is_whole = false;  // it has all the group's batches
  Plan before;
  Plan after;  // the same parts, and no worse
  int most_sheets = 0;
  std::vector<std::pair<int, float>> values;  // each type of the layouts, rising, and its worth in sheets; 0: not known
  std::uint64_t seed = 0;
  int steps = 0;  // after which it begins nothing new

  void serialize(auto& archive, unsigned /*version*/) {
    archive & group & is_whole & before & after & most_sheets & values & seed & steps;
  }
};

}  // namespace hyperpack::layouts
