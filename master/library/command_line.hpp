#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "master/library/solve.hpp"
#include "master/options/arguments.hpp"

namespace hyperpack {

/// A caller's files and options as the words that a command takes. Throws InputError for an option that is not known,
/// or that is repeated and may not be.
std::vector<std::string> command_line(const std::vector<std::filesystem::path>& files, const Options& options,
                                      const std::vector<Option>& known);

}  // namespace hyperpack
