#include "common/model/outlines.hpp"

#include <algorithm>
#include <cmath>

#include "common/model/demand.hpp"
#include "common/model/errors.hpp"
#include "common/model/limits.hpp"
#include "common/model/regions/region.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

using regions::Real;
using regions::Vector;

/// An arc that leaves a corner along the edge before it may cross that edge again, once its bulge is rounded. Within
/// this share of the shorter one's length, they still meet only at the corner.
constexpr Real corner_share = 0.01L;

const Corner& corner_after(const Loop& loop, std::size_t index) {
  return loop[index + 1 < loop.size() ? index + 1 : 0];
}
Vector point_of(const Corner& corner) { return regions::vector_of(corner.x, corner.y); }
bool coincide(const Corner& a, const Corner& b) { return a.x == b.x && a.y == b.y; }
Real chord_of(const Loop& loop, std::size_t index) {
  return (point_of(corner_after(loop, index)) - point_of(loop[index])).length();
}

std::string name_of_loop(std::size_t number) {
  return number == 0 ? "the outline" : fmt::format("holes[{}]", number - 1);
}

std::string name_of_point(Vector point) {
  return fmt::format("({}, {})", format_length(std::llround(point.x)), format_length(std::llround(point.y)));
}

/// What must hold before anything is computed from the loops.
void check_corners(const std::vector<Loop>& loops) {
  if (corner_count(loops) > limits::shape_corners)
    throw InputError("its outline and holes have more than {} corners, which is the limit", limits::shape_corners);
  constexpr Length farthest = limits::length * one_unit;
  for (std::size_t number = 0; number < loops.size(); ++number) {
    const Loop& loop = loops[number];
    if (loop.empty()) throw InputError("{} has no corners", name_of_loop(number));
    if (loop.size() < 3 && (loop.size() == 1 || (loop[0].bulge == 0 && loop[1].bulge == 0))) {
      throw InputError("{} has no area, at {}: it needs 3 corners, or 2 and an arc", name_of_loop(number),
                       name_of_point(point_of(loop[0])));
    }
    for (std::size_t index = 0; index < loop.size(); ++index) {
      const Corner& corner = loop[index];
      const auto fault = [&](std::string_view what) {
        return InputError("the corner at {} {}", name_of_point(point_of(corner)), what).at(name_of_loop(number));
      };
      if (std::max(corner.x, corner.y) > farthest || std::min(corner.x, corner.y) < -farthest)
        throw fault(fmt::format("is past the limit of {}", limits::length));
      if (coincide(corner, corner_after(loop, index))) throw fault("is repeated");
      if (corner.bulge == 0) continue;
      if (std::isnan(corner.bulge) || std::abs(corner.bulge) > limits::bulge)
        throw fault(fmt::format("has a bulge past the limit of {}", limits::bulge));
      if (std::abs(corner.bulge) * chord_of(loop, index) / 2 > farthest)
        throw fault(fmt::format("starts an arc that is larger than the limit of {}", limits::length));
    }
  }
}

void drop_repeats(std::vector<Loop>& loops) {
  for (Loop& loop : loops) {
    Loop kept;
    kept.reserve(loop.size());
    for (std::size_t index = 0; index < loop.size(); ++index) {
      if (!coincide(loop[index], corner_after(loop, index))) kept.push_back(loop[index]);
    }
    if (kept.empty() && !loop.empty()) kept.push_back(loop[0]);
    loop = std::move(kept);
    // An arc too flat to tell from its chord is a leftover of another program's rounding.
    for (std::size_t index = 0; index < loop.size(); ++index) {
      if (loop[index].bulge != 0 && std::abs(loop[index].bulge) * chord_of(loop, index) < regions::noise)
        loop[index].bulge = 0;
    }
  }
}

bool is_right_angled(const Loop& loop) {
  for (std::size_t index = 0; index < loop.size(); ++index) {
    const Corner& next = corner_after(loop, index);
    if (loop[index].bulge != 0 || (loop[index].x != next.x && loop[index].y != next.y)) return false;
  }
  return true;
}

/// Where two edges of the region meet, other than at a corner that they share.
std::optional<Vector> meeting_of(const std::vector<Loop>& loops, const regions::Region& region, std::size_t first,
                                 std::size_t second) {
  const auto [number, corner] = region.source_of(first);
  const auto [other_number, other_corner] = region.source_of(second);
  const regions::Edge& edge = region.edges()[first];
  const regions::Edge& other_edge = region.edges()[second];
  const Loop& loop = loops[number];
  const bool is_one_loop = number == other_number;
  if (is_one_loop && corner == other_corner) return std::nullopt;
  const bool follows = is_one_loop && other_corner == corner + 1;
  const bool closes = is_one_loop && corner == 0 && other_corner + 1 == std::ssize(loop);
  if (follows || closes) {
    // Two edges cannot meet again if they are straight and do not fold back, or run on the same way in x or in y.
    const Vector way = edge.to - edge.from;
    const Vector other_way = other_edge.to - other_edge.from;
    const bool is_straight = edge.bulge == 0 && other_edge.bulge == 0;
    if (is_straight && (way.dot(other_way) > 0 || way.cross(other_way) != 0)) return std::nullopt;
    if (second == first + 1 && (way.x * other_way.x > 0 || way.y * other_way.y > 0)) return std::nullopt;
  } else if (are_plainly_apart(edge, other_edge, regions::noise)) {
    return std::nullopt;
  }
  const Real near =
      follows || closes ? corner_share * std::min(chord_of(loop, corner), chord_of(loop, other_corner)) : 0;
  const regions::Curve one(edge);
  const regions::Curve other(other_edge);
  std::vector<Vector> points{one.middle()};
  one.add_approaches(other, points);
  for (const Vector point : points) {
    if (follows && (point - point_of(loop[other_corner])).length() < near) continue;
    if (closes && (point - point_of(loop[0])).length() < near) continue;
    if (std::max(one.distance_to(point), other.distance_to(point)) < regions::noise) return point;
  }
  return std::nullopt;
}

