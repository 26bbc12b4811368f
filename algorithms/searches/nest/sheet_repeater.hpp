#pragma once

#include "algorithms/searches/shared_plan.hpp"

namespace hyperpack::nest {

/// The parts' share of the sheet's area.
double fill_of(const Problem& problem, const PackedBin& sheet);

/// Cuts more sheets like the model, from the unplaced parts and those of emptier sheets that no task has, as far as
/// that costs nothing or places more.
void repeat_sheet(const Problem& problem, SharedPlan& plan, const PackedBin& model);

}  // namespace hyperpack::nest
