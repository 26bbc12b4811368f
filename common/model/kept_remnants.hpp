#pragma once

#include <vector>

#include "common/model/solution.hpp"

namespace hyperpack {

/// A piece of a plan's stock that is worth keeping, and that several sheets leave if they are cut alike.
struct Remnant {
  Sheet sheet;                       // free, and drawn in the coordinates of the sheet that it comes from
  std::vector<std::size_t> layouts;  // that leave it
};

/// Does the plan leave remnants in their true shape, as against rectangular offcuts?
bool leaves_true_remnants(const Instance& instance);

/// The remnants of a valid plan, with ids that its stock does not have. They reach the sheet's own edges, and keep the
/// kerf from its parts. Each holds `Instance::least_offcut` either way round, or without one has 2% of the sheet's
/// area. None has an arm narrower than that offcut, or than a twelfth of the sheet's shorter side.
std::vector<Remnant> kept_remnants(const Solution& solution);

/// Those of the defects that lie on the drawn sheet, at least in part.
std::vector<Box> defects_on(const Sheet& sheet, std::vector<Box> defects);

/// The runs of a remnant's edges that are not the stock's own, and so must be cut. A closed run repeats its first
/// corner.
std::vector<Loop> crop_lines(const Sheet& remnant, const Sheet& stock);

}  // namespace hyperpack
