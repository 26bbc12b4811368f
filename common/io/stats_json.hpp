#pragma once

#include <string>

#include "common/io/text/json.hpp"
#include "common/model/solution.hpp"

// A solution's "stats". Other programs may add their own figures there, so every release lets an unknown key pass.

namespace hyperpack {

/// Fills in the stats, and what the readers noted beside the instance.
void read_stats_json(const Json& object, Solution& solution);
std::string write_stats_json(const Solution& solution);

}  // namespace hyperpack
