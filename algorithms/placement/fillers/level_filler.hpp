#pragma once

#include <array>
#include <optional>
#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/core/packing.hpp"
#include "algorithms/placement/fillers/filler.hpp"
#include "algorithms/placement/fillers/knapsack.hpp"
#include "algorithms/placement/fillers/stacks.hpp"

namespace hyperpack::fillers {

/// Fills one sheet from a pool, in levels across it that are each a knapsack over stacks. Each level is an evaluation.
class LevelFiller {
 public:
  /// With no prices, each bin's is its cost.
  LevelFiller(const Problem& problem, Pool& pool, Random& random, Effort& effort,
              std::span<const double> bin_prices = {})
      : problem_(problem), pool_(pool), random_(random), effort_(effort), bin_prices_(bin_prices) {}

  /// Makes the stacks anew from what is left in the pool. `room` holds any sheet to come.
  void index_pool(Size room);
  /// The best value for its cost that it finds on one of the bins, with about `tries` levels made for each that it
  /// keeps. It holds the pool's entry `seed`, if one is given and fits. The pool is left as it was.
  CuttingPattern fill_sheet(const std::vector<int>& bins, std::optional<int> seed, int tries);
  /// The same for the next level of a strip, by value for its height.
  CuttingPattern fill_level(std::optional<int> seed, int tries);

 private:
  struct Column {
    Stack stack;
    Point corner;  // within its level
  };
  struct Level {
    Coord y = 0;
    Coord height = 0;
    double value = 0;
    std::vector<Column> columns;
  };
  /// A sheet in one direction. Everything in it is transposed if it is, so that levels always run along x.
  struct Draft {
    int bin = 0;
    bool transposed = false;
    Size size;
    std::vector<Box> defects;
    std::optional<int> seed;
    std::vector<Level> levels;  // from the bottom
    double value = 0;
  };

  Draft start_draft(int bin, bool transposed, std::optional<int> seed) const;
  void improve(Draft& draft, int levels_to_make);
  void refill_some(Draft& draft);
  void fill_band(const Draft& draft, Coord y0, Coord y1, std::optional<int> seed, double to_beat,
                 std::vector<Level>& levels);
  std::optional<Stack> seed_stack(const Draft& draft, int seed, Coord room);
  Coord draw_height(const Stacks& stacks, Size room);
  Level make_level(const Draft& draft, Coord y, Coord height, const std::optional<Stack>& first);
  void gather_candidates(const Stacks& stacks, Size room, bool only_allow_defects, int least_count);
  void fill_gap(const Draft& draft, Box gap, bool may_split, Level& level);
  void take(const Level& level);
  void give_back(const Level& level);
  CuttingPattern pattern_of(const Draft& draft) const;

  const Problem& problem_;
  Pool& pool_;
  Random& random_;
  Effort& effort_;
  std::span<const double> bin_prices_;
  std::array<Stacks, 2> stacks_;  // as they stand, and transposed
  double best_rate_ = 1;          // no waiting item is worth more for its area

  // Of the level being made.
  LevelKnapsack knapsack_;
  std::vector<std::pair<const Stack*, int>> offers_;  // so many of a stack, side by side
  std::vector<LevelKnapsack::Candidate> candidates_;  // one for each offer
  std::vector<Box> defects_;
};

}  // namespace hyperpack::fillers
