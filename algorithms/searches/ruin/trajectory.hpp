#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "algorithms/core/random.hpp"
#include "algorithms/searches/ruin/sheet_table.hpp"

namespace hyperpack::ruin {

/// One line of search: a copy of the best plan with too little stock, and a pool of the items that this leaves out.
/// Workers repack its sheets a few at a time.
///
/// Each item is in exactly one place: on a sheet, in the pool, or in the pool of a pending subproblem. Pending
/// subproblems share no sheet, so their results can be merged in any order.
class Trajectory {
 public:
  enum class Outcome : std::uint8_t {
    nothing_learnt,  // the subproblem had no pool, emptied a pool that was only a part of the whole, or was cancelled
    pool_shrank,     // to its least area yet, with windows: their pool is often more than one task can take
    goal_missed,
    goal_met,
  };

  void start_from(const Problem& problem, const Packing& plan);
  /// Becomes a copy of another trajectory, with no subproblem pending.
  void copy_from(const Trajectory& other);

  /// Removes some sheets, and keeps just under the price of one to spend on others. False if none costs anything.
  bool target_lower_cost(const Problem& problem, int sheets, Random& random);
  /// Puts back half of the sheets removed, but never the first. False if only that one is left.
  bool relax_target(const Problem& problem);
  /// Opens all the stock to the items that the plan leaves out.
  void target_more_area(const Problem& problem);
  /// Cuts one sheet down to a size. `sheet` is its index in the plan that the trajectory started from.
  void target_size(const Problem& problem, int sheet, Size size);

  /// A subproblem does this itself; done sooner, it also serves the trajectory's copies.
  void split_crowded_sheets(const Problem& problem, Random& random) { sheets_.split_crowded_sheets(problem, random); }

  /// Unassigned sheets of about so many items, with their share of the pool, were it split among `parallel_tasks`.
  Subproblem make_subproblem(const Problem& problem, int items, int parallel_tasks, std::int64_t task_id,
                             Random& random);
  Outcome merge(const Problem& problem, Subproblem repacked);

  Packing plan(const Problem& problem) const;
  /// Of all pools together.
  Area pool_area() const { return pool_area_; }
  /// The least by which meeting the target of `target_lower_cost` lowers the cost.
  Amount saving() const { return saving_; }
  const SheetTable& sheets() const { return sheets_; }
  int sheet_count() const { return sheets_.sheet_count(); }
  bool has_windows() const { return sheets_.window_count() > 0; }
  int pending_count() const { return static_cast<int>(pending_.size()); }
  int sheets_removed() const { return static_cast<int>(removed_bins_.size()); }

  void serialize(auto& archive, unsigned /*version*/) {
    archive & sheets_ & pool_ & pending_ & weights_ & removed_bins_ & pool_area_ & least_pool_area_ & goal_ & budget_ &
        saving_ & stock_rule_;
  }

 private:
  enum class StockRule : std::uint8_t {
    keep_sheets,      // a subproblem comes back with the sheets that it had, in their order
    exchange_sheets,  // it may close sheets, and open others within its budget
  };

  /// What a subproblem took, so that it can be merged or cancelled.
  struct Pending {
    std::int64_t task_id = 0;
    std::vector<int> slots;
    std::vector<int> pool;
    std::optional<Amount> budget;  // one at a time has it, and with it the stock that could run out

    void serialize(auto& archive, unsigned /*version*/) { archive & task_id & slots & pool & budget; }
  };

  bool may_exchange() const { return stock_rule_ == StockRule::exchange_sheets; }
  Area pool_area_counted_anew(const Problem& problem) const;
  void begin_target(const Problem& problem, StockRule rule);
  void add_empty_sheet(const Problem& problem, int bin);
  std::vector<int> least_needed(const Problem& problem, const std::vector<int>& slots, int count, Random& random) const;
  void take_out(std::vector<int> slots);
  void remove_sheets(const Problem& problem, const std::vector<int>& slots);
  void add_to_pool(const Problem& problem, const std::vector<int>& items);
  std::vector<int> take_from_pool(int count, Random& random);
  void put_back(const Problem& problem, const std::vector<int>& slots, std::vector<Sheet> sheets);
  void cancel_if(const std::function<bool(const Pending&)>& is_cancelled);
  std::vector<int> stock_for(const Problem& problem, bool has_budget) const;

  SheetTable sheets_;
  std::vector<int> pool_;  // the items on no sheet that no task has
  std::vector<Pending> pending_;
  std::vector<float> weights_;     // for each item, at least 1; it grows while the item waits in a pool
  std::vector<int> removed_bins_;  // of the sheets that the target saves
  Area pool_area_ = 0;             // with the pending subproblems' pools
  Area least_pool_area_ = 0;       // since the target was set
  Amount saving_ = 0;
  Area goal_ = 0;      // the target is met once all pools together hold no more area
  Amount budget_ = 0;  // for other sheets; 0 while a subproblem has it
  StockRule stock_rule_ = StockRule::keep_sheets;
};

}  // namespace hyperpack::ruin
