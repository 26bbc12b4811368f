#include "algorithms/searches/goals/urgency.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "algorithms/bounds/bounds.hpp"
#include "algorithms/core/lists.hpp"
#include "algorithms/searches/goals/tuning.hpp"

namespace hyperpack::goals {
namespace {

/// The best plan's sheets of one material, as they stand to one rank.
class RankOnSheets {
 public:
  RankOnSheets(const Problem& problem, const Packing& best, const std::vector<int>& sheets, int rank)
      : problem_(problem), best_(best), rank_(rank) {
    std::map<int, std::pair<int, Area>> keys;
    for (const int sheet : sheets) {
      const Area area = urgent_area_on(best[sheet]);
      keys[sheet] = {-rank_of(problem, best[sheet]), area};
      urgent_area_ += area;
      largest_ = std::max(largest_, problem.room_on(best[sheet].bin));
    }
    sheets_ = by_decreasing(sheets, [&](int sheet) { return keys[sheet]; });
    for (const int sheet : sheets_) ranks_.push_back(-keys[sheet].first);
  }

  /// The sheets that finish it now.
  int sheets_used() const { return sheets_up_to(rank_); }
  int sheets_needed() const {
    return std::max(sheets_up_to(rank_ - 1), static_cast<int>(ceil_div(urgent_area_, largest_)));
  }

  /// The sheets that finish a more urgent rank sooner stay as they are, so that it cannot fall behind.
  Attempt attempt_on(int first_sheets) const {
    const int kept = sheets_up_to(std::min(ranks_[first_sheets - 1], rank_) - 1);
    std::vector<bool> is_selected(best_.size());
    Attempt attempt;
    const int end = std::min(count_of(sheets_), sheets_used() + tuning::most_later_sheets);
    for (int place = kept; place < end; ++place) {
      attempt.start.push_back({pattern_of(problem_, best_[sheets_[place]])});
      is_selected[sheets_[place]] = true;
    }
    for (int sheet = 0; sheet < count_of(best_); ++sheet) {
      if (!is_selected[sheet]) attempt.kept.push_back({pattern_of(problem_, best_[sheet])});
    }

    Selection& selection = attempt.selection = selection_of(problem_, attempt.start, Selection::Aim::any_plan);
    selection.urgent_rank = rank_;
    selection.first_sheets.resize(problem_.bins.size());
    for (const int bin : bins_to_go_first(attempt.start, first_sheets - kept)) {
      --selection.sheets[bin];
      ++selection.first_sheets[bin];
    }
    return attempt;
  }

 private:
  int sheets_up_to(int rank) const { return static_cast<int>(std::ranges::upper_bound(ranks_, rank) - ranks_.begin()); }

  Area urgent_area_on(const PackedBin& sheet) const {
    Area area = 0;
    for (const Placed& placed : sheet.placed) {
      const Item& item = problem_.items[placed.item];
      if (problem_.wants[item.type].rank <= rank_) area += item.area;
    }
    return area;
  }

  /// The largest, as they finish the most.
  std::vector<int> bins_to_go_first(const Plan& plan, int count) const {
    std::vector<int> bins;
    for (const Batch& batch : plan) bins.push_back(batch.pattern.bin);
    bins = by_decreasing(std::move(bins), [&](int bin) { return problem_.room_on(bin); });
    bins.resize(count);
    return bins;
  }

