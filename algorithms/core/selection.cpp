#include "algorithms/core/selection.hpp"

#include <algorithm>
#include <map>

#include "algorithms/core/lists.hpp"

namespace hyperpack {
namespace {

// Materials stand in for the rule that urgent items keep to the first sheets. The other items have none.
constexpr int of_first_sheets = 1;
constexpr int of_later_sheets = 2;

void cut_to_length(Problem& strip, Coord length) {
  strip.objective = ObjectiveKind::sheets;
  Bin& bin = strip.bins[0];
  bin.size.height = length;
  if (!strip.has_true_shapes) return;
  bin.shape.usable.y1 = length - strip.kerf;
  bin.shape.area = bin.shape.usable.area();
}

}  // namespace

Selection Selection::of_order(const Problem& whole) {
  Supply all(whole);
  for (int type = 0; type < whole.type_count(); ++type) {
    if (whole.is_extra(type)) all.copies[type] = 0;
  }
  return {Aim::cheapest, std::move(all.copies), std::move(all.sheets)};
}

SelectedProblem::SelectedProblem(const Problem& whole, const Selection& selection)
    : whole_(whole), own_{whole.rules()} {
  const bool counts_sheets = selection.aim == Selection::Aim::any_plan && !whole.is_strip();
  if (counts_sheets) own_.objective = ObjectiveKind::sheets;
  if (selection.premium > 0) own_.objective = ObjectiveKind::cost;
  if (counts_sheets || !selection.first_sheets.empty()) own_.ordered = false;
  add_bins(selection, selection.first_sheets, own_first_bins_, of_first_sheets);
  add_bins(selection, selection.sheets, own_bins_, of_later_sheets);
  if (selection.length > 0) cut_to_length(own_, selection.length);

  add_types(selection);
  if (own_.is_strip()) own_.fit_strip_to_items();
}

void SelectedProblem::add_bins(const Selection& selection, const std::vector<int>& sheets, std::vector<int>& own_bins,
                               int material) {
  own_bins.assign(whole_.bins.size(), none);
  for (int index = 0; index < count_of(sheets); ++index) {
    if (sheets[index] == 0) continue;
    own_bins[index] = own_.bin_count();
    whole_bins_.push_back(index);

    Bin& bin = own_.bins.emplace_back(whole_.bins[index]);
    bin.quantity = sheets[index];
    if (selection.aim == Selection::Aim::any_plan) bin.cost = 1;
    if (!selection.first_sheets.empty()) bin.material = material;
    if (selection.premium > 0) {
      const int percent = 100 + (material == of_first_sheets ? selection.premium : 0);
      bin.cost = whole_.objective == ObjectiveKind::sheets ? percent : bin.cost / 100 * percent;
    }
  }
}

/// A type that none of the bins takes is left out, as in any problem.
void SelectedProblem::add_types(const Selection& selection) {
  const bool keeps_goals = selection.aim == Selection::Aim::goals;
  if (keeps_goals) std::tie(own_.question, own_.ranks) = std::pair(whole_.question, whole_.ranks);

  std::map<std::pair<int, bool>, std::vector<int>> alike;
  for (const int type : most_wanted_first(whole_)) {
    const Want& want = whole_.wants[type];
    if (selection.copies[type] > 0)
      alike[{keeps_goals ? type : want.like, want.rank <= selection.urgent_rank}].push_back(type);
  }

  own_types_.assign(whole_.types.size(), none);
  for (const auto& [key, types] : alike) {
    Item item = whole_.item_of_type(types[0]);
    item.part = item.type = own_.type_count();
    if (!selection.first_sheets.empty()) item.material = key.second ? of_first_sheets : any_material;
    if (std::ranges::none_of(own_.bins, [&](const Bin& bin) { return bin.takes(item); })) continue;

    own_.types.emplace_back(whole_.types[types[0]]).items.clear();
    if (keeps_goals) own_.wants.push_back(whole_.wants[types[0]]);
    for (const int type : types) {
      own_types_[type] = item.type;
      own_.add_copies(item, selection.copies[type]);
      whole_types_.insert(whole_types_.end(), selection.copies[type], type);
    }
  }
}

Plan SelectedProblem::in_whole(const Packing& packing) const {
  Plan plan;
  std::vector<int> used(own_.types.size());
  for (const int index : by_decreasing(indices(packing.size()), [&](int entry) { return -packing[entry].bin; })) {
    CuttingPattern pattern = pattern_of(own_, packing[index]);
    pattern.bin = whole_bins_[pattern.bin];
    for (Piece& piece : pattern.pieces) piece.type = whole_types_[own_.types[piece.type].items[used[piece.type]++]];
    plan.push_back({std::move(pattern)});
  }
  return plan;
}

Plan SelectedProblem::from_whole(const Plan& plan) const {
  Plan own;
  Supply left(own_);
  const auto is_in_stock = [&](int bin) { return bin != none && left.sheets[bin] > 0; };
  for (const auto& [pattern, count] : plan) {
    for (int copy = 0; copy < count; ++copy) {
      CuttingPattern kept{
          is_in_stock(own_first_bins_[pattern.bin]) ? own_first_bins_[pattern.bin] : own_bins_[pattern.bin], {}};
      if (!is_in_stock(kept.bin)) break;

      for (Piece piece : pattern.pieces) {
        piece.type = own_types_[piece.type];
        if (piece.type == none || left.copies[piece.type] == 0) continue;
        if (!compatible(own_.item_of_type(piece.type).material, own_.bins[kept.bin].material)) continue;
        --left.copies[piece.type];
        kept.pieces.push_back(piece);
      }
      if (kept.pieces.empty()) continue;
      --left.sheets[kept.bin];
      own.push_back({std::move(kept)});
    }
  }
  return own;
}

std::vector<int> most_wanted_first(const Problem& problem) {
  return by_decreasing(indices(problem.types.size()), [&](int type) {
    const Want& want = problem.wants[type];
    const auto area = static_cast<double>(problem.item_of_type(type).area);
    // Rounded, so that where the value is the area, the larger part comes first.
    return std::tuple(-want.rank, static_cast<float>(static_cast<double>(want.value) / area), area);
  });
}

}  // namespace hyperpack
