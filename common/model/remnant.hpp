#pragma once

#include <vector>

#include "common/model/solution.hpp"

namespace hyperpack {

struct FreeRoomRules {
  Margins margins;  // drawn stock keeps the widest all around, and from its holes
  bool avoids_clamps = false;
  Length least_width = 0;  // a place is free only if an upright square of this side can cover it
};

/// What is free of a layout's stock, in the sheet's coordinates: connected pieces, largest first, each an outline and
/// then its holes. A part takes its holes with it, and defects are not taken out.
///
/// Any shape within a piece keeps the margins, and the kerf from the parts, the other pieces and, if asked, the clamps.
/// Curves give way to a few straight edges on the safe side.
std::vector<std::vector<Loop>> free_regions(const Instance& instance, const Catalogue& catalogue, const Layout& layout,
                                            const FreeRoomRules& rules);

/// Does an upright rectangle of this size fit somewhere in such a piece? It is right to about a millionth.
bool holds_rectangle(const std::vector<Loop>& piece, Size size);

}  // namespace hyperpack
