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
constexpr int most_scans = 12;
constexpr double near_enough = 0.9;  // of what the hull needs, as that is a little large
constexpr Length clearance = 4;      // for the rounding of a turned size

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

/// Chooses the turns worth trying for a shape that has too many to try.
class TurnChooser {
 public:
  TurnChooser(ItemType& type, const std::vector<Size>& rooms, bool is_strip)
      : type_(type), rooms_(rooms), is_strip_(is_strip) {
    shapes::Polygon points;
    for (const shapes::Polygon& loop : shapes::flattened(type)) append(points, loop);
    hull_ = shapes::convex_hull(std::move(points));
  }

  void run() {
    const std::vector<double> aligned = alignments(hull_);
    for (const double degrees : aligned) {
      for (int quarter = 0; quarter < 4; ++quarter) add(degrees + 90 * quarter);
    }
    const bool may_lean = is_strip_ && count_of(type_.turns) < 4 * count_of(aligned) * (type_.may_mirror ? 2 : 1);
    add_slanted_turns(may_lean);
    type_.aligned = count_of(type_.turns);
    for (int index = 0; index < spread_angles; ++index) add(aligned[0] + 360.0 * index / spread_angles);
  }

 private:
  /// For the rooms that no turn so far fits, as a rail fits only along a diagonal.
  void add_slanted_turns(bool may_lean) {
    const double area = shapes::signed_area(hull_) * one_unit * one_unit;
    const double diameter = norm(shapes::bounds_of(hull_).size()) * one_unit;
    for (int scans = 0; const Size room : rooms_) {
      const Coord least_side = std::min(room.width, room.height);
      const bool is_hopeless =
          real_area(room) < area * near_enough || static_cast<double>(least_side) < area / diameter * near_enough;
      const bool fits = std::ranges::any_of(sizes_, [&](Size size) { return size.fits_in(room); });
      if (!may_lean && (is_hopeless || fits)) continue;

      // A shape that fits somewhere already can do without the smallest rooms.
      if (++scans > most_scans && !type_.turns.empty()) return;
      const double degrees = roomiest_angle(room);
      add(degrees);
      add(degrees + 180);
    }
  }

  /// The angle at which the hull has most room to spare; on a strip, the lowest that fits.
  double roomiest_angle(Size room) {
    const auto spare = [&](Size size) {
      if (is_strip_ && size.width + clearance <= room.width) return room.height - size.height;
      if (is_strip_) return room.width - size.width - clearance;
      return std::min(room.width - size.width, room.height - size.height);
    };
    if (scanned_.empty()) scan();
    auto [best, size] = std::ranges::max(scanned_, {}, [&](const auto& entry) { return spare(entry.second); });

    double step = 180.0 / scanned_angles;
    for (int round = 0; round < refinements && type_.angles.any; ++round) {
      step /= 2;
      for (const double degrees : {best - step, best + step}) {
        const Size own = size_of(hull_, type_.degrees_of(type_.nearest_turn(degrees, false)), false);
        if (spare(own) > spare(size)) std::tie(best, size) = std::pair(degrees, own);
      }
    }
    return best;
  }

  void scan() {
    const auto include = [&](double degrees) { scanned_.emplace_back(degrees, size_of(hull_, degrees, false)); };
    for (int index = 0; index < scanned_angles && type_.angles.any; ++index) include(180.0 * index / scanned_angles);
    for (const Angle angle : type_.angles.listed) {
      include(static_cast<double>(angle) / one_degree);
      if (type_.may_mirror) include(static_cast<double>(-angle) / one_degree);
    }
  }

  void add(double degrees) {
    const auto fits = [&](Size size) {
      return std::ranges::any_of(rooms_, [&](Size room) { return size.fits_in(room); });
    };
    for (int mirrored = 0; mirrored < (type_.may_mirror ? 2 : 1); ++mirrored) {
      const int turn = type_.nearest_turn(mirrored == 1 ? -degrees : degrees, mirrored == 1);
      if (std::ranges::count(type_.turns, turn) > 0) continue;
      // The hull is a little large, and quick to turn.
      const Size size = size_of(hull_, type_.degrees_of(turn), mirrored == 1);
      if (!fits({size.width + 2, size.height + 2}) && !fits(type_.true_size_at(turn))) continue;
      type_.turns.push_back(turn);
      sizes_.push_back(size);
    }
  }

  ItemType& type_;
  const std::vector<Size>& rooms_;
  bool is_strip_;
  shapes::Polygon hull_;
  std::vector<Size> sizes_;                       // of the hull in each of the type's turns
  std::vector<std::pair<double, Size>> scanned_;  // and at many angles, once it is needed
};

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

int ItemType::nearest_turn(double degrees, bool mirrored) const {
  constexpr std::int64_t steps = full_turn / free_step;
  const std::int64_t step = (std::llround(degrees * one_degree / free_step) % steps + steps) % steps;
  if (angles.any) return turn_numbered(step, mirrored);

  const Angle wanted = step * free_step;
  const int count = count_of(angles.listed);
  const int above = static_cast<int>(std::ranges::lower_bound(angles.listed, wanted) - angles.listed.begin()) % count;
  const int below = (above + count - 1) % count;
  const auto from_to = [](Angle from, Angle to) { return (to - from + full_turn) % full_turn; };
  return turn_numbered(from_to(angles.listed[below], wanted) < from_to(wanted, angles.listed[above]) ? below : above,
                       mirrored);
}

Size ItemType::true_size_at(int turn) const {
  const Angle angle = angle_of(turn);
  if (loops.empty()) return bounds_of(corners_of(boxes), angle, is_mirrored(turn)).size();
  return bounds_of(loops[0], angle, is_mirrored(turn)).size();
}

LeastGuest LeastGuest::of(const Instance& instance, const std::function<bool(const Part&)>& counts) {
  constexpr double none = std::numeric_limits<double>::max();
  LeastGuest least{none, none};
  const auto include = [&](Area area, Size size) {
    least.area = std::min(least.area, std::abs(in_whole_amounts(area)));
    least.width =
        std::min(least.width, std::abs(in_whole_amounts(area)) / norm(shapes::to_vec(size.width, size.height)));
  };
  for (const Part& part : instance.parts) {
    if ((part.quantity == 0 && part.extra == 0) || !counts(part)) continue;
    if (!part.loops.empty()) include(signed_area(part.loops[0]), part.figure.size());
    // A figure may be in several pieces, of which only one lies in the hole.
    for (const Box& box : part.loops.empty() ? part.figure.boxes() : std::vector<Box>())
      include(box.area(), box.size());
  }
  return least;
}

/// By Brunn and Minkowski's inequality, a part and the kerf around it have no less area than a disc and its kerf.
bool LeastGuest::might_fit(const Loop& hole, Length kerf) const {
  constexpr double rounding = 1 + 1e-6;
  const Size size = bounds_of(hole).size();
  const double side = std::sqrt(std::abs(in_whole_amounts(signed_area(hole))));
  return rounding * side >= std::sqrt(area) + std::sqrt(std::numbers::pi) * in_units(kerf) &&
         rounding * in_units(std::min(size.width, size.height)) >= width + 2 * in_units(kerf);
}

ItemType true_shape_of(const Instance& instance, const Part& part, const std::vector<Size>& rooms) {
  ItemType type{.angles = instance.angles_of(part), .may_mirror = instance.may_mirror(part)};
  if (!part.loops.empty()) type.loops = {part.loops[0]};
  if (part.loops.empty()) type.boxes = part.figure.boxes();
  if (type.turns_finely()) {
    TurnChooser(type, rooms, instance.strip_width.has_value()).run();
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
