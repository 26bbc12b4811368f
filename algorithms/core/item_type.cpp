#include "algorithms/core/item_type.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/placement/shapes/shape.hpp"

namespace hyperpack {
namespace {

constexpr int spread_angles = 16;
constexpr int most_alignments = 2;          // directions of the part's own that are laid along the stock's sides
constexpr double least_aligned_edge = 0.3;  // of the part's diameter
constexpr double distinct_degrees = 0.5;
constexpr int scanned_angles = 1440;  // in half a turn, for a part that fits at none of the usual ones
constexpr int refinements = 20;
constexpr Length clearance = 4;  // for the rounding of a turned size

/// An angle's number is its place among the listed ones, or its count of free steps.
int turn_numbered(std::int64_t number, bool mirrored) {
  return ItemType::box_turns + static_cast<int>(2 * number) + (mirrored ? 1 : 0);
}

Size size_of(const shapes::Polygon& hull, double degrees, bool mirrored) {
  const shapes::Vec size = shapes::bounds_of(shapes::Rotation(degrees, mirrored)(hull)).size();
  return {shapes::to_length(size.x), shapes::to_length(size.y)};
}

/// The angles, under a quarter turn, that lay long edges of the hull along an axis, by the bounding box that they give.
std::vector<double> alignments(const shapes::Polygon& hull) {
  const double diameter = norm(shapes::bounds_of(hull).size());
  std::vector<double> found{0};
  for (std::size_t index = 0; index < hull.size(); ++index) {
    const shapes::Vec edge = hull[(index + 1) % hull.size()] - hull[index];
    if (norm(edge) < least_aligned_edge * diameter) continue;
    found.push_back(std::fmod(360 - std::atan2(edge.y, edge.x) * 180 / std::numbers::pi, 90));
  }
  std::vector<double> distinct;
  for (const double degrees : by_decreasing(found, [&](double angle) { return -size_of(hull, angle, false).area(); })) {
    const auto is_like = [&](double other) { return std::abs(std::remainder(other - degrees, 90)) < distinct_degrees; };
    if (count_of(distinct) < most_alignments && std::ranges::none_of(distinct, is_like)) distinct.push_back(degrees);
  }
  return distinct;
}

/// The angle at which the hull has most room to spare, as a rail has along a diagonal; on a strip, the lowest that
/// fits.
double roomiest_angle(const shapes::Polygon& hull, Size room, bool is_strip) {
  const auto spare = [&](double degrees) {
    const int steps = (ItemType::free_turn(degrees, false) - ItemType::box_turns) / 2;
    const Size size = size_of(hull, static_cast<double>(steps * ItemType::free_step) / one_degree, false);
    if (is_strip && size.width + clearance <= room.width) return room.height - size.height;
    if (is_strip) return room.width - size.width - clearance;
    return std::min(room.width - size.width, room.height - size.height);
  };
  double step = 180.0 / scanned_angles;
  double best = 0;
  Coord most = spare(0);
  const auto consider = [&](double degrees) {
    if (const Coord own = spare(degrees); own > most) std::tie(most, best) = std::pair(own, degrees);
  };
  for (int index = 1; index < scanned_angles; ++index) consider(index * step);
  for (int round = 0; round < refinements; ++round) {
    step /= 2;
    for (const double degrees : {best - step, best + step}) consider(degrees);
  }
  return best;
}

void add_free_turns(ItemType& type, const std::vector<Size>& rooms, bool is_strip) {
  shapes::Polygon points;
  for (const shapes::Polygon& loop : shapes::flattened(type)) append(points, loop);
  const shapes::Polygon hull = shapes::convex_hull(std::move(points));
  const auto fits = [&](Size size) {
    return std::ranges::any_of(rooms, [&](Size room) { return size.fits_in(room); });
  };
  const auto add = [&](double degrees) {
    for (int mirrored = 0; mirrored < (type.may_mirror ? 2 : 1); ++mirrored) {
      const int turn = ItemType::free_turn(mirrored == 1 ? -degrees : degrees, mirrored == 1);
      if (std::ranges::count(type.turns, turn) > 0) continue;
      // The hull is a little large, and quick to turn.
      const Size size = size_of(hull, type.degrees_of(turn), mirrored == 1);
      if (fits({size.width + 2, size.height + 2}) || fits(type.true_size_at(turn))) type.turns.push_back(turn);
    }
  };
  const std::vector<double> aligned = alignments(hull);
  for (const double degrees : aligned) {
    for (int quarter = 0; quarter < 4; ++quarter) add(degrees + 90 * quarter);
  }
  for (const Size room : rooms) {
    const auto fits_here = [&](int turn) {
      return size_of(hull, type.degrees_of(turn), type.is_mirrored(turn)).fits_in(room);
    };
    const bool is_hopeless = real_area(room) < shapes::signed_area(hull) * one_unit * one_unit / 2;
    const bool may_lean = is_strip && count_of(type.turns) < 4 * count_of(aligned) * (type.may_mirror ? 2 : 1);
    if (!may_lean && (is_hopeless || std::ranges::any_of(type.turns, fits_here))) continue;
    const double degrees = roomiest_angle(hull, room, is_strip);
    add(degrees);
    add(degrees + 180);
  }
  type.aligned = count_of(type.turns);
  for (int index = 0; index < spread_angles; ++index) add(aligned[0] + 360.0 * index / spread_angles);
}

}  // namespace

Orientation ItemType::orientation(int turn) const {
  if (turn < box_turns) return quarter_turns[turn];
  const int number = (turn - box_turns) / 2;
  return {angles.any ? number * free_step : angles.listed[number], turn % 2 == 1};
}

bool ItemType::allows(int turn) const {
  if (turn < box_turns) return turn >= 0;
  const int number = (turn - box_turns) / 2;
  return number < (angles.any ? full_turn / free_step : count_of(angles.listed)) && (may_mirror || turn % 2 == 0);
}

std::optional<int> ItemType::turn_for(Orientation wanted) const {
  const Angle angle = wanted.angle % full_turn;
  if (wanted.mirrored && !may_mirror) return std::nullopt;
  if (angles.any) return turn_numbered(angle / free_step, wanted.mirrored);

  const auto found = std::ranges::lower_bound(angles.listed, angle);
  if (found == angles.listed.end() || *found != angle) return std::nullopt;
  return turn_numbered(found - angles.listed.begin(), wanted.mirrored);
}

int ItemType::free_turn(double degrees, bool mirrored) {
  constexpr std::int64_t steps = full_turn / free_step;
  return turn_numbered((std::llround(degrees * one_degree / free_step) % steps + steps) % steps, mirrored);
}

Size ItemType::true_size_at(int turn) const {
  const Angle angle = angle_of(turn);
  if (loops.empty()) return bounds_of(corners_of(boxes), angle, is_mirrored(turn)).size();
  return bounds_of(loops[0], angle, is_mirrored(turn)).size();
}

ItemType true_shape_of(const Instance& instance, const Part& part, const std::vector<Size>& rooms) {
  ItemType type{.loops = part.loops, .angles = instance.angles_of(part), .may_mirror = instance.may_mirror(part)};
  if (part.loops.empty()) type.boxes = part.figure.boxes();
  if (type.angles.any) {
    add_free_turns(type, rooms, instance.strip_width.has_value());
    return type;
  }

  const int end = turn_numbered(count_of(type.angles.listed), false);
  for (int turn = turn_numbered(0, false); turn < end; turn += type.may_mirror ? 1 : 2) {
    const Size size = part.size_at(type.angle_of(turn), type.is_mirrored(turn));
    if (std::ranges::any_of(rooms, [&](Size room) { return size.fits_in(room); })) type.turns.push_back(turn);
  }
  type.aligned = count_of(type.turns);
  return type;
}

}  // namespace hyperpack
