#pragma once

#include <optional>
#include <string>

#include "common/model/solution.hpp"

namespace hyperpack {

/// The first rule of its instance that the solution breaks, if any. Exact, and shares no code with the placers.
std::optional<std::string> find_violation(const Solution& solution);

/// Throws InputError unless the fixed sheets keep every rule of an instance that is otherwise sound.
void check_fixed_sheets(const Instance& instance);

}  // namespace hyperpack
