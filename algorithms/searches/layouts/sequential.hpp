#pragma once

#include <optional>
#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/placement/open_sheet.hpp"
#include "algorithms/searches/layouts/messages.hpp"

namespace hyperpack::layouts {

/// Makes batches for the parts of `old` one after another, each the one that leaves the simplest demand for the waste
/// that it causes. It aims at `most_sheets`, but may need more. None if it needs more than `most_batches`.
/// The problem has one bin, and one item for each part; `values` gives each one's worth in sheets.
std::optional<Plan> sequential_pass(const SheetRules& rules, const Plan& old, const std::vector<double>& values,
                                    int most_sheets, int most_batches, Random& random, Effort& effort);

/// Moves each part's value towards its share of the sheets that it lies on.
void correct_values(const Plan& batches, double rate, std::vector<double>& values);

}  // namespace hyperpack::layouts
