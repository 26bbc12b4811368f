#include "algorithms/placement/nesting/guests.hpp"

#include <algorithm>
#include <span>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"
#include "algorithms/placement/shapes/curves.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::nesting {
namespace {

bool is_plain(const ItemType& type, int loop) {
  return (type.loops.empty() ? 4 * count_of(type.boxes) : count_of(type.loops[loop])) <=
         tuning::most_corners_of_a_guest;
}

/// The places of the parts that lie within the host's convex holes, and the share of the holes' boxes that the largest
/// takes.
std::pair<std::vector<int>, double> guests_of(const Problem& problem, const std::vector<Placed>& parts,
                                              const std::vector<Box>& boxes, int host) {
  const Item& own = problem.items[parts[host].item];
  const ItemType& shape = problem.types[own.type];
  std::vector<int> within = indices(parts.size());
  std::erase_if(within, [&](int part) { return part == host || !boxes[host].contains(boxes[part]); });

  std::vector<int> guests;
  double snuggest = 0;
  for (int loop = 1; loop < count_of(shape.loops) && !within.empty(); ++loop) {
    if (!is_plain(shape, loop)) continue;
    const shapes::Curve hole = shapes::Curve::of(shape, parts[host].turn, loop);
    const Vec room = hole.bounds().size() - shapes::to_vec(2 * shape.kerf, 2 * shape.kerf);
    std::erase_if(within, [&](int part) {
      const auto& [item, turn, x, y] = parts[part];
      const Vec shift = shapes::to_vec(x - parts[host].x, y - parts[host].y);
      const Item& guest = problem.items[item];
      const bool may_follow = guest.material == own.material && (guest.allow_defects || !own.allow_defects);
      if (!may_follow || !hole.is_convex() || hole.bounds().grown(tuning::hole_tolerance).clamp(shift) != shift ||
          !is_plain(problem.type_of(item), 0))
        return false;
      if (hole.clearance(shapes::Curve::of(problem.type_of(item), turn), shift) < -tuning::hole_tolerance) return false;
      guests.push_back(part);
      snuggest = std::max(snuggest, in_whole_amounts(boxes[part].area()) / (room.x * room.y));
      return true;
    });
  }
  // A closed hole must hold nothing that stays behind.
  const auto might_lie_in_a_hole = [&](int part) {
    return std::ranges::any_of(std::span(shape.loops).subspan(1), [&](const Loop& hole) {
      const auto [angle, mirrored] = shape.orientation(parts[host].turn);
      const Box outline = bounds_of(shape.loops[0], angle, mirrored);
      return bounds_of(hole, angle, mirrored)
          .moved(parts[host].x - outline.x0, parts[host].y - outline.y0)
          .contains(boxes[part]);
    });
  };
  if (!guests.empty() && std::ranges::any_of(within, might_lie_in_a_hole)) return {};
  return {guests, snuggest};
}

}  // namespace

Guests::Guests(Forms& forms, Packing& sheets, Random& random) : forms_(forms) {
  const Problem& problem = forms.problem();
  std::map<int, Forms::Host> hosts;
  for (PackedBin& sheet : sheets) {
    std::vector<int> candidates = indices(sheet.placed.size());
    std::erase_if(candidates, [&](int part) { return problem.type_of(sheet.placed[part].item).loops.size() < 2; });
    if (candidates.empty() || count_of(sheet.placed) > tuning::most_parts_with_guests) continue;
    std::vector<Box> boxes;
    for (const auto& [item, turn, x, y] : sheet.placed)
      boxes.push_back(Box::at({x, y}, problem.type_of(item).true_size_at(turn)));

    // The outermost host takes all that is in its holes, however deep.
    std::vector<bool> is_guest(boxes.size());
    for (const int part : by_decreasing(candidates, [&](int index) { return boxes[index].area(); })) {
      if (is_guest[part]) continue;
      const auto [guests, snuggest] = guests_of(problem, sheet.placed, boxes, part);
      if (guests.empty() || (snuggest < tuning::snug_share && random.chance(tuning::open_host_rate))) continue;

      const Placed host = sheet.placed[part];
      Forms::Host& closed = hosts[host.item] = {host.turn, problem.items[host.item].area};
      for (const int guest : guests) {
        const auto& [item, turn, x, y] = sheet.placed[guest];
        of_host_[host.item].push_back({item, turn, x - host.x, y - host.y});
        closed.area += problem.items[item].area;
        is_guest[guest] = true;
      }
    }
    std::vector<Placed> others;
    for (int part = 0; part < count_of(boxes); ++part) {
      if (!is_guest[part]) others.push_back(sheet.placed[part]);
    }
    sheet.placed = std::move(others);
  }
  forms.set_hosts(std::move(hosts));
}

void Guests::put_back(Packing& sheets) const {
  for (PackedBin& sheet : sheets) {
    for (const Placed& host : std::vector(sheet.placed)) {
      const auto found = of_host_.find(host.item);
      if (found == of_host_.end()) continue;
      for (const auto& [item, turn, x, y] : found->second) sheet.placed.push_back({item, turn, host.x + x, host.y + y});
    }
  }
}

void Guests::add_to(std::vector<int>& items) const {
  for (const int host : std::vector(items)) {
    if (const auto found = of_host_.find(host); found != of_host_.end()) append(items, items_of({0, found->second}));
  }
}

}  // namespace hyperpack::nesting
