#pragma once

#include <algorithm>
#include <optional>

namespace hyperpack::drawings {

/// The distances within which a drawing's faults are mended. docs/drawings.md lists the same figures.
struct Tolerances {
  Tolerances(double one_millimetre, std::optional<double> widest_gap)
      : millimetre(one_millimetre),
        gap(std::max(widest_gap.value_or(0.25 * millimetre), 1e-6 * millimetre)),
        line(std::min(gap, 0.025 * millimetre)),
        point(std::min(gap, 0.001 * millimetre)),
        speck(2 * line),
        tiny_loop(std::max(4 * gap, millimetre)),
        likeness(0.005 * millimetre),
        curve(0.005 * millimetre) {}

  double millimetre;  // in the unit that all the others are in
  double gap;         // the widest that is closed
  double line;        // lines this close are one line, drawn twice
  double point;       // ends this close meet, with no gap to speak of
  double speck;       // anything this small is dropped
  double tiny_loop;   // a loop this small at a corner is not packed
  double likeness;    // parts that differ by no more are copies
  double curve;       // the most that the packed shape stands off a drawn curve
};

/// What was mended.
struct Repairs {
  long long gaps = 0;
  double widest_gap = 0;
  long long doubles = 0;
  long long specks = 0;
  long long tiny_loops = 0;
};

}  // namespace hyperpack::drawings
