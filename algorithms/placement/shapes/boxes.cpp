#include "algorithms/placement/shapes/boxes.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::shapes {
namespace {

constexpr Length clearance = 4;          // around a box that was found in floating point
constexpr double share_per_step = 0.02;  // of a drawn sheet's box, that one step along a slanted edge may cover
constexpr int most_steps = 16;
constexpr Length round_length = 1000;  // a size that is a multiple of this was not rounded

/// The bounding box of what a convex polygon has between two heights.
Bounds slice_of(const Polygon& convex, double low, double high) {
  Bounds slice;
  for (Vec from = convex.back(); const Vec to : convex) {
    if (low <= to.y && to.y <= high) slice.add(to);
    for (const double y : {low, high}) {
      if ((from.y < y) != (to.y < y)) slice.add({from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y), y});
    }
    from = to;
  }
  return slice;
}

/// Covers what lies outside a drawn sheet by a staircase of defects.
void add_outside_as_defects(Bin& bin) {
  const Bounds sheet = to_bounds(bin.shape.usable).grown(in_units(bin.shape.trim));
  const Length margin = bin.shape.trim + clearance;
  for (const Polygon& piece : outside_of(bin.shape)) {
    const Bounds whole = bounds_of(piece);
    const Bounds within{sheet.clamp(whole.low), sheet.clamp(whole.high)};
    const double share = within.size().x * within.size().y / (sheet.size().x * sheet.size().y);
    const int steps = std::clamp(static_cast<int>(std::ceil(share / share_per_step)), 1, most_steps);

    const auto height = [&](int step) { return std::lerp(within.low.y, within.high.y, 1.0 * step / steps); };
    for (int step = 0; step < steps; ++step) {
      const auto [low, high] = slice_of(piece, height(step), height(step + 1));
      bin.add_defect({to_length(low.x) - margin, to_length(low.y) - margin, to_length(high.x) + margin,
                      to_length(high.y) + margin});
    }
  }
}

/// Pieces within a box that overlaps no other such.
struct Block {
  Box box;
  std::vector<Piece> members;
};

/// One sweep upwards. False if no two blocks overlapped.
bool join_overlapping(std::vector<Block>& blocks) {
  std::ranges::stable_sort(blocks, {}, [](const Block& block) { return block.box.y0; });
  const std::size_t before = blocks.size();
  std::vector<Block*> open;  // those that reach above the sweep line
  for (Block& block : blocks) {
    std::erase_if(open, [&](const Block* below) { return below->box.y1 <= block.box.y0; });
    const auto met = std::ranges::find_if(open, [&](const Block* below) { return below->box.overlaps(block.box); });
    if (met == open.end()) {
      open.push_back(&block);
      continue;
    }
    Box& box = (*met)->box;
    box = {std::min(box.x0, block.box.x0), box.y0, std::max(box.x1, block.box.x1), std::max(box.y1, block.box.y1)};
    append((*met)->members, std::exchange(block.members, {}));
  }
  std::erase_if(blocks, [](const Block& block) { return block.members.empty(); });
  return blocks.size() < before;
}

/// Each block's members are in order, and measured from its corner. A lone one is at turn 0 or 1 if that takes no more
/// room than it has.
std::vector<Block> blocks_of(const Problem& problem, const PackedBin& sheet) {
  std::vector<Block> blocks;
  for (const Placed& placed : sheet.placed)
    blocks.push_back({box_of(problem, placed), {{problem.items[placed.item].type, placed.turn, placed.x, placed.y}}});
  while (join_overlapping(blocks)) {
  }

  for (auto& [box, members] : blocks) {
    for (Piece& piece : members) piece = {piece.type, piece.turn, piece.x - box.x0, piece.y - box.y0};
    std::ranges::sort(members);
    const Item& item = problem.item_of_type(members[0].type);
    if (members.size() == 1 && item.fits_in(box.size())) members[0].turn = item.size.fits_in(box.size()) ? 0 : 1;
  }
  return blocks;
}

bool is_single(const std::vector<Piece>& members) { return members.size() == 1 && members[0].turn <= 1; }

/// The members of a box of this size once it is turned by one or three quarters, if each of them may turn so.
std::optional<std::vector<Piece>> turned(const Problem& problem, std::vector<Piece> members, Size box, int quarters) {
  for (Piece& piece : members) {
    const ItemType& type = problem.types[piece.type];
    const auto turn =
        type.turn_for({type.angle_of(piece.turn) + quarters * quarter_turn, type.is_mirrored(piece.turn)});
    const Size size = problem.size_at(piece.type, piece.turn);
    // Measuring a piece from its far side would turn the rounding of its size into an overlap.
    if (!turn || size.width % round_length != 0 || size.height % round_length != 0) return std::nullopt;
    piece = quarters == 1 ? Piece{piece.type, *turn, box.height - piece.y - size.height, piece.x}
                          : Piece{piece.type, *turn, piece.y, box.width - piece.x - size.width};
  }
  return members;
}

}  // namespace

