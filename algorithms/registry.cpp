#include "algorithms/registry.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/papers/gsa/gsa.hpp"
#include "algorithms/papers/mxga/mxga.hpp"
#include "algorithms/papers/otree_sa/otree_sa.hpp"
#include "algorithms/papers/pargas/pargas.hpp"
#include "algorithms/papers/routines/routines.hpp"
#include "algorithms/papers/uts/uts.hpp"
#include "algorithms/searches/auto/auto.hpp"
#include "algorithms/searches/beam/beam.hpp"
#include "algorithms/searches/best_fit/best_fit.hpp"
#include "algorithms/searches/clusters/clusters.hpp"
#include "algorithms/searches/exact_fit/exact_fit.hpp"
#include "algorithms/searches/goals/goals.hpp"
#include "algorithms/searches/lattice/lattice.hpp"
#include "algorithms/searches/nest/nest.hpp"
#include "algorithms/searches/patterns/patterns.hpp"
#include "algorithms/searches/ruin/ruin.hpp"
#include "algorithms/searches/through_boxes.hpp"
#include "algorithms/searches/value_correction/value_correction.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {

const std::vector<Algorithm>& all_algorithms() {
  static const std::vector<Algorithm> algorithms = [] {
    std::vector<Algorithm> all{
        goals::with_goals(automatic::algorithm()),
        nest::algorithm(),
        exact_fit::algorithm(),
        lattice::algorithm(),
        clusters::algorithm(),
        patterns::with_nesting(),
        through_boxes(ruin::algorithm()),
        through_boxes(value_correction::algorithm()),
        through_boxes(patterns::algorithm()),
        through_boxes(patterns::set_cover()),
        through_boxes(best_fit::algorithm()),
        through_boxes(beam::algorithm()),
        pargas::algorithm(),
        mxga::multi_crossover(),
        mxga::standard(),
        uts::unified_tabu_search(),
        uts::randomised_descent(),
        gsa::algorithm(),
        otree::algorithm(),
    };
    append(all, routines::algorithms());
    return all;
  }();
  return algorithms;
}

const Algorithm& find_algorithm(std::string_view name) {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : all_algorithms()) {
    if (algorithm.name == lower_case(name)) return algorithm;
    names.push_back(algorithm.name);
  }
  throw InputError("unknown algorithm {}; there are {}", quote(name), joined(names));
}

void require_suitable(const Algorithm& algorithm, const Problem& problem) {
  const auto features = features_of(problem);
  const bool has_figures = std::ranges::count(features, Feature::figures) > 0;
  if (problem.guillotine && (has_figures || problem.has_true_shapes)) {
    throw InputError(
        R"(guillotine cuts cannot free {}; drop "guillotine", "stages" and "first_cut", or give rectangles)",
        has_figures ? "a figure" : "true shapes");
  }
  const auto obstacle = algorithm.obstacle(problem);
  if (!obstacle) return;
  std::vector<std::string> able;
  for (const Algorithm& other : all_algorithms()) {
    if (!other.obstacle(problem)) able.push_back(other.name);
  }
  throw InputError("algorithm {} does not take {}; {}", algorithm.name, *obstacle,
                   able.empty() ? "nor does any other" : "use " + joined(able));
}

}  // namespace hyperpack
