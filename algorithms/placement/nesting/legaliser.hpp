#pragma once

#include <optional>
#include <vector>

#include "algorithms/placement/nesting/layout.hpp"

namespace hyperpack::nesting {

/// A region's parts as they will be written, with no overlap at all.
struct Legal {
  std::vector<Placed> placed;
  Coord top = 0;  // the highest that a part reaches; or where the top wall is, if obstacles follow it
};

struct LegaliseOptions {
  double reach = 0.003;     // how far a part may move in one round, in usual sizes
  int rounds = 1;           // of moving; more, with a longer reach, compact the region
  bool may_rise = false;    // the top may end a little above the wall
  bool pulls_left = false;  // as well as down
};

/// The search works in floats, and ignores the slightest overlaps. This moves all the region's parts at once, by a
/// linear program that keeps a line between each two pieces and lowers the top; rounds them to billionths; and checks
/// the result in double precision. None if it finds no such layout nearby.
std::optional<Legal> legalise(const Layout& layout, int region, const LegaliseOptions& options = {});

}  // namespace hyperpack::nesting
