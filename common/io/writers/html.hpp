#pragma once

#include <string>

#include "common/model/solution.hpp"

namespace hyperpack {

/// A valid solution as one self-contained page for the workshop: what to buy, each distinct layout on a printed
/// page of its own, a list of all parts, and a quote.
std::string write_html(const Solution& solution);

}  // namespace hyperpack
