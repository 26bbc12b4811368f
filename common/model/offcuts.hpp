#pragma once

#include <optional>
#include <vector>

#include "common/model/cut_sequence.hpp"

namespace hyperpack {

// Without `Instance::least_offcut`, how many times as large a sheet may be as what is kept of it.
constexpr int sheet_to_least_offcut_area = 50;
constexpr int sheet_to_least_offcut_side = 12;

/// The leftovers worth keeping, largest first and clear of defects. Each holds `Instance::least_offcut` either way
/// round, or without one has 2% of the sheet's area, and a twelfth of its shorter side in both directions. Without a
/// cut sequence, only the margins beyond all parts are considered.
std::vector<Box> usable_offcuts(const Instance& instance, const Catalogue& catalogue, const Layout& layout,
                                const std::optional<CutSequence>& sequence);

/// A free sheet, with no name or shape yet, that has the material and the rules of the layout's stock, but no clamps.
Sheet free_piece_of(const Catalogue& catalogue, const Layout& layout);

/// The stock once a valid plan is cut: the instance's sheets less those used, and then the usable offcuts or the true
/// remnants. The user's own sheets are left out once they are used up, but the list is never empty.
std::vector<Sheet> remaining_stock(const Solution& solution);
/// The same for a file: each material is named as the lists did, and its thickness is in the sheet's cutting data.
std::vector<Sheet> remaining_stock_as_listed(const Solution& solution);

}  // namespace hyperpack
