#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/core/packing.hpp"

namespace hyperpack {

/// Some copy of an item type, in its place.
struct Piece {
  int type = 0;
  int turn = 0;
  Coord x = 0;
  Coord y = 0;

  static constexpr bool flat = true;
  auto operator<=>(const Piece&) const = default;
};

/// One sheet's layout of item types. On a strip it is one stretch of it, from its own floor.
struct CuttingPattern {
  int bin = 0;
  std::vector<Piece> pieces;

  bool operator==(const CuttingPattern&) const = default;
  void serialize(auto& archive, unsigned /*version*/) { archive & bin & pieces; }
};

/// So many sheets that are cut alike.
struct Batch {
  CuttingPattern pattern;
  int count = 1;

  bool operator==(const Batch&) const = default;
  void serialize(auto& archive, unsigned /*version*/) { archive & pattern & count; }
};

/// Patterns with counts. It holds no more of a type than the problem has.
using Plan = std::vector<Batch>;

CuttingPattern pattern_of(const Problem& problem, const PackedBin& sheet);
/// One batch for each distinct layout, in the order in which they first appear.
Plan plan_of(const Problem& problem, const Packing& packing);
/// Joins the batches whose patterns are the same.
Plan merged(const Problem& problem, Plan plan);

/// The one place where types become items. Empty sheets go, unless ordered stock must skip them. A strip's patterns
/// follow one another along it.
Packing packing_of(const Problem& problem, const Plan& plan);
/// The pattern for code that lays out items and asks only for their geometry. It repeats items, so it is in no packing.
PackedBin sample_of(const Problem& problem, const CuttingPattern& pattern);

Area area_of(const Problem& problem, const CuttingPattern& pattern);
/// Of one copy: its sheet's cost, or its length along a strip.
Amount cost_of(const Problem& problem, const CuttingPattern& pattern);
/// Empty sheets count only in ordered stock.
Amount cost_of(const Problem& problem, const Plan& plan);
int sheets_in(const Plan& plan);
/// A hash that is the same for patterns of one bin with the same pieces, however those lie.
std::uint64_t contents_of(const CuttingPattern& pattern);

/// What a plan in the making has left. No count is negative.
struct Supply {
  Supply() = default;
  explicit Supply(const Problem& problem);

  /// Takes what so many copies of the pattern need, if all of it is there.
  bool take(const CuttingPattern& pattern, int count = 1);
  void give_back(const CuttingPattern& pattern, int count = 1);
  /// Takes the pattern as often as it can, and returns how often. It must not be empty.
  int take_all(const CuttingPattern& pattern);

  std::vector<int> copies;  // of each type
  std::vector<int> sheets;  // of each bin

  void serialize(auto& archive, unsigned /*version*/) { archive & copies & sheets; }
};

}  // namespace hyperpack
