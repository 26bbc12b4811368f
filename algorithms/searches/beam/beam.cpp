#include "algorithms/searches/beam/beam.hpp"

#include "algorithms/searches/beam/messages.hpp"
#include "algorithms/searches/beam/sheet_evaluator.hpp"
#include "algorithms/searches/beam/sheet_manager.hpp"
#include "algorithms/searches/beam/strip_evaluator.hpp"
#include "algorithms/searches/beam/strip_manager.hpp"

namespace hyperpack::beam {
namespace {

std::unique_ptr<Manager> make_manager(const Setup& setup, Incumbent& incumbent) {
  if (setup.problem.is_strip()) return new_manager<StripManager>(setup, incumbent);
  return make_sheet_manager(setup, incumbent);
}

template <class Row>
std::unique_ptr<Evaluator> evaluator_on(const Grid& grid, const Problem& problem) {
  if (problem.is_strip()) return std::make_unique<StripEvaluator<Row>>(grid, problem);
  return std::make_unique<SheetEvaluator<Row>>(grid, problem);
}

std::unique_ptr<Evaluator> make_evaluator(const Setup& setup) {
  const Grid grid = grid_of(setup.problem);
  if (grid.columns <= most_columns<std::uint64_t>) return evaluator_on<std::uint64_t>(grid, setup.problem);
  return evaluator_on<DoubleWord>(grid, setup.problem);
}

std::string limit_passed(const Problem& problem) {
  if (!problem.is_strip()) return {};
  for (const Feature feature : features_of(problem)) {
    if (feature != Feature::strip && feature != Feature::figures) return name_of(feature) + " on a strip";
  }
  return {};
}

}  // namespace

Grid grid_of(const Problem& problem) {
  constexpr int columns = most_columns<DoubleWord>;
  return problem.is_strip() ? strip_grid(problem, columns, columns) : sheet_grid(problem, columns);
}

Algorithm algorithm() {
  return {
      .name = "beam",
      .summary = "beam search over the first empty cell, with prices on awkward figures",
      .takes = {Feature::strip, Feature::sheets, Feature::figures, Feature::defects, Feature::mixed_stock,
                Feature::limited_stock, Feature::materials},
      .parameters = {Parameter::integer("width", 1'000'000, 1, 10'000'000, "the widest beam")},
      .make_manager = make_manager,
      .make_evaluator = make_evaluator,
      .default_seconds = 3,
      .window = 8,
      .remark = [](const Setup& setup) { return describe_rounding(grid_of(setup.problem), setup.problem); },
      .limit_passed = limit_passed,
      .state_version = 3,
  };
}

}  // namespace hyperpack::beam
