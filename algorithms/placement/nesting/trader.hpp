#pragma once

#include <utility>
#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/core/random.hpp"
#include "algorithms/placement/nesting/forms.hpp"

namespace hyperpack::nesting {

/// Valid sheets among which parts are traded, and what is learnt on the way.
struct Trading {
  Packing sheets;                              // an empty one is fresh stock
  std::vector<int> loose;                      // items on no sheet
  std::vector<std::pair<int, double>> prices;  // of items, where not 1: how much more than its area each counts
  std::vector<int> gainers;                    // of a result: the sheets that came back fuller
  bool raises_prices = false;
  double even_fill = 0;  // at which a trade fits as often as not

  void serialize(auto& archive, unsigned /*version*/) {
    archive & sheets & loose & prices & gainers & raises_prices & even_fill;
  }
};

/// Moves as much priced area as it can from the loose items to the sheets. With no loose item, it empties the last
/// sheet into the others, and then the one before it. It begins no trade after so many more moves.
void trade_parts(Forms& forms, Trading& trading, std::int64_t moves, Random& random, Effort& effort);

}  // namespace hyperpack::nesting
