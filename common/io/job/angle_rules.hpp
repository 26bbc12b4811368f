#pragma once

#include "common/io/readers/materials.hpp"
#include "common/model/turning.hpp"

/// From what a row or an option says of grain to the angles that parts may take.
namespace hyperpack {

Angles angles_of(const Turning& turning);
Angles turned_by(Angles angles, Angle turn);

/// For a row of a list of drawings, whose own rule holds over the job's. A grain only narrows what the job allows.
void settle_angles(Listed<Part>& listed, const Instance& instance);

/// Adds a turn to every angle that the job and its parts allow.
void turn_rules(Instance& instance, Angle turn);

}  // namespace hyperpack
