#include "algorithms/searches/nest/sheet_window.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/searches/nest/sheet_tuning.hpp"

namespace hyperpack::nest {
namespace {

/// A square around a point that holds the corners of a set number of parts, cut to the usable box.
Box window_around(Point centre, const std::vector<Placed>& parts, const Box& usable) {
  std::vector<Coord> distances;
  distances.reserve(parts.size());
  for (const Placed& placed : parts)
    distances.push_back(std::max(std::abs(placed.x - centre.x), std::abs(placed.y - centre.y)));
  std::ranges::nth_element(distances, distances.begin() + sheet_tuning::parts_in_a_window);
  const Coord reach = distances[sheet_tuning::parts_in_a_window];
  return {std::max(centre.x - reach, usable.x0), std::max(centre.y - reach, usable.y0),
          std::min(centre.x + reach, usable.x1), std::min(centre.y + reach, usable.y1)};
}

}  // namespace

SheetWindow::SheetWindow(const Problem& problem, const PackedBin& sheet, Coord ceiling, Random& random)
    : region{.bin = sheet.bin}, material(problem.bins[sheet.bin].material) {
  const StockShape& stock = problem.bins[sheet.bin].shape;
  if (count_of(sheet.placed) <= sheet_tuning::most_moving_parts) {
    region.walls = shapes::to_bounds(stock.usable);
    region.parts = sheet.placed;
    room = in_whole_amounts(stock.area);
    return;
  }
  Box usable = stock.usable;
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
    if (box.overlaps(near)) box = true_box_of(problem, placed);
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

double area_in_units(const Problem& problem, const std::vector<Placed>& parts) {
  Area area = 0;
  for (const Placed& placed : parts) area += problem.items[placed.item].area;
  return in_whole_amounts(area);
}

Box true_box_of(const Problem& problem, const Placed& placed) {
  return Box::at({placed.x, placed.y}, problem.type_of(placed.item).true_size_at(placed.turn));
}

}  // namespace hyperpack::nest
