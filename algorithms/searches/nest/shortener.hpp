#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "algorithms/placement/nesting/legaliser.hpp"
#include "algorithms/placement/nesting/separator.hpp"

namespace hyperpack::nest {

using nesting::Bounds;
using nesting::FormPtr;
using nesting::Forms;
using nesting::Layout;
using nesting::Legal;
using nesting::LegaliseOptions;
using nesting::Pose;
using nesting::Region;
using nesting::Separator;
using nesting::Vec;

enum class Phase : std::uint8_t {
  explore,   // after a failure, swap two parts and try the same length again
  compress,  // after a failure, cut the best layout elsewhere, or give an earlier failure more room
};

/// A layout at the target that could not be separated.
struct Failure {
  double overlap = 0;
  std::vector<Placed> placed;
  std::vector<int> regions;  // of each of those

  void serialize(auto& archive, unsigned /*version*/) { archive & overlap & placed & regions; }
};

/// What one line of search carries from task to task, besides its best layout.
struct Progress {
  double cut = 0;  // the share of the length that the next target takes off; 0 at first
  bool has_failed = false;
  double target = 0;              // the top at which the failures lie
  std::vector<Failure> failures;  // least overlap first

  /// Keeps it if it is among the best, and new.
  void add(Failure failure);
  /// One of the better. There must be some.
  const Failure& draw_failure(Random& random) const;

  void serialize(auto& archive, unsigned /*version*/) { archive & cut & has_failed & target & failures; }
};

/// Lowers the top of a layout's first region: cuts a slice out, separates the parts, and repeats. They may move to
/// other regions. It begins no separation once `effort` has spent `moves`. If it finds a lower layout, it leaves the
/// parts there, and returns those of the first region.
std::optional<Legal> shorten(Layout& layout, Phase phase, Progress& progress, std::int64_t moves, Random& random,
                             Effort& effort);

}  // namespace hyperpack::nest
