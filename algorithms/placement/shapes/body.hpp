#pragma once

#include <array>
#include <vector>

#include "algorithms/placement/shapes/polygon.hpp"

namespace hyperpack::shapes {

constexpr int lanes = 16;
using Lanes = std::array<float, lanes>;

/// A convex piece of at most `lanes` corners, laid out for vector instructions. Edge i runs from corner i, and holds
/// the points p with normal · p <= offset. Lanes past the last edge have an offset so high that they never count.
struct alignas(64) ConvexPiece {
  Lanes normal_x{};
  Lanes normal_y{};
  Lanes offset{};
  Lanes x{};
  Lanes y{};
  int corners = 0;
  float radius = 0;  // of a disc of the same area
};

/// The bounding boxes of `lanes` pieces. Lanes past the last piece are inside out.
struct alignas(64) PieceBoxes {
  Lanes x0{};
  Lanes y0{};
  Lanes x1{};
  Lanes y1{};
};

/// A shape in one orientation, as convex pieces about its own origin.
struct Body {
  Body() = default;
  explicit Body(std::vector<Polygon> convex);

  std::vector<Polygon> polygons;  // the pieces in full precision
  std::vector<Bounds> polygon_bounds;
  std::vector<ConvexPiece> pieces;
  std::vector<PieceBoxes> boxes;
  Bounds bounds;  // of the pieces
};

/// How far two convex polygons reach into each other, along the edge normal where that is least.
struct Penetration {
  double depth = 0;  // negative: they are at least so far apart
  Vec normal;        // the depth grows as the first one moves this way
};
/// The first polygon is moved by `offset`. This is the plain, precise form of what `Contacts` computes. Polygons
/// that are apart by less than `within` are also measured from corner to corner.
Penetration penetration(const Polygon& moving, Vec offset, const Polygon& fixed, double within = 0);

}  // namespace hyperpack::shapes
