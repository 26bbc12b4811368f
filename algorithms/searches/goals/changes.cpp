#include "algorithms/searches/goals/changes.hpp"

#include <algorithm>
#include <iterator>

#include "algorithms/core/lists.hpp"

namespace hyperpack::goals {

std::optional<CuttingPattern> with_changes(const Problem& problem, CuttingPattern now, CuttingPattern start,
                                           CuttingPattern found) {
  if (!compatible(material_of(problem, sample_of(problem, now)), material_of(problem, sample_of(problem, found))))
    return std::nullopt;

  for (CuttingPattern* pattern : {&now, &start, &found}) std::ranges::sort(pattern->pieces);
  const auto without = [](const std::vector<Piece>& pieces, const std::vector<Piece>& others) {
    std::vector<Piece> rest;
    std::ranges::set_difference(pieces, others, std::back_inserter(rest));
    return rest;
  };
  const std::vector<Piece> removed = without(start.pieces, found.pieces);
  if (!std::ranges::includes(now.pieces, removed)) return std::nullopt;

  const auto box_of = [&](const Piece& piece) {
    return Box::at({piece.x, piece.y}, problem.size_at(piece.type, piece.turn));
  };
  const std::vector<Piece> added = without(found.pieces, start.pieces);
  std::vector<Box> taken;
  std::ranges::transform(without(now.pieces, start.pieces), std::back_inserter(taken), box_of);
  for (const Piece& piece : added) {
    if (std::ranges::any_of(taken, [box = box_of(piece)](const Box& other) { return box.overlaps(other); }))
      return std::nullopt;
  }

  now.pieces = without(now.pieces, removed);
  append(now.pieces, added);
  return now;
}

}  // namespace hyperpack::goals
