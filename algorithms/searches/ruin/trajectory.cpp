#include "algorithms/searches/ruin/trajectory.hpp"

#include <algorithm>
#include <cassert>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/stock.hpp"

namespace hyperpack::ruin {
namespace {

constexpr int items_per_pool_item = 8;  // a step tries every item of its pool, so a subproblem takes only some

}  // namespace

void Trajectory::start_from(const Problem& problem, const Packing& plan) {
  *this = {};
  sheets_ = SheetTable(problem, plan);
  add_to_pool(problem, unplaced_items(problem, plan));
  weights_.assign(problem.items.size(), 1);
}

void Trajectory::copy_from(const Trajectory& other) {
  *this = other;
  cancel_if([](const Pending& /*pending*/) { return true; });
}

/// Targets deal in whole sheets.
void Trajectory::begin_target(const Problem& problem, StockRule rule) {
  cancel_if([&](const Pending& pending) { return !pending.slots.empty() && sheets_[pending.slots[0]].window; });
  sheets_.join_windows(problem);
  goal_ = least_pool_area_ = pool_area_;
  stock_rule_ = rule;
}

bool Trajectory::target_lower_cost(const Problem& problem, int sheets, Random& random) {
  const bool has_choice = !problem.ordered && problem.bin_count() > 1;
  begin_target(problem, has_choice ? StockRule::exchange_sheets : StockRule::keep_sheets);

  // Empty sheets go at no gain, as the plan never had them. In an order, only those at the end can.
  std::vector<int> in_use = sheets_.sheet_slots();
  const auto holds_items = [&](int slot) { return !sheets_[slot].packed.placed.empty(); };
  const auto first_empty = problem.ordered ? std::find_if(in_use.rbegin(), in_use.rend(), holds_items).base()
                                           : std::stable_partition(in_use.begin(), in_use.end(), holds_items);
  std::vector<int> removed(first_empty, in_use.end());
  in_use.erase(first_empty, in_use.end());

  removed_bins_.clear();
  for (const int slot : least_needed(problem, in_use, sheets, random)) {
    removed.push_back(slot);
    if (const int bin = sheets_[slot].packed.bin; problem.bins[bin].cost > 0) removed_bins_.push_back(bin);
  }
  remove_sheets(problem, removed);
  if (removed_bins_.empty()) return false;
  budget_ = problem.bins[removed_bins_[0]].cost - 1;
  saving_ = may_exchange() ? -budget_ : 0;
  for (const int bin : removed_bins_) saving_ += problem.bins[bin].cost;
  return true;
}

bool Trajectory::relax_target(const Problem& problem) {
  if (sheets_removed() <= 1) return false;
  for (int count = sheets_removed() / 2; count > 0; --count, removed_bins_.pop_back()) {
    const int bin = removed_bins_.back();
    saving_ -= problem.bins[bin].cost;
    if (may_exchange()) {
      budget_ += problem.bins[bin].cost;
    } else {
      add_empty_sheet(problem, bin);
    }
  }
  return true;
}

/// Up to `count` sheets that cost something: the last in an order, or else some of the emptiest.
std::vector<int> Trajectory::least_needed(const Problem& problem, const std::vector<int>& slots, int count,
                                          Random& random) const {
  const auto has_cost = [&](int slot) { return problem.bins[sheets_[slot].packed.bin].cost > 0; };
  if (problem.ordered) {
    // Sheets of no cost at the end go too. Earlier ones end the run, as they could not be put back in their place.
    auto last = std::find_if(slots.rbegin(), slots.rend(), has_cost);
    if (last == slots.rend()) return {};
    for (; count > 0 && last != slots.rend() && has_cost(*last); --count) ++last;
    return {slots.rbegin(), last};
  }
  std::vector<std::pair<double, int>> ranked;
  for (const int slot : slots) {
    if (has_cost(slot)) ranked.emplace_back(-sheets_.waste_of(slot) * (1 + random.uniform()), slot);
  }
  std::vector<int> chosen(std::min(count, count_of(ranked)));
  std::ranges::partial_sort(ranked, ranked.begin() + count_of(chosen));
  for (std::size_t i = 0; i < chosen.size(); ++i) chosen[i] = ranked[i].second;
  return chosen;
}

void Trajectory::target_more_area(const Problem& problem) {
  begin_target(problem, problem.ordered ? StockRule::keep_sheets : StockRule::exchange_sheets);
  --goal_;
  budget_ = 0;
  for (const Bin& bin : problem.bins) budget_ = std::max(budget_, bin.cost * problem.item_count());
  if (!problem.ordered) return;
  const auto line = bins_in_line(problem, sheet_count() + pool_.size() + problem.bins.size());
  for (std::size_t i = sheet_count(); i < line.size(); ++i) add_empty_sheet(problem, line[i]);
}

void Trajectory::target_size(const Problem& problem, int sheet, Size size) {
  begin_target(problem, StockRule::keep_sheets);
  take_out({sheet});
  PackedBin packed = sheets_[sheet].packed;
  std::vector<int> sticking_out;
  std::erase_if(packed.placed, [&](const Placed& placed) {
    const bool sticks_out = !Box::at({}, size).contains(box_of(problem, placed));
    if (sticks_out) sticking_out.push_back(placed.item);
    return sticks_out;
  });
  add_to_pool(problem, sticking_out);
  sheets_.put_back(problem, sheet, {std::move(packed), size});
}

Subproblem Trajectory::make_subproblem(const Problem& problem, int items, int parallel_tasks, std::int64_t task_id,
                                       Random& random) {
  Subproblem task{.task_id = task_id, .seed = random.next()};
  Pending pending{.task_id = task_id};
  if (!pool_.empty() || pending_.empty()) {
    const int count =
        std::min(ceil_div(count_of(pool_), parallel_tasks - pending_count()), 1 + items / items_per_pool_item);
    task.items = task.pool = pending.pool = take_from_pool(count, random);
    task.goal = std::max<Area>(problem.area_of(task.pool) - (pool_area_ - goal_), 0);
    if (std::ranges::none_of(pending_, [](const Pending& other) { return other.budget.has_value(); }))
      pending.budget = task.budget = std::exchange(budget_, 0);
  }
  split_crowded_sheets(problem, random);
  pending.slots = sheets_.take_some(items, random);
  for (const int slot : pending.slots) {
    task.sheets.push_back(sheets_[slot]);
    for (const Placed& placed : sheets_[slot].packed.placed) task.items.push_back(placed.item);
  }
  for (const int item : task.items) task.weights.push_back(weights_[item]);
  if (may_exchange()) task.stock = stock_for(problem, pending.budget.has_value());
  pending_.push_back(std::move(pending));
  return task;
}

Trajectory::Outcome Trajectory::merge(const Problem& problem, Subproblem repacked) {
  const auto pending = std::ranges::find(pending_, repacked.task_id, &Pending::task_id);
  if (pending == pending_.end()) return Outcome::nothing_learnt;
  if (!repacked.has_goal() && !repacked.pool.empty()) {
    cancel_if([&](const Pending& other) { return other.task_id == repacked.task_id; });
    return Outcome::nothing_learnt;
  }
  put_back(problem, pending->slots, std::move(repacked.sheets));
  pool_area_ += problem.area_of(repacked.pool) - problem.area_of(pending->pool);
  swap_remove(pending_, pending - pending_.begin());
  budget_ += repacked.budget;
  if (!repacked.has_goal()) return Outcome::nothing_learnt;
  for (std::size_t i = 0; i < repacked.items.size(); ++i) weights_[repacked.items[i]] = repacked.weights[i];
  append(pool_, repacked.pool);
  assert(pool_area_ == pool_area_counted_anew(problem));

  if (pool_area_ <= goal_) return Outcome::goal_met;
  if (has_windows() && pool_area_ < least_pool_area_) {
    least_pool_area_ = pool_area_;
    return Outcome::pool_shrank;
  }
  return repacked.pool.empty() ? Outcome::nothing_learnt : Outcome::goal_missed;
}

Area Trajectory::pool_area_counted_anew(const Problem& problem) const {
  Area area = problem.area_of(pool_);
  for (const Pending& pending : pending_) area += problem.area_of(pending.pool);
  return area;
}

/// Only an exchange changes the number of sheets.
void Trajectory::put_back(const Problem& problem, const std::vector<int>& slots, std::vector<Sheet> sheets) {
  for (std::size_t i = 0; i < std::max(slots.size(), sheets.size()); ++i) {
    if (i >= sheets.size()) {
      sheets_.remove(slots[i]);
    } else if (i < slots.size()) {
      sheets_.put_back(problem, slots[i], std::move(sheets[i]));
    } else if (may_exchange()) {
      sheets_.add(problem, std::move(sheets[i]), false);
    }
  }
}

Packing Trajectory::plan(const Problem& problem) const {
  Packing plan = sheets_.plan();
  drop_empty_bins(problem, plan);
  return plan;
}

/// Whatever comes back from these subproblems will be ignored.
void Trajectory::cancel_if(const std::function<bool(const Pending&)>& is_cancelled) {
  std::erase_if(pending_, [&](const Pending& pending) {
    if (!is_cancelled(pending)) return false;
    append(pool_, pending.pool);
    budget_ += pending.budget.value_or(0);
    for (const int slot : pending.slots) sheets_.put_back(slot);
    return true;
  });
}

void Trajectory::add_empty_sheet(const Problem& problem, int bin) {
  sheets_.add(problem, {{bin, {}}, problem.bins[bin].size}, problem.ordered);
}

/// Cancels only the subproblems that have one of the slots.
void Trajectory::take_out(std::vector<int> slots) {
  std::ranges::sort(slots);
  cancel_if([&](const Pending& pending) {
    return std::ranges::any_of(pending.slots, [&](int slot) { return std::ranges::binary_search(slots, slot); });
  });
  sheets_.take(std::move(slots));
}

void Trajectory::remove_sheets(const Problem& problem, const std::vector<int>& slots) {
  take_out(slots);
  for (const int slot : slots) {
    add_to_pool(problem, items_of(sheets_[slot].packed));
    sheets_.remove(slot);
  }
}

void Trajectory::add_to_pool(const Problem& problem, const std::vector<int>& items) {
  append(pool_, items);
  pool_area_ += problem.area_of(items);
  least_pool_area_ = pool_area_;
}

std::vector<int> Trajectory::take_from_pool(int count, Random& random) {
  std::vector<int> items(count);
  for (int& item : items) {
    const std::size_t index = random.below(pool_.size());
    item = pool_[index];
    swap_remove(pool_, index);
  }
  return items;
}

std::vector<int> Trajectory::stock_for(const Problem& problem, bool has_budget) const {
  std::vector<int> stock;
  const int plenty = 2 * problem.item_count();
  for (int bin = 0; bin < problem.bin_count(); ++bin) {
    const int quantity = problem.bins[bin].quantity;
    const int usable = has_budget || quantity >= plenty ? std::min(quantity, plenty) : 0;
    stock.push_back(std::max(usable - sheets_.count_of_bin(bin), 0));
  }
  return stock;
}

}  // namespace hyperpack::ruin
