#pragma once

#include <vector>

#include "common/io/writers/head_route.hpp"
#include "common/model/solution.hpp"

/// The order in which a laser or a router cuts. A closed cut frees what it surrounds, so all of that comes first.
namespace hyperpack {

/// The stops are the layout's placements. The head starts at the sheet's lower left corner.
std::vector<RouteStep> route_over(const Catalogue& catalogue, const Layout& layout, const Box& sheet);

/// With its marks and its cuts each in order, so that the outline is the last cut. A layer's marks or holes are
/// together.
Artwork in_cutting_order(Artwork artwork);

/// Likewise the loops of a part that has no artwork.
std::vector<Loop> in_cutting_order(std::vector<Loop> loops);

}  // namespace hyperpack
