#include "algorithms/bounds/true_shapes_bound.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "algorithms/core/lists.hpp"

namespace hyperpack::bounds {
namespace {

constexpr long double area_rounding = 1e-12L;  // arcs' areas are not exact

Amount least_length(const Problem& problem) {
  const Box& strip = problem.bins[0].shape.usable;
  const auto by_area = static_cast<long double>(problem.item_area()) / strip.width();
  auto length = static_cast<Coord>(std::ceil(by_area * (1 - area_rounding)));
  for (const ItemType& type : problem.types) {
    const auto height = [&](int turn) { return type.true_size_at(turn).height; };
    if (!type.angles.any) length = std::max(length, height(std::ranges::min(type.turns, {}, height)));
  }
  return length + problem.kerf;
}

/// The cheapest sheets for an area, bought in fractions but paid in whole multiples of the prices' common divisor; or
/// the shortest prefix of an ordered list.
Amount least_cost(const Problem& problem, Area item_area, int material) {
  const auto room = [&](int bin) { return static_cast<long double>(problem.bins[bin].shape.area); };
  auto bins = indices(problem.bins.size());
  if (!problem.ordered) {
    std::erase_if(bins, [&](int bin) { return room(bin) <= 0 || !compatible(problem.bins[bin].material, material); });
    bins = by_decreasing(bins, [&](int bin) { return -static_cast<long double>(problem.bins[bin].cost) / room(bin); });
  }
  long double area = static_cast<long double>(item_area) * (1 - area_rounding);
  long double cost = 0;
  Amount step = 0;
  for (const int bin : bins) {
    for (Amount rest = problem.bins[bin].cost; rest != 0;) step = std::exchange(rest, step % rest);
    if (area <= 0) continue;
    long double sheets = std::min<long double>(area / room(bin), problem.bins[bin].quantity);
    if (problem.ordered) sheets = std::ceil(sheets);
    cost += sheets * static_cast<long double>(problem.bins[bin].cost);
    area = sheets < problem.bins[bin].quantity ? 0 : area - sheets * room(bin);
  }
  return step == 0 ? 0
                   : static_cast<Amount>(std::ceil(cost * (1 - area_rounding) / static_cast<long double>(step))) * step;
}

}  // namespace

Amount true_shapes_bound(const Problem& problem) {
  if (problem.is_strip()) return least_length(problem);
  std::map<int, Area> areas;
  for (const Item& item : problem.items) areas[item.material] += item.area;
  Amount apart = 0;
  for (const auto& [material, area] : areas) {
    if (material != any_material && !problem.ordered) apart += least_cost(problem, area, material);
  }
  return std::max(apart, least_cost(problem, problem.item_area(), any_material));
}

}  // namespace hyperpack::bounds
