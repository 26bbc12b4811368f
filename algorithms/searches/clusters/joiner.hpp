#pragma once

#include "algorithms/core/effort.hpp"
#include "algorithms/placement/shapes/boxes.hpp"

namespace hyperpack::clusters {

/// Joins parts, and then their clusters, wherever two share a whole slanted edge and together are convex. Each cluster
/// has two parts or more, keeps the kerf, and fits some bin. An interruption leaves them smaller.
std::vector<shapes::Group> join_parts(const Problem& problem, Effort& effort);

}  // namespace hyperpack::clusters
