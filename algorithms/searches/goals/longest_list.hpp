#pragma once

#include <optional>

#include "algorithms/searches/goals/attempt.hpp"

namespace hyperpack::goals {

/// Lists the copies from the most wanted on, or kit after kit, and bisects for how much of that list the stock holds.
/// Materials that share no stock have a list each.
class LongestList {
 public:
  explicit LongestList(int list = 0) : list_(list) {}

  /// The next attempt, if any is worth making. `most_kits` is an upper bound.
  std::optional<Attempt> next(const Problem& problem, const Packing& best, int most_kits);
  void learn(const Outcome& outcome);

  void serialize(auto& archive, unsigned /*version*/) {
    archive & list_ & tried_ & fits_ & too_long_ & hint_ & is_last_;
  }

 private:
  int list_;  // that is being bisected
  int tried_ = 0;
  int fits_ = 0;
  int too_long_ = unlimited;
  Area hint_ = 0;  // what the last attempt placed, if it failed
  bool is_last_ = false;
};

}  // namespace hyperpack::goals
