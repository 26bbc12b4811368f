#include "algorithms/placement/first_plan.hpp"

#include <algorithm>
#include <list>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/boxes.hpp"
#include "algorithms/placement/shapes/last_resort.hpp"
#include "algorithms/placement/stock.hpp"

namespace hyperpack {
namespace {

/// Fills one bin from the bottom, shelf by shelf, stepping past defects.
class Shelves {
 public:
  Shelves(const Problem& problem, int bin)
      : problem_(problem), bin_(problem.bins[bin]), material_(bin_.material), packed_{bin, {}} {}

  bool add(int index) {
    const Item& item = problem_.items[index];
    if (!compatible(material_, item.material)) return false;
    const int flat = item.may_turn && item.size.height > item.size.width ? 1 : 0;
    const bool added = add(index, flat) || (item.may_turn && add(index, 1 - flat));
    if (added && material_ == any_material) material_ = item.material;
    return added;
  }
  const PackedBin& packed() const { return packed_; }

 private:
  bool add(int index, int turn) {
    const Item& item = problem_.items[index];
    const Size size = item.size_at(turn);
    Point corner = end_;
    const bool joins = problem_.stages > 1 && size.height <= top_ - end_.y && slide_right(item, size, corner);
    if (!joins) {
      corner = {0, top_};
      while (corner.y + size.height <= bin_.size.height && !slide_right(item, size, corner))
        corner = {0, next_level(corner.y)};
      if (corner.y + size.height > bin_.size.height) return false;
      top_ = corner.y + size.height;
    }
    packed_.placed.push_back({index, turn, corner.x, corner.y});
    end_ = {corner.x + size.width, corner.y};
    return true;
  }

  bool slide_right(const Item& item, Size size, Point& corner) const {
    while (const Box* defect = bin_.defect_under(item, Box::at(corner, size))) corner.x = defect->x1;
    return corner.x + size.width <= bin_.size.width;
  }

  Coord next_level(Coord y) const {
    Coord level = bin_.size.height;
    for (const Box& defect : bin_.defects) {
      if (defect.y1 > y) level = std::min(level, defect.y1);
    }
    return level;
  }

