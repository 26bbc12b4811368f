#pragma once

#include "algorithms/placement/nesting/trader.hpp"
#include "algorithms/searches/nest/shortener.hpp"
#include "algorithms/searches/shared_plan.hpp"

namespace hyperpack::nest {

/// Some sheets of a plan. They go to a worker, and come back valid and with the same parts among them.
struct SheetTask : nesting::Trading {
  int line = 0;  // of search, or the number of an attempt at a larger offcut
  SharedPlan::Loan loan;
  std::uint64_t seed = 0;

  // To shorten the first sheet, in place of trading.
  std::optional<Direction> offcut_cut;
  Phase phase = Phase::explore;
  Progress progress;

  void serialize(auto& archive, unsigned /*version*/) {
    archive& static_cast<Trading&>(*this) & line & loan & seed & offcut_cut & phase & progress;
  }
};

}  // namespace hyperpack::nest
