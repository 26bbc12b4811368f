#pragma once

#include <optional>
#include <vector>

#include "common/io/drawings/doubts.hpp"
#include "common/io/drawings/loop_tree.hpp"
#include "common/io/drawings/sketch.hpp"

namespace hyperpack::drawings {

/// Finds loops that stand for one cut between them: the circles of a counterbore, and the two sides of a ribbon. Where
/// their rule is off, it warns. Where any is on, it returns the tree's loops as they are meant, and adds to `marks`.
std::optional<std::vector<Stroke>> without_double_loops(const LoopTree& tree, Sketch& sketch,
                                                        const Tolerances& tolerances, WorkLimit& work,
                                                        std::vector<Stroke>& marks, Doubts& doubts);

}  // namespace hyperpack::drawings
