#pragma once

#include <string>

#include "common/model/solution.hpp"

/// The remnants or offcuts of a valid plan at true size, where they lie on their sheets. The lines that free them are
/// on a layer of their own.
namespace hyperpack {

std::string write_remnants_dxf(const Solution& solution);
std::string write_remnants_svg(const Solution& solution);

}  // namespace hyperpack
