#include "common/io/layout_json.hpp"

#include <algorithm>

#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

/// A strip can be longer than any one length of its instance.
Length read_position(const Json& number) {
  const Wide value = parse_decimal(number.number(), length_places);
  if (std::max(value, -value) > Wide{limits::strip_length} * one_unit)
    throw InputError("past the limit of {}", limits::strip_length);
  return static_cast<Length>(value);
}

Placement read_placement(const Json& object) {
  object.allow_only({"part", "x", "y", "rotation", "mirror", "extra"});  // the last follows from the counts
  const Angle angle = object.get("rotation", [](const Json& degrees) { return parse_angle(degrees.number()); });
  return {object.get("part", &Json::string),
          object.get("x", read_position),
          object.get("y", read_position),
          static_cast<int>(angle / one_degree),
          angle % one_degree,
          object.get_if("mirror", &Json::boolean).value_or(false)};
}

Layout read_sheet_and_placements(const Json& object) {
  auto placements = object.each("placements", read_placement);
  return {object.get("sheet", &Json::string), std::move(placements)};
}

/// The other keys end in a comma and a space.
std::string write_sheet_and_placements(const Layout& layout, std::string_view other_keys, int depth) {
  std::vector<std::string> lines(layout.placements.size());
  std::ranges::transform(layout.placements, lines.begin(), [](const Placement& placement) {
    return fmt::format(R"({{"part": {}, "x": {}, "y": {}, "rotation": {}{}{}}})", json_string(placement.part),
                       format_length(placement.x), format_length(placement.y), format_angle(placement.angle()),
                       placement.mirror ? R"(, "mirror": true)" : "", placement.is_extra ? R"(, "extra": true)" : "");
  });
  return fmt::format(R"({{"sheet": {}, {}"placements": {}}})", json_string(layout.sheet), other_keys,
                     json_lines(lines, depth));
}

}  // namespace

Layout read_layout_json(const Json& object) {
  object.allow_only({"sheet", "placements"});
  return read_sheet_and_placements(object);
}

FixedSheet read_fixed_sheet_json(const Json& object) {
  object.allow_only({"sheet", "placements", "closed", "pinned"});
  FixedSheet sheet{read_sheet_and_placements(object), object.get_if("closed", &Json::boolean).value_or(false)};
  sheet.pinned = object.get_if("pinned", integer_in(0, static_cast<int>(sheet.layout.placements.size()))).value_or(0);
  return sheet;
}

std::string write_layout_json(const Layout& layout, int depth) { return write_sheet_and_placements(layout, "", depth); }

std::string write_fixed_sheet_json(const FixedSheet& sheet, int depth) {
  std::string keys = sheet.is_closed ? R"("closed": true, )" : "";
  if (sheet.pinned > 0) keys += fmt::format(R"("pinned": {}, )", sheet.pinned);
  return write_sheet_and_placements(sheet.layout, keys, depth);
}

}  // namespace hyperpack
