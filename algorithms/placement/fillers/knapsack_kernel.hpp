#pragma once

#include <cstdint>

namespace hyperpack::fillers {

/// One step of the 0-1 knapsack: `after` becomes the best value within each width, once a candidate of this `width` and
/// `value` may be added to `before`. The rows have `size` cells, at least `width`, and do not overlap.
void next_knapsack_row(const std::int16_t* before, std::int16_t* after, int size, int width, std::int16_t value);

}  // namespace hyperpack::fillers
