#include "algorithms/searches/nest/nest.hpp"

#include "algorithms/placement/shapes/features.hpp"
#include "algorithms/searches/nest/band_search.hpp"
#include "algorithms/searches/nest/sheet_search.hpp"
#include "algorithms/searches/nest/strip_search.hpp"

namespace hyperpack::nest {
namespace {

std::unique_ptr<Manager> make_manager(const Setup& setup, Incumbent& incumbent) {
  if (!setup.problem.is_strip()) return make_sheet_manager(setup, incumbent);
  if (needs_bands(setup.problem)) return make_band_manager(setup, incumbent);
  return make_strip_manager(setup, incumbent);
}

std::unique_ptr<Evaluator> make_evaluator(const Setup& setup) {
  if (!setup.problem.is_strip()) return make_sheet_evaluator(setup);
  if (needs_bands(setup.problem)) return make_band_evaluator(setup);
  return make_strip_evaluator(setup);
}

}  // namespace

Algorithm algorithm() {
  return {
      .name = "nest",
      .summary = "true shapes: lets parts overlap in too little stock, and moves them until none does",
      .takes = features_of_nesting(),
      .parameters = {},
      .make_manager = make_manager,
      .make_evaluator = make_evaluator,
      .default_seconds = 3,
      .window = 8,
      .polishes = true,
      .limit_passed = [](const Problem& problem) { return problem.has_true_shapes ? "" : "jobs without true shapes"; },
      .state_version = 3,
  };
}

}  // namespace hyperpack::nest
