#pragma once

#include <vector>

#include "common/io/drawings/network.hpp"

namespace hyperpack::drawings {

/// The ends by which a closed walk leaves each of its nodes.
struct Cycle {
  std::vector<LinkEnd> ends;
  bool has_branches = false;  // other cycles touch it
};

struct Cycles {
  std::vector<Cycle> cycles;
  std::vector<bool> is_chord;  // of each link: it is on no cycle, but joins two points of one
};

/// The outer boundary of each connected piece of the network, and then of what is left within it, and so on.
/// No link is on two cycles, unless strokes cross or overlap away from the nodes.
Cycles outer_cycles(const Network& network);

/// The boundary of each bounded face of the network, so that a link between two faces is on two cycles.
Cycles inner_faces(const Network& network);

}  // namespace hyperpack::drawings
