#pragma once

#include <filesystem>

#include "common/io/job/input.hpp"
#include "common/io/job/job_options.hpp"

/// Completes what the file at `path` held with the stock and the rules of the options. All throw InputError.
namespace hyperpack {

Input assemble_instance(const std::filesystem::path& path, Input input, const JobOptions& options);
Input assemble_cut_list(const std::filesystem::path& path, std::string_view bytes, const JobOptions& options);

/// The last of their steps: --subtract-banding.
void apply_banding(const std::filesystem::path& path, const JobOptions& options, Ruler& ruler, bool has_raw_sizes,
                   Input& input);

}  // namespace hyperpack
