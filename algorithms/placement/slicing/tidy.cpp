#include "algorithms/placement/slicing/tidy.hpp"

#include <algorithm>

#include "algorithms/core/pattern.hpp"
#include "common/model/cut_sequence.hpp"

namespace hyperpack::slicing {

std::optional<Direction> needed_first_cut(const Problem& problem, const PackedBin& packed) {
  // Without a limit on stages, any offcut can come off in a stage of its own.
  if (problem.first_cut || problem.stages == unlimited || problem.is_strip()) return problem.first_cut;
  const Offcut offcut = Offcut::of(problem, packed);
  const bool is_large = outweighs_settings(offcut.area, problem.bins[packed.bin].size);
  return is_large && SliceTree::of(problem, packed, offcut.cut) ? std::optional(offcut.cut) : std::nullopt;
}

bool avoids_defects(const Problem& problem, int bin, const std::vector<Placed>& placed) {
  return std::ranges::none_of(placed, [&](const Placed& one) {
    return problem.bins[bin].defect_under(problem.items[one.item], box_of(problem, one)) != nullptr;
  });
}

std::optional<SliceTree> easiest_tree(const Problem& problem, const PackedBin& packed,
                                      std::optional<Direction> first_cut, WorkMeter& meter, int first_label) {
  const bool is_flawed = !problem.bins[packed.bin].defects.empty();
  std::optional<SliceTree> best;
  std::pair<double, int> least;  // its work and stages
  for (const Direction first : {Direction::horizontal, Direction::vertical}) {
    if (first_cut.value_or(first) != first) continue;
    auto tree = SliceTree::of(problem, packed, first, first_label);
    if (!tree || (is_flawed && !avoids_defects(problem, packed.bin, tree->placements(problem)))) continue;
    const std::pair<double, int> rank(meter.work_of(*tree), tree->root().stages);
    if (best && least <= rank) continue;
    best = std::move(tree);
    least = rank;
  }
  return best;
}

Packing tidied(const Problem& whole, const Packing& packing) {
  const Problem problem = with_a_type_for_each_part(whole);
  Plan plan = plan_of(problem, packing);
  WorkMeter meter;
  for (Batch& batch : plan) {
    const PackedBin sheet = sample_of(problem, batch.pattern);
    const auto tree = easiest_tree(problem, sheet, needed_first_cut(problem, sheet), meter);
    // Closing the gaps may shorten a strip, but its length is the search's own result.
    if (!tree || (problem.is_strip() && tree->root().size[1] != extent_of(problem, sheet).height)) continue;
    batch.pattern = pattern_of(problem, {sheet.bin, tree->placements(problem)});
  }
  return packing_of(problem, merged(problem, std::move(plan)));
}

}  // namespace hyperpack::slicing
