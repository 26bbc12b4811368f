#pragma once

#include <memory>

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::nest {

/// Is it a strip of more parts than one task should move?
bool needs_bands(const Problem& problem);

/// `nest` on such a strip: tasks shorten disjoint bands, and their gains add up. See docs/algorithms/true-shapes.md.
std::unique_ptr<Manager> make_band_manager(const Setup& setup, Incumbent& incumbent);
std::unique_ptr<Evaluator> make_band_evaluator(const Setup& setup);

}  // namespace hyperpack::nest
