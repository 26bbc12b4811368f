#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::nest {

/// True shapes, by overlap minimisation. See docs/algorithms/true-shapes.md.
Algorithm algorithm();

}  // namespace hyperpack::nest
