#pragma once

#include <string>
#include <vector>

#include "master/batch/table.hpp"

// Both tables are of the runs that placed every part, and end in a blank line. Each is empty where it has no row.

namespace hyperpack {

/// How each algorithm's total value varies with the seed.
std::string spread_table(const std::vector<Row>& rows);

/// Each algorithm against the first. A pair is an instance, with the mean over the seeds that both have. Runs on one
/// instance are not independent of each other, so seeds are the pairs only where there is a single instance.
std::string comparison_table(const std::vector<Row>& rows);

}  // namespace hyperpack
