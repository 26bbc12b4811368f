#include "algorithms/placement/fillers/filler.hpp"

#include <map>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/columns/board.hpp"
#include "algorithms/placement/fillers/tuning.hpp"

namespace hyperpack::fillers {
namespace {

columns::Board board_of(const Problem& problem, const CuttingPattern& start, Coord column_width, Effort& effort) {
  columns::Board board(columns::obstacles_of(problem, start.bin, column_width), problem.bins[start.bin].shape.usable,
                       true, effort);
  std::map<std::pair<int, int>, std::vector<columns::Profile>> profiles;
  for (const Piece& piece : start.pieces) {
    if (effort.interrupted()) break;
    const auto [entry, is_new] = profiles.try_emplace({piece.type, piece.turn});
    if (is_new) entry->second = columns::profiles_of(problem, piece.type, column_width, {piece.turn});
    board.put_exactly(piece, entry->second.at(0), column_width);
  }
  return board;
}

}  // namespace

std::vector<CuttingPattern> by_dropping(const SheetRules& rules, const Request& request, Random& /*random*/,
                                        Work& work) {
  const Problem& problem = rules.problem;
  const Coord column_width = columns::column_width_for(problem, tuning::columns_across_a_part);
  const auto area_of = [&](int type) { return static_cast<double>(problem.item_of_type(type).area); };
  const std::vector<int> types = by_decreasing(indices(problem.types.size()), [&](int type) {
    return std::pair(static_cast<float>(request.values[type] / area_of(type)), area_of(type));
  });

  std::vector<CuttingPattern> found;
  for (const CuttingPattern& start : request.starts) {
    columns::Board board = board_of(problem, start, column_width, work.effort);
    std::vector<int> left = request.demand;
    for (const Piece& piece : start.pieces) --left[piece.type];

    int failures = 0;
    for (const int type : types) {
      if (failures == tuning::most_failed_drops || work.effort.exhausted()) break;
      if (left[type] <= 0 || !request.takes(problem.item_of_type(type))) continue;
      const std::vector<columns::Profile> profiles = columns::profiles_of(problem, type, column_width);
      std::vector<columns::Cluster> singles;
      for (int profile = 0; profile < count_of(profiles); ++profile) singles.push_back({{profile, {}}});

      work.spend(1);
      const columns::Order order{profiles, column_width, problem.bins[start.bin].shape.usable.size(), left[type],
                                 area_of(type)};
      if (singles.empty() || board.drop(type, order, singles) == 0) ++failures;
    }
    if (count_of(board.parts()) > count_of(start.pieces)) found.push_back({start.bin, board.parts()});
  }
  return found;
}

}  // namespace hyperpack::fillers
