#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "algorithms/core/random.hpp"
#include "common/model/instance.hpp"

/// Benchmark instances. Each throws InputError for a request that it cannot meet.
namespace hyperpack {

/// Block letters that tile `strip` exactly, so that its height is the optimum.
Instance generate_letters(Size strip, int parts, const std::string& shapes, Random& random);

/// Classes 1 to 6 of Berkey and Wang, and 7 to 10 of Martello and Vigo.
Instance generate_class(int number, int parts, Random& random);

enum class DefectSizes : std::uint8_t {
  small,       // sides of 5 to 40
  like_parts,  // the paper's: each has the size of a random part
};
/// Section 7 of Beisiegel et al.: sheets cut into parts, then impurities on those sheets, and as many clean sheets
/// again.
Instance generate_impurities(int parts, int parts_per_sheet, Random& random, DefectSizes sizes = DefectSizes::small);

constexpr int fewest_panel_corners = 6;
/// Brackets, washers, gussets and garment panels for a strip, in about equal numbers of each kind. With `corners`, all
/// are panels of that many.
Instance generate_shapes(int parts, int kinds, std::optional<int> corners, Random& random);

/// An order for sheets, with a kerf and a trim, and kinds in unequal numbers. About this share of the kinds are plates
/// with round corners, frames, rings, brackets and gussets; the others are plain panels.
Instance generate_shop(int parts, int kinds, double shaped_share, Random& random);

}  // namespace hyperpack
