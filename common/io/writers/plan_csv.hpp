#pragma once

#include <string>

#include "common/model/solution.hpp"

namespace hyperpack {

/// With a byte-order mark unless it is ASCII, or Excel would take UTF-8 for the local code page.
std::string with_mark_if_needed(const std::string& text);

/// A row for each placed part.
std::string write_placements_csv(const Solution& solution);

/// A row for each part, with totals over its placed copies.
std::string write_quote_csv(const Solution& solution);

/// A row for each cut of each sheet, for a valid guillotine plan.
std::string write_cuts_csv(const Solution& solution);

}  // namespace hyperpack
