#pragma once

#include <memory>
#include <vector>

#include "algorithms/bounds/dual_feasible.hpp"
#include "algorithms/bounds/purchase.hpp"

namespace hyperpack {
class LinearProgram;
}  // namespace hyperpack

namespace hyperpack::bounds {

/// Shares out the items among the kinds of bin, in fractions. A kind's bins must hold its items by every measure: a
/// pair of dual feasible functions, one for each axis. Measures become rows as they are found to be broken.
///
/// The LP only chooses weights for the measures. A requirement is worked out from those, over all items, and holds for
/// any weights. So the LP may see only a sample of the items, stop early or be inexact.
class AssignmentLp {
 public:
  static constexpr Steps fewest_steps = 500'000;  // that are worth setting it up for

  /// Its work is taken off `steps`.
  AssignmentLp(const Problem& problem, const std::vector<int>& items, const std::vector<Bin>& kinds, Steps& steps);
  ~AssignmentLp();

  /// The requirement that is dearest to meet with fractions of bins.
  Requirement requirement_at_least_cost();
  /// One that the purchase does not meet, if the LP finds any.
  Requirement requirement_against(const Purchase& purchase);

 private:
  struct Type {
    const Item* item = nullptr;
    double count = 0;
    bool is_rectangle = true;
  };

  /// Indices of a kind and of its two functions. The first function of each axis together measure area.
  struct Measure {
    int kind = 0;
    int across = 0;
    int up = 0;
  };

  /// A sampled type on a kind of bin, at one turn: a column of the LP.
  struct Choice {
    int column = 0;
    std::vector<float> across;  // the value of each function at its width
    std::vector<float> up;      // and at its height
    const Type* type = nullptr;
    Size size;
  };

  struct Kind {
    std::vector<DualFeasible> across;
    std::vector<DualFeasible> up;
    std::vector<Choice> choices;
  };

  static std::vector<Type> types_among(const Problem& problem, const std::vector<int>& items);
  static std::vector<Type> sample_of(const std::vector<Type>& types, int most);
  void add_kind(int kind);
  void add_rows(const std::vector<Measure>& measures);
  void find_broken_measures(int kind, std::vector<Measure>& broken);
  double share_of(const Type& type, Size size, const Measure& measure) const;
  Requirement solve();
  Requirement weighted_requirement();

  // The first columns are the bins bought of each kind, then those missing. The first rows are the sampled types.
  int missing_column(int kind) const { return static_cast<int>(bins_.size()) + kind; }

  const std::vector<Bin>& bins_;
  Steps& steps_;
  std::vector<Type> types_;
  std::vector<Type> sample_;
  std::vector<Kind> kinds_;
  std::vector<Measure> measures_;  // one for each row after the types'
  std::unique_ptr<LinearProgram> lp_;
};

}  // namespace hyperpack::bounds
