#pragma once

#include <vector>

#include "common/model/instance.hpp"

namespace hyperpack {

/// The placements on one sheet of a plan that were cut by an earlier plan. Pinned ones are not among them.
class FixedPlacements {
 public:
  FixedPlacements() = default;
  /// The sheet's number is from 1.
  FixedPlacements(const Instance& instance, int sheet);

  bool contains(Placement placement) const;
  bool operator<(const FixedPlacements& other) const { return sorted_ < other.sorted_; }

 private:
  std::vector<Placement> sorted_;  // none is extra, as a copy may become so or cease to be
};

bool has_fixed_placements(const Instance& instance);

}  // namespace hyperpack
