#include "algorithms/bounds/upper_bounds.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "algorithms/bounds/bounds.hpp"
#include "algorithms/core/lists.hpp"
#include "algorithms/core/selection.hpp"
#include "algorithms/placement/fillers/by_any_cuts.hpp"

namespace hyperpack {
namespace {

constexpr int most_items_to_bisect = 50'000;  // each step is a lower bound on that many
constexpr int most_kits = 1'000'000'000;      // more than the limits let any plan have
constexpr int most_bins_by_cuts = 3;
constexpr long double rounding = 1 + 1e-12L;
constexpr long double most_value = 1e38L;  // more than the limits let any plan be worth

/// Every plan's value is a multiple of the values' common divisor.
Amount rounded_down(const Problem& problem, long double value) {
  Amount divisor = 0;
  for (const Want& want : problem.wants) {
    for (Amount other = want.value; other != 0;) divisor = std::exchange(other, divisor % other);
  }
  return divisor == 0 ? 0 : static_cast<Amount>(std::min(value * rounding, most_value)) / divisor * divisor;
}

/// The area of the stock: for each material, or under `any_material` alone unless everything has one.
std::map<int, long double> rooms_of(const Problem& problem, const std::vector<int>& sheets) {
  const bool is_shared = std::ranges::count(problem.items, any_material, &Item::material) > 0 ||
                         std::ranges::count(problem.bins, any_material, &Bin::material) > 0;
  std::map<int, long double> rooms;
  for (int bin = 0; bin < problem.bin_count(); ++bin)
    rooms[is_shared ? any_material : problem.bins[bin].material] +=
        static_cast<long double>(problem.room_on(bin)) * sheets[bin];
  return rooms;
}

long double& room_for(const Item& item, std::map<int, long double>& rooms) {
  return rooms.contains(any_material) ? rooms[any_material] : rooms[item.material];
}

/// The greatest count, up to `most`, at which the lower bounds do not prove that the selection needs more stock.
int most_not_refuted(const Problem& problem, int most, const auto& select) {
  const auto is_refuted = [&](int count) {
    Selection selection = Selection::of_order(problem);
    selection.aim = Selection::Aim::any_plan;
    select(count, selection.copies);
    // A bound on limited stock may stop at its quantity.
    const auto stock = std::reduce(selection.sheets.begin(), selection.sheets.end(), std::int64_t{0});
    std::ranges::fill(selection.sheets, unlimited);
    return lower_bound(SelectedProblem(problem, selection).problem()) > stock;
  };
  if (problem.item_count() > most_items_to_bisect) return most;

  int possible = 0;
  for (int refuted = most + 1; possible + 1 < refuted;) {
    const int count = refuted > most ? most : (possible + refuted) / 2;
    (is_refuted(count) ? refuted : possible) = count;
  }
  return possible;
}

Amount kits_bound(const Problem& problem) {
  std::map<int, long double> rooms = rooms_of(problem, Supply(problem).sheets);
  std::map<int, long double> needs = rooms;
  for (auto& entry : needs) entry.second = 0;
  for (int type = 0; type < problem.type_count(); ++type) {
    const Item& item = problem.item_of_type(type);
    room_for(item, needs) += static_cast<long double>(item.area) * problem.wants[type].quantity;
  }

  auto by_area = static_cast<long double>(most_kits);
  for (const auto& [material, need] : needs) {
    if (need > 0) by_area = std::min(by_area, rounding * rooms[material] / need);
  }
  const int offered = problem.types[0].count() / problem.wants[0].quantity;
  if (by_area >= offered + 1) return static_cast<Amount>(by_area) * one_amount;

  return one_amount * most_not_refuted(problem, static_cast<int>(by_area), [&](int kits, std::vector<int>& copies) {
           for (int type = 0; type < problem.type_count(); ++type) copies[type] = kits * problem.wants[type].quantity;
         });
}

/// Where only one part has extra copies, the question is how many fit.
Amount bound_for_one_type(const Problem& problem, Amount known) {
  if (std::ranges::count_if(problem.wants, &Want::is_extra) != 1) return known;
  const auto want = std::ranges::find_if(problem.wants, &Want::is_extra);
  const auto type = want - problem.wants.begin();
  if (known / want->value > problem.types[type].count()) return known;

  const auto select = [&](int count, std::vector<int>& copies) { copies[type] = count; };
  return want->value * most_not_refuted(problem, static_cast<int>(known / want->value), select);
}

/// Each sheet is worth no more than its best guillotine pattern with any number of every extra type.
Amount bound_by_cuts(const Problem& problem, Amount known) {
  if (!problem.guillotine || problem.bin_count() > most_bins_by_cuts) return known;
  std::vector<double> values;
  for (const Want& want : problem.wants) values.push_back(static_cast<double>(want.value));

  long double sum = 0;
  for (const Bin& bin : problem.bins) {
    const auto most = fillers::unlimited_guillotine_value(problem, values, bin);
    if (!most) return known;
    sum += static_cast<long double>(*most) * bin.quantity;
  }
  return std::min(known, rounded_down(problem, sum));
}

}  // namespace

Amount value_bound_by_area(const Problem& problem, const std::vector<int>& sheets) {
  std::map<int, long double> rooms = rooms_of(problem, sheets);
  const auto area_of = [&](int type) { return static_cast<long double>(problem.item_of_type(type).area); };
  const auto urgency = [&](int type) {
    return std::pair(!problem.is_extra(type), static_cast<long double>(problem.wants[type].value) / area_of(type));
  };

  long double value = 0;
  for (const int type : by_decreasing(indices(problem.types.size()), urgency)) {
    const Want& want = problem.wants[type];
    long double& room = room_for(problem.item_of_type(type), rooms);
    const long double copies = std::clamp<long double>(room / area_of(type), 0, want.quantity);
    room -= copies * area_of(type);
    value += copies * static_cast<long double>(want.value);
  }
  return rounded_down(problem, value);
}

Amount upper_bound(const Problem& problem) {
  if (problem.items.empty() || problem.question == Question::cheapest) return 0;
  if (problem.question == Question::kits) return kits_bound(problem);
  return bound_for_one_type(problem, bound_by_cuts(problem, value_bound_by_area(problem, Supply(problem).sheets)));
}

}  // namespace hyperpack
