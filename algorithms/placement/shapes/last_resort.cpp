#include "algorithms/placement/shapes/last_resort.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/columns/board.hpp"
#include "algorithms/placement/shapes/curves.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::shapes {
namespace {

constexpr double columns_across_a_part = 200;
constexpr int angles_tried = 180;             // besides the usual ones, for a part that turns finely
constexpr int most_turns_in_vain = 1500;      // of all types together
constexpr int most_corners_squared = 40'000;  // the part's times the stock's, for a fit by their true curves

class LastResort {
 public:
  explicit LastResort(const Problem& problem)
      : problem_(problem), column_width_(columns::column_width_for(problem, columns_across_a_part)) {}

  bool has_given_up() const { return turns_in_vain_ > most_turns_in_vain; }

  /// Up to so many copies on an empty bin, all in one turn.
  std::vector<Piece> fill(int bin, int type, int copies) {
    const StockShape& stock = problem_.bins[bin].shape;
    const Item& item = problem_.item_of_type(type);
    if (!compatible(item.material, problem_.bins[bin].material) || item.area > stock.area) return {};

    for (const int turn : turns_of(type)) {
      if (!problem_.types[type].true_size_at(turn).fits_in(stock.usable.size())) continue;
      if (std::vector<Piece> pieces = by_columns(bin, type, turn, copies); !pieces.empty()) return pieces;
      if (const auto corner = by_curves(stock, problem_.types[type], turn)) return {{type, turn, corner->x, corner->y}};
      ++turns_in_vain_;
    }
    return {};
  }

 private:
  std::vector<int> turns_of(int type) const {
    const ItemType& shape = problem_.types[type];
    std::vector<int> turns = shape.turns;
    for (int index = 0; index < angles_tried && shape.turns_finely(); ++index)
      turns.push_back(shape.nearest_turn(360.0 * index / angles_tried, shape.may_mirror && index % 2 == 1));
    return turns;
  }

  std::vector<Piece> by_columns(int bin, int type, int turn, int copies) {
    if (bin != last_bin_) obstacles_ = columns::obstacles_of(problem_, last_bin_ = bin, column_width_);
    const Box& usable = problem_.bins[bin].shape.usable;
    const auto profiles = columns::profiles_of(problem_, type, column_width_, {turn});
    Effort effort;
    columns::Board board(obstacles_, usable, true, effort);
    board.drop(type, {profiles, column_width_, usable.size(), copies}, {{{0, {}}}}, true);
    return board.parts();
  }

  static std::optional<Point> by_curves(const StockShape& stock, const ItemType& type, int turn) {
    if (stock.loops.size() != 1 || !stock.defects.empty()) return std::nullopt;
    if (!type.loops.empty() && count_of(stock.loops[0]) * count_of(type.loops[0]) > most_corners_squared)
      return std::nullopt;
    const Curve edge(stock.loops[0], {});
    const auto corner =
        edge.is_convex() ? edge.place_within(Curve::of(type, turn), in_units(stock.trim)) : std::nullopt;
    return corner && stock.usable.contains(Box::at(*corner, {})) ? corner : std::nullopt;
  }

  const Problem& problem_;
  Coord column_width_;
  int last_bin_ = -1;
  std::vector<columns::Intervals> obstacles_;  // of that
  int turns_in_vain_ = 0;
};

}  // namespace

Packing with_sheets_for_the_rest(const Problem& problem, Packing packing) {
  if (problem.is_strip() || unplaced_items(problem, packing).empty()) return packing;
  Plan plan = plan_of(problem, packing);
  std::erase_if(plan, [](const Batch& batch) { return batch.pattern.pieces.empty(); });
  Supply left(problem);
  for (const auto& [pattern, count] : plan) left.take(pattern, count);

  LastResort resort(problem);
  for (int bin = 0; bin < problem.bin_count(); ++bin) {
    for (int type = 0; type < problem.type_count(); ++type) {
      while (left.copies[type] > 0 && left.sheets[bin] > 0 && !resort.has_given_up()) {
        const CuttingPattern pattern{bin, resort.fill(bin, type, left.copies[type])};
        if (pattern.pieces.empty()) break;
        plan.push_back({pattern, left.take_all(pattern)});
      }
    }
  }
  return packing_of(problem, plan);
}

}  // namespace hyperpack::shapes
