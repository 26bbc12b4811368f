#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::lattice {

/// True shapes with many copies, in blocks of lattices. See docs/algorithms/true-shapes.md.
Algorithm algorithm();

/// Is it likely to give `nest` a good start?
bool suits(const Problem& problem);

}  // namespace hyperpack::lattice
