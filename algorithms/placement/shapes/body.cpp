#include "algorithms/placement/shapes/body.hpp"

#include <algorithm>
#include <numbers>

namespace hyperpack::shapes {

Body::Body(std::vector<Polygon> convex)
    : polygons(std::move(convex)), pieces(polygons.size()), boxes((polygons.size() + lanes - 1) / lanes) {
  constexpr float never = 1e30F;
  polygon_bounds.reserve(polygons.size());
  for (PieceBoxes& group : boxes) {
    group.x0.fill(never);
    group.x1.fill(-never);
  }
  for (std::size_t index = 0; index < polygons.size(); ++index) {
    const Polygon& polygon = polygons[index];
    ConvexPiece& piece = pieces[index];
    piece.corners = static_cast<int>(polygon.size());
    piece.radius = static_cast<float>(std::sqrt(std::abs(signed_area(polygon)) / std::numbers::pi));
    piece.offset.fill(never);
    piece.x.fill(static_cast<float>(polygon[0].x));
    piece.y.fill(static_cast<float>(polygon[0].y));
    for (int corner = 0; corner < piece.corners; ++corner) {
      const Vec point = polygon[corner];
      const Vec normal = outward_normal(point, polygon[corner + 1 < piece.corners ? corner + 1 : 0]);
      piece.normal_x[corner] = static_cast<float>(normal.x);
      piece.normal_y[corner] = static_cast<float>(normal.y);
      piece.offset[corner] = static_cast<float>(dot(normal, point));
      piece.x[corner] = static_cast<float>(point.x);
      piece.y[corner] = static_cast<float>(point.y);
    }
    const Bounds box = polygon_bounds.emplace_back(bounds_of(polygon));
    PieceBoxes& group = boxes[index / lanes];
    group.x0[index % lanes] = static_cast<float>(box.low.x);
    group.y0[index % lanes] = static_cast<float>(box.low.y);
    group.x1[index % lanes] = static_cast<float>(box.high.x);
    group.y1[index % lanes] = static_cast<float>(box.high.y);
    bounds.add(box.low);
    bounds.add(box.high);
  }
}

Penetration penetration(const Polygon& moving, Vec offset, const Polygon& fixed, double within) {
  constexpr double least_corner_gain = 1e-6;
  Penetration least{std::numeric_limits<double>::infinity(), {}};
  const auto try_edges = [&](const Polygon& own, const Polygon& other, double sign) {
    Vec from = own.back();
    for (const Vec to : own) {
      const Vec normal = outward_normal(from, to);
      double nearest = std::numeric_limits<double>::infinity();
      for (const Vec point : other) nearest = std::min(nearest, dot(normal, point));
      const double depth = dot(normal, to + offset * sign) - nearest;
      if (depth < least.depth) least = {depth, normal * sign};
      from = to;
    }
  };
  try_edges(moving, fixed, 1);
  try_edges(fixed, moving, -1);
  if (least.depth >= 0 || least.depth < -within) return least;

  // They are apart, and may be further apart from corner to corner than along any edge's normal.
  Vec shortest = fixed[0] - moving[0] - offset;
  for (const Vec own : moving) {
    for (const Vec other : fixed)
      shortest = std::ranges::min(shortest, other - own - offset, {}, [](Vec way) { return dot(way, way); });
  }
  const Vec normal = shortest * (1 / norm(shortest));
  const auto along = [&](Vec point) { return dot(normal, point); };
  const double depth = along(std::ranges::max(moving, {}, along) + offset) - along(std::ranges::min(fixed, {}, along));
  if (depth < least.depth * (1 + least_corner_gain)) least = {depth, normal};
  return least;
}

}  // namespace hyperpack::shapes
