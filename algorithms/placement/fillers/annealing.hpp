#pragma once

#include <functional>
#include <vector>

#include "algorithms/placement/fillers/filler.hpp"

namespace hyperpack::fillers {

constexpr int most_on_a_sheet = 500;  // pieces; a step on more would take too long

/// How many of each type a sheet holds.
struct Contents {
  explicit Contents(std::size_t type_count) : copies(type_count) {}

  void add(int type) {
    if (copies[type]++ == 0) types.push_back(type);
  }
  void remove(int type) {
    if (--copies[type] == 0) std::erase(types, type);
  }

  std::vector<int> copies;
  std::vector<int> types;  // those with any
};

struct Rating {
  double merit = std::numeric_limits<double>::lowest();
  int count = 0;  // how often the sheet would be cut; 0 if it is of no use
};

/// What annealing on one sheet aims at. A sheet never holds more than its count allows of the demand.
struct Goal {
  const std::vector<int>& demand;
  std::vector<std::vector<int>> orders;  // in which types go back on; each has all that are wanted
  std::function<Rating(const Contents&)> rate;
  std::function<double(int pieces)> temperature;
  double new_count_rate = 0;  // of steps that aim at another count, one that would use up some type
};

/// Orders for a goal: by value for area, with some noise and some favour for large types.
std::vector<std::vector<int>> draw_orders(const Problem& problem, const std::vector<double>& values,
                                          const std::vector<int>& types, Random& random);

struct RatedPattern {
  CuttingPattern pattern;
  Rating rating;
};

/// The best pattern that so many steps of ruin and recreate meet. `by_cuts` keeps to guillotine layouts.
RatedPattern anneal(const SheetRules& rules, const Goal& goal, const CuttingPattern& start, bool by_cuts, int steps,
                    Random& random, Effort& effort);

/// The temperature falls from the first to the last by the same factor in each step.
struct Cooling {
  int steps = 0;
  double first = 0;
  double last = 0;
};

/// The same for a request's values.
CuttingPattern anneal_for_value(const SheetRules& rules, const Request& request, const CuttingPattern& start,
                                bool by_cuts, Cooling cooling, Random& random, Effort& effort);

}  // namespace hyperpack::fillers
