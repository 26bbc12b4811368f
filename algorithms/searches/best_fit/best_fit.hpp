#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::best_fit {

/// A search over the order in which a skyline is filled. See docs/algorithms/rectangles.md.
Algorithm algorithm();

}  // namespace hyperpack::best_fit
