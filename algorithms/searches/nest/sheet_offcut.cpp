#include "algorithms/searches/nest/sheet_offcut.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/searches/nest/sheet_fitter.hpp"
#include "algorithms/searches/nest/sheet_tuning.hpp"

namespace hyperpack::nest {
namespace {

/// For a sheet of too many parts to move at once: its highest parts go, one by one, into windows below them.
void bury_highest_parts(Forms& forms, PackedBin& sheet, Random& random, Effort& effort) {
  SheetFitter fitter(forms, random, effort);
  while (effort.spent() < sheet_tuning::moves_in_a_task && !effort.exhausted()) {
    effort.spend();
    SheetWindow window(forms.problem(), sheet, std::ranges::max(sheet.placed, {}, &Placed::y).y, random);
    std::ranges::stable_sort(window.rest, {}, &Placed::y);
    const std::size_t before = window.rest.size();
    while (!window.rest.empty() && in_units(window.rest.back().y) >= window.region.walls.high.y &&
           count_of(window.region.parts) < sheet_tuning::most_moving_parts && !effort.exhausted()) {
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

}  // namespace

void enlarge_offcut(Forms& forms, SheetTask& task, Effort& effort) {
  Random random(task.seed);
  PackedBin& sheet = task.sheets[0];
  if (count_of(sheet.placed) > sheet_tuning::most_moving_parts) return bury_highest_parts(forms, sheet, random, effort);
  Box walls = forms.problem().bins[sheet.bin].shape.usable;
  walls.y1 = extent_of(forms.problem(), sheet).height - forms.problem().kerf;
  Layout layout(forms, {{sheet.bin, shapes::to_bounds(walls), sheet.placed}});
  auto legal = shorten(layout, task.phase, task.progress, sheet_tuning::moves_in_a_task, random, effort);
  if (legal && legal->top <= walls.y1) sheet.placed = std::move(legal->placed);
}

}  // namespace hyperpack::nest
