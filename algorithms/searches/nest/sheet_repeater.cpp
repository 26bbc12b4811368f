#include "algorithms/searches/nest/sheet_repeater.hpp"

#include <algorithm>
#include <map>

#include "algorithms/core/lists.hpp"

namespace hyperpack::nest {
namespace {

constexpr int unplaced = -1;

struct Source {
  int item = 0;
  int donor = unplaced;
};

/// For each of the model's types, the items that copies may take. The last is taken first.
using Sources = std::map<int, std::vector<Source>>;

/// One for each of the model's parts, or none once a type has run out.
std::vector<Source> take_a_copy(const Problem& problem, const PackedBin& model, Sources& sources) {
  std::vector<Source> taken;
  for (const Placed& placed : model.placed) {
    std::vector<Source>& left = sources[problem.items[placed.item].type];
    if (left.empty()) return {};
    taken.push_back(left.back());
    left.pop_back();
  }
  return taken;
}

}  // namespace

double fill_of(const Problem& problem, const PackedBin& sheet) {
  return in_whole_amounts(area_of(problem, sheet)) / in_whole_amounts(problem.bins[sheet.bin].shape.area);
}

void repeat_sheet(const Problem& problem, SharedPlan& plan, const PackedBin& model) {
  if (std::ranges::any_of(model.placed, [&](const Placed& one) { return problem.type_of(one.item).count() < 2; }))
    return;

  // The emptiest sheets give first, after the unplaced parts.
  const auto fill_at = [&](int place) { return fill_of(problem, plan.sheets()[place].packed); };
  const double model_fill = fill_of(problem, model);
  std::vector<int> places = indices(plan.sheets().size());
  std::erase_if(places, [&](int place) { return plan.sheets()[place].tasks > 0 || fill_at(place) >= model_fill; });
  Packing sheets;
  Sources sources;
  for (const int place : by_decreasing(places, fill_at)) {
    for (const Placed& placed : sheets.emplace_back(plan.sheets()[place].packed).placed)
      sources[problem.items[placed.item].type].push_back({placed.item, count_of(sheets) - 1});
  }
  for (const int item : plan.unplaced_items()) sources[problem.items[item].type].push_back({item});

  std::vector<int> given(sheets.size());  // by each donor
  int stock_left = plan.spare_stock()[model.bin];
  Packing copies;
  Standing change;
  std::pair<Standing, int> best;  // change, and its number of copies
  for (auto taken = take_a_copy(problem, model, sources); !taken.empty();
       taken = take_a_copy(problem, model, sources)) {
    for (auto next = copies.emplace_back(model).placed.begin(); const auto [item, donor] : taken) {
      (next++)->item = item;
      if (donor == unplaced) {
        change.unplaced_area -= problem.items[item].area;
      } else if (++given[donor] == count_of(sheets[donor].placed)) {
        change.cost -= problem.bins[sheets[donor].bin].cost;
        stock_left += sheets[donor].bin == model.bin ? 1 : 0;
      }
    }
    change.cost += problem.bins[model.bin].cost;
    if (--stock_left >= 0 && change <= best.first) best = {change, count_of(copies)};
  }
  if (best.second == 0) return;

  copies.resize(best.second);
  std::vector<bool> is_taken(problem.items.size());
  for (const PackedBin& copy : copies) {
    for (const Placed& placed : copy.placed) is_taken[placed.item] = true;
  }
  for (PackedBin& sheet : sheets)
    std::erase_if(sheet.placed, [&](const Placed& placed) { return is_taken[placed.item]; });
  append(sheets, copies);
  plan.merge(problem, plan.lend(places), sheets);
}

}  // namespace hyperpack::nest
