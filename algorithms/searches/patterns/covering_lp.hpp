#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/filler.hpp"

namespace hyperpack::patterns {

struct LpSolution {
  double objective = 0;
  std::vector<float> amounts;       // of each column
  std::vector<float> gains;         // of each column: its worth by the duals, less its cost
  std::vector<double> duals;        // of each row
  std::vector<std::uint8_t> basis;  // 1 for each basic variable: the rows' surpluses, then the columns

  void serialize(auto& archive, unsigned /*version*/) { archive & objective & amounts & gains & duals & basis; }
};

/// Minimise cost · x where A x >= demand and x >= 0. It must be feasible, and no cost may be negative.
struct CoveringLp {
  /// Adds to an entry of the column that the next `end_column` ends. A row's additions must follow one another.
  void add_entry(int row, float count) {
    if (count_of(rows) > starts.back() && rows.back() == row) {
      counts.back() += count;
    } else {
      rows.push_back(row);
      counts.push_back(count);
    }
  }
  void end_column(double cost) {
    costs.push_back(cost);
    starts.push_back(count_of(rows));
  }

  std::vector<double> demand;
  std::vector<double> costs;
  std::vector<int> starts{0};  // of each column in `rows` and `counts`
  std::vector<int> rows;
  std::vector<float> counts;
  LpSolution last;  // to go on from; it needs no gains

  // For an estimate.
  std::vector<double> usual_duals;  // of each row; positive
  double waste = 0;                 // the share by which duals and costs differ from the usual

  void serialize(auto& archive, unsigned /*version*/) {
    archive & demand & costs & starts & rows & counts & last & usual_duals & waste;
  }
};

/// CLP's primal simplex method, with each pivot an evaluation. The last basis may be singular or of the wrong size.
/// Nothing is kept between calls, so the result depends on the arguments alone.
LpSolution solve_by_simplex(const CoveringLp& lp, fillers::Work& work);

/// A better estimate than the last, by coordinate descent on the augmented Lagrangian. Its time is in step with the
/// number of entries. The duals move only a little, as those of an exact solve would swing too widely to guide the
/// pricing. Each update of the multipliers is an evaluation.
LpSolution improve_estimate(const CoveringLp& lp, fillers::Work& work);

}  // namespace hyperpack::patterns
