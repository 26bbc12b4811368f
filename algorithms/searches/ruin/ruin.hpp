#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::ruin {

/// When it looks for a larger offcut, if the bound is not met: at the end of the limit, or also whenever a lower cost
/// proves hard. Nesting goes on best from a plan whose last sheet is nearly empty.
enum class Polishing : std::uint8_t { last, early };

/// Ruin and recreate under a cap on the stock. See docs/algorithms/rectangles.md.
Algorithm algorithm(Polishing polishing = Polishing::last);

}  // namespace hyperpack::ruin
