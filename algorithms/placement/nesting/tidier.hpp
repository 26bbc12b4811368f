#pragma once

#include "algorithms/core/random.hpp"
#include "algorithms/placement/nesting/layout.hpp"

namespace hyperpack::nesting {

/// Undoes the slight tilts that gain nothing, and slides the parts down and left until they touch. The layout must have
/// one region. It gains no overlap past the tolerance, and needs `legalise` after.
void tidy(Layout& layout, Random& random);

}  // namespace hyperpack::nesting
