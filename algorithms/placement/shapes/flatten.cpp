#include "algorithms/placement/shapes/flatten.hpp"

#include <numbers>

#include "algorithms/core/lists.hpp"

namespace hyperpack::shapes {
namespace {

constexpr double widest_step = std::numbers::pi / 12;  // along an arc. It divides 60°, so that discs pack as discs do
constexpr double arc_error = 1e-3;                     // of a part's diameter
constexpr double stock_arc_error = 3e-4;
constexpr double stock_area_per_corner = 2e-6;
constexpr double safety = 1e-11;  // of the diameter, against rounding
constexpr int most_holes =
    40;  // of a part, the largest. Each move costs time for each, and the others count as material

/// A point of the arc, found from its start: the centre of a very flat one is too far away to measure from.
Vec along_arc(Vec start, const Arc& arc, double turned) {
  const double chord = 2 * static_cast<double>(arc.radius / one_unit) * std::sin(turned / 2);
  const double direction = static_cast<double>(arc.start) + turned / 2;
  return start + Vec{-std::sin(direction), std::cos(direction)} * chord;
}

/// The corners between the ends of an arc.
void add_arc(Vec start, const Arc& arc, bool by_tangents, double error, Polygon& polygon) {
  const auto radius = static_cast<double>(arc.radius / one_unit);
  const auto sweep = static_cast<double>(std::abs(arc.sweep));
  const double sign = arc.sweep > 0 ? 1 : -1;
  const double step = widest_step / std::ceil(widest_step / std::sqrt(8 * error / radius));
  // Steps end at whole multiples of the step's angle, but none is very short.
  double next = step - std::fmod(sign * static_cast<double>(arc.start) + 4 * std::numbers::pi, step);
  if (next < step / 8) next += step;
  for (double from = 0; from < sweep; next += step) {
    const double to = next > sweep - step / 8 ? sweep : next;
    if (by_tangents) {
      const double direction = static_cast<double>(arc.start) + sign * from;
      const Vec tangent = Vec{-std::sin(direction), std::cos(direction)} * sign;
      polygon.push_back(along_arc(start, arc, sign * from) + tangent * (radius * std::tan((to - from) / 2)));
    } else if (to < sweep) {
      polygon.push_back(along_arc(start, arc, sign * to));
    }
    from = to;
  }
}

/// With the material on its left.
Polygon flattened(const Loop& loop, bool holds_material, Point origin, double error) {
  const bool is_reversed = (signed_area(loop) > 0) != holds_material;
  Polygon polygon;
  for (std::size_t index = 0; index < loop.size(); ++index) {
    const Corner& corner = loop[index];
    const Vec point = to_vec(corner.x - origin.x, corner.y - origin.y);
    if (polygon.empty() || point != polygon.back()) polygon.push_back(point);
    if (corner.bulge == 0) continue;
    add_arc(point, arc_of(corner, loop[(index + 1) % loop.size()]), (corner.bulge > 0) != is_reversed, error, polygon);
  }
  if (polygon.back() == polygon.front()) polygon.pop_back();
  if (is_reversed) std::ranges::reverse(polygon);
  return polygon;
}

Polygon polygon_of(const Bounds& box) { return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}; }

}  // namespace

std::vector<Polygon> flattened(const ItemType& type) {
  std::vector<Polygon> loops;
  for (const Box& box : type.boxes) loops.push_back(polygon_of(to_bounds(box)));
  if (type.loops.empty()) return loops;
  const Box box = hyperpack::bounds_of(type.loops[0]);
  const double error = arc_error * norm(to_bounds(box).size());
  const auto area_of_loop = [&](int loop) { return std::abs(static_cast<double>(signed_area(type.loops[loop]))); };
  std::vector<int> kept = indices(type.loops.size());
  if (count_of(kept) > 1 + most_holes) {
    kept = by_decreasing(kept, area_of_loop);
    kept.resize(1 + most_holes);
  }
  for (const int loop : kept) loops.push_back(flattened(type.loops[loop], loop == 0, {box.x0, box.y0}, error));
  return loops;
}

Shape shape_of(const ItemType& type) {
  if (type.loops.empty()) return Shape(flattened(type));
  const Loop& outline = type.loops[0];
  const Box box = hyperpack::bounds_of(outline);
  const bool is_counter_clockwise = signed_area(outline) > 0;
  Polygon corners;
  std::vector<ConvexArc> arcs;
  for (const Corner& corner : outline) corners.push_back(to_vec(corner.x - box.x0, corner.y - box.y0));
  for (std::size_t index = 0; index < outline.size(); ++index) {
    if (outline[index].bulge == 0 || (outline[index].bulge > 0) != is_counter_clockwise) continue;
    const std::size_t next = (index + 1) % outline.size();
    const Arc arc = arc_of(outline[index], outline[next]);
    const Vec centre{static_cast<double>((arc.centre_x - box.x0) / one_unit),
                     static_cast<double>((arc.centre_y - box.y0) / one_unit)};
    arcs.push_back({centre, static_cast<double>(arc.radius / one_unit), corners[is_counter_clockwise ? index : next],
                    corners[is_counter_clockwise ? next : index]});
  }
  return {flattened(type), std::move(corners), std::move(arcs)};
}

std::vector<Polygon> outside_of(const StockShape& stock) {
  if (stock.loops.empty()) return {};
  const Bounds box = to_bounds(hyperpack::bounds_of(stock.loops[0]));
  const double diameter = norm(box.size());
  std::vector<Polygon> loops{polygon_of(box.grown(diameter / 8))};
  for (const Loop& loop : stock.loops)
    loops.push_back(flattened(loop, loops.size() > 1, {}, stock_arc_error * diameter));
  auto pieces = convex_pieces(simplified(loops, stock_area_per_corner * diameter * diameter), lanes);
  std::erase_if(pieces,
                [&](const Polygon& piece) { return !box.grown(-safety * diameter).overlaps(bounds_of(piece)); });
  return pieces;
}

}  // namespace hyperpack::shapes
