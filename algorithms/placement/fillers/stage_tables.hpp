#pragma once

#include <vector>

#include "algorithms/placement/fillers/filler.hpp"

namespace hyperpack::fillers {

/// An unbounded knapsack: the best value within each capacity.
using ValueTable = std::vector<float>;

/// A type at one turn. Lengths are in cells, with the width along the strips.
struct TurnedType {
  int width = 0;
  int height = 0;
  float value = 0;
  int type = 0;
  int turn = 0;
  int stack_table = 0;  // of the stacks that are no wider than this piece
};

struct CellSize {
  int width = 0;
  int height = 0;
};

/// The strips that are no higher than `height`.
struct StripTable {
  int height = 0;
  ValueTable by_width;
  std::vector<float> stack_values;  // for each piece, of the best stack on it; negative if the piece is too high
};

/// The values of the best stacks, strips and sheets for unlimited demand. A sheet is a pile of strips, a strip is a row
/// of stacks, and a stack is a pile of pieces, or a single piece where `stacks_pile` is false.
struct StageTables {
  /// Fills the tables from `pieces` and `sheets`. False if it was interrupted.
  bool fill(Work& work);

  bool stacks_pile = true;
  std::vector<TurnedType> pieces;  // by width, once filled
  std::vector<CellSize> sheets;

  std::vector<ValueTable> stacks;  // each by height; the first is of no pieces
  std::vector<StripTable> strips;  // by height. They include every height that a best sheet needs
  std::vector<ValueTable> piles;   // of strips, for each sheet by height
};

}  // namespace hyperpack::fillers
