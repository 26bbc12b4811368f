#pragma once

#include <optional>

#include "algorithms/core/pattern.hpp"

namespace hyperpack::goals {

/// Makes the changes from `start` to `found` in a pattern that has had others since. None if they touch one another.
std::optional<CuttingPattern> with_changes(const Problem& problem, CuttingPattern now, CuttingPattern start,
                                           CuttingPattern found);

}  // namespace hyperpack::goals
