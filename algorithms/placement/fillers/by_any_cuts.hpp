#pragma once

#include <optional>

#include "algorithms/placement/fillers/filler.hpp"

namespace hyperpack::fillers {

/// Dynamic programming over all guillotine cuts. It is exact unless the demand binds. It passes over bins with defects
/// or too many places to cut for the request's steps, and patterns that need more stages than the rules allow.
Filler by_any_cuts;

/// What the best such pattern would be worth with no limit on copies or stages, and no defects. None if that takes
/// long.
std::optional<double> unlimited_guillotine_value(const Problem& problem, const std::vector<double>& values,
                                                 const Bin& bin);

}  // namespace hyperpack::fillers