  const Problem& problem_;
  const Packing& best_;
  int rank_;
  std::vector<int> sheets_;  // by their rank, and then the fullest of urgent items first
  std::vector<int> ranks_;   // of those
  Area urgent_area_ = 0;
  Area largest_ = 1;
};

/// Adds sheets like the last one, as far as the stock and the cost allow.
void add_affordable_sheets(const Problem& problem, const Packing& best, Amount most_cost, Attempt& attempt) {
  const int bin = attempt.start.back().pattern.bin;
  Amount spare = most_cost;
  for (const PackedBin& sheet : best) spare -= problem.bins[sheet.bin].cost;
  const auto in_stock = problem.bins[bin].quantity - std::ranges::count(best, bin, &PackedBin::bin);
  const Amount affordable = problem.bins[bin].cost > 0 ? spare / problem.bins[bin].cost : in_stock;
  attempt.selection.sheets[bin] +=
      static_cast<int>(std::clamp<Amount>(affordable, 0, std::min(in_stock, std::ssize(best))));
  attempt.goal = any_cost;
}

/// It gets all the stock that is left, and ends early only if no plan could be better.
void put_premium(const Problem& problem, const Packing& best, int material, Attempt& attempt) {
  Supply left(problem);
  for (const PackedBin& sheet : best) --left.sheets[sheet.bin];
  for (int bin = 0; bin < problem.bin_count(); ++bin) {
    if (!compatible(problem.bins[bin].material, material)) continue;
    attempt.selection.first_sheets[bin] += left.sheets[bin] / 2;
    attempt.selection.sheets[bin] += left.sheets[bin] - left.sheets[bin] / 2;
  }
  // From the best plan, the searches would have to gather the rank one sheet at a time.
  attempt.start.clear();
  attempt.selection.aim = Selection::Aim::cheapest;
  attempt.selection.premium = tuning::premium;
  attempt.goal = lower_bound(SelectedProblem(problem, attempt.selection).problem());
}

/// In a large order, an even share would be too short for any plan at all. So the first ranks take the time.
double least_share(const Problem& problem, const Attempt& attempt) {
  const int items = std::reduce(attempt.selection.copies.begin(), attempt.selection.copies.end());
  if (items < tuning::least_items_of_a_large_order) return 0;
  return std::min(tuning::share_for_each_share_of_items * items / problem.item_count(), tuning::share_for_a_premium);
}

}  // namespace

std::optional<Attempt> Urgency::next(const Problem& problem, const Packing& best, Amount most_cost) {
  std::map<int, std::vector<int>> by_material;
  for (int sheet = 0; sheet < count_of(best); ++sheet) {
    if (!best[sheet].placed.empty()) by_material[material_of(problem, best[sheet])].push_back(sheet);
  }

  // The last rank is finished with the plan.
  while (rank_ < problem.ranks - 1) {
    for (auto entry = by_material.lower_bound(material_); entry != by_material.end();
         ++entry, too_few_ = 0, has_priced_ = false) {
      material_ = entry->first;
      const RankOnSheets rank(problem, best, entry->second, rank_);
      const int fewest = std::max({rank.sheets_needed(), too_few_ + 1, 1});
      if (fewest >= rank.sheets_used()) continue;

      const auto materials_left = static_cast<double>(std::distance(entry, by_material.end()));
      const double turns_left =
          materials_left +
          1.0 * std::min(problem.ranks - 2 - rank_, tuning::most_ranks_provided_for) * count_of(by_material);
      const int gap = rank.sheets_used() - fewest;
      const bool prices = !std::exchange(has_priced_, true) && gap >= tuning::least_gap_for_a_premium;
      tried_ = prices ? 0 : fewest + gap / tuning::optimism;

      Attempt attempt = rank.attempt_on(prices ? rank.sheets_used() : tried_);
      if (prices) put_premium(problem, best, material_, attempt);
      if (!prices) add_affordable_sheets(problem, best, most_cost, attempt);
      attempt.share = (prices ? tuning::share_for_a_premium : 1 / tuning::attempts_at_a_rank) / turns_left;
      attempt.share = std::max(attempt.share, least_share(problem, attempt));
      return attempt;
    }

    material_ = any_material;
    if (++rank_ == problem.ranks - 1 && std::exchange(has_failed_, false)) rank_ = 0;
  }
  return std::nullopt;
}

void Urgency::learn(const Outcome& outcome) {
  if (outcome.has_succeeded || tried_ == 0) return;
  too_few_ = tried_;
  has_failed_ = true;
}

}  // namespace hyperpack::goals
