#pragma once

#include <vector>

#include "common/io/drawings/path.hpp"

namespace hyperpack {

/// Something that a machine's head goes to: a part on a sheet, or a hole or a mark in a part.
struct RouteStop {
  drawings::Extent extent;
  Xy at;                  // where the head goes
  bool encloses = false;  // whatever lies within its extent must come first
};

struct RouteStep {
  int stop = 0;
  int depth = 0;  // of the stops within it: 0 for none, or one more than the greatest of theirs
};

/// Every stop once. The head always goes to the nearest that has nothing left within it. Extents stand for shapes, so a
/// stop may wait for one that only lies in a corner of its extent.
std::vector<RouteStep> head_route(const std::vector<RouteStop>& stops, Xy start);

}  // namespace hyperpack
