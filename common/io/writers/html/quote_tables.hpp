#pragma once

#include <string>

#include "common/io/writers/html/printed_plan.hpp"

namespace hyperpack {

/// The quote, with a table for the parts, one for each tag, and one for the sheets.
std::string quote_section(const PrintedPlan& plan);

}  // namespace hyperpack
