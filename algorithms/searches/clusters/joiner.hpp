#pragma once

#include "algorithms/core/effort.hpp"
#include "algorithms/placement/shapes/boxes.hpp"

namespace hyperpack::clusters {

/// Joins parts, and then their clusters, wherever two share a whole slanted edge and together are convex. Each cluster
/// has two parts or more, keeps the kerf, and fits some bin. An interruption leaves them smaller.
/// Parts take only quarter turns, and are not mirrored. Where several edges match, the first that joins is taken.
std::vector<shapes::Group> join_parts(const Problem& problem, Effort& effort);

}  // namespace hyperpack::clusters
