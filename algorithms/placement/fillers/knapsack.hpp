#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "common/model/geometry.hpp"

namespace hyperpack::fillers {

/// The 0-1 knapsack along one level, by dynamic programming on 16-bit values, which vector instructions take eight or
/// more at a time. Values are rounded to that precision, and widths up to a grid of `most_cells`.
class LevelKnapsack {
 public:
  static constexpr Coord most_cells = 4400;

  struct Candidate {
    Coord width = 0;
    double value = 0;
    Coord clear_height = 0;  // above the level's floor, in which it must avoid defects; 0 if it may lie on them
  };
  struct Chosen {
    int candidate = 0;
    Coord x = 0;
  };

  /// The most valuable candidates that fit side by side. `defects` are relative to the level's corner. Where there are
  /// any, only placements in the candidates' own order are considered.
  const std::vector<Chosen>& solve(std::span<const Candidate> candidates, Coord width, std::span<const Box> defects);

 private:
  std::vector<std::int16_t> table_;  // a row after each candidate: the best value within each width
  std::vector<Chosen> chosen_;
};

}  // namespace hyperpack::fillers
