#include <algorithm>
#include <cmath>
#include <numeric>

#include "algorithms/searches/patterns/covering_lp.hpp"
#include "algorithms/searches/patterns/tuning.hpp"

namespace hyperpack::patterns {
namespace {

/// Between steps, each row's price is its multiplier plus its penalty times its shortfall.
class Descent {
 public:
  explicit Descent(const CoveringLp& lp)
      : lp_(lp), amounts_(lp.last.amounts), multipliers_(lp.last.duals), prices_(multipliers_) {
    for (int row = 0; row < count_of(lp.demand); ++row) {
      const double scale = lp.waste * lp.usual_duals[row];
      penalties_.push_back(tuning::penalty * scale / std::sqrt(std::max(std::abs(lp.demand[row]), 1.0)));
      prices_[row] += penalties_[row] * lp.demand[row];
    }

    for (int column = 0; column < count_of(lp.costs); ++column) {
      double curvature = 0;
      for (int entry = lp.starts[column]; entry < lp.starts[column + 1]; ++entry)
        curvature += penalties_[lp.rows[entry]] * lp.counts[entry] * lp.counts[entry];
      step_sizes_.push_back(1 / curvature);
      lower_prices(column, amounts_[column]);
    }
  }

  LpSolution run(Effort& effort) {
    for (int update = 0; update < tuning::updates && !effort.exhausted(); ++update) {
      effort.spend();
      // Most columns are far from paying, and need a look only now and then.
      active_.clear();
      for (int column = 0; column < count_of(lp_.costs); ++column) {
        if (step(column) > -tuning::active_margin * lp_.waste * lp_.costs[column]) active_.push_back(column);
      }
      for (int sweep = 1; sweep < tuning::sweeps_per_update; ++sweep) {
        for (const int column : active_) step(column);
      }
      update_multipliers();
    }

    prices_ = multipliers_;
    LpSolution estimate{.objective = std::inner_product(amounts_.begin(), amounts_.end(), lp_.costs.begin(), 0.0),
                        .amounts = amounts_,
                        .duals = prices_};
    for (int column = 0; column < count_of(lp_.costs); ++column)
      estimate.gains.push_back(static_cast<float>(gain_of(column)));
    return estimate;
  }

 private:
  double gain_of(int column) const {
    double gain = -lp_.costs[column];
    for (int entry = lp_.starts[column]; entry < lp_.starts[column + 1]; ++entry)
      gain += lp_.counts[entry] * prices_[lp_.rows[entry]];
    return gain;
  }

  void lower_prices(int column, double more_copies) {
    for (int entry = lp_.starts[column]; entry < lp_.starts[column + 1]; ++entry)
      prices_[lp_.rows[entry]] -= penalties_[lp_.rows[entry]] * lp_.counts[entry] * more_copies;
  }

  /// Sets the column's amount to the best one, given all others. Returns its gain: 0 if it is now in use.
  double step(int column) {
    const double gain = gain_of(column);
    const auto amount = static_cast<float>(std::max(amounts_[column] + gain * step_sizes_[column], 0.0));
    if (amount != amounts_[column]) lower_prices(column, amount - amounts_[column]);
    amounts_[column] = amount;
    return amount > 0 ? 0 : gain;
  }

  void update_multipliers() {
    for (int row = 0; row < count_of(prices_); ++row) {
      const double first = lp_.last.duals[row];
      const double change = tuning::most_change * lp_.waste * lp_.usual_duals[row];
      const double multiplier = std::clamp(prices_[row], std::max(first - change, 0.0), first + change);
      prices_[row] += multiplier - multipliers_[row];
      multipliers_[row] = multiplier;
    }
  }

  const CoveringLp& lp_;
  std::vector<float> amounts_;
  std::vector<double> multipliers_;
  std::vector<double> prices_;
  std::vector<double> penalties_;
  std::vector<double> step_sizes_;  // of each column: the change of its amount that takes 1 from its gain
  std::vector<int> active_;
};

}  // namespace

LpSolution improve_estimate(const CoveringLp& lp, fillers::Work& work) {
  work.milliseconds += tuning::estimate_milliseconds_per_entry * count_of(lp.rows);
  return Descent(lp).run(work.effort);
}

}  // namespace hyperpack::patterns
