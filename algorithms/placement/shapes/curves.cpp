#include "algorithms/placement/shapes/curves.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::shapes {
namespace {

constexpr double touching_depth = 2e-10;    // that rounding in doubles may feign; 1e-9 is allowed
constexpr double inexact_margin = 1e-8;     // where a bounding box was rounded
constexpr double coordinate_noise = 1e-14;  // of the largest coordinate
constexpr double flattest_bulge = 1e-4;     // the centre of a flatter arc is too far away to measure from
constexpr double least_turn = -1e-7;        // the sine at a corner that still counts as convex
constexpr Length round_size = 1000;
constexpr int search_directions = 12;
constexpr int search_rounds = 60;

Vec unit_of(Vec vector) { return vector * (1 / norm(vector)); }

/// Whether the arc has a point that faces this way.
bool faces(const ConvexArc& arc, Vec direction) {
  return cross(arc.end - arc.start, arc.centre + direction * arc.radius - arc.start) <= 0;
}

/// A direction that is turned counter-clockwise by twice the angle whose tangent is `bulge`.
Vec bent(Vec direction, double bulge) {
  const double cosine = (1 - bulge * bulge) / (1 + bulge * bulge);
  const double sine = 2 * bulge / (1 + bulge * bulge);
  return {direction.x * cosine - direction.y * sine, direction.x * sine + direction.y * cosine};
}

}  // namespace

Curve::Curve(const Loop& loop, Orientation orientation, Point shift) {
  const Rotation rotation(static_cast<double>(orientation.angle) / one_degree, orientation.mirrored);
  const int count = count_of(loop);
  const bool is_reversed = (hyperpack::signed_area(loop) > 0) == orientation.mirrored;
  const double sense = hyperpack::signed_area(loop) > 0 ? 1 : -1;
  std::vector<double> bulges;
  for (int step = 0; step < count; ++step) {
    const int index = is_reversed ? count - 1 - step : step;
    corners_.push_back(rotation(to_vec(loop[index].x, loop[index].y)) + to_vec(shift.x, shift.y));
    bulges.push_back(sense * loop[is_reversed ? (index + count - 1) % count : index].bulge);
  }

  for (int index = 0; index < count; ++index) {
    const int next = (index + 1) % count;
    const Vec chord = corners_[next] - corners_[index];
    const double bulge = bulges[index];
    if (bulge <= 0) lines_.emplace_back(corners_[index], corners_[next]);
    if (bulge > 0) {
      const Vec centre = corners_[index] + chord * 0.5 + Vec{-chord.y, chord.x} * ((1 / bulge - bulge) / 4);
      arcs_.push_back({centre, norm(chord) * (1 / bulge + bulge) / 4, corners_[index], corners_[next]});
    }
    const Vec arriving = bent(unit_of(chord), bulge);
    const Vec leaving = bent(unit_of(corners_[(next + 1) % count] - corners_[next]), -bulges[next]);
    is_convex_ = is_convex_ && (bulge == 0 || bulge > flattest_bulge) && cross(arriving, leaving) > least_turn;
    is_exact_ = is_exact_ && (bulge <= 0 || bulge > flattest_bulge);
  }
  bounds_ = {{-support({-1, 0}), -support({0, -1})}, {support({1, 0}), support({0, 1})}};
}

Curve Curve::of(const ItemType& type, int turn, int loop) {
  const Orientation orientation = type.orientation(turn);
  Loop hull;  // a figure's corners are in no order
  if (type.loops.empty()) {
    Polygon corners;
    for (const Corner& corner : corners_of(type.boxes)) corners.push_back(to_vec(corner.x, corner.y));
    for (const Vec corner : convex_hull(std::move(corners))) hull.push_back({to_length(corner.x), to_length(corner.y)});
  }
  const Box box =
      hyperpack::bounds_of(type.loops.empty() ? hull : type.loops[0], orientation.angle, orientation.mirrored);
  Curve curve(type.loops.empty() ? hull : type.loops[loop], orientation, {-box.x0, -box.y0});
  curve.is_exact_ = curve.is_exact_ && box.width() % round_size == 0 && box.height() % round_size == 0;
  return curve;
}

