#pragma once

#include <vector>

#include "common/model/solution.hpp"

// Adding parts to a begun sheet under guillotine rules. Parts that each lie within one of its leftovers, and are
// guillotine there, leave the whole sheet guillotine.

namespace hyperpack {

/// The empty rectangles that freeing the parts leaves within the margins, with the kerf taken off. Of the two ways to
/// begin, it takes the one with the largest rectangle, as far as the rules allow.
std::vector<Box> guillotine_leftovers(const Instance& instance, const Catalogue& catalogue, const Layout& layout);

/// That part of a sheet as a sheet of its own, with no margins.
Sheet piece_of(const Instance& instance, const Sheet& sheet, const Box& box);

/// Is the layout guillotine, within the instance's stages and first cut?
bool keeps_stages(const Instance& instance, const Catalogue& catalogue, const Layout& layout);

/// Each leftover has another number of stages left, which a problem cannot say. So under a limit on stages, this fills
/// those of the open sheets by first plans, before any search. `begun` starts as the instance's fixed layouts.
void fill_within_stages(const Instance& instance, std::vector<Layout>& begun);

}  // namespace hyperpack
