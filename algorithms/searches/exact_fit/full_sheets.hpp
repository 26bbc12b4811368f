#pragma once

#include <vector>

#include "algorithms/core/pattern.hpp"

namespace hyperpack::exact_fit {

/// Sheets that are filled exactly.
using FullSheets = std::vector<CuttingPattern>;

inline Area area_of_type(const Problem& problem, int type) { return problem.item_of_type(type).area; }

inline Area area_in(const Problem& problem, const FullSheets& sheets) {
  Area area = 0;
  for (const CuttingPattern& sheet : sheets) area += problem.bins[sheet.bin].shape.area;
  return area;
}

}  // namespace hyperpack::exact_fit
