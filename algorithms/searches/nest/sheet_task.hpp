#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "algorithms/searches/nest/shortener.hpp"
#include "algorithms/searches/shared_plan.hpp"

namespace hyperpack::nest {

/// Some sheets of a plan. They go to a worker, and come back valid and with the same parts among them.
struct SheetTask {
  enum class Goal : std::uint8_t {
    fill,     // place the loose parts
    empty,    // the last sheet, and then the one before it
    shorten,  // the only sheet
  };

  Goal goal = Goal::empty;
  int line = 0;  // of search, or for shortening the record's number
  SharedPlan::Loan loan;
  std::uint64_t seed = 0;
  Packing sheets;                              // an empty one is fresh stock
  std::vector<int> loose;                      // items on no sheet
  std::vector<std::pair<int, double>> prices;  // of items, where above 1: how much more than its area each counts
  std::vector<int> gainers;                    // of a result: the sheets that came back fuller
  bool raises_prices = false;
  double even_fill = 0;  // at which a trade fits as often as not
  Phase phase = Phase::explore;
  Progress progress;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & goal & line & loan & seed & sheets & loose & prices & gainers & raises_prices & even_fill & phase &
        progress;
  }
};

}  // namespace hyperpack::nest
