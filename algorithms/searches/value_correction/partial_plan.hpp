#pragma once

#include <vector>

#include "algorithms/placement/fillers/corrected_passes.hpp"

namespace hyperpack::value_correction {

using fillers::Demand;
using fillers::Order;
using fillers::RatedPlan;

/// A plan whose first sheets are fixed, and whose others are in groups that are repacked side by side. The groups share
/// neither items nor stock, so any packing of each, put together, is a plan.
class PartialPlan {
 public:
  struct Group {
    Order order;
    RatedPlan best;            // the best packing of the order so far
    bool is_repacked = false;  // `best` came from a pass, so its first ones are the best; else any pass replaces it

    void serialize(auto& archive, unsigned /*version*/) { archive & order & best & is_repacked; }
  };

  /// Fixes nothing, and deals the plan's sheets into groups. `rates` has one for each type.
  void start(const Problem& problem, const Packing& plan, const std::vector<float>& rates, int workers);
  /// Fixes the first sheets of each group, and deals the others into new groups. False if too few are left.
  bool fix_first_sheets(const Problem& problem, int workers);

  std::vector<Group>& groups() { return groups_; }
  /// The area placed and the cost, with `best` in the place of one group's.
  std::pair<Area, Amount> totals_with(int group, const RatedPlan& best) const;
  Packing packing_with(const Problem& problem, int group, const RatedPlan& best) const;

  void serialize(auto& archive, unsigned /*version*/) { archive & fixed_ & groups_; }

 private:
  void deal(const Problem& problem, const Plan& batches, const std::vector<float>& rates, int workers);

  RatedPlan fixed_;
  std::vector<Group> groups_;
};

}  // namespace hyperpack::value_correction
