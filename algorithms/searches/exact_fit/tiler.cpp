#include "algorithms/searches/exact_fit/tiler.hpp"

#include <iterator>
#include <limits>
#include <optional>
#include <utility>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/exact_fit/tuning.hpp"

namespace hyperpack::exact_fit {

Tiler::Tiler(const Puzzle& puzzle, int bin, std::vector<int> available, const std::vector<double>& worth,
             Effort& effort)
    : puzzle_(puzzle),
      bin_(bin),
      worth_(worth),
      effort_(effort),
      available_(std::move(available)),
      sums_(puzzle.compass.size()) {
  const Problem& problem = puzzle.problem;
  for (const int type : puzzle.types) {
    if (!compatible(problem.bins[bin].material, problem.item_of_type(type).material)) available_[type] = 0;
  }
}

FullSheets Tiler::search(int width, Random& random) {
  is_complete_ = true;
  area_weight_ =
      random.uniform() * tuning::most_area_weight / static_cast<double>(puzzle_.problem.bins[bin_].shape.area);
  salt_ = random.next();
  left_ = available_;
  children_ = {{.free = puzzle_.sheets[bin_], .moves = {}}};
  while (!children_.empty()) {
    const std::vector<Node> level = std::exchange(children_, {});
    worst_kept_ = std::numeric_limits<double>::infinity();
    seen_.clear();
    for (const Node& node : level) {
      expand(node, width);
      if (effort_.exhausted() || count_of(found_) >= tuning::most_sheets_from_a_beam) {
        is_complete_ = false;
        return std::exchange(found_, {});
      }
    }
    keep_best(width);
  }
  return std::exchange(found_, {});
}

/// Branches on the corner that fewest parts fit.
void Tiler::expand(const Node& node, int width) {
  if (!survey(node.free)) return;
  for (const Move& move : node.moves) --left_[puzzle_.poses[move.pose].type];
  std::vector<Move> moves;
  for (int index = 0; index < count_of(wedges_); ++index) {
    list_moves(node.free, wedges_[index], scratch_);
    if (index == 0 || scratch_.size() < moves.size()) moves.swap(scratch_);
  }
  for (const Move& move : moves) {
    if (!lies_within(node.free, move)) continue;
    child_ = node;
    place(child_, move);
    if (place_forced_parts(child_)) {
      if (child_.free.empty()) {
        keep_full_sheet();
      } else {
        keep_child(width);
      }
    }
    give_back(child_, node.moves.size());
  }
  give_back(node, 0);
}

/// Also false once the effort is spent.
bool Tiler::lies_within(const Boundary& free, Move move) {
  if (effort_.exhausted(tuning::polling_stride)) return false;
  effort_.spend();
  return !crosses(free, puzzle_.poses[move.pose].edges, move.offset);
}

void Tiler::place(Node& node, Move move) {
  const Pose& pose = puzzle_.poses[move.pose];
  puzzle_.compass.subtract(node.free, pose.edges, move.offset);
  node.moves.push_back(move);
  --left_[pose.type];
}

void Tiler::give_back(const Node& node, std::size_t first_move) {
  for (std::size_t index = first_move; index < node.moves.size(); ++index)
    ++left_[puzzle_.poses[node.moves[index].pose].type];
}

/// Fills the corners that only one part fits. False if the region cannot be filled.
bool Tiler::place_forced_parts(Node& node) {
  while (!node.free.empty()) {
    if (count_of(node.free) > tuning::most_free_edges || count_of(node.moves) >= tuning::most_parts_on_a_sheet) {
      is_complete_ = false;
      return false;
    }
    if (!survey(node.free)) return false;
    std::optional<Move> forced;
    for (const Wedge wedge : wedges_) {
      if (fit_count(node.free, wedge) > tuning::few_fits) continue;
      list_moves(node.free, wedge, scratch_);
      const auto is_possible = [&](Move move) { return lies_within(node.free, move); };
      const auto first = std::ranges::find_if(scratch_, is_possible);
      if (first == scratch_.end()) return false;
      if (std::any_of(first + 1, scratch_.end(), is_possible)) continue;
      forced = *first;
      break;
    }
    if (!forced) break;
    place(node, *forced);
  }
  return true;
}

/// Finds the convex corners. False if they show that the region cannot be filled.
bool Tiler::survey(const Boundary& free) {
  const std::int64_t edges = count_of(free);
  effort_.spend(std::min(effort_.left(), edges * edges / tuning::edge_pairs_per_evaluation));
  if (!puzzle_.compass.find_wedges(free, wedges_)) return false;
  convex_ends_.assign(free.size(), 0);
  for (const Wedge wedge : wedges_) {
    for (const int edge : {wedge.leaving, wedge.arriving}) {
      if (++convex_ends_[edge] == 2 && !is_sum(free[edge].direction, free[edge].length())) return false;
    }
  }
  return true;
}

std::size_t Tiler::fit_count(const Boundary& free, Wedge wedge) const {
  return std::min(puzzle_.leaving[free[wedge.leaving].direction].size(),
                  puzzle_.arriving[free[wedge.arriving].direction].size());
}

/// In any tiling, each edge of a convex corner has a part along it that has a convex corner there too. So either edge
/// gives all the branches, and this takes the one with the rarer direction.
void Tiler::list_moves(const Boundary& free, Wedge wedge, std::vector<Move>& moves) {
  const Edge& out = free[wedge.leaving];
  const Edge& in = free[wedge.arriving];
  const bool by_leaving = puzzle_.leaving[out.direction].size() == fit_count(free, wedge);
  const int angle = puzzle_.compass.angle(out.direction, puzzle_.compass.opposite(in.direction));
  const auto suits = [&](int edge, Coord length) {
    return convex_ends_[edge] < 2 || is_sum(free[edge].direction, free[edge].length() - length);
  };
  const auto [along, other] =
      by_leaving ? std::pair(wedge.leaving, wedge.arriving) : std::pair(wedge.arriving, wedge.leaving);
  moves.clear();
  for (const Fit& fit : by_leaving ? puzzle_.leaving[out.direction] : puzzle_.arriving[in.direction]) {
    if (left_[fit.type] == 0 || fit.angle > angle || !suits(along, fit.length)) continue;
    if (fit.angle < angle || suits(other, fit.other_length)) moves.push_back({fit.pose, minus(out.from, fit.corner)});
  }
}

/// False only if no edges of the available parts in this direction add up to the length.
bool Tiler::is_sum(int direction, Coord length) {
  if (length <= 0) return length == 0;
  std::vector<Coord>& sums = sums_[direction];
  if (sums.empty()) {
    sums = {0};
    const Size sheet = puzzle_.problem.bins[bin_].shape.usable.size();
    std::vector<Coord> longer;
    std::vector<Coord> merged;
    for (const auto& [edge, type] : puzzle_.lengths[direction]) {
      for (int copy = 0; copy < available_[type]; ++copy) {
        longer.clear();
        for (const Coord sum : sums) {
          if (sum + edge <= std::max(sheet.width, sheet.height)) longer.push_back(sum + edge);
        }
        merged.clear();
        std::ranges::set_union(sums, longer, std::back_inserter(merged));
        merged.resize(std::min(count_of(merged), tuning::most_sums));
        if (merged == sums) break;
        sums.swap(merged);
      }
    }
  }
  return (count_of(sums) == tuning::most_sums && length > sums.back()) || std::ranges::binary_search(sums, length);
}

void Tiler::keep_full_sheet() {
  CuttingPattern sheet{bin_, {}};
  for (const auto& [pose, offset] : child_.moves)
    sheet.pieces.push_back({puzzle_.poses[pose].type, puzzle_.poses[pose].turn, offset.x, offset.y});
  if (std::ranges::find(found_, contents_of(sheet), contents_of) == found_.end()) found_.push_back(std::move(sheet));
}

/// Parts that belong together leave few edges, and large parts are the hardest to place late.
void Tiler::keep_child(int width) {
  double area = 0;
  child_.hash = hash_of(child_.free);
  for (const Move& move : child_.moves) {
    const int type = puzzle_.poses[move.pose].type;
    area += worth_[type];
    child_.hash += scramble(type);
  }
  child_.score = count_of(child_.free) - area_weight_ * area + tuning::noise * Random(child_.hash + salt_).uniform();
  if (child_.score > worst_kept_ || !seen_.insert(child_.hash).second) return;
  children_.push_back(child_);
  if (count_of(children_) >= 2 * width) keep_best(width);
}

void Tiler::keep_best(int width) {
  std::ranges::sort(children_, {}, [](const Node& node) { return std::pair(node.score, node.hash); });
  if (count_of(children_) <= width) return;
  children_.resize(width);
  worst_kept_ = children_.back().score;
  is_complete_ = false;
}

}  // namespace hyperpack::exact_fit
