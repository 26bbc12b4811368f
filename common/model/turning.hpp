#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/model/instance.hpp"

namespace hyperpack {

/// A rule for turning parts, as the two fields that hold it.
struct Turning {
  bool rotate = true;
  std::optional<Angles> angles = {};
};

/// The rule that allows just these angles, in any order. It has no `angles` where `rotate` says the same.
Turning turning_by(std::vector<Angle> angles);
/// Throws InputError unless the angles are as `Angles` describes them.
void check_angles(const Angles& angles);
/// Must the part lie as it is drawn, but for a mirror?
bool is_fixed(const Instance& instance, const Part& part);
/// May the part take an angle that is no quarter turn?
bool has_slanted_turns(const Instance& instance, const Part& part);
/// May some part be flipped over, be it only a rectangle?
bool allows_mirrors(const Instance& instance);
/// Are its plans held to the rules of true shapes, under which the kerf is a straight-line distance? So are those of
/// rectangles that may be mirrored and need no guillotine cuts, since stored plans have them nested as true shapes.
bool is_checked_as_shapes(const Instance& instance);

/// From degrees, of up to a full turn either way. Throws InputError.
Angle parse_angle(std::string_view text);
std::string format_angle(Angle angle);
/// The listed degrees.
std::string format_angles(const Angles& angles, std::string_view separator = ", ");

}  // namespace hyperpack
