#pragma once

#include <string>

#include "common/model/solution.hpp"

namespace hyperpack {

/// Was the program built with libharu?
bool can_write_pdf();

/// At true size, with a page for each sheet. One that is larger than a PDF's page may be goes on over several.
std::string write_pdf(const Solution& solution);

}  // namespace hyperpack
