#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::exact_fit {

/// See docs/algorithms/true-shapes.md.
Algorithm algorithm();

/// Whether it can use every part, and their area is just that of some sheets.
bool is_puzzle(const Problem& problem);

}  // namespace hyperpack::exact_fit
