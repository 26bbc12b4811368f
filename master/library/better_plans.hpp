#pragma once

#include <functional>
#include <optional>

#include "master/search/search_run.hpp"
#include "master/search/starting_plan.hpp"

namespace hyperpack {

/// Hands a search's plans to a caller, each better than the last, in a small share of the search's time.
class BetterPlans {
 public:
  BetterPlans(const SearchRun& search, const Channel& clock, std::function<void(const Solution&)> receive)
      : search_(search), clock_(clock), receive_(std::move(receive)) {}

  /// Cheap when there is nothing new.
  void offer_if_due();
  /// It is passed on only if it is better.
  void offer(const Solution& plan);

 private:
  const SearchRun& search_;
  const Channel& clock_;
  std::function<void(const Solution&)> receive_;  // may be empty
  std::optional<SolutionScore> best_;
  std::optional<Amount> value_seen_;  // the search's own, at the last offer
  int improvements_seen_ = 0;
  double due_ = 0;            // for a plan of a new value
  double due_for_a_tie_ = 0;  // for one that may only place more parts, and most often just leaves a larger offcut
};

}  // namespace hyperpack
