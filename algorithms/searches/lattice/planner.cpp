#include "algorithms/searches/lattice/planner.hpp"

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/lattice/tuning.hpp"

namespace hyperpack::lattice {

bool has_many_copies(const Problem& problem, int type) { return problem.types[type].count() >= tuning::many_copies; }

Coord column_width_for(const Problem& problem) {
  if (problem.type_count() <= tuning::few_types)
    return columns::column_width_for(problem, tuning::columns_across_one_of_few);
  return columns::column_width_for(
      problem, std::clamp(tuning::columns_in_all_types / problem.type_count(), tuning::fewest_columns_across_a_part,
                          tuning::columns_across_a_part));
}

Planner::Planner(const Problem& problem, std::uint64_t seed)
    : problem_(problem), seed_(seed), column_width_(column_width_for(problem)) {
  int lattices = 1;
  for (int type = 0; type < problem.type_count(); ++type)
    lattices += has_many_copies(problem, type) ? std::min(problem.bin_count(), tuning::most_bins_compared) : 0;
  trials_ = std::min(tuning::trials_in_all / lattices, tuning::most_trials);
}

Packing Planner::plan(const Recipe& recipe, Effort& effort) {
  Supply left(problem_);
  Plan plan;
  while (!effort.interrupted()) {
    CuttingPattern sheet = best_sheet(recipe, left.copies, left.sheets, effort);
    if (sheet.pieces.empty()) break;
    const int count = left.take_all(sheet);
    plan.push_back({std::move(sheet), count});
  }
  return packing_of(problem_, plan);
}

/// Of the first kinds of sheet that are in stock and hold anything, the one that holds most for its cost.
CuttingPattern Planner::best_sheet(const Recipe& recipe, const std::vector<int>& left, const std::vector<int>& stock,
                                   Effort& effort) {
  CuttingPattern best;
  double least = 0;
  for (int bin = 0, compared = 0; bin < problem_.bin_count() && compared < tuning::most_bins_compared; ++bin) {
    if (stock[bin] == 0 || effort.interrupted()) continue;
    CuttingPattern sheet = fill(bin, recipe, left, effort);
    if (problem_.ordered) return sheet;
    if (sheet.pieces.empty()) continue;
    const double price = static_cast<double>(problem_.bins[bin].cost) / static_cast<double>(area_of(problem_, sheet));
    if (compared++ > 0 && price >= least) continue;
    best = std::move(sheet);
    least = price;
  }
  return best;
}

CuttingPattern Planner::fill(int bin, const Recipe& recipe, std::vector<int> left, Effort& effort) {
  if (!obstacles_.contains(bin)) {
    if (count_of(obstacles_) > tuning::most_bins_compared) obstacles_.clear();
    obstacles_[bin] = columns::obstacles_of(problem_, bin, column_width_);
  }
  columns::Board board(obstacles_[bin], problem_.bins[bin].shape.usable, problem_.type_count() <= tuning::many_types,
                       effort);
  int material = problem_.bins[bin].material;
  for (const bool is_remainder : {false, true}) {
    for (const int type : recipe.types) {
      const int own = problem_.item_of_type(type).material;
      if (left[type] == 0 || !compatible(material, own) || effort.interrupted()) continue;
      const Manner manner = is_remainder || left[type] < tuning::many_copies ? Manner::singly : recipe.manners[type];
      const int laid = lay(board, bin, type, manner, left[type], effort);
      if (laid > 0 && own != any_material) material = own;
      // A type that was dropped singly has nothing to gain from a second turn.
      left[type] = manner == Manner::singly ? 0 : left[type] - laid;
    }
  }
  return {bin, board.parts()};
}

int Planner::lay(columns::Board& board, int bin, int type, Manner manner, int copies, Effort& effort) {
  Order order{profiles(type), column_width_, problem_.bins[bin].shape.usable.size(), copies,
              static_cast<double>(problem_.item_of_type(type).area)};
  if (order.profiles.empty()) return 0;
  if (manner != Manner::singly) {
    const std::optional<Lattice>& best = lattice(bin, type, order, effort);
    if (best && manner != Manner::pairs && copies >= best->parts_in_a_row) {
      if (manner == Manner::whole_rows)
        order.copies = static_cast<int>(std::floor(copies / best->parts_in_a_row) * best->parts_in_a_row);
      const int two_rows = static_cast<int>(2 * best->parts_in_a_row) + 1;
      return board.lay_block(type, order, sites_of(*best, order, order.copies), two_rows);
    }
    if (best && best->cluster.size() > 1) return board.drop(type, order, {best->cluster});
  }
  std::vector<Cluster> singles;
  for (int profile = 0; profile < count_of(order.profiles); ++profile) singles.push_back({{profile, {}}});
  return board.drop(type, order, singles);
}

const std::vector<Profile>& Planner::profiles(int type) {
  if (!profiles_.contains(type)) {
    if (count_of(profiles_) > tuning::many_types) profiles_.clear();
    profiles_[type] = columns::profiles_of(problem_, type, column_width_);
  }
  return profiles_[type];
}

const std::optional<Lattice>& Planner::lattice(int bin, int type, Order order, Effort& effort) {
  static const std::optional<Lattice> none;
  if (const auto found = lattices_.find({bin, type}); found != lattices_.end()) return found->second;
  order.copies = problem_.types[type].count();
  Random random(seed_ + type);
  std::optional<Lattice> best = best_lattice(order, trials_, random, effort);
  if (effort.interrupted()) return none;
  return lattices_[{bin, type}] = std::move(best);
}

}  // namespace hyperpack::lattice
