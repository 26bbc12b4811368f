#pragma once

#include <optional>
#include <vector>

#include "common/io/drawings/tolerances.hpp"
#include "common/model/artwork.hpp"
#include "common/model/loop.hpp"

namespace hyperpack::drawings {

/// The shape to pack for some drawn cuts.
struct Enclosure {
  std::vector<Loop> loops;  // none if the outline crosses itself
  int tiny_loops = 0;
  std::vector<Xy> crossings = {};  // where the outline, or a hole that is therefore not packed, meets a loop
  int holes_past_limit = 0;        // the smallest, which are not packed either
  bool is_box = false;             // the outline has too many corners, and its bounding box stands for it
};

/// Simple loops of lines and arcs, within the limit on corners. For a part they enclose all of its material, and for
/// stock nothing else. The cuts are an outline, and then its holes from the largest down.
Enclosure enclose(const std::vector<Stroke>& cuts, bool is_stock, const Tolerances& tolerances);

/// For cuts that lie apart, and must keep their places: a convex loop around them all.
Enclosure enclose_together(const std::vector<Stroke>& cuts, const Tolerances& tolerances);

Path path_of(const Loop& loop);

}  // namespace hyperpack::drawings
