#pragma once

#include <optional>
#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/placement/open_sheet.hpp"
#include "algorithms/searches/layouts/messages.hpp"

namespace hyperpack::layouts {

/// The same parts in batches of other counts, one for each of the old; a count of 0 drops its batch. It starts from the
/// old layouts, and places what they cannot hold by ruin and recreate. None if that fails.
/// The problem has one bin, and one item for each part.
std::optional<Plan> with_counts(const SheetRules& rules, const Plan& old, const std::vector<int>& counts,
                                Random& random, Effort& effort);

}  // namespace hyperpack::layouts
