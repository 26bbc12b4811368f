#pragma once

#include <memory>

#include "algorithms/core/algorithm.hpp"

namespace hyperpack::nest {

/// `nest` on sheets: it places what is left out, empties sheets into others, and shortens the lightest.
/// See docs/algorithms/true-shapes.md.
std::unique_ptr<Manager> make_sheet_manager(const Setup& setup, Incumbent& incumbent);
std::unique_ptr<Evaluator> make_sheet_evaluator(const Setup& setup);

}  // namespace hyperpack::nest
