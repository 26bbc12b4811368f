#pragma once

#include <vector>

#include "algorithms/searches/patterns/covering_lp.hpp"

namespace hyperpack::patterns {

/// What the linear program knows of a problem. Its costs are in units in which the dearest bin costs 1.
struct Costs {
  explicit Costs(const Problem& whole);

  double scaled(Amount cost) const { return static_cast<double>(cost) / static_cast<double>(dearest); }
  bool is_scarce(int bin) const { return problem.bins[bin].quantity < problem.item_count(); }

  const Problem& problem;
  Amount dearest = 1;
  std::vector<double> of_area;       // of each type, and then of each bin, on the dearest stock that it will need
  std::vector<double> of_shortfall;  // of leaving out one of each type
  bool has_exact_pricing;            // then a program that gains no column is a lower bound
  bool allow_estimates = true;       // which start from `of_area`, and fail where the stock runs out or is free
};

/// A node of a dive: the sheets that are fixed, and a linear program over patterns for the demand that is left.
/// It has a row for each type in demand, and for each bin that could run out. No column passes that demand.
class Program {
 public:
  struct Column {
    CuttingPattern pattern;      // its pieces are in the order of their types
    std::uint64_t contents = 0;  // no two columns have the same
    float amount = 0;            // in the last solution
    std::uint8_t is_basic = 0;

    void serialize(auto& archive, unsigned /*version*/) { archive & pattern & contents & amount & is_basic; }
  };

  Program() = default;
  /// For the whole demand, with no columns yet.
  explicit Program(const Costs& costs);

  /// Sets the scale of estimates from the cost of a plain plan.
  void calibrate(const Costs& costs, Amount plain_cost);
  /// Takes patterns as columns, less the pieces that are no longer needed. A count is the amount to start from.
  void add(Plan batches, Random& random);

  bool suits_simplex(const Costs& costs) const;
  CoveringLp lp(const Costs& costs) const;
  /// Takes a solution of the last `lp`, and drops the columns that are furthest from paying.
  void take(const Costs& costs, const LpSolution& solution);
  /// For the last solution's duals.
  fillers::Request request(const Costs& costs) const;
  /// Mostly patterns that the solution uses, and some empty sheets.
  std::vector<CuttingPattern> draw_starts(int count, Random& random) const;

  /// Fixes the whole sheets of the solution, and then the nearly whole ones until `share` of its sheets and at least
  /// one are fixed. False if there is none to fix.
  bool fix_rounded(const Costs& costs, double share, Random& random);
  /// Fixes one copy of the column most in use, among those whose contents are not `tried`, and adds it to them.
  /// Where the solution cuts some columns several times, it fixes all but one copy of each instead.
  bool fix_untried(const Costs& costs, std::vector<std::uint64_t>& tried, Random& random);
  /// Fixes copies of the columns most in use, until the open area or the open types are down to these.
  bool fix_down_to(const Costs& costs, Area open_area, int open_types);

  const Plan& fixed() const { return fixed_; }
  const Supply& left() const { return left_; }
  const std::vector<Column>& columns() const { return columns_; }
  Area open_area() const { return open_area_; }
  int open_types() const { return open_types_; }
  double waste() const { return waste_; }
  /// What the plan will cost if the last solution is right.
  double estimate() const { return estimate_; }

  void serialize(auto& archive, unsigned /*version*/) {
    archive & fixed_ & left_ & open_area_ & open_types_ & columns_ & duals_ & basis_ & estimate_ & waste_;
  }

 private:
  std::vector<int> open_rows(const Costs& costs) const;
  std::vector<int> columns_in_use() const;
  bool fix(const Costs& costs, const CuttingPattern& pattern);
  void trim(Column& column) const;
  void trim_columns();

  Plan fixed_;  // it only grows at its end
  Supply left_;
  Area open_area_ = 0;  // of the copies that are left
  int open_types_ = 0;
  std::vector<Column> columns_;
  std::vector<double> duals_;        // of each type, and then of each bin
  std::vector<std::uint8_t> basis_;  // for the surplus of each of those, and then for each type's shortfall
  double estimate_ = 0;
  double waste_ = 0;
};

}  // namespace hyperpack::patterns
