#pragma once

#include <functional>
#include <vector>

#include "algorithms/core/packing.hpp"

namespace hyperpack {

/// A valid plan whose sheets go out to tasks, a few to each, and come back repacked. Gains on different sheets add up.
/// Tasks may share sheets, unplaced items and spare stock; then the first result to change them counts.
class SharedPlan {
 public:
  struct Sheet {
    PackedBin packed;  // never empty: the sheets that ordered stock skips are not listed
    Area area = 0;     // of its items
    int id = 0;        // never used again once the sheet is replaced
    int tasks = 0;     // in flight, that would replace it

    void serialize(auto& archive, unsigned /*version*/) { archive & packed & area & id & tasks; }
  };
  /// The ids of a task's sheets. It goes with the task, and comes back with the result.
  using Loan = std::vector<int>;
  /// Whether new sheets are as good as old ones with which the plan stands just as well.
  using TieBreak = std::function<bool(const Packing& old, const Packing& repacked)>;

  /// The results of all earlier loans will be dropped.
  void reset(const Problem& problem, const Packing& packing);
  Loan lend(const std::vector<int>& places);
  /// Ends the loan, and puts these sheets in place of its own if the plan stays valid and gets no worse. They may take
  /// in unplaced items, and leave some out.
  bool merge(const Problem& problem, const Loan& loan, const Packing& repacked, const TieBreak& is_as_good = {});

  const std::vector<Sheet>& sheets() const { return sheets_; }
  /// Of each bin.
  const std::vector<int>& spare_stock() const { return spare_; }
  std::vector<int> unplaced_items() const;
  Standing standing(const Problem& problem) const;
  Packing packing(const Problem& problem) const;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & sheets_ & spare_ & copies_ & unplaced_area_ & next_id_;
  }

 private:
  bool count(const Problem& problem, const Packing& sheets, int change);
  void add(const Problem& problem, const Packing& sheets);

  std::vector<Sheet> sheets_;
  std::vector<int> spare_;
  std::vector<std::int8_t> copies_;  // how often each item is placed: 0 or 1, except during a merge
  Area unplaced_area_ = 0;
  int next_id_ = 0;
};

}  // namespace hyperpack
