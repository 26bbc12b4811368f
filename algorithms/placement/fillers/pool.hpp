#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "algorithms/core/problem.hpp"
#include "algorithms/placement/fillers/tuning.hpp"

namespace hyperpack::fillers {

/// The copies of one item type that wait for a place.
struct Demand {
  int type = 0;  // in the problem
  int count = 0;
  float rate = 1;  // its value for a unit of its area

  void scale_rate(double factor) {
    rate = static_cast<float>(std::clamp(rate * factor, 1 / tuning::most_rate, tuning::most_rate));
  }
  void serialize(auto& archive, unsigned /*version*/) { archive & type & count & rate; }
};

/// The waiting items of one material, as the sheet filler sees them. All its lists have an entry for each demand.
struct Pool {
  void add(const Problem& problem, const Demand& demand) {
    const Item& item = problem.item_of_type(demand.type);
    entries[demand.type] = static_cast<int>(items.size());
    items.push_back(&item);
    values.push_back(demand.rate * real_area(item.size));
    left.push_back(demand.count);
  }
  int types_left() const { return static_cast<int>(std::ssize(left) - std::ranges::count(left, 0)); }

  std::vector<const Item*> items;
  std::vector<double> values;
  std::vector<int> left;                 // less what is on the sheet being filled
  std::unordered_map<int, int> entries;  // of each type
};

}  // namespace hyperpack::fillers
