#pragma once

#include <vector>

#include "common/io/job/input.hpp"
#include "common/io/job/job_options.hpp"
#include "common/io/readers/materials.hpp"

/// The options that describe the machine and the material. Both throw InputError.
namespace hyperpack {

/// Fills in what the rows of a stock list leave to the job. The instance must already have its rules.
void complete_sheets(const JobOptions& options, const Instance& instance, std::vector<Listed<Sheet>>& sheets);

/// The last step in loading a job, as it needs all the parts and sheets: gaps by material, clamps, the figures for a
/// quote, and the grain along a strip. The first `own_sheets` came with the input, so that an option replaces their
/// kerf.
void apply_machine(const JobOptions& options, std::size_t own_sheets, Input& input);

}  // namespace hyperpack
