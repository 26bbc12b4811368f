#pragma once

#include <vector>

#include "algorithms/placement/nesting/separator.hpp"
#include "algorithms/placement/nesting/sheet_window.hpp"

namespace hyperpack::nesting {

/// Adds parts to sheets. Where it says no, the regions keep no meaning.
class SheetFitter {
 public:
  SheetFitter(Forms& forms, Random& random, Effort& effort) : forms_(forms), random_(random), effort_(effort) {}

  /// Adds the items and separates the parts, which may change regions, so all their materials must agree.
  /// The slightest overlaps remain.
  bool add(std::vector<Region>& regions, const std::vector<int>& items, int passes);
  bool add(Region& region, const std::vector<int>& items);
  /// Removes those overlaps.
  bool make_valid(Region& region);
  /// The same, and tidies the layout if it can.
  bool finish(Region& region);

 private:
  bool drop_anywhere(Region& region, int item);

  Forms& forms_;
  Random& random_;
  Effort& effort_;
};

}  // namespace hyperpack::nesting
