#include "master/search/starting_plan.hpp"

#include <algorithm>
#include <map>

#include "algorithms/core/lists.hpp"
#include "algorithms/core/machine_rules.hpp"
#include "algorithms/placement/first_plan.hpp"
#include "common/model/demand.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

std::optional<int> turn_of(const Problem& problem, int item, const Placement& placement, Size size) {
  const ItemType& type = problem.type_of(item);
  const Orientation wanted{placement.angle(), placement.mirror};
  if (problem.has_true_shapes) {
    const auto turn = type.turn_for(wanted);
    return turn && type.orientation(*turn) == wanted ? turn : std::nullopt;
  }

  const Size grown{(size.width + type.kerf) / problem.unit, (size.height + type.kerf) / problem.unit};
  for (int turn = 0; turn < (problem.items[item].may_turn ? ItemType::box_turns : 1); ++turn) {
    if (type.figure.is_rectangle() ? problem.items[item].size_at(turn) == grown : type.orientation(turn) == wanted)
      return turn;
  }
  return std::nullopt;
}

}  // namespace

Solution solution_from(const Instance& instance, std::vector<Layout> layouts) {
  Solution solution{.instance = instance, .layouts = std::move(layouts)};
  const Amount value = value_of(instance, solution.layouts);
  solution.objective = {.kind = instance.objective_kind(), .value = value, .upper_bound = value};
  mark_extra_copies(solution);

  const std::vector<int> copies = copies_in(instance, solution.layouts);
  for (int index = 0; index < count_of(copies) && !instance.kits; ++index) {
    const Part& part = instance.parts[index];
    if (copies[index] < part.quantity)
      solution.unplaced.push_back(
          {part.id, part.quantity - copies[index], "neither the earlier plan nor this search found room"});
  }
  return solution;
}

SolutionScore solution_score(const Solution& solution) {
  const Catalogue catalogue(solution.instance);
  Area unplaced = 0;
  for (const Unplaced& entry : solution.unplaced) unplaced += catalogue.part(entry.part).area() * entry.quantity;
  const Objective& objective = solution.objective;
  return {unplaced, is_maximised(objective.kind) ? -objective.value : objective.value,
          -extras_in(solution.instance, solution.layouts).value};
}

std::optional<Packing> packing_from(const Instance& instance, const Problem& problem,
                                    const std::vector<Layout>& layouts) {
  // The layouts may then keep the instance's rules, and break the problem's stricter ones.
  if (relaxation_of(instance) || is_checked_as_shapes(instance) != problem.has_true_shapes) return std::nullopt;

  std::map<std::string_view, std::vector<int>> items_left;  // by part, the first last
  for (int item = problem.item_count() - 1; item >= 0; --item)
    items_left[instance.parts[problem.items[item].part].id].push_back(item);
  std::map<std::string_view, int> bins;
  for (int bin = 0; bin < problem.bin_count(); ++bin)
    bins[instance.strip_width ? strip_id : std::string_view(instance.sheets[problem.bins[bin].sheet].id)] = bin;

  const Catalogue catalogue(instance);
  Packing packing;
  for (const Layout& layout : layouts) {
    if (!bins.contains(layout.sheet)) return std::nullopt;
    PackedBin& packed = packing.emplace_back(PackedBin{bins[layout.sheet]});
    const Point origin = problem.bins[packed.bin].origin;
    for (const Placement& placement : layout.placements) {
      std::vector<int>& items = items_left[placement.part];
      const auto turn = items.empty()
                            ? std::nullopt
                            : turn_of(problem, items.back(), placement, catalogue.bounding_box(placement).size());
      if (!turn || placement.x < origin.x || placement.y < origin.y) return std::nullopt;
      // Every size is a multiple of the unit, so rounding all places down keeps them apart.
      packed.placed.push_back(
          {items.back(), *turn, (placement.x - origin.x) / problem.unit, (placement.y - origin.y) / problem.unit});
      items.pop_back();
    }
  }

  packing = with_skipped_sheets(problem, std::move(packing));
  if (score_of(problem, packing).unplaced_area == 0) return packing;
  if (problem.has_goals() || problem.ordered || (problem.is_strip() && problem.stages != unlimited))
    return std::nullopt;
  return first_plan_around(problem, plan_of(problem, packing));
}

}  // namespace hyperpack
