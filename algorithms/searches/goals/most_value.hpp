#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::goals {

/// For a problem with goals, on sheets. It asks the fillers for a better pattern for one sheet at a time, with what no
/// other sheet holds. No ordered item leaves its sheet, but for a more urgent one. Once no sheet gains, it fills two
/// anew.
const Algorithm& most_value();

}  // namespace hyperpack::goals
