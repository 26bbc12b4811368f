#pragma once

#include <vector>

#include "common/io/job/job_options.hpp"
#include "master/options/arguments.hpp"

namespace hyperpack {

/// The options that give stock, override an input's rules, and settle how files are read.
std::vector<Option> input_options();

JobOptions job_options_from(const Arguments& arguments);

}  // namespace hyperpack
