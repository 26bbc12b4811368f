#pragma once

#include "algorithms/searches/nest/sheet_task.hpp"

namespace hyperpack::nest {

/// Shortens the task's first sheet, whose parts may also move to the others. For a vertical cut the forms must be
/// transposed.
void enlarge_offcut(Forms& forms, SheetTask& task, Random& random, Effort& effort);

}  // namespace hyperpack::nest
