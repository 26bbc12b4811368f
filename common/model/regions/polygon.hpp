#pragma once

#include <vector>

#include "common/model/loop.hpp"
#include "common/model/regions/edge.hpp"

namespace hyperpack::regions {

/// A closed chain of straight edges, with its inside on the left.
using Ring = std::vector<Vector>;
/// An outline, and then its holes.
using Polygon = std::vector<Ring>;

/// Positive counter-clockwise.
Real area_of(const Ring& ring);
Real area_of(const Polygon& polygon);

/// Segments and flat triangles, in order, whose union holds the loop's edges. `origin` becomes (0, 0).
std::vector<Ring> edge_covers(const Loop& loop, Point origin, Real error);
/// Rings whose convex hulls together hold all that the loop encloses, and little more. `origin` becomes (0, 0).
std::vector<Ring> convex_covers(const Loop& loop, Point origin, Real error);

/// Drops the corners that lie within `error` of the edge that replaces them, on either side.
void drop_flat_corners(Ring& ring, Real error);

/// Saves corners by cutting up to about `error` off the polygon. Long edges along the axes stay where they are.
void shave(Polygon& polygon, Real error);

}  // namespace hyperpack::regions
