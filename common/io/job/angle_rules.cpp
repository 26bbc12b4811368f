#include "common/io/job/angle_rules.hpp"

#include <algorithm>

namespace hyperpack {
namespace {

/// As `rotate` where that says the same, since older formats and more algorithms know it.
void set_angles(Part& part, const Angles& angles) {
  const Turning turning = angles.any ? Turning{.angles = angles} : turning_by(angles.listed);
  part.angles = turning.angles;
  part.rotate = turning.angles ? std::nullopt : std::optional(turning.rotate);
}

}  // namespace

Angles angles_of(const Turning& turning) {
  return Instance{.rotate = turning.rotate, .angles = turning.angles}.angles_of({});
}

Angles turned_by(Angles angles, Angle turn) {
  for (Angle& angle : angles.listed) angle = (angle + turn + full_turn) % full_turn;
  std::ranges::sort(angles.listed);
  return angles;
}

void settle_angles(Listed<Part>& listed, const Instance& instance) {
  Part& part = listed.entry;
  const Angles usual = instance.angles_of({});
  const bool job_turns = usual != Angles{.listed = {0}};
  if (part.angles) return set_angles(part, Angles(*part.angles));
  if (part.rotate == true && job_turns) part.rotate.reset();
  // A rectangle has been laid with its grain along x, and is the same after half a turn.
  if (listed.file.empty() || !has_direction(listed.grain)) return;

  const bool takes_half_turn =
      part.rotate != false && (usual.any || std::ranges::binary_search(usual.listed, 2 * quarter_turn));
  Angles along_grain{.listed = {0}};
  if (takes_half_turn) along_grain.listed.push_back(2 * quarter_turn);
  set_angles(part, turned_by(std::move(along_grain), listed.grain == Grain::along_y ? quarter_turn : 0));
}

void turn_rules(Instance& instance, Angle turn) {
  for (Part& part : instance.parts) {
    if (!part.is_bar && (part.angles || part.rotate)) set_angles(part, turned_by(instance.angles_of(part), turn));
  }

  const Angles usual = turned_by(instance.angles_of({}), turn);
  if (usual.any) return;
  const Turning turning = turning_by(usual.listed);
  instance.rotate = turning.rotate;
  instance.angles = turning.angles;
}

}  // namespace hyperpack
