#pragma once

#include "common/io/job/input.hpp"
#include "master/options/arguments.hpp"
#include "master/search/autosave.hpp"

namespace hyperpack {

/// The files that a run is to write.
Destinations destinations_from(const Arguments& arguments);

/// Finds, before the search, any file that could not be written or that would replace another.
void check_destinations(const Destinations& destinations, const Arguments& arguments, const Input& input);

}  // namespace hyperpack
