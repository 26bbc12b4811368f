#pragma once

#include <optional>
#include <tuple>
#include <vector>

#include "algorithms/core/packing.hpp"

namespace hyperpack {

/// Earlier layouts as a solution of this instance, with what they lack as unplaced. It may be invalid.
Solution solution_from(const Instance& instance, std::vector<Layout> layouts);

/// Less is better: the area that is unplaced, the objective, and then the worth of extra copies.
using SolutionScore = std::tuple<Area, Amount, Amount>;
SolutionScore solution_score(const Solution& solution);

/// Valid layouts as a plan that a search can go on from, with a first plan for the parts that they lack. None if the
/// problem cannot say them.
std::optional<Packing> packing_from(const Instance& instance, const Problem& problem,
                                    const std::vector<Layout>& layouts);

}  // namespace hyperpack
