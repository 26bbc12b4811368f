#pragma once

#include <filesystem>

#include "common/io/job/input.hpp"
#include "common/io/job/job_options.hpp"

/// Completes what the file at `path` held with the stock and the rules of the options. Both throw InputError.
namespace hyperpack {

Input assemble_instance(const std::filesystem::path& path, Input input, const JobOptions& options);
Input assemble_cut_list(const std::filesystem::path& path, std::string_view bytes, const JobOptions& options);

}  // namespace hyperpack
