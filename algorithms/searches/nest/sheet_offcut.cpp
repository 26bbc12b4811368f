#include "algorithms/searches/nest/sheet_offcut.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/guests.hpp"
#include "algorithms/placement/nesting/sheet_fitter.hpp"
#include "algorithms/placement/nesting/tuning.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/searches/nest/sheet_tuning.hpp"

namespace hyperpack::nest {
namespace {

using nesting::SheetFitter;
using nesting::SheetWindow;

/// For a sheet of too many parts to move at once: its highest parts go, one by one, into windows below them.
void bury_highest_parts(Forms& forms, PackedBin& sheet, Random& random, Effort& effort) {
  SheetFitter fitter(forms, random, effort);
  while (effort.spent() < sheet_tuning::moves_in_a_task && !effort.exhausted()) {
    effort.spend();
    SheetWindow window(forms, sheet, std::ranges::max(sheet.placed, {}, &Placed::y).y, random);
    std::ranges::stable_sort(window.rest, {}, &Placed::y);
    const std::size_t before = window.rest.size();
    while (!window.rest.empty() && in_units(window.rest.back().y) >= window.region.walls.high.y &&
           count_of(window.region.parts) < nesting::tuning::most_moving_parts && !effort.exhausted()) {
      effort.spend();
      Region fuller = window.region;
      const int item = window.rest.back().item;
      std::erase_if(fuller.fixed, [&](const Placed& placed) { return placed.item == item; });
      if (!fitter.add(fuller, {item})) break;
      window.region = std::move(fuller);
      window.rest.pop_back();
    }
    if (window.rest.size() < before && fitter.make_valid(window.region)) sheet = window.sheet();
  }
}

void shorten_first(Forms& forms, SheetTask& task, Random& random, Effort& effort) {
  std::vector<Region> regions;
  for (const PackedBin& sheet : task.sheets)
    regions.push_back({sheet.bin, shapes::to_bounds(forms.usable_box(sheet.bin)), sheet.placed});
  Coord top = 0;
  for (const Placed& placed : regions[0].parts) top = std::max(top, placed.y + forms.true_size_of(placed).height);
  regions[0].walls.high.y = in_units(top);

  Layout layout(forms, regions);
  auto legal = shorten(layout, task.phase, task.progress, sheet_tuning::moves_in_a_task, random, effort);
  if (!legal || legal->top > top) return;

  // The layout is now the shortest that was found, and its other sheets still have the slightest overlaps.
  for (Region& region : regions) region.parts.clear();
  for (int part = 0; part < layout.part_count(); ++part)
    regions[layout.pose(part).region].parts.push_back(Forms::placed_at(layout.member(part).item, layout.pose(part)));
  regions[0].parts = std::move(legal->placed);
  regions[0].walls.high.y = in_units(legal->top);

  SheetFitter fitter(forms, random, effort);
  if (Region tidied = regions[0]; fitter.finish(tidied)) regions[0] = std::move(tidied);
  for (int index = 1; index < count_of(regions); ++index) {
    if (!fitter.finish(regions[index])) return task.progress.failures.clear();
  }
  for (int index = 0; index < count_of(regions); ++index) task.sheets[index].placed = std::move(regions[index].parts);
}

}  // namespace

void enlarge_offcut(Forms& forms, SheetTask& task, Random& random, Effort& effort) {
  const bool is_transposed = task.offcut_cut == Direction::vertical;
  const auto transpose = [&] {
    for (PackedBin& sheet : task.sheets) {
      for (Placed& placed : sheet.placed) std::swap(placed.x, placed.y);
    }
  };
  const Packing before = task.sheets;
  const nesting::Guests guests(forms, task.sheets, random);
  const Packing hosts = task.sheets;
  if (is_transposed) transpose();
  if (count_of(task.sheets[0].placed) > nesting::tuning::most_moving_parts) {
    bury_highest_parts(forms, task.sheets[0], random, effort);
  } else {
    shorten_first(forms, task, random, effort);
  }
  if (is_transposed) transpose();

  if (task.sheets == hosts) {
    task.sheets = before;
  } else {
    guests.put_back(task.sheets);
  }
}

}  // namespace hyperpack::nest
