#include "common/io/writers/like_sheets.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace hyperpack {

std::vector<LikeSheets> like_sheets_of(const Solution& solution) {
  std::vector<LikeSheets> groups;
  std::map<std::pair<Layout, FixedPlacements>, std::size_t> known;
  int number = 0;
  for (Layout layout : solution.layouts) {
    FixedPlacements fixed(solution.instance, ++number);
    std::ranges::sort(layout.placements, {}, [](const Placement& p) { return std::tie(p.y, p.x, p.part); });
    const auto [entry, is_new] = known.try_emplace({layout, fixed}, groups.size());
    if (is_new) groups.push_back({std::move(layout), std::move(fixed)});
    groups[entry->second].sheets.push_back(number);
  }
  return groups;
}

}  // namespace hyperpack
