#pragma once

#include <vector>

#include "master/options/arguments.hpp"

namespace hyperpack {

/// All the options of `solve`, which the libraries take too.
std::vector<Option> solve_options();

}  // namespace hyperpack
