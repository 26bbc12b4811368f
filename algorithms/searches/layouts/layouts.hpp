#pragma once

#include <memory>

#include "algorithms/core/algorithm.hpp"
#include "algorithms/searches/preferred_plan.hpp"

/// Fewer distinct layouts. Parts are never made in excess, so each layout's count must suit the demand exactly.
namespace hyperpack::layouts {

/// Not for strips or true shapes. It is `finished` once it has stalled, but goes on if it is asked to.
std::unique_ptr<Manager> make_manager(const Setup& setup, preference::PreferredPlan& plan);
std::unique_ptr<Evaluator> make_evaluator(const Setup& setup);

}  // namespace hyperpack::layouts
