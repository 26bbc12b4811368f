#pragma once

#include "master/options/arguments.hpp"

namespace hyperpack {

/// Each value of `option` holds the words of a `generate` command. Runs those whose output is among `inputs`, but
/// missing.
void generate_missing(const Arguments& arguments, const std::string& option,
                      const std::vector<std::filesystem::path>& inputs);

}  // namespace hyperpack
