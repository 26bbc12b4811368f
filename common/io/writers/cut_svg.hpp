#pragma once

#include <string>
#include <vector>

#include "common/model/solution.hpp"

namespace hyperpack {

/// Every sheet of a valid solution at true size, side by side, in Inkscape's layers. A part from a drawing keeps its
/// curves, marks, layers and colours. Each sheet is in the order of cutting.
std::string write_cut_svg(const Solution& solution);
/// The same, as one file for each sheet, whose page is the sheet.
std::vector<std::string> write_cut_svg_sheets(const Solution& solution);

}  // namespace hyperpack