  const Problem& problem_;
  const Bin& bin_;
  int material_;
  PackedBin packed_;
  Point end_;  // of the open shelf
  Coord top_ = 0;
};

/// The copies of one part that wait for a place.
struct Run {
  int first = 0;
  int end = 0;
};

/// Takes items from the front of the list until many parts in a row have failed.
PackedBin fill(const Problem& problem, int bin, std::list<Run>& waiting) {
  constexpr int patience = 200;
  Shelves shelves(problem, bin);
  int misses = 0;
  for (auto run = waiting.begin(); run != waiting.end() && misses < patience;) {
    if (shelves.add(run->first)) {
      if (++run->first == run->end) run = waiting.erase(run);
      misses = 0;
    } else {
      ++run;
      if (!shelves.packed().placed.empty()) ++misses;
    }
  }
  return shelves.packed();
}

/// Fills the kinds of bin in their order with the items in theirs.
Packing shelves_of(const Problem& problem, const std::vector<int>& order, const std::vector<int>& bins) {
  std::list<Run> waiting;
  for (const int item : order) {
    const bool is_copy = !waiting.empty() && problem.items[waiting.back().first].part == problem.items[item].part;
    if (!is_copy) waiting.push_back({item, item});
    ++waiting.back().end;
  }
  Packing packing;
  for (const int bin : bins) {
    const int quantity = problem.bins[bin].quantity;
    int used = 0;
    for (; used < quantity && !waiting.empty(); ++used) {
      auto packed = fill(problem, bin, waiting);
      if (packed.placed.empty()) break;
      packing.push_back(std::move(packed));
    }
    const bool more_to_come = !waiting.empty() && bin != bins.back();
    if (problem.ordered && more_to_come) packing.insert(packing.end(), quantity - used, {bin, {}});
  }
  drop_empty_bins(problem, packing);
  return packing;
}

/// For each type, how many of these kinds come after the last that takes it.
std::vector<int> urgencies(const Problem& problem, const std::vector<int>& bins) {
  std::vector<int> urgency;
  for (const ItemType& type : problem.types) {
    const auto takes_it = [&](int bin) { return problem.bins[bin].takes(problem.items[type.items[0]]); };
    urgency.push_back(static_cast<int>(std::find_if(bins.rbegin(), bins.rend(), takes_it) - bins.rbegin()));
  }
  return urgency;
}

Packing shelf_plan(const Problem& problem) {
  const auto order = by_decreasing(indices(problem.items.size()), [&](int index) {
    const Item& item = problem.items[index];
    return std::pair(item.material, item.may_turn ? std::min(item.size.width, item.size.height) : item.size.height);
  });
  auto bins = indices(problem.bins.size());
  if (!problem.ordered) bins = by_decreasing(bins, [&](int bin) { return -cost_per_area(problem.bins[bin]); });
  Packing plan = shelves_of(problem, order, bins);
  if (bins.size() <= 1 || unplaced_items(problem, plan).empty()) return plan;

  // Items that a later kind would have taken may have used up the only bins that others fit.
  const auto urgency = urgencies(problem, bins);
  const auto urgent_first = by_decreasing(order, [&](int item) { return urgency[problem.items[item].type]; });
  Packing other = shelves_of(problem, urgent_first, bins);
  return score_of(problem, other) < score_of(problem, plan) ? other : plan;
}

/// Shelves that stand upright: those of the transposed problem, transposed back.
Packing column_plan(Problem problem) {
  constexpr int growth = 16;  // a strip that proves too short is lengthened by one part in so many
  for (Item& item : problem.items) item.size = item.size.turned();
  for (Bin& bin : problem.bins) {
    bin.size = bin.size.turned();
    for (Box& defect : bin.defects) defect = defect.transposed();
  }
  Packing plan;
  if (problem.is_strip() && !problem.items.empty()) {
    // A strip has one material, and with the widest items first a single column can hold them all.
    for (Item& item : problem.items) item.material = any_material;
    Size& strip = problem.bins[0].size;
    const Coord end_to_end = strip.width;
    strip.width = static_cast<Coord>(problem.item_area() / strip.height);
    do {
      strip.width = std::min(strip.width + strip.width / growth + 1, end_to_end);
      plan = shelf_plan(problem);
    } while (strip.width < end_to_end && !unplaced_items(problem, plan).empty());
  } else {
    plan = shelf_plan(problem);
  }
  for (PackedBin& bin : plan) {
    for (Placed& placed : bin.placed) std::swap(placed.x, placed.y);
  }
  return plan;
}

}  // namespace

Packing first_plan(const Problem& problem) {
  if (problem.has_true_shapes) {
    const shapes::Boxes boxes(problem);
    return shapes::with_sheets_for_the_rest(problem, boxes.unpacked(first_plan(boxes.problem())));
  }

  // With a stage to spare, a strip's shelves can follow an idle first round.
  const bool has_spare_stage = problem.is_strip() && problem.stages > 2;
  return problem.first_cut == Direction::vertical && !has_spare_stage ? column_plan(problem) : shelf_plan(problem);
}

Packing first_plan_around(const Problem& problem, Plan plan) {
  Supply left(problem);
  for (const auto& [pattern, count] : plan) left.take(pattern, count);

  Problem rest{problem.rules(), {}, {}, problem.bins};
  for (int bin = 0; bin < problem.bin_count(); ++bin) rest.bins[bin].quantity = left.sheets[bin];
  for (int type = 0; type < problem.type_count(); ++type) {
    if (left.copies[type] == 0) continue;
    Item item = problem.item_of_type(type);
    item.part = type;  // so that it can be found again
    item.type = rest.type_count();
    rest.types.emplace_back(problem.types[type]).items.clear();
    rest.add_copies(item, left.copies[type]);
  }

  for (const PackedBin& sheet : first_plan(rest)) {
    for (Piece& piece : plan.emplace_back(Batch{pattern_of(rest, sheet)}).pattern.pieces)
      piece.type = rest.item_of_type(piece.type).part;
  }
  return packing_of(problem, plan);
}

}  // namespace hyperpack
