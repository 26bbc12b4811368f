#pragma once

#include <vector>

#include "common/model/solution.hpp"
#include "master/options/arguments.hpp"

namespace hyperpack {

/// The options of `solve` and `render` that say what to write.
std::vector<Option> output_options();

/// Sets what only the outputs depend on. Throws InputError.
void apply_output_options(const Arguments& arguments, Instance& instance);

/// Checks a plan that comes from elsewhere, and writes each `output`. `name` stands for it in messages.
void render_outputs(Solution plan, const std::string& name, const Arguments& arguments);

}  // namespace hyperpack
