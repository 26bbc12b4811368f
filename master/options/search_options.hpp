#pragma once

#include <vector>

#include "master/options/arguments.hpp"
#include "master/search/request.hpp"

namespace hyperpack {

/// The limits of a search, and every --ALGORITHM.PARAMETER.
std::vector<Option> search_options();

/// What the options ask of one algorithm. The parameters of all the others are checked too.
Request request_for(const Algorithm& algorithm, const Arguments& arguments);

/// Whether rank 0 should run tasks as well as manage.
bool manager_evaluates(const Arguments& arguments, int ranks, const Channel& channel);

/// A value of the objective.
Amount parse_target(const std::string& text);

}  // namespace hyperpack
