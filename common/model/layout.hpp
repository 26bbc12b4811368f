#pragma once

#include <compare>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/model/loop.hpp"

namespace hyperpack {

constexpr std::string_view strip_id = "strip";

struct Placement {
  std::string part;
  Length x = 0;  // the lower left corner of the turned part's bounding box
  Length y = 0;
  int rotation = 0;       // degrees, counter-clockwise
  Angle fraction = 0;     // of a degree more
  bool mirror = false;    // x is negated before the turn
  bool is_extra = false;  // it comes after all the ordered copies of its part

  Angle angle() const { return rotation * one_degree + fraction; }
  auto operator<=>(const Placement&) const = default;
};

/// One physical sheet, or the strip.
struct Layout {
  std::string sheet;
  std::vector<Placement> placements;

  auto operator<=>(const Layout&) const = default;
};

/// A sheet that is begun. Its placements stay, and count towards the quantities.
struct FixedSheet {
  Layout layout;
  bool is_closed = false;  // it gains no part
  int pinned = 0;          // so many of its last placements are still to be cut

  std::span<const Placement> already_cut() const {
    return std::span(layout.placements).first(layout.placements.size() - pinned);
  }
};

}  // namespace hyperpack
