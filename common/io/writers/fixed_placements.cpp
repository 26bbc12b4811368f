#include "common/io/writers/fixed_placements.hpp"

#include <algorithm>

namespace hyperpack {

FixedPlacements::FixedPlacements(const Instance& instance, int sheet) {
  if (sheet > std::ssize(instance.fixed)) return;
  const auto cut = instance.fixed[sheet - 1].already_cut();
  sorted_.assign(cut.begin(), cut.end());
  for (Placement& placement : sorted_) placement.is_extra = false;
  std::ranges::sort(sorted_);
}

bool FixedPlacements::contains(Placement placement) const {
  placement.is_extra = false;
  return std::ranges::binary_search(sorted_, placement);
}

bool has_fixed_placements(const Instance& instance) {
  return std::ranges::any_of(instance.fixed, [](const FixedSheet& sheet) { return !sheet.already_cut().empty(); });
}

}  // namespace hyperpack
