#pragma once

#include <optional>

#include "algorithms/searches/goals/attempt.hpp"

namespace hyperpack::goals {

/// Gathers each rank on fewer sheets, from the most urgent on, and one material at a time. First it puts a premium on
/// the sheets that hold the rank, and then it bisects for their number on the stock that the plan may use. It goes
/// round the ranks again until each is at its bound.
class Urgency {
 public:
  /// The next attempt, if any is worth making. Only plans up to `most_cost` are of use.
  std::optional<Attempt> next(const Problem& problem, const Packing& best, Amount most_cost);
  void learn(const Outcome& outcome);

  void serialize(auto& archive, unsigned /*version*/) {
    archive & rank_ & material_ & tried_ & too_few_ & has_failed_ & has_priced_;
  }

 private:
  int rank_ = 0;
  int material_ = any_material;
  int tried_ = 0;  // sheets; 0 for an attempt with a premium
  int too_few_ = 0;
  bool has_priced_ = false;  // this rank and material
  bool has_failed_ = false;  // in this round
};

}  // namespace hyperpack::goals
