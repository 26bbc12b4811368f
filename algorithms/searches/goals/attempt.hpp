#pragma once

#include "algorithms/core/selection.hpp"

namespace hyperpack::goals {

/// One search of a selection, on the way to a problem's goals.
struct Attempt {
  Selection selection;
  Plan kept;         // the sheets outside the selection, which stay as they are
  Plan start;        // the others, as the best plan has them
  double share = 1;  // of the stage's time that is left

  Amount goal = 0;  // it has succeeded once it holds all its items at this cost

  Amount fair_cost = 0;  // at which it ends after half of its time

  void serialize(auto& archive, unsigned /*version*/) { archive & selection & kept & start & share & goal & fair_cost; }
};

/// As a goal.
constexpr Amount any_cost = Amount{1} << 120U;

struct Outcome {
  bool has_succeeded = false;
  Area placed_area = 0;
};

/// The items and the sheets of these batches.
inline Selection selection_of(const Problem& problem, const Plan& plan, Selection::Aim aim) {
  Selection selection{aim, std::vector<int>(problem.types.size()), std::vector<int>(problem.bins.size())};
  for (const auto& [pattern, count] : plan) {
    selection.sheets[pattern.bin] += count;
    for (const Piece& piece : pattern.pieces) selection.copies[piece.type] += count;
    if (problem.is_strip()) selection.length += count * static_cast<Coord>(cost_of(problem, pattern));
  }
  return selection;
}

}  // namespace hyperpack::goals
