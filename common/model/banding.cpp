#include "common/model/banding.hpp"

#include <algorithm>

#include "common/model/demand.hpp"

namespace hyperpack {

bool is_banded(const Part& part) {
  return std::ranges::any_of(part.banding, [](const Band& band) { return !band.kind.empty(); });
}

std::map<Band, BandTotal> banding_of(const Solution& solution) {
  const std::vector<int> placed = copies_in(solution.instance, solution.layouts);
  std::map<Band, BandTotal> totals;
  for (const Part& part : solution.instance.parts) {
    if (!is_banded(part)) continue;
    const int copies = placed[&part - solution.instance.parts.data()];
    const Size size = part.figure.size();
    for (std::size_t edge = 0; edge < part.banding.size(); ++edge) {
      if (copies == 0 || part.banding.at(edge).kind.empty()) continue;
      BandTotal& total = totals[part.banding.at(edge)];
      total.edges += copies;
      total.length += Wide{edge < 2 ? size.width : size.height} * copies;
    }
  }
  return totals;
}

}  // namespace hyperpack
