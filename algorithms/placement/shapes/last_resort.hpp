#pragma once

#include "algorithms/core/pattern.hpp"

namespace hyperpack::shapes {

/// The plan, and fresh sheets for the parts that it leaves out, wherever their true shapes fit stock that their boxes
/// do not. The work that it may spend in vain is bounded.
Packing with_sheets_for_the_rest(const Problem& problem, Packing packing);

}  // namespace hyperpack::shapes
