#include "common/model/regions/polygon.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace hyperpack::regions {
namespace {

/// Positive to the left.
Real turn_at(Vector before, Vector corner, Vector after) { return (corner - before).cross(after - corner); }

Real distance_to_segment(Vector point, Vector from, Vector to) {
  const Vector way = to - from;
  const Real share = way.dot(way) > 0 ? std::clamp((point - from).dot(way) / way.dot(way), 0.0L, 1.0L) : 0;
  return (point - from - way * share).length();
}

/// Its edges count, but not its corners. It runs counter-clockwise.
bool is_in_convex(std::span<const Vector> convex, Vector point) {
  for (std::size_t index = 0; index < convex.size(); ++index) {
    const Vector corner = convex[index];
    if (turn_at(corner, convex[(index + 1) % convex.size()], point) < 0) return false;
    if (corner.x == point.x && corner.y == point.y) return false;
  }
  return true;
}

bool has_corner_in(const Ring& ring, std::span<const Vector> convex) {
  return std::ranges::any_of(ring, [&](Vector point) { return is_in_convex(convex, point); });
}

/// Halves an arc until the triangle of its chord and its tangents is flat.
void cover_edge(Vector from, Vector to, Real bulge, Real error, std::vector<Ring>& covers) {
  constexpr Real eighth_of_a_circle = 0.2L;  // as a bulge
  if (bulge == 0) return covers.push_back({from, to});

  const Vector half = (to - from) * 0.5L;
  if (std::abs(bulge) <= eighth_of_a_circle) {
    const Vector rise = half.left() * (-2 * bulge / (1 - bulge * bulge));
    if (rise.length() <= error) return covers.push_back({from, from + half + rise, to});
  }

  const Vector middle = from + half - half.left() * bulge;
  const Real half_bulge = bulge / (1 + std::hypot(1.0L, bulge));
  cover_edge(from, middle, half_bulge, error, covers);
  cover_edge(middle, to, half_bulge, error, covers);
}

/// Counter-clockwise, along the tangents of the arcs that bulge out and the chords of the others.
Ring ring_around(const Loop& loop, Point origin, Real error) {
  const Real outwards = signed_area(loop) > 0 ? 1 : -1;
  Ring ring;
  for (const Ring& cover : edge_covers(loop, origin, error)) {
    ring.push_back(cover[0]);
    if (cover.size() == 3 && turn_at(cover[0], cover[1], cover[2]) * outwards > 0) ring.push_back(cover[1]);
  }
  if (outwards < 0) std::ranges::reverse(ring);
  drop_flat_corners(ring, noise);
  return ring;
}

/// The longest run of corners from the ring's first that a chord can cut off as a convex piece.
std::size_t convex_run_of(const Ring& ring) {
  std::size_t count = 2;
  while (count < ring.size() && turn_at(ring[count - 2], ring[count - 1], ring[count]) >= 0 &&
         turn_at(ring[count - 1], ring[count], ring[0]) >= 0 && turn_at(ring[count], ring[0], ring[1]) >= 0)
    ++count;
  while (count > 2 && count < ring.size() && has_corner_in(ring, std::span(ring).first(count))) --count;
  return count;
}

/// Cuts triangles off a polygon's rings, one ring at a time.
class Shaver {
 public:
  Shaver(Polygon& polygon, std::size_t number) : polygon_(polygon), ring_(polygon[number]), lost_(ring_.size()) {}

  /// The shallowest cuts come first, so that the error is spread evenly.
  void shave(Real error) {
    constexpr int rounds = 6;
    constexpr Real long_in_errors = 4;
    long_edge_ = long_in_errors * error;
    for (int round = rounds - 1; round >= 0; --round) {
      const Real depth = std::ldexp(error, -round);
      for (std::size_t index = 0; index < ring_.size() && ring_.size() > 4; ++index) {
        if (!cut_corner(index, depth)) cut_edge(index, depth);
      }
    }
  }

 private:
  std::size_t before(std::size_t index) const { return (index + ring_.size() - 1) % ring_.size(); }
  std::size_t after(std::size_t index) const { return (index + 1) % ring_.size(); }

  bool must_stay(Vector from, Vector to) const {
    return (from.x == to.x || from.y == to.y) && (to - from).length() > long_edge_;
  }

  bool is_clear(const Ring& triangle) const {
    return std::ranges::none_of(polygon_, [&](const Ring& ring) { return has_corner_in(ring, triangle); });
  }

  void erase(std::size_t index) {
    ring_.erase(ring_.begin() + static_cast<std::ptrdiff_t>(index));
    lost_.erase(lost_.begin() + static_cast<std::ptrdiff_t>(index));
  }

