#pragma once

#include <vector>

#include "common/io/drawings/joining.hpp"
#include "common/io/drawings/network.hpp"

// Where strokes meet away from their ends.

namespace hyperpack::drawings {

/// Does an end of the open path lie on a further stretch of the path itself, as where it runs on past its start?
bool ends_on_itself(const Path& path, double reach);

/// Where straight segments of two strokes cross, once for each stroke, and in order.
std::vector<Network::Junction> crossings_of(const std::vector<Stroke>& strokes, WorkLimit& work);

/// Moves out of `joined` the open lines of each pen that end only on its loops, from outside, and those loops with
/// them.
std::vector<Stroke> take_shared_edges(Joined& joined, const std::vector<Pen>& pens, const Tolerances& tolerances,
                                      WorkLimit& work);

}  // namespace hyperpack::drawings
