#pragma once

#include <algorithm>
#include <vector>

#include "algorithms/core/problem.hpp"

namespace hyperpack::columns {

/// An open range of y, so two that only touch do not meet.
struct Interval {
  Coord low = 0;
  Coord high = 0;
};
/// Rising and disjoint.
using Intervals = std::vector<Interval>;

/// Sorts them, and joins those that overlap.
void normalise(Intervals& intervals);
/// The first that meets the range, if any does. The range may be a single point.
inline const Interval* first_meeting(const Intervals& intervals, Coord low, Coord high) {
  const auto found = std::ranges::upper_bound(intervals, low, {}, &Interval::high);
  return found != intervals.end() && found->low < high ? &*found : nullptr;
}

/// A part in one turn, as the ranges of y that it covers in each of some narrow columns. They enclose the part and half
/// the kerf around it, so parts whose profiles do not meet are a kerf apart. Its origin is its bounding box's corner.
struct Profile {
  struct Span {
    int column = 0;
    Interval range;
  };

  int turn = 0;
  Size size;  // of the part's bounding box
  std::vector<Intervals> columns;
  std::vector<Span> spans;  // the same, shuffled, so that a collision shows early
};

/// The ranges of y at which `moving` meets `fixed`, if it lies so many columns to the right.
Intervals no_fit(const std::vector<Intervals>& fixed, const std::vector<Intervals>& moving, int shift);

/// About so many columns span a usual part. An even number spans the commonest part and its kerf, so that its copies
/// can touch and be staggered. Where it can, it is a round length, which does the same for other parts of round sizes.
Coord column_width_for(const Problem& problem, double across);
/// How many columns the profiles of parts within this width can reach.
int columns_within(Length kerf, Coord width, Coord column_width);

/// In these turns, or else in the type's likeliest.
std::vector<Profile> profiles_of(const Problem& problem, int type, Coord column_width, std::vector<int> turns = {});

/// What profiles must keep clear of in each column of an empty bin, from the corner of its usable box.
std::vector<Intervals> obstacles_of(const Problem& problem, int bin, Coord column_width);

}  // namespace hyperpack::columns
