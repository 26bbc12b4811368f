#pragma once

#include <vector>

#include "algorithms/core/random.hpp"
#include "algorithms/placement/nesting/layout.hpp"

namespace hyperpack::nesting {

/// The share of a sheet that one task works on: all of it, unless it holds very many parts.
struct SheetWindow {
  /// Around a random point, and no higher than the ceiling.
  SheetWindow(const Forms& forms, const PackedBin& sheet, Coord ceiling, Random& random);

  PackedBin sheet() const;

  Region region;
  std::vector<Placed> rest;  // the parts that stay where they are, `region.fixed` among them
  int material;              // of the bin and the rest
  double room = 0;           // the area within the walls that is left to the moving parts; a guess if there is a rest
};

double area_in_units(const Forms& forms, const std::vector<Placed>& parts);

}  // namespace hyperpack::nesting
