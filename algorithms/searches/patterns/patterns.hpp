#pragma once

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::patterns {

/// What it does if its first passes show that the limit is too short for a good dive.
enum class IfShortOfTime : std::uint8_t { dive, stop };

/// Whether it prices exactly, as along bars. Its dives then backtrack.
bool suits_exact_pricing(const Problem& problem);

/// Column generation with diving. See docs/algorithms/core.md.
Algorithm algorithm(IfShortOfTime if_short_of_time = IfShortOfTime::dive);
/// The same under its other name, `set-cover`.
Algorithm set_cover();
/// The same on true shapes as they are, and not on their boxes: `nest-patterns`.
Algorithm with_nesting();

}  // namespace hyperpack::patterns
