#include "algorithms/bounds/bounds.hpp"

#include <algorithm>
#include <map>

#include "algorithms/bounds/guillotine_optimum.hpp"
#include "algorithms/bounds/priced_bound.hpp"
#include "algorithms/bounds/sheet_bounds.hpp"
#include "algorithms/bounds/true_shapes_bound.hpp"
#include "algorithms/core/lists.hpp"
#include "algorithms/core/selection.hpp"

namespace hyperpack {
namespace {

using namespace bounds;

Amount strip_bound(const Problem& problem) {
  const Size strip = problem.bins[0].size;
  auto bound = ceil_div<Area>(problem.item_area(), strip.width);
  const auto least_height = [&](const Item& item, const auto& height_of) {
    const Coord standing = item.size.width <= strip.width ? height_of(item.size) : strip.height;
    return item.may_turn && item.size.height <= strip.width ? std::min(standing, height_of(item.size.turned()))
                                                            : standing;
  };
  Area stacked = 0;  // items too wide to sit side by side
  for (const Item& item : problem.items) {
    bound = std::max<Area>(bound, least_height(item, [](Size size) { return size.height; }));
    if (!problem.types[item.type].figure.is_rectangle()) continue;
    stacked += least_height(item, [&](Size size) { return 2 * size.width > strip.width ? size.height : 0; });
  }
  return std::max<Area>(
      {bound, stacked,
       dual_feasible_length(rectangle_types(problem, indices(problem.items.size()), strip), strip.width)});
}

/// Bins needed for these items, were each bin as wide and as tall as any that could take them.
std::int64_t bins_needed(const Problem& problem, const std::vector<int>& items, int material) {
  Size bin;
  Area largest = 1;
  for (const Bin& kind : problem.bins) {
    if (!compatible(kind.material, material)) continue;
    bin = holding_both(bin, kind.size);
    largest = std::max(largest, kind.size.area());
  }
  const Area area = problem.area_of(items);
  const RectangleTypes types = rectangle_types(problem, items, bin);
  return std::max({static_cast<std::int64_t>(ceil_div(area, largest)), martello_vigo(types, bin),
                   dellamico_martello_vigo(types, bin), boschetti_mingozzi(types, bin), dual_feasible_bound(types, bin),
                   few_sizes_bound(types, bin, problem.guillotine)});
}

/// A bound on all items together, or the sum of the bounds on each material's, as no two materials share a bin.
template <class Bound>
Amount over_materials(const Problem& problem, const Bound& bound_on) {
  constexpr std::size_t most_materials = 50;  // each costs some milliseconds
  std::map<int, std::vector<int>> by_material;
  for (int item = 0; item < problem.item_count(); ++item) by_material[problem.items[item].material].push_back(item);
  by_material.erase(any_material);
  Amount apart = 0;
  for (const auto& [material, items] : by_material) {
    apart += bound_on(items, material, by_material.size() > most_materials ? 1 : bins_needed(problem, items, material));
  }
  const auto all = indices(problem.items.size());
  return std::max<Amount>(apart, bound_on(all, any_material, bins_needed(problem, all, any_material)));
}

/// The shortest prefix of an ordered list that has enough bins and enough area.
Amount ordered_bound(const Problem& problem, std::int64_t bins) {
  Amount cost = 0;
  Area area = problem.item_area();
  for (const Bin& bin : problem.bins) {
    const Area room = bin.size.area();
    const Wide for_area = area > 0 && room > 0 ? ceil_div(area, room) : 0;
    const Wide count =
        area > 0 && room == 0 ? bin.quantity : std::min<Wide>(bin.quantity, std::max<Wide>(bins, for_area));
    cost += count * bin.cost;
    area -= count * room;
    bins -= static_cast<std::int64_t>(count);
  }
  return cost;
}

}  // namespace

Amount lower_bound(const Problem& problem) {
  if (problem.items.empty()) return 0;
  if (problem.question != Question::cheapest) return 0;
  if (problem.has_goals()) return lower_bound(SelectedProblem(problem, Selection::of_order(problem)).problem());
  if (problem.has_true_shapes) return true_shapes_bound(problem);
  const std::int64_t exact = guillotine_optimum(problem).value_or(0);
  if (problem.is_strip()) return std::max<Amount>(strip_bound(problem), exact);
  if (problem.bin_count() > 1 && !problem.ordered) {
    return over_materials(problem, [&](const auto&... type) { return priced_bound(problem, type...); });
  }
  const auto counted =
      over_materials(problem, [](const auto& /*items*/, int /*material*/, std::int64_t bins) { return bins; });
  const std::int64_t bins = std::max(static_cast<std::int64_t>(counted), exact);
  return problem.bin_count() == 1 ? bins * problem.bins[0].cost : ordered_bound(problem, bins);
}

}  // namespace hyperpack