Curve Curve::moved(Vec shift) const {
  Curve curve = *this;
  for (Vec& corner : curve.corners_) corner = corner + shift;
  for (auto& [from, to] : curve.lines_) std::tie(from, to) = std::pair(from + shift, to + shift);
  for (ConvexArc& arc : curve.arcs_) arc = {arc.centre + shift, arc.radius, arc.start + shift, arc.end + shift};
  curve.bounds_ = bounds_.moved(shift);
  return curve;
}

double Curve::support(Vec direction) const {
  double most = -std::numeric_limits<double>::infinity();
  for (const Vec corner : corners_) most = std::max(most, dot(corner, direction));
  for (const ConvexArc& arc : arcs_) {
    if (faces(arc, direction)) most = std::max(most, dot(arc.centre, direction) + arc.radius);
  }
  return most;
}

/// The most is reached at an end of the range of directions, or towards a corner or the centre of one of our arcs.
double Curve::reach_within(const ConvexArc& arc, Vec shift) const {
  const Vec centre = arc.centre - shift;
  double most = -std::numeric_limits<double>::infinity();
  for (const Vec end : {arc.start, arc.end}) {
    const Vec direction = unit_of(end - arc.centre);
    most = std::max(most, support(direction) - dot(centre, direction));
  }
  for (const Vec corner : corners_) {
    if (corner != centre && faces(arc, unit_of(corner - centre))) most = std::max(most, norm(corner - centre));
  }
  for (const ConvexArc& own : arcs_) {
    const Vec offset = own.centre - centre;
    const bool is_concentric = norm(offset) < touching_depth;
    if (is_concentric || (faces(arc, unit_of(offset)) && faces(own, unit_of(offset))))
      most = std::max(most, norm(offset) + own.radius);
  }
  return most;
}

double Curve::clearance(const Curve& guest, Vec shift) const {
  double least = std::numeric_limits<double>::infinity();
  for (const auto& [from, to] : lines_) {
    const Vec normal = outward_normal(from, to);
    least = std::min(least, dot(normal, from - shift) - guest.support(normal));
  }
  for (const ConvexArc& arc : arcs_) least = std::min(least, arc.radius - guest.reach_within(arc, shift));
  return least;
}

double Curve::depth_of(Vec point) const {
  Curve dot;
  dot.corners_ = {point};
  return clearance(dot, {});
}

std::optional<Point> Curve::place_within(const Curve& guest, double gap) const {
  const Vec spare = bounds_.size() - guest.bounds_.size();
  if (std::min(spare.x, spare.y) < 2 * gap - inexact_margin) return std::nullopt;
  const double noise = coordinate_noise * std::max(norm(bounds_.low), norm(bounds_.high));
  const bool may_touch = is_exact_ && guest.is_exact_ && noise < touching_depth;
  const double needed = may_touch ? gap - touching_depth : gap + inexact_margin + noise * (guest.is_exact_ ? 1 : 1e4);
  const auto rounded = [](Vec shift) { return to_vec(to_length(shift.x), to_length(shift.y)); };

  // The clearance is concave in the shift, so a pattern search comes near its greatest.
  Vec best = rounded(bounds_.low - guest.bounds_.low + spare * 0.5);
  double most = clearance(guest, best);
  double step = norm(spare - Vec{2 * gap, 2 * gap}) / 2;
  for (int round = 0; round < search_rounds && most < needed && most + 4 * step >= needed; ++round) {
    const Vec from = best;
    for (int direction = 0; direction < search_directions; ++direction) {
      const Vec next =
          rounded(from + Rotation(360.0 * direction / search_directions + round % 2 * 15, false)(Vec{step, 0}));
      if (const double own = clearance(guest, next); own > most) std::tie(most, best) = std::pair(own, next);
    }
    if (best == from) step /= 2;
  }
  return most >= needed ? std::optional(Point{to_length(best.x), to_length(best.y)}) : std::nullopt;
}

}  // namespace hyperpack::shapes
