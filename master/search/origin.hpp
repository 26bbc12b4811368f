#pragma once

#include "common/model/solution.hpp"
#include "master/search/request.hpp"

namespace hyperpack {

/// The record of a search that starts now.
Origin origin_of(const Request& request, const Channel& channel);

}  // namespace hyperpack
