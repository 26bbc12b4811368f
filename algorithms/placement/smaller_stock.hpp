#pragma once

#include "algorithms/core/packing.hpp"

namespace hyperpack {

/// The same plan, but a sheet's items move to a smaller spare sheet that costs no more, where they fit it as they lie
/// or on shelves. Not for true shapes.
Packing on_smaller_stock(const Problem& problem, Packing packing);

}  // namespace hyperpack
