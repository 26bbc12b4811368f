#include "algorithms/searches/patterns/covering_lp.hpp"

#include <ClpEventHandler.hpp>

#include "algorithms/core/linear_program.hpp"
#include "algorithms/core/lists.hpp"

namespace hyperpack::patterns {
namespace {

constexpr int always_perturb = 50;  // CLP's code. Covering programs are highly degenerate
constexpr int most_pivots = 20'000;
constexpr double milliseconds_per_solve = 0.2;
constexpr double milliseconds_per_entry = 1e-4;
constexpr double milliseconds_per_pivot_and_entry = 4e-6;
constexpr double milliseconds_per_pivot_and_row = 1e-4;

class StopWhenInterrupted final : public ClpEventHandler {
 public:
  explicit StopWhenInterrupted(Effort& effort) : effort_(&effort) {}

  /// CLP goes on after -1, and stops after 0.
  int event(Event which) override { return which == endOfIteration && effort_->interrupted() ? 0 : -1; }
  ClpEventHandler* clone() const override { return new StopWhenInterrupted(*this); }

 private:
  Effort* effort_;
};

}  // namespace

LpSolution solve_by_simplex(const CoveringLp& lp, fillers::Work& work) {
  const std::vector<double> counts(lp.counts.begin(), lp.counts.end());
  const std::vector<std::uint8_t>& basis = lp.last.basis;
  const int rows = count_of(lp.demand);
  const int columns = count_of(lp.costs);
  LinearProgram model;
  model.loadProblem(columns, rows, lp.starts.data(), lp.rows.data(), counts.data(), nullptr, nullptr, lp.costs.data(),
                    lp.demand.data(), nullptr);
  model.setPerturbation(always_perturb);
  model.setMaximumIterations(static_cast<int>(std::min<std::int64_t>(most_pivots, work.effort.left())));
  const StopWhenInterrupted handler(work.effort);
  model.passInEventHandler(&handler);

  model.createStatus();
  const auto status_of = [&](int variable) {
    return variable < count_of(basis) && basis[variable] != 0 ? ClpSimplex::basic : ClpSimplex::atLowerBound;
  };
  for (int row = 0; row < rows; ++row) model.setRowStatus(row, status_of(row));
  for (int column = 0; column < columns; ++column) model.setColumnStatus(column, status_of(rows + column));
  model.primal();

  LpSolution solution{.objective = model.objectiveValue(),
                      .amounts = {model.getColSolution(), model.getColSolution() + columns},
                      .gains = {model.getReducedCost(), model.getReducedCost() + columns},
                      .duals = {model.getRowPrice(), model.getRowPrice() + rows}};
  for (float& gain : solution.gains) gain = -gain;
  for (int row = 0; row < rows; ++row) solution.basis.push_back(model.getRowStatus(row) == ClpSimplex::basic ? 1 : 0);
  for (int column = 0; column < columns; ++column)
    solution.basis.push_back(model.getColumnStatus(column) == ClpSimplex::basic ? 1 : 0);

  const double entries = count_of(lp.rows);
  const double pivot_time = milliseconds_per_pivot_and_entry * entries + milliseconds_per_pivot_and_row * rows;
  work.milliseconds +=
      milliseconds_per_solve + milliseconds_per_entry * entries + model.numberIterations() * pivot_time;
  work.spend(1 + model.numberIterations());
  return solution;
}

}  // namespace hyperpack::patterns