std::vector<Group> groups_in(const Problem& problem, const Packing& packing) {
  std::map<std::vector<Piece>, int> counts;
  for (const PackedBin& sheet : packing) {
    for (Block& block : blocks_of(problem, sheet)) {
      if (!is_single(block.members)) ++counts[std::move(block.members)];
    }
  }

  std::vector<Group> groups;
  for (const auto& [members, count] : counts) groups.push_back({members, count});
  return groups;
}

Boxes::Boxes(const Problem& shapes, const std::vector<Group>& groups)
    : shapes_(shapes), boxes_{shapes.rules(), {}, {}, shapes.bins} {
  assert(shapes.has_true_shapes && shapes.unit == 1);
  boxes_.has_true_shapes = false;
  for (Bin& bin : boxes_.bins) {
    is_drawn_ = is_drawn_ || !bin.shape.loops.empty();
    add_outside_as_defects(bin);
    bin.shape = {};
  }

  std::vector<int> singles = Supply(shapes).copies;
  for (const Group& group : groups) {
    for (const Piece& member : group.members) singles[member.type] -= group.count;
  }
  for (int type = 0; type < shapes.type_count(); ++type) {
    assert(singles[type] >= 0);
    if (singles[type] > 0) add_single(type, singles[type]);
  }
  for (const Group& group : groups) add_group(group);

  if (boxes_.is_strip()) boxes_.fit_strip_to_items();
  use_largest_unit(boxes_);
}

void Boxes::add_single(int type, int count) {
  Part part;
  for (int turn = 0; turn < ItemType::box_turns; ++turn) part.members.push_back({{type, turn}});
  add_part(std::move(part), shapes_.item_of_type(type), shapes_.types[type].figure, count);
}

void Boxes::add_group(const Group& group) {
  Item item{.allow_defects = true};
  for (const auto& [type, turn, x, y] : group.members) {
    const Box box = Box::at({x, y}, shapes_.size_at(type, turn));
    item.size = holding_both(item.size, {box.x1, box.y1});
    item.material = std::max(item.material, shapes_.item_of_type(type).material);
    item.allow_defects = item.allow_defects && shapes_.item_of_type(type).allow_defects;
  }

  Part part{{group.members}};
  for (const int quarters : {1, 3}) {
    const auto across = item.may_turn ? std::nullopt : turned(shapes_, group.members, item.size, quarters);
    if (across) part.members.push_back(*across);
    item.may_turn = part.members.size() > 1;
  }
  add_part(std::move(part), item, Figure(item.size), group.count);
}

void Boxes::add_part(Part part, Item item, const Figure& figure, int count) {
  item.allow_defects = item.allow_defects && !is_drawn_;  // it could not tell a defect from what is outside
  item.part = count_of(parts_);
  const std::tuple key{figure.boxes(), item.material, item.may_turn, item.allow_defects};
  item.type = type_of_.emplace(key, boxes_.type_count()).first->second;
  if (item.type == boxes_.type_count()) boxes_.types.push_back({.figure = figure});

  part.first_item = boxes_.item_count();
  part_of_[part.members[0]] = item.part;
  parts_.push_back(std::move(part));
  boxes_.add_copies(item, count);
}

Packing Boxes::unpacked(const Packing& of_boxes) const {
  Plan plan;
  for (const PackedBin& sheet : of_boxes) {
    CuttingPattern& pattern = plan.emplace_back(Batch{{sheet.bin, {}}}).pattern;
    for (const Placed& box : sheet.placed) {
      const auto& turns = parts_[boxes_.items[box.item].part].members;
      for (const auto& [type, turn, x, y] : turns[box.turn % turns.size()])
        pattern.pieces.push_back({type, turn, box.x * boxes_.unit + x, box.y * boxes_.unit + y});
    }
  }
  return packing_of(shapes_, plan);
}

std::optional<Packing> Boxes::packed(const Packing& of_shapes) const {
  Packing of_boxes;
  std::vector<int> used(parts_.size());
  for (const PackedBin& sheet : of_shapes) {
    PackedBin& packed = of_boxes.emplace_back(PackedBin{sheet.bin, {}});
    for (auto& [box, members] : blocks_of(shapes_, sheet)) {
      const int turn = is_single(members) ? std::exchange(members[0].turn, 0) : 0;
      const auto known = part_of_.find(members);
      if (known == part_of_.end()) return std::nullopt;
      const int item = parts_[known->second].first_item + used[known->second]++;
      if (item >= boxes_.item_count() || boxes_.items[item].part != known->second) return std::nullopt;

      // All sizes are whole units, so boxes that are moved down and left onto that grid still do not overlap.
      const Placed& placed = packed.placed.emplace_back(Placed{item, turn, box.x0 / boxes_.unit, box.y0 / boxes_.unit});
      if (boxes_.bins[sheet.bin].defect_under(boxes_.items[item], box_of(boxes_, placed)) != nullptr)
        return std::nullopt;
    }
  }
  return of_boxes;
}

}  // namespace hyperpack::shapes
