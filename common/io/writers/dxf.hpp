#pragma once

#include <string>
#include <vector>

#include "common/model/solution.hpp"

namespace hyperpack {

/// Every sheet of a valid solution at full size, side by side. A part from a drawing keeps its curves, marks, layers
/// and colours; all else is on those of `PlanLayers`. Each sheet is in the order of cutting.
std::string write_dxf(const Solution& solution);
/// The same, as one file for each sheet.
std::vector<std::string> write_dxf_sheets(const Solution& solution);

}  // namespace hyperpack
