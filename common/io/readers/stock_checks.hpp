#pragma once

#include <vector>

#include "common/io/readers/materials.hpp"

/// Holds a cut list against its stock. Materials must have their final names.
namespace hyperpack {

constexpr std::string_view across_strip_doubt =
    "the grain runs along x, which is across the strip; --grain-along-strip lays it along the roll";

/// Warns where a part or a sheet with no material may meet the wrong one.
void check_materials(const std::vector<Listed<Part>>& parts, const std::vector<Listed<Sheet>>& sheets,
                     Remarks& remarks);

/// Keeps parts from turning that follow their material's grain, and warns where the grain may not run as was meant.
void match_grain(std::vector<Listed<Part>>& parts, const std::vector<Listed<Sheet>>& sheets, bool is_strip,
                 Remarks& remarks);

}  // namespace hyperpack
