#pragma once

#include "algorithms/core/pattern.hpp"

namespace hyperpack {

/// A plain plan that keeps every rule, in close to linear time: shelves of bounding boxes, tallest first.
/// It stands in when a limit ends a search before that has a plan of its own.
Packing first_plan(const Problem& problem);

/// These sheets, and a first plan for the items that they leave on the stock that they leave.
Packing first_plan_around(const Problem& problem, Plan plan);

}  // namespace hyperpack
