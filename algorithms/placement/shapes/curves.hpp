#pragma once

#include <optional>
#include <vector>

#include "algorithms/core/item_type.hpp"
#include "algorithms/placement/shapes/shape.hpp"

namespace hyperpack::shapes {

/// A loop with its true arcs, for the fits that flattening would lose. It runs counter-clockwise.
class Curve {
 public:
  Curve(const Loop& loop, Orientation orientation, Point shift = {});
  /// The outline of a type in one turn, with its bounding box at the origin; or else one of its holes.
  static Curve of(const ItemType& type, int turn, int loop = 0);

  Curve moved(Vec shift) const;
  bool is_convex() const { return is_convex_; }
  const Bounds& bounds() const { return bounds_; }

  /// The least distance from the guest, once it is moved, to this curve, which must be convex. It is negative if the
  /// guest is not within.
  double clearance(const Curve& guest, Vec shift) const;
  /// The same for a point.
  double depth_of(Vec point) const;
  /// A shift of the guest, in whole billionths, at which it keeps the gap from this convex curve. It tries the centres
  /// of their boxes first, which is exact where both are symmetric.
  std::optional<Point> place_within(const Curve& guest, double gap) const;

 private:
  Curve() = default;

  /// How far the curve reaches along a unit vector.
  double support(Vec direction) const;
  /// How far it reaches from the arc's centre, in any of the arc's directions.
  double reach_within(const ConvexArc& arc, Vec shift) const;

  std::vector<Vec> corners_;
  std::vector<std::pair<Vec, Vec>> lines_;
  std::vector<ConvexArc> arcs_;  // those that bulge outwards
  Bounds bounds_;
  bool is_convex_ = true;
  bool is_exact_ = true;  // its box was not rounded
};

}  // namespace hyperpack::shapes
