#pragma once

#include "algorithms/core/random.hpp"
#include "algorithms/searches/nest/sheet_task.hpp"

namespace hyperpack::nest {

/// Borrows at most so many sheets that no task has, and perhaps takes loose parts and fresh stock, for a task that
/// fills or empties.
SheetTask select_subproblem(const Problem& problem, SharedPlan& plan, int most_sheets, Random& random);

}  // namespace hyperpack::nest
