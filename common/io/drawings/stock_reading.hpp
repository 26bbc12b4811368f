#pragma once

#include <string>

#include "common/io/drawings/reading.hpp"

namespace hyperpack::drawings {

/// As `read_sheets`, but it knows our own drawings. A plan gives what its parts and `rules.kerf` leave of its sheets,
/// and plans and remnants keep their defects. Throws InputError.
Reading read_drawn_stock(Sketch sketch, const std::string& name, const ReadingRules& rules);

}  // namespace hyperpack::drawings
