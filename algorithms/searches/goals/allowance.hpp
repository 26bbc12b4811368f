#pragma once

#include "algorithms/core/packing.hpp"

namespace hyperpack::goals {

/// What a plan may cost for the sake of urgency: the slack on the cheapest plan so far. Where no slack is given, a
/// large plan may take one more sheet, once that is seen to finish a rank far sooner.
class Allowance {
 public:
  /// Offers the plan, at the cost that is allowed with it.
  void offer(const Problem& problem, Packing plan, Incumbent& incumbent);
  /// From now on the slack is used. Until then the incumbent is the cheapest plan.
  void open(const Problem& problem, Incumbent& incumbent);
  void restore(const Problem& problem, Incumbent& incumbent) const;

  void serialize(auto& archive, unsigned /*version*/) { archive & cheapest_ & spent_; }

 private:
  std::optional<Amount> cheapest_;  // once it is open
  Amount spent_ = 0;                // beyond the slack
};

}  // namespace hyperpack::goals
