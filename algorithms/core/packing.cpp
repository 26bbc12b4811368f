#include "algorithms/core/packing.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>
#include <unordered_set>

#include "algorithms/core/lists.hpp"
#include "algorithms/core/random.hpp"
#include "algorithms/core/unplaced.hpp"
#include "common/model/demand.hpp"

namespace hyperpack {
namespace {

/// Equal for bins that are cut alike, whichever copies they hold and in whatever order.
std::uint64_t layout_hash(const Problem& problem, const PackedBin& bin) {
  std::uint64_t hash = scramble(bin.bin);
  for (const Placed& placed : bin.placed) {
    hash += scramble(scramble(scramble(scramble(problem.items[placed.item].part) + placed.turn) + placed.x) + placed.y);
  }
  return hash;
}

[[maybe_unused]] bool places_an_item_twice(const Problem& problem, const Packing& packing) {
  std::size_t placed = 0;
  for (const PackedBin& bin : packing) placed += bin.placed.size();
  return placed + unplaced_items(problem, packing).size() > problem.items.size();
}

std::vector<int> copies_placed(const Problem& problem, const Packing& packing) {
  std::vector<int> copies(problem.types.size());
  for (const PackedBin& bin : packing) {
    for (const Placed& placed : bin.placed) ++copies[problem.items[placed.item].type];
  }
  return copies;
}

/// Only ordered items count as unplaced.
void add_goals(const Problem& problem, const Packing& packing, Amount allowed_cost, Score& score) {
  std::vector<Amount>& goals = score.goals;
  goals.resize(problem.ranks);
  const std::vector<int> copies = copies_placed(problem, packing);
  for (int type = 0; type < problem.type_count() && problem.question != Question::kits; ++type) {
    if (!problem.is_extra(type))
      goals[problem.wants[type].rank] += (problem.types[type].count() - copies[type]) * problem.item_of_type(type).area;
  }
  score.unplaced_area = std::reduce(goals.begin(), goals.end());

  std::vector<Amount> sheets(problem.ranks + 1);  // that finish each rank
  for (const PackedBin& bin : packing) ++sheets[rank_of(problem, bin)];
  std::partial_sum(sheets.begin(), sheets.end(), sheets.begin());
  sheets.resize(problem.ranks - 1);

  const Amount gain = gain_of(problem, packing);
  goals.push_back(problem.question == Question::cheapest ? std::max(score.cost, allowed_cost) : -gain);
  append(goals, sheets);
  append(goals, {score.cost, -gain});
}

Placement placement_of(const Instance& instance, const Problem& problem, const Bin& bin, const Placed& placed) {
  const auto [angle, mirrored] = problem.type_of(placed.item).orientation(placed.turn);
  return {instance.parts[problem.items[placed.item].part].id,
          bin.origin.x + placed.x * problem.unit,
          bin.origin.y + placed.y * problem.unit,
          static_cast<int>(angle / one_degree),
          angle % one_degree,
          mirrored};
}

}  // namespace

Size extent_of(const Problem& problem, const PackedBin& bin) {
  Size extent{problem.is_strip() ? problem.bins[bin.bin].size.width : 0, 0};
  for (const Placed& placed : bin.placed) extent = holding_both(extent, {placed.x, placed.y});

  for (const Placed& placed : bin.placed) {
    // Turning a true shape is slow, and most lie too far inside to matter at any angle.
    const Size size = problem.items[placed.item].size;
    const Coord most = size.width + size.height;
    if (placed.y + most <= extent.height && (problem.is_strip() || placed.x + most <= extent.width)) continue;
    const Box box = box_of(problem, placed);
    extent = holding_both(extent, {box.x1, box.y1});
  }
  return extent;
}

Offcut Offcut::of(const Problem& problem, const PackedBin& packed) {
  const Size sheet = problem.bins[packed.bin].size;
  const Size extent = extent_of(problem, packed);
  const Offcut above{
      Direction::horizontal, Size{sheet.width, sheet.height - extent.height}.area(), {sheet.width, extent.height}};
  const Offcut beside{
      Direction::vertical, Size{sheet.width - extent.width, sheet.height}.area(), {extent.width, sheet.height}};
  const bool is_above = problem.offcut_cut ? problem.offcut_cut == Direction::horizontal : above.area >= beside.area;
  return is_above ? above : beside;
}

Area area_of(const Problem& problem, const PackedBin& bin) {
  Area area = 0;
  for (const Placed& placed : bin.placed) area += problem.items[placed.item].area;
  return area;
}

std::vector<int> items_of(const PackedBin& bin) {
  std::vector<int> items(bin.placed.size());
  std::ranges::transform(bin.placed, items.begin(), &Placed::item);
  return items;
}

std::vector<int> unplaced_items(const Problem& problem, const Packing& packing) {
  std::vector<bool> is_placed(problem.items.size());
  for (const PackedBin& bin : packing) {
    for (const Placed& placed : bin.placed) is_placed[placed.item] = true;
  }
  std::vector<int> items;
  for (int item = 0; item < problem.item_count(); ++item) {
    if (!is_placed[item]) items.push_back(item);
  }
  return items;
}

int material_of(const Problem& problem, const PackedBin& bin) {
  int material = problem.bins[bin.bin].material;
  for (const Placed& placed : bin.placed) material = std::max(material, problem.items[placed.item].material);
  return material;
}

Packing with_skipped_sheets(const Problem& problem, Packing packing) {
  std::erase_if(packing, [](const PackedBin& sheet) { return sheet.placed.empty(); });
  if (!problem.ordered || packing.empty()) return packing;

  std::vector<int> used(problem.bins.size());
  for (const PackedBin& sheet : packing) ++used[sheet.bin];
  const int last = std::ranges::max_element(packing, {}, &PackedBin::bin)->bin;
  for (int bin = 0; bin < last; ++bin) packing.insert(packing.end(), problem.bins[bin].quantity - used[bin], {bin, {}});
  std::ranges::stable_sort(packing, {}, &PackedBin::bin);
  return packing;
}

int rank_of(const Problem& problem, const PackedBin& bin) {
  if (!problem.has_goals()) return 0;
  int rank = problem.ranks;
  for (const Placed& placed : bin.placed) rank = std::min(rank, problem.wants[problem.items[placed.item].type].rank);
  return rank;
}

Amount gain_of(const Problem& problem, const Packing& packing) {
  const std::vector<int> copies = copies_placed(problem, packing);
  Amount value = 0;
  int kits = unlimited;
  for (int type = 0; type < count_of(problem.wants); ++type) {
    value += copies[type] * problem.wants[type].value;
    kits = std::min(kits, copies[type] / problem.wants[type].quantity);
  }
  return problem.question == Question::kits ? kits * one_amount : value;
}

Score score_of(const Problem& problem, const Packing& packing, Amount allowed_cost) {
  Score score{.unplaced_area = problem.item_area()};
  std::unordered_set<std::uint64_t> layouts;
  for (const PackedBin& packed : packing) {
    score.unplaced_area -= area_of(problem, packed);
    const Bin& bin = problem.bins[packed.bin];
    score.cost += problem.is_strip() ? extent_of(problem, packed).height : bin.cost;
    if (problem.is_strip() || packed.placed.empty()) continue;

    score.stock_area += bin.size.area();
    // An offcut is no larger than what the parts leave, and finding it means turning each of them.
    if (bin.size.area() - area_of(problem, packed) > -score.minus_offcut)
      score.minus_offcut = std::min(score.minus_offcut, -Offcut::of(problem, packed).area);
    layouts.insert(layout_hash(problem, packed));
  }
  score.layouts = static_cast<int>(layouts.size());
  if (problem.has_goals()) add_goals(problem, packing, allowed_cost, score);
  return score;
}

Packing with_fewer_layouts(const Problem& problem, Packing packing) {
  std::map<std::vector<int>, const PackedBin*> models;
  for (PackedBin& bin : packing) {
    std::ranges::stable_sort(bin.placed, {}, [&](const Placed& placed) { return problem.items[placed.item].part; });
    std::vector<int> contents{bin.bin};
    for (const Placed& placed : bin.placed) contents.push_back(problem.items[placed.item].part);
    const PackedBin& model = *models.emplace(std::move(contents), &bin).first->second;
    for (std::size_t i = 0; i < bin.placed.size(); ++i) {
      bin.placed[i] = {bin.placed[i].item, model.placed[i].turn, model.placed[i].x, model.placed[i].y};
    }
  }
  return packing;
}

bool Incumbent::offer(Packing packing) {
  const Score score = score_of(problem_, packing, allowed_cost_);
  if (exists_ && score_ <= score) return false;
  exists_ = true;
  packing_ = std::move(packing);
  score_ = score;
  assert(!places_an_item_twice(problem_, packing_));
  return true;
}

void Incumbent::allow_cost(Amount cost) {
  if (std::exchange(allowed_cost_, cost) != cost && exists_) score_ = score_of(problem_, packing_, cost);
}

Amount objective_value(const Instance& instance, const Problem& problem, Amount cost) {
  if (!problem.is_strip()) return problem.objective == ObjectiveKind::sheets ? cost * one_amount : cost;
  return cost == 0 ? 0 : (cost * problem.unit - instance.kerf + instance.margins_of({}).bottom) * one_unit;
}

Solution solution_of(const Instance& instance, const Problem& problem, const Packing& packing, Amount lower_bound,
                     Amount upper_bound) {
  Solution solution;
  solution.instance = instance;
  // Urgent sheets come first, as far as an ordered list allows, and otherwise those of a kind are cut together.
  std::vector<std::pair<int, int>> keys;
  for (const PackedBin& packed : packing) {
    const int rank = rank_of(problem, packed);
    keys.push_back(problem.ordered ? std::pair(-packed.bin, -rank) : std::pair(-rank, -packed.bin));
  }

  for (const int index : by_decreasing(indices(packing.size()), [&](int entry) { return keys[entry]; })) {
    const PackedBin& packed = packing[index];
    const Bin& bin = problem.bins[packed.bin];
    Layout& layout = solution.layouts.emplace_back();
    layout.sheet = instance.strip_width ? strip_id : instance.sheets[bin.sheet].id;
    for (const Placed& placed : packed.placed)
      layout.placements.push_back(placement_of(instance, problem, bin, placed));
  }
  if (instance.strip_width && packing.empty()) solution.layouts.push_back({std::string(strip_id), {}});
  mark_extra_copies(solution);
  if (!instance.kits) solution.unplaced = unplaced_parts(instance, problem, packing);

  Objective& objective = solution.objective = {instance.objective_kind(), value_of(instance, solution.layouts)};
  if (is_maximised(objective.kind)) {
    // The bound leaves room for every ordered part, so a plan without some of them may pass it.
    objective.upper_bound = solution.unplaced.empty() ? upper_bound : std::max(upper_bound, objective.value);
  } else {
    objective.lower_bound = objective_value(instance, problem, lower_bound);
  }
  return solution;
}

}  // namespace hyperpack
