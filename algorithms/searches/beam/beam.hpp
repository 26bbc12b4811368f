#pragma once

#include "algorithms/core/algorithm.hpp"
#include "algorithms/placement/grid.hpp"

namespace hyperpack::beam {

/// Beam search for figures on a strip or on sheets. See docs/algorithms/rectangles.md.
Algorithm algorithm();

/// The grid of the strip, or of every sheet. A row, with a wall at each end, is at most two machine words.
Grid grid_of(const Problem& problem);

}  // namespace hyperpack::beam
