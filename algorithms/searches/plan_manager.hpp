#pragma once

#include "algorithms/core/algorithm.hpp"
#include "algorithms/core/random.hpp"
#include "algorithms/placement/first_plan.hpp"

namespace hyperpack {

/// The manager of a search that improves the best plan, and so makes sure that there is one. `State` has a `random`.
template <class Task, class Result, class State>
class PlanManager : public ManagerOf<Task, Result, State> {
 public:
  PlanManager(const Setup& setup, Incumbent& incumbent)
      : problem_(setup.problem), incumbent_(incumbent), bound_(setup.lower_bound) {
    this->state_.random = Random(setup.seed);
    if (!incumbent.exists()) incumbent.offer(first_plan(problem_));
  }

  std::optional<std::string> finished() const override { return reason_if(is_optimal(), "optimal"); }

 protected:
  bool is_optimal() const { return incumbent_.meets(bound_); }

  const Problem& problem_;
  Incumbent& incumbent_;
  Amount bound_;
};

}  // namespace hyperpack
