#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::goals {

/// The algorithm, which must take every plain problem, for extra copies, kits and priorities too. It meets them by
/// attempts at plain problems, and by the fillers of one sheet. See docs/algorithms/goals.md.
Algorithm with_goals(const Algorithm& algorithm);

}  // namespace hyperpack::goals
