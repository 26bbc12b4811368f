#include "common/io/writers/cutting_order.hpp"

#include <algorithm>
#include <tuple>

#include "common/model/banding.hpp"

namespace hyperpack {
namespace {

drawings::Extent extent_in_units(const Box& box) {
  return {{in_units(box.x0), in_units(box.y0)}, {in_units(box.x1), in_units(box.y1)}};
}

template <class Item>
std::vector<Item> along(const std::vector<RouteStep>& route, std::vector<Item> items) {
  std::vector<Item> ordered;
  ordered.reserve(items.size());
  for (const RouteStep& step : route) ordered.push_back(std::move(items[step.stop]));
  return ordered;
}

std::vector<Stroke> routed(std::vector<Stroke> strokes, const std::vector<Pen>& pens, Xy start, bool are_holes) {
  std::vector<RouteStop> stops;
  for (const Stroke& stroke : strokes)
    stops.push_back({drawings::extent_of(stroke.path), stroke.path[0].from, are_holes});
  auto route = head_route(stops, start);
  std::ranges::stable_sort(
      route, {}, [&](const RouteStep& step) { return std::tie(step.depth, pens[strokes[step.stop].pen].layer); });
  return along(route, std::move(strokes));
}

}  // namespace

std::vector<RouteStep> route_over(const Catalogue& catalogue, const Layout& layout, const Box& sheet) {
  std::vector<RouteStop> stops;
  for (const Placement& placement : layout.placements) {
    const Part& part = catalogue.part(placement.part);
    const bool may_have_holes = part.loops.empty() ? !is_rectangle(part) : part.loops.size() > 1;
    const drawings::Extent extent = extent_in_units(catalogue.bounding_box(placement));
    stops.push_back({extent, drawings::between(extent.least, extent.most, 0.5), may_have_holes});
  }
  return head_route(stops, extent_in_units(sheet).least);
}

Artwork in_cutting_order(Artwork artwork) {
  Stroke outline = std::move(artwork.cuts.front());
  artwork.cuts.erase(artwork.cuts.begin());

  const Xy start = outline.path[0].from;
  artwork.marks = routed(std::move(artwork.marks), artwork.pens, start, false);
  artwork.cuts = routed(std::move(artwork.cuts), artwork.pens, start, true);
  artwork.cuts.push_back(std::move(outline));
  return artwork;
}

std::vector<Loop> in_cutting_order(std::vector<Loop> loops) {
  if (loops.size() == 1) return loops;
  std::vector<RouteStop> stops;
  for (const Loop& loop : loops)
    stops.push_back({extent_in_units(bounds_of(loop)), {in_units(loop[0].x), in_units(loop[0].y)}, true});
  return along(head_route(stops, stops[0].at), std::move(loops));
}

}  // namespace hyperpack
