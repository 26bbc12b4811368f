#pragma once

#include <string>

#include "common/io/writers/fixed_placements.hpp"
#include "common/model/solution.hpp"

namespace hyperpack {

/// In pixels. A bar is to scale only along its length, or it would be too thin to write on.
constexpr double bar_height = 34;

/// SVG elements that draw one bar's layout, `scale` pixels to the unit, with its top left corner at the origin.
std::string draw_bar(const Instance& instance, const Catalogue& catalogue, const Layout& layout, double scale,
                     const FixedPlacements& fixed);

}  // namespace hyperpack
