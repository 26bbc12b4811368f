#pragma once

#include "algorithms/placement/fillers/filler.hpp"

namespace hyperpack::fillers {

/// Whether the items that a bin takes can only lie in one row along it, and an exact knapsack for that is quick.
bool is_bar(const Problem& problem, int bin);
/// Whether every bin is one.
bool has_only_bars(const Problem& problem);

/// An exact knapsack for each bar: first its best pattern, and then the best that it finds around each of many types.
/// It passes over other bins.
Filler along_bars;

}  // namespace hyperpack::fillers
