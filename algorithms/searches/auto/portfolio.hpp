#pragma once

#include <vector>

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::automatic {

struct Member {
  static constexpr double at_once = 1e9;  // the weight of a member that has one task

  Algorithm algorithm;
  double weight = 1;              // its share of the time at first, where `ruin` has 1
  std::string gives_way_to = {};  // while a member of this name goes on, its weight is divided by 1 plus that one's
  std::string waits_for = {};     // it starts once the member of this name has ended, from the best plan
  bool is_held_back = false;      // and then until the members that are not have stopped gaining
};

/// Every algorithm that may be a member.
std::vector<Algorithm> candidates();

/// The algorithms that suit a problem, with their weights. The last takes every such problem: `ruin`, or
/// `nest` for true shapes. That one stays even if it is named as `left_out`.
std::vector<Member> portfolio_for(const Problem& problem, const std::string& left_out = {});

}  // namespace hyperpack::automatic
