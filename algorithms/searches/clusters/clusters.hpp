#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::clusters {

/// See docs/algorithms/true-shapes.md.
Algorithm algorithm();

/// On sheets, and on a strip where a hole might take a part.
bool suits(const Problem& problem);

}  // namespace hyperpack::clusters
