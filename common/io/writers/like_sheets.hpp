#pragma once

#include <vector>

#include "common/io/writers/fixed_placements.hpp"
#include "common/model/solution.hpp"

namespace hyperpack {

/// The sheets that one picture stands for: they have the same layout, and the same placements in it are fixed.
struct LikeSheets {
  Layout layout;
  FixedPlacements fixed;
  /// Their places in the solution, from 1 and rising. Every output numbers the sheets so.
  std::vector<int> sheets = {};
};

/// In the order of first use.
std::vector<LikeSheets> like_sheets_of(const Solution& solution);

}  // namespace hyperpack