std::vector<Meeting> meetings_in(const std::vector<Loop>& loops, const regions::Region& region, std::size_t most) {
  std::vector<Meeting> meetings;
  for (std::size_t first = 0; first < region.edges().size() && meetings.size() < most; ++first) {
    region.tree().any_in(region.tree().box(first), [&](std::size_t second) {
      const auto point = second > first ? meeting_of(loops, region, first, second) : std::nullopt;
      if (!point) return false;
      const auto [loop, corner] = region.source_of(first);
      const auto [other_loop, other_corner] = region.source_of(second);
      meetings.push_back({loop, corner, other_loop, other_corner, {std::llround(point->x), std::llround(point->y)}});
      return meetings.size() == most;
    });
  }
  return meetings;
}

void check_crossings(const std::vector<Loop>& loops, const regions::Region& region) {
  const std::vector<Meeting> meetings = meetings_in(loops, region, 1);
  if (meetings.empty()) return;
  const Meeting& meeting = meetings[0];
  const auto place = name_of_point(regions::vector_of(meeting.point.x, meeting.point.y));
  if (meeting.loop == meeting.other_loop)
    throw InputError("{} crosses itself at {}", name_of_loop(meeting.loop), place);
  throw InputError("{} crosses or touches {} at {}", name_of_loop(meeting.other_loop), name_of_loop(meeting.loop),
                   place);
}

/// No loops cross, so one corner of a hole tells where it lies.
void check_holes(const std::vector<Loop>& loops, const regions::Region& region) {
  for (int hole = 1; hole < std::ssize(loops); ++hole) {
    const Vector corner = point_of(loops[hole][0]);
    std::vector<bool> is_within(loops.size());
    for (const int loop : region.loops_right_of(corner)) is_within[loop].flip();
    if (!is_within[0])
      throw InputError("{} lies outside the outline, at {}", name_of_loop(hole), name_of_point(corner));
    for (int other = 1; other < std::ssize(loops); ++other) {
      if (other != hole && is_within[other])
        throw InputError("{} lies within {}, at {}", name_of_loop(hole), name_of_loop(other), name_of_point(corner));
    }
  }
}

bool lies_on_a_line(const Loop& loop) {
  return std::ranges::all_of(loop, [&](const Corner& corner) {
    return corner.bulge == 0 &&
           Area{loop[1].x - loop[0].x} * (corner.y - loop[0].y) == Area{loop[1].y - loop[0].y} * (corner.x - loop[0].x);
  });
}

double weight_in_edges(const Part& part) {
  constexpr double arc = 5;
  if (part.loops.empty()) return 4 * static_cast<double>(part.figure.boxes().size());
  double weight = 0;
  for (const Loop& loop : part.loops) {
    for (const Corner& corner : loop) weight += corner.bulge == 0 ? 1 : arc;
  }
  return weight;
}

}  // namespace

void set_outline(Part& part, std::vector<Loop> loops) {
  std::vector<Point> as_given;
  for (const Corner& corner : loops[0]) as_given.push_back({corner.x, corner.y});
  drop_repeats(loops);
  if (loops.size() == 1 && is_right_angled(loops[0])) {
    part.outline = std::move(as_given);
    part.figure = at_place("outline", [&] { return Figure::from_outline(part.outline); });
    return;
  }
  check_corners(loops);
  part.figure = Figure(bounds_of(loops[0]).size());
  part.loops = std::move(loops);
}

void set_outline(Sheet& sheet, std::vector<Loop> loops) {
  drop_repeats(loops);
  check_corners(loops);
  sheet.size = bounds_of(loops[0]).size();
  sheet.loops = std::move(loops);
}

std::vector<Loop> loops_of(const Part& part) {
  if (!part.loops.empty()) return part.loops;
  std::vector<Loop> loops;
  for (const std::vector<Point>& points : boundary_of(part.figure)) {
    Loop& loop = loops.emplace_back();
    for (const auto [x, y] : points) loop.push_back({x, y});
  }
  return loops;
}

Loop loop_of(const Box& box) { return corners_of({box}); }

Box bounds_of(const Sheet& sheet) { return sheet.loops.empty() ? Box::at({}, sheet.size) : bounds_of(sheet.loops[0]); }

std::size_t corner_count(const std::vector<Loop>& loops) {
  std::size_t count = 0;
  for (const Loop& loop : loops) count += loop.size();
  return count;
}

EdgeLoad edge_load_of(const Instance& instance) {
  EdgeLoad load;
  if (!is_checked_as_shapes(instance)) return load;
  const std::vector<int> copies = likely_copies(instance);
  for (const Part& part : instance.parts) {
    const double weight = weight_in_edges(part);
    load.listed += weight;
    load.placed += weight * copies[&part - instance.parts.data()];
  }
  return load;
}

std::vector<Meeting> meetings_of(const std::vector<Loop>& loops, std::size_t most) {
  return meetings_in(loops, regions::Region(loops), most);
}

void check_loops(const std::vector<Loop>& loops) {
  check_corners(loops);
  for (std::size_t number = 0; number < loops.size(); ++number) {
    const Loop& loop = loops[number];
    if (lies_on_a_line(loop) || (loop.size() == 2 && loop[0].bulge == -loop[1].bulge))
      throw InputError("{} has no area, at {}", name_of_loop(number), name_of_point(point_of(loop[0])));
  }
  const regions::Region region(loops);
  check_crossings(loops, region);
  check_holes(loops, region);
}

}  // namespace hyperpack
