#pragma once

#include <optional>

#include "algorithms/placement/slicing/work_meter.hpp"

namespace hyperpack::slicing {

/// The direction in which a sheet must be begun: by the rules, or because a large offcut comes off whole only so.
std::optional<Direction> needed_first_cut(const Problem& problem, const PackedBin& packed);

bool avoids_defects(const Problem& problem, int bin, const std::vector<Placed>& placed);

/// Of the layout's trees whose placements avoid the defects, the one of least work. There may be none.
std::optional<SliceTree> easiest_tree(const Problem& problem, const PackedBin& packed,
                                      std::optional<Direction> first_cut, WorkMeter& meter, int first_label = 0);

/// The same parts on the same sheets, each laid out as `SliceTree::placements` does it, and like sheets together. The
/// cost stays exactly as it is. The problem must ask for guillotine cuts.
Packing tidied(const Problem& whole, const Packing& packing);

}  // namespace hyperpack::slicing
