#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::value_correction {

/// Sheets built one after another by knapsacks, with corrected values. See docs/algorithms/rectangles.md.
Algorithm algorithm();

}  // namespace hyperpack::value_correction
