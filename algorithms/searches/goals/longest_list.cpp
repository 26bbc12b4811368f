#include "algorithms/searches/goals/longest_list.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/goals/tuning.hpp"

namespace hyperpack::goals {
namespace {

/// The materials that have a list each; or just `any_material`, for one list of everything.
std::vector<int> materials_apart(const Problem& problem) {
  std::set<int> materials;
  for (int type = 0; type < problem.type_count(); ++type) materials.insert(problem.item_of_type(type).material);
  const bool are_apart = problem.question != Question::kits && !materials.contains(any_material) &&
                         std::ranges::count(problem.bins, any_material, &Bin::material) == 0;
  return are_apart ? std::vector(materials.begin(), materials.end()) : std::vector{any_material};
}

/// One list, with its stock. Its length counts kits, or else copies.
class WishList {
 public:
  WishList(const Problem& problem, const Packing& best, int material) : problem_(problem) {
    for (const PackedBin& sheet : best) {
      const bool is_own = compatible(problem.bins[sheet.bin].material, material);
      (is_own ? attempt_.start : attempt_.kept).push_back({pattern_of(problem, sheet)});
    }
    attempt_.selection = selection_of(problem, attempt_.start, Selection::Aim::any_plan);
    placed_ = attempt_.selection.copies;

    types_ = most_wanted_first(problem);
    std::erase_if(types_, [&](int type) { return !compatible(problem.item_of_type(type).material, material); });
    const auto lacks_ordered = [&](int type) {
      return !problem.is_extra(type) && placed_[type] < problem.types[type].count();
    };
    const bool is_short = std::ranges::any_of(types_, lacks_ordered);
    // Extra copies must neither open a sheet nor scatter the urgent parts. And of one rank, any parts may be left out.
    if (problem.question == Question::cheapest && (is_short || problem.ranks > 1))
      std::erase_if(types_, [&](int type) { return problem.is_extra(type) || problem.ranks == 1; });
    is_for_waste_ = problem.question == Question::cheapest && !is_short;
    if (!is_for_waste_) take_all_stock(material);
  }

  bool is_for_waste() const { return is_for_waste_; }

  int length() const {
    if (has_kits()) return problem_.types[0].count() / problem_.wants[0].quantity;
    int copies = 0;
    for (const int type : types_) copies += problem_.types[type].count();
    return copies;
  }

  /// The longest start of the list that the best plan holds.
  int length_placed() const {
    return longest([&](const std::vector<int>& copies) {
      return std::ranges::all_of(types_, [&](int type) { return copies[type] <= placed_[type]; });
    });
  }

  int length_within(Area area) const {
    return longest([&](const std::vector<int>& copies) {
      Area sum = 0;
      for (const int type : types_) sum += copies[type] * problem_.item_of_type(type).area;
      return sum <= area;
    });
  }

  int length_within_stock() const {
    const Selection& selection = attempt_.selection;
    if (selection.length > 0) return length_within(Size{problem_.bins[0].size.width, selection.length}.area());
    Area area = 0;
    for (int bin = 0; bin < problem_.bin_count(); ++bin)
      area += std::min(selection.sheets[bin], problem_.item_count()) * problem_.room_on(bin);
    return length_within(area);
  }

  /// The list up to `length`, and the extra copies after it that are worth nearly as much for their area.
  int length_with_like_rates(int length) const {
    const auto rate_of = [&](int type) {
      return static_cast<double>(problem_.wants[type].value) / static_cast<double>(problem_.item_of_type(type).area);
    };
    int copies = 0;
    double least_rate = 0;
    for (const int type : types_) {
      if (copies <= length) least_rate = tuning::least_rate_in_a_surplus * rate_of(type);
      if (copies > length && (least_rate == 0 || rate_of(type) < least_rate)) break;
      copies += problem_.types[type].count();
    }
    return std::min(copies, length + tuning::most_copies_in_a_surplus);
  }

  Attempt attempt_at(int length) && {
    attempt_.selection.copies = copies_in(length);
    attempt_.goal = any_cost;
    return std::move(attempt_);
  }

 private:
  bool has_kits() const { return problem_.question == Question::kits; }

  void take_all_stock(int material) {
    for (int bin = 0; bin < problem_.bin_count(); ++bin) {
      if (compatible(problem_.bins[bin].material, material))
        attempt_.selection.sheets[bin] = problem_.bins[bin].quantity;
    }
  }

  std::vector<int> copies_in(int length) const {
    std::vector<int> copies(problem_.types.size());
    for (const int type : types_) {
      copies[type] =
          has_kits() ? length * problem_.wants[type].quantity : std::min(length, problem_.types[type].count());
      if (!has_kits()) length -= copies[type];
    }
    return copies;
  }

  int longest(const auto& holds) const {
    const auto lengths = std::views::iota(1, length() + 1);
    const auto end = std::ranges::partition_point(lengths, [&](int length) { return holds(copies_in(length)); });
    return static_cast<int>(end - lengths.begin());
  }

  const Problem& problem_;
  Attempt attempt_;
  bool is_for_waste_ = false;
  std::vector<int> types_;
  std::vector<int> placed_;  // of each type
};

}  // namespace

std::optional<Attempt> LongestList::next(const Problem& problem, const Packing& best, int most_kits) {
  const bool has_kits = problem.question == Question::kits;
  const std::vector<int> materials = materials_apart(problem);
  for (; list_ < count_of(materials); *this = LongestList(list_ + 1)) {
    WishList list(problem, best, materials[list_]);
    const int most = std::min(list.length_within_stock(), has_kits ? most_kits : unlimited);
    fits_ = std::max(fits_, list.length_placed());
    // Where not all the extra copies can fit in the waste, they are better chosen sheet by sheet.
    if (list.is_for_waste() && most < list.length()) continue;
    if (fits_ >= most || (is_last_ && fits_ < tried_)) continue;

    // A search that runs out of stock places the most area, so it can choose among copies of like value itself.
    const bool is_first_fill = problem.question == Question::fill && too_long_ == unlimited && tried_ == 0;
    if (const int surplus = is_first_fill ? list.length_with_like_rates(most) : 0; surplus > most + most / 2) {
      Attempt attempt = std::move(list).attempt_at(tried_ = surplus);
      attempt.share = tuning::share_for_a_surplus / (count_of(materials) - list_);
      return attempt;
    }

    // Kits have no other search, so one more than fit gets all the time that is left.
    is_last_ = fits_ + 1 >= too_long_;
    if ((is_last_ && !has_kits) || (list.is_for_waste() && too_long_ < unlimited)) continue;
    if (is_last_) {
      tried_ = fits_ + 1;
    } else if (too_long_ > most) {
      tried_ = most;
    } else {
      const auto likely = static_cast<Area>(tuning::share_of_placed_area * static_cast<double>(hint_));
      tried_ = std::clamp(hint_ > 0 ? list.length_within(likely) : (fits_ + too_long_) / 2, fits_ + 1, too_long_ - 1);
    }

    Attempt attempt = std::move(list).attempt_at(tried_);
    const bool is_only = is_last_ || (has_kits && fits_ + 1 == most);
    attempt.share = is_only ? 1 : 1 / (tuning::attempts_at_a_list * (count_of(materials) - list_));
    return attempt;
  }
  return std::nullopt;
}

void LongestList::learn(const Outcome& outcome) {
  (outcome.has_succeeded ? fits_ : too_long_) = tried_;
  hint_ = outcome.has_succeeded ? 0 : outcome.placed_area;
}

}  // namespace hyperpack::goals
