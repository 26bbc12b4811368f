#pragma once

#include <string>

#include "common/model/solution.hpp"

namespace hyperpack {

/// A picture of a valid solution for the screen: each distinct layout once, all to one scale.
std::string write_picture_svg(const Solution& solution);

/// That picture, but a plan of drawn parts is for a machine, and is written at true size instead.
std::string write_svg(const Solution& solution);

}  // namespace hyperpack
