#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack {

/// A search of rectangles that also takes true shapes, as boxes. It starts with the groups of the best plan. One that
/// polishes also goes on from any better plan that nesting finds, with that plan's groups.
Algorithm through_boxes(const Algorithm& algorithm);

}  // namespace hyperpack
