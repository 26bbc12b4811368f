#pragma once

#include <memory>

#include "algorithms/core/algorithm.hpp"
#include "algorithms/searches/preferred_plan.hpp"

/// Less work at the saw, by simulated annealing that moves slices within and between sheets.
namespace hyperpack::sawing {

/// Unless the problem prefers sawing, the search is short, keeps the offcuts, and adds no layout. It is `finished` once
/// it has stalled, but goes on if it is asked to.
std::unique_ptr<Manager> make_manager(const Setup& setup, preference::PreferredPlan& plan);
std::unique_ptr<Evaluator> make_evaluator(const Setup& setup);

}  // namespace hyperpack::sawing
