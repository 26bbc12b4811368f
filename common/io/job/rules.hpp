#pragma once

#include <string>
#include <vector>

#include "common/io/job/job_options.hpp"

namespace hyperpack {

/// Puts the rules of the options in place of the instance's own. Returns notes. Throws InputError.
std::vector<std::string> apply_rules(const JobOptions& options, Ruler& ruler, Instance& instance);

}  // namespace hyperpack
