#pragma once

#include <vector>

#include "algorithms/core/problem.hpp"

namespace hyperpack {

/// No plan that holds every ordered item gains more: in kits, or in the value of extra copies. 0 unless the question is
/// to fill or for kits.
Amount upper_bound(const Problem& problem);

/// No extra copies that lie with every ordered item on so many sheets of each bin are worth more, by their area.
Amount value_bound_by_area(const Problem& problem, const std::vector<int>& sheets);

}  // namespace hyperpack
