#include "algorithms/placement/fillers/knapsack.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/knapsack_kernel.hpp"

namespace hyperpack::fillers {
namespace {

constexpr double full_scale = 32000;  // with room for rounding

}  // namespace

const std::vector<LevelKnapsack::Chosen>& LevelKnapsack::solve(std::span<const Candidate> candidates, Coord width,
                                                               std::span<const Box> defects) {
  chosen_.clear();
  if (candidates.empty()) return chosen_;
  const Coord cell = ceil_div(width, most_cells);
  const int size = static_cast<int>(width / cell) + 1;
  const auto cells_of = [&](const Candidate& candidate) {
    return static_cast<int>(cell == 1 ? candidate.width : std::min<Coord>(ceil_div(candidate.width, cell), size - 1));
  };
  double density = 0;
  for (const Candidate& candidate : candidates) density = std::max(density, candidate.value / cells_of(candidate));
  const double scale = (full_scale - count_of(candidates)) / (density * size);
  const auto row = [&](int index) { return table_.data() + static_cast<std::size_t>(index) * size; };
  table_.resize(std::max(table_.size(), (candidates.size() + 1) * size));
  std::fill_n(row(0), size, 0);

  for (int index = 0; index < count_of(candidates); ++index) {
    const Candidate& candidate = candidates[index];
    const int cells = cells_of(candidate);
    std::int16_t* after = row(index + 1);
    next_knapsack_row(row(index), after, size, cells, static_cast<std::int16_t>(candidate.value * scale + 1));
    if (defects.empty() || candidate.clear_height == 0) continue;
    for (const Box& defect : defects) {
      if (defect.y0 >= candidate.clear_height || defect.x1 <= 0) continue;
      const Coord first = defect.x0 < candidate.width ? 0 : (defect.x0 - candidate.width) / cell + 1;
      const Coord end = std::min<Coord>(ceil_div(defect.x1, cell) + cells, size);
      for (Coord x = first + cells; x < end; ++x) after[x] = row(index)[x];
    }
    for (int x = 1; x < size; ++x) after[x] = std::max(after[x], after[x - 1]);
  }

  int x = size - 1;
  for (int index = count_of(candidates) - 1; index >= 0; --index) {
    const std::int16_t* after = row(index + 1);
    if (after[x] == row(index)[x]) continue;
    x = static_cast<int>(std::lower_bound(after, after + x, after[x]) - after) - cells_of(candidates[index]);
    chosen_.push_back({index, x * cell});
  }
  std::ranges::reverse(chosen_);
  return chosen_;
}

}  // namespace hyperpack::fillers
