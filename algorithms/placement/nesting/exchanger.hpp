#pragma once

#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/core/random.hpp"
#include "algorithms/placement/nesting/forms.hpp"

namespace hyperpack::nesting {

/// Raises the value on one valid sheet, for so many moves, and says whether it did. It separates parts that are worth
/// more than the sheet has held, while any overlapping part may give way to a loose one.
/// `values` and `loose` have an entry for each type. Items are only stand-ins for their types, and may repeat.
bool exchange_parts(Forms& forms, PackedBin& sheet, const std::vector<double>& values, std::vector<int> loose,
                    int moves, Random& random, Effort& effort);

}  // namespace hyperpack::nesting
