#include "algorithms/placement/nesting/sheet_window.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::nesting {
namespace {

/// A square around a point that holds the corners of a set number of parts, cut to the usable box.
Box window_around(Point centre, const std::vector<Placed>& parts, const Box& usable) {
  std::vector<Coord> distances;
  distances.reserve(parts.size());
  for (const Placed& placed : parts)
    distances.push_back(std::max(std::abs(placed.x - centre.x), std::abs(placed.y - centre.y)));
  std::ranges::nth_element(distances, distances.begin() + tuning::parts_in_a_window);
  const Coord reach = distances[tuning::parts_in_a_window];
  return {std::max(centre.x - reach, usable.x0), std::max(centre.y - reach, usable.y0),
          std::min(centre.x + reach, usable.x1), std::min(centre.y + reach, usable.y1)};
}

}  // namespace

SheetWindow::SheetWindow(const Forms& forms, const PackedBin& sheet, Coord ceiling, Random& random)
    : region{.bin = sheet.bin}, material(forms.problem().bins[sheet.bin].material) {
  const Problem& problem = forms.problem();
  Box usable = forms.usable_box(sheet.bin);
  if (count_of(sheet.placed) <= tuning::most_moving_parts) {
    region.walls = shapes::to_bounds(usable);
    region.parts = sheet.placed;
    room = in_whole_amounts(problem.bins[sheet.bin].shape.area);
    return;
  }
  usable.y1 = std::clamp(ceiling, usable.y0, usable.y1);
  const Box walls =
      window_around({random.between(usable.x0, usable.x1), random.between(usable.y0, usable.y1)}, sheet.placed, usable);
  const Coord gap = problem.kerf + 1;
  const Box near{walls.x0 - gap, walls.y0 - gap, walls.x1 + gap, walls.y1 + gap};
  region.walls = shapes::to_bounds(walls);
  room = in_whole_amounts(walls.area());
  for (const Placed& placed : sheet.placed) {
    const Item& item = problem.items[placed.item];
    // Turning a part is slow, and most lie too far away to matter.
    const Coord most = item.size.width + item.size.height;
    Box box = Box::at({placed.x, placed.y}, {most, most});
    if (box.overlaps(near)) box = forms.true_box_of(placed);
    const Box within{std::max(box.x0, walls.x0), std::max(box.y0, walls.y0), std::min(box.x1, walls.x1),
                     std::min(box.y1, walls.y1)};
    if (within == box) {
      region.parts.push_back(placed);
      continue;
    }
    rest.push_back(placed);
    if (item.material != any_material) material = item.material;
    if (box.overlaps(near)) region.fixed.push_back(placed);
    if (box.overlaps(walls))
      room -= in_whole_amounts(item.area) * in_whole_amounts(within.area()) / in_whole_amounts(box.area());
  }
}

PackedBin SheetWindow::sheet() const {
  PackedBin whole{region.bin, rest};
  append(whole.placed, region.parts);
  return whole;
}

double area_in_units(const Forms& forms, const std::vector<Placed>& parts) {
  double area = 0;
  for (const Placed& placed : parts) area += forms.area_of(placed.item);
  return area;
}

}  // namespace hyperpack::nesting
