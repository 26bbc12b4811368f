#include "common/io/writers/head_route.hpp"

#include <cstdint>
#include <tuple>

#include "common/io/drawings/spatial.hpp"

namespace hyperpack {
namespace {

using drawings::Extent;

class Router {
 public:
  explicit Router(const std::vector<RouteStop>& stops)
      : stops_(stops),
        places_(places_of(stops), work_),
        enclosures_(enclosures_of(stops), work_),
        waiting_for_(stops.size()),
        depths_(stops.size()) {
    for (int stop = 0; stop < std::ssize(stops); ++stop)
      for_each_around(stop, [&](int outer) { ++waiting_for_[outer]; });
  }

  std::vector<RouteStep> route_from(Xy head) && {
    constexpr double least_reach = 1e-6;
    std::vector<RouteStep> route;
    for (double reach = least_reach; route.size() < stops_.size();) {
      const int next = nearest_ready(head, reach);
      route.push_back({next, depths_[next]});
      waiting_for_[next] = done;
      for_each_around(next, [&](int outer) {
        --waiting_for_[outer];
        depths_[outer] = std::max(depths_[outer], depths_[next] + 1);
      });

      // The next step is most likely as long as this one.
      reach = std::max(least_reach, 1.01 * drawings::distance(head, stops_[next].at));
      head = stops_[next].at;
    }
    return route;
  }

 private:
  static constexpr int done = -1;

  static std::vector<Extent> places_of(const std::vector<RouteStop>& stops) {
    std::vector<Extent> places;
    for (const RouteStop& stop : stops) places.push_back({stop.at, stop.at});
    return places;
  }

  /// One that encloses nothing is a mere point, which is seldom met.
  static std::vector<Extent> enclosures_of(const std::vector<RouteStop>& stops) {
    std::vector<Extent> extents;
    for (const RouteStop& stop : stops) extents.push_back(stop.encloses ? stop.extent : Extent{stop.at, stop.at});
    return extents;
  }

  /// No two are around each other, so some stop is always ready.
  template <class Visit>
  void for_each_around(int stop, const Visit& visit) const {
    const Extent& inner = stops_[stop].extent;
    enclosures_.for_each_in({inner.least, inner.least}, [&](int other) {
      const Extent& outer = stops_[other].extent;
      if (stops_[other].encloses && outer.contains(inner) && !inner.contains(outer)) visit(other);
    });
  }

  int nearest_ready(Xy head, double reach) const {
    for (;; reach *= 2) {
      // A tie goes by place, so that the route is the same however the stops are listed.
      std::tuple nearest{HUGE_VAL, Xy{}, 0};
      places_.for_each_in(Extent::around(head, reach), [&](int stop) {
        const Xy at = stops_[stop].at;
        if (waiting_for_[stop] == 0) nearest = std::min(nearest, {drawings::distance(head, at), at, stop});
      });
      if (std::get<double>(nearest) <= reach) return std::get<int>(nearest);
    }
  }

  const std::vector<RouteStop>& stops_;
  drawings::WorkLimit work_{SIZE_MAX / 1000};  // a valid plan is never refused
  drawings::ExtentIndex places_;
  drawings::ExtentIndex enclosures_;
  std::vector<int> waiting_for_;  // how many stops are left within each
  std::vector<int> depths_;
};

}  // namespace

std::vector<RouteStep> head_route(const std::vector<RouteStop>& stops, Xy start) {
  if (stops.size() < 2) return std::vector<RouteStep>(stops.size());
  return Router(stops).route_from(start);
}

}  // namespace hyperpack
