#include "algorithms/searches/shared_plan.hpp"

#include <algorithm>
#include <cassert>

#include "algorithms/core/lists.hpp"
#include "algorithms/core/pattern.hpp"

namespace hyperpack {

void SharedPlan::reset(const Problem& problem, const Packing& packing) {
  sheets_.clear();
  spare_ = Supply(problem).sheets;
  copies_.assign(problem.items.size(), 0);
  unplaced_area_ = problem.item_area();
  count(problem, packing, 1);
  add(problem, packing);
}

SharedPlan::Loan SharedPlan::lend(const std::vector<int>& places) {
  Loan loan;
  for (const int place : places) {
    ++sheets_[place].tasks;
    loan.push_back(sheets_[place].id);
  }
  return loan;
}

bool SharedPlan::merge(const Problem& problem, const Loan& loan, const Packing& repacked, const TieBreak& is_as_good) {
  Loan ids = loan;
  std::ranges::sort(ids);
  const auto is_lent = [&](const Sheet& sheet) { return std::ranges::binary_search(ids, sheet.id); };
  Packing old;
  for (Sheet& sheet : sheets_) {
    if (!is_lent(sheet)) continue;
    --sheet.tasks;
    old.push_back(sheet.packed);
  }
  if (old.size() < loan.size()) return false;

  const Standing before = standing(problem);
  count(problem, old, -1);
  const bool is_valid = count(problem, repacked, 1);
  const Standing after = standing(problem);
  if (!is_valid || after > before || (after == before && is_as_good && !is_as_good(old, repacked))) {
    count(problem, repacked, -1);
    count(problem, old, 1);
    return false;
  }

  std::erase_if(sheets_, is_lent);
  add(problem, repacked);
  assert(after == score_of(problem, packing(problem)).standing());
  return true;
}

/// Counts the sheets in or out. False if that uses an item twice, or more stock than there is.
bool SharedPlan::count(const Problem& problem, const Packing& sheets, int change) {
  bool is_valid = true;
  for (const PackedBin& sheet : sheets) {
    if (sheet.placed.empty()) continue;
    is_valid &= (spare_[sheet.bin] -= change) >= 0;
    for (const Placed& placed : sheet.placed) is_valid &= (copies_[placed.item] += change) <= 1;
    unplaced_area_ -= change * area_of(problem, sheet);
  }
  return is_valid;
}

void SharedPlan::add(const Problem& problem, const Packing& sheets) {
  for (const PackedBin& sheet : sheets) {
    if (!sheet.placed.empty()) sheets_.push_back({sheet, area_of(problem, sheet), next_id_++});
  }
}

std::vector<int> SharedPlan::unplaced_items() const {
  std::vector<int> items = indices(unplaced_area_ > 0 ? copies_.size() : 0);
  std::erase_if(items, [&](int item) { return copies_[item] > 0; });
  return items;
}

Standing SharedPlan::standing(const Problem& problem) const {
  Standing standing{unplaced_area_};
  bool is_skipped = false;  // whether ordered stock goes on past this bin, so that all of it is paid for
  for (int bin = problem.bin_count() - 1; bin >= 0; --bin) {
    const int used = problem.bins[bin].quantity - (is_skipped ? 0 : spare_[bin]);
    standing.cost += used * problem.bins[bin].cost;
    is_skipped = is_skipped || (problem.ordered && used > 0);
  }
  return standing;
}

Packing SharedPlan::packing(const Problem& problem) const {
  Packing packing;
  for (const Sheet& sheet : sheets_) packing.push_back(sheet.packed);
  return with_skipped_sheets(problem, std::move(packing));
}

}  // namespace hyperpack
