#pragma once

#include <filesystem>
#include <vector>

#include "common/model/solution.hpp"

namespace hyperpack {

/// Throws InputError if the extension names no format for this instance, and std::system_error if the file cannot be
/// written.
void check_output(const std::filesystem::path& path, const Instance& instance);

/// An estimate, so that a search with a time limit can end early enough.
double seconds_to_write(const std::vector<std::filesystem::path>& paths, const Instance& instance);

/// Writes a valid solution in the format that the extension names.
void write_output(const std::filesystem::path& path, const Solution& solution);

/// With the text before the extension: plan.cuts.csv and "-3" give plan-3.cuts.csv.
std::filesystem::path with_suffix(std::filesystem::path path, std::string_view suffix);

}  // namespace hyperpack