  /// A convex corner gives way to the chord between its neighbours.
  bool cut_corner(std::size_t index, Real depth) {
    const Vector from = ring_[before(index)];
    const Vector corner = ring_[index];
    const Vector to = ring_[after(index)];
    if (turn_at(from, corner, to) < 0 || must_stay(from, corner) || must_stay(corner, to)) return false;
    const Real lost = distance_to_segment(corner, from, to) + std::max(lost_[before(index)], lost_[index]);
    if (lost > depth || !is_clear({from, corner, to})) return false;

    lost_[before(index)] = lost;
    erase(index);
    return true;
  }

  /// An edge between two concave corners gives way to the point at which its neighbours meet.
  void cut_edge(std::size_t index, Real depth) {
    const Vector from = ring_[index];
    const Vector to = ring_[after(index)];
    const Vector in = from - ring_[before(index)];
    const Vector out = ring_[after(after(index))] - to;
    if (in.cross(to - from) >= 0 || (to - from).cross(out) >= 0 || in.cross(out) >= 0 || must_stay(from, to)) return;

    Vector meeting = from + in * ((to - from).cross(out) / in.cross(out));
    if (out.x == 0) meeting.x = to.x;
    if (out.y == 0) meeting.y = to.y;
    const Real lost = distance_to_segment(meeting, from, to) + lost_[index];
    if (lost > depth || !is_clear({from, to, meeting}) || is_crossed(from, meeting)) return;

    ring_[after(index)] = meeting;
    for (const std::size_t edge : {before(index), after(index)}) lost_[edge] = std::max(lost_[edge], lost);
    erase(index);
  }

  bool is_crossed(Vector from, Vector to) const {
    for (const Ring& ring : polygon_) {
      Vector last = ring.back();
      for (const Vector next : ring) {
        if (turn_at(from, to, last) * turn_at(from, to, next) < 0 &&
            turn_at(last, next, from) * turn_at(last, next, to) < 0)
          return true;
        last = next;
      }
    }
    return false;
  }

  const Polygon& polygon_;
  Ring& ring_;
  std::vector<Real> lost_;  // how deep the cuts behind each edge are
  Real long_edge_ = 0;
};

}  // namespace

Real area_of(const Ring& ring) {
  Real twice = 0;
  for (std::size_t index = 2; index < ring.size(); ++index) twice += turn_at(ring[0], ring[index - 1], ring[index]);
  return twice / 2;
}

Real area_of(const Polygon& polygon) {
  Real area = 0;
  for (const Ring& ring : polygon) area += area_of(ring);
  return area;
}

std::vector<Ring> edge_covers(const Loop& loop, Point origin, Real error) {
  const auto point_at = [&](std::size_t index) {
    const Corner& corner = loop[index % loop.size()];
    return vector_of(corner.x - origin.x, corner.y - origin.y);
  };
  std::vector<Ring> covers;
  for (std::size_t index = 0; index < loop.size(); ++index)
    cover_edge(point_at(index), point_at(index + 1), loop[index].bulge, error, covers);
  return covers;
}

std::vector<Ring> convex_covers(const Loop& loop, Point origin, Real error) {
  // To shave what lies around the loop is to add to what lies in it.
  Polygon around{ring_around(loop, origin, error)};
  std::ranges::reverse(around[0]);
  shave(around, error);
  Ring ring(around[0].rbegin(), around[0].rend());

  std::vector<Ring> covers;
  for (std::size_t misses = 0; misses < ring.size();) {
    const auto run = static_cast<std::ptrdiff_t>(convex_run_of(ring));
    if (run == std::ssize(ring)) break;
    if (run > 2) {
      covers.emplace_back(ring.begin(), ring.begin() + run);
      ring.erase(ring.begin() + 1, ring.begin() + run - 1);
    }
    misses = run > 2 ? 0 : misses + 1;
    std::ranges::rotate(ring, ring.begin() + 1);
  }
  covers.push_back(std::move(ring));
  return covers;
}

void drop_flat_corners(Ring& ring, Real error) {
  for (std::size_t before = 0; before != ring.size();) {
    before = ring.size();
    for (std::size_t index = 0; index < ring.size() && ring.size() > 2; ++index) {
      const Vector from = ring[(index + ring.size() - 1) % ring.size()];
      if (distance_to_segment(ring[index], from, ring[(index + 1) % ring.size()]) <= error)
        ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(index));
    }
  }
}

void shave(Polygon& polygon, Real error) {
  for (std::size_t number = 0; number < polygon.size(); ++number) Shaver(polygon, number).shave(error);
}

}  // namespace hyperpack::regions
