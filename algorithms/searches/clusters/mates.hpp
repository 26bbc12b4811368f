#pragma once

#include <vector>

#include "algorithms/placement/columns/board.hpp"

namespace hyperpack::clusters {

/// Copies of one type that share a box.
struct Block {
  columns::Cluster sites;
  Size size;  // with no kerf
};

/// The part alone, and then each way in which some copies need less room together than in their own boxes: a run in
/// which each lies within the one before, alone or mated with its own half turn.
std::vector<Block> blocks_of(const Problem& problem, int type, const std::vector<columns::Profile>& profiles,
                             Coord column_width);

}  // namespace hyperpack::clusters
