#include "common/model/turning.hpp"

#include <algorithm>

#include "common/model/errors.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr int angle_places = 9;

}  // namespace

Turning turning_by(std::vector<Angle> angles) {
  for (Angle& angle : angles) angle = (angle % full_turn + full_turn) % full_turn;
  std::ranges::sort(angles);
  angles.erase(std::unique(angles.begin(), angles.end()), angles.end());
  if (angles == std::vector<Angle>{0}) return {.rotate = false};
  if (angles == std::vector<Angle>{0, quarter_turn, 2 * quarter_turn, 3 * quarter_turn}) return {.rotate = true};
  Turning turning{.angles = Angles{.listed = std::move(angles)}};
  check_angles(*turning.angles);
  return turning;
}

void check_angles(const Angles& angles) {
  if (angles.any) return;
  const std::vector<Angle>& listed = angles.listed;
  if (listed.empty()) throw InputError("the list of angles is empty");
  if (listed.size() > limits::listed_angles)
    throw InputError("more than {} angles, which is the limit", limits::listed_angles);
  if (listed[0] < 0 || listed.back() >= full_turn ||
      std::ranges::adjacent_find(listed, std::greater_equal{}) != listed.end())
    throw InputError("the angles must rise, from 0 to under 360 degrees");
}

bool is_fixed(const Instance& instance, const Part& part) {
  return !part.is_bar && !part.angles && (part.rotate || !instance.angles) && !instance.may_rotate(part);
}

bool has_slanted_turns(const Instance& instance, const Part& part) {
  const std::optional<Angles>& own = part.angles || part.rotate ? part.angles : instance.angles;
  return own && (own->any || std::ranges::any_of(own->listed, [](Angle angle) { return angle % quarter_turn != 0; }));
}

bool allows_mirrors(const Instance& instance) {
  return std::ranges::any_of(instance.parts, [&](const Part& part) { return instance.may_mirror(part); });
}

bool is_checked_as_shapes(const Instance& instance) {
  return instance.has_true_shapes() || (allows_mirrors(instance) && !instance.needs_guillotine());
}

Angle parse_angle(std::string_view text) {
  const Wide angle = parse_decimal(text, angle_places);
  if (angle < -full_turn || angle > full_turn) throw InputError("{} degrees is more than a full turn", quote(text));
  return static_cast<Angle>(angle);
}

std::string format_angle(Angle angle) { return format_decimal(angle, angle_places); }

std::string format_angles(const Angles& angles, std::string_view separator) {
  std::vector<std::string> degrees(angles.listed.size());
  std::ranges::transform(angles.listed, degrees.begin(), format_angle);
  return joined(degrees, separator);
}

}  // namespace hyperpack
