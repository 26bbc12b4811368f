#include "common/model/regions/overlay.hpp"

// Older releases of Boost would round to a grid of their own, which makes distinct edges coincide.
#define BOOST_GEOMETRY_NO_ROBUSTNESS
#define BOOST_ALLOW_DEPRECATED_HEADERS
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"  // in Boost's own code, once it is inlined
#endif

#include <algorithm>
#include <boost/geometry/algorithms/area.hpp>
#include <boost/geometry/algorithms/convex_hull.hpp>
#include <boost/geometry/algorithms/difference.hpp>
#include <boost/geometry/algorithms/union.hpp>
#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/geometries/point_xy.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <span>

namespace hyperpack::regions {
namespace {

namespace bg = boost::geometry;

using Spot = bg::model::d2::point_xy<double>;
using Patch = bg::model::polygon<Spot, /*ClockWise=*/false>;
using Patches = bg::model::multi_polygon<Patch>;

struct WrongArea : bg::exception {
  const char* what() const noexcept override { return "an overlay has an impossible area"; }
};

void check_area(const Patches& result, double least, double most) {
  constexpr double rounding = 1e-9;
  const double area = bg::area(result);
  if (area < least - rounding * most || area > most + rounding * most) throw WrongArea();
}

Spot spot_of(Vector point) { return {static_cast<double>(point.x), static_cast<double>(point.y)}; }

Patches patches_of(const Polygon& polygon) {
  Patch patch;
  for (const Ring& ring : polygon) {
    auto& closed = &ring == polygon.data() ? patch.outer() : patch.inners().emplace_back();
    std::ranges::transform(ring, std::back_inserter(closed), spot_of);
    closed.push_back(spot_of(ring[0]));
  }
  return {patch};
}

std::vector<Polygon> polygons_of(const Patches& patches) {
  const auto opened = [](const Patch::ring_type& closed) {
    Ring ring;
    for (std::size_t index = 1; index < closed.size(); ++index) ring.push_back({closed[index].x(), closed[index].y()});
    return ring;
  };
  std::vector<Polygon> polygons;
  for (const Patch& patch : patches) {
    Polygon& polygon = polygons.emplace_back(1, opened(patch.outer()));
    std::ranges::transform(patch.inners(), std::back_inserter(polygon), opened);
  }
  return polygons;
}

Patches hull_of(const Ring& points) {
  bg::model::multi_point<Spot> spots;
  std::ranges::transform(points, std::back_inserter(spots), spot_of);
  Patch hull;
  bg::convex_hull(spots, hull);
  return {hull};
}

Patches united(const Patches& one, const Patches& other) {
  Patches both;
  bg::union_(one, other, both);
  const double area = bg::area(one);
  const double other_area = bg::area(other);
  check_area(both, std::max(area, other_area), area + other_area);
  return both;
}

/// Neighbours are united first, so that inner edges vanish early.
Patches united_hulls(std::span<const Ring*> sets, bool splits_x) {
  if (sets.empty()) return {};
  if (sets.size() == 1) return hull_of(*sets[0]);
  const std::size_t half = sets.size() / 2;
  std::ranges::stable_sort(sets, {}, [&](const Ring* set) { return splits_x ? set->front().x : set->front().y; });
  return united(united_hulls(sets.first(half), !splits_x), united_hulls(sets.subspan(half), !splits_x));
}

Patches united_hulls(const std::vector<Ring>& point_sets) {
  std::vector<const Ring*> sets;
  sets.reserve(point_sets.size());
  for (const Ring& set : point_sets) sets.push_back(&set);
  return united_hulls(sets, true);
}

}  // namespace

std::optional<std::vector<Polygon>> with_hulls(const Polygon& polygon, const std::vector<Ring>& point_sets) {
  try {
    return polygons_of(united(patches_of(polygon), united_hulls(point_sets)));
  } catch (const bg::exception&) {
    return std::nullopt;
  }
}

std::optional<std::vector<Polygon>> without_hulls(const Polygon& polygon, const std::vector<Ring>& point_sets) {
  try {
    const Patches whole = patches_of(polygon);
    const Patches taken = united_hulls(point_sets);
    Patches rest;
    bg::difference(whole, taken, rest);
    check_area(rest, bg::area(whole) - bg::area(taken), bg::area(whole));
    return polygons_of(rest);
  } catch (const bg::exception&) {
    return std::nullopt;
  }
}

}  // namespace hyperpack::regions
