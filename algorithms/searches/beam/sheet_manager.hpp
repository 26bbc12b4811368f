#pragma once

#include <memory>

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::beam {

/// Keeps one plan, and has sets of its sheets packed again.
std::unique_ptr<Manager> make_sheet_manager(const Setup& setup, Incumbent& incumbent);

}  // namespace hyperpack::beam
