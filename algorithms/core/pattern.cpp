#include "algorithms/core/pattern.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <unordered_map>

#include "algorithms/core/lists.hpp"
#include "algorithms/core/random.hpp"

namespace hyperpack {
namespace {

/// Makes patterns equal that look the same.
void normalise(const Problem& problem, CuttingPattern& pattern) {
  for (Piece& piece : pattern.pieces) {
    if (problem.has_true_shapes || !problem.types[piece.type].figure.is_rectangle()) continue;
    piece.turn = problem.item_of_type(piece.type).turns_usefully() ? piece.turn % 2 : 0;
  }
  std::ranges::sort(pattern.pieces, {}, [](const Piece& piece) { return std::tuple(piece.y, piece.x, piece.type); });
}

std::uint64_t hash_of(const CuttingPattern& pattern) {
  std::uint64_t hash = pattern.bin;
  for (const auto& [type, turn, x, y] : pattern.pieces) hash = scramble(scramble(scramble(hash + type) + x) + y) + turn;
  return hash;
}

}  // namespace

CuttingPattern pattern_of(const Problem& problem, const PackedBin& sheet) {
  CuttingPattern pattern{sheet.bin, {}};
  pattern.pieces.reserve(sheet.placed.size());
  for (const auto& [item, turn, x, y] : sheet.placed) pattern.pieces.push_back({problem.items[item].type, turn, x, y});
  return pattern;
}

Plan plan_of(const Problem& problem, const Packing& packing) {
  Plan plan;
  for (const PackedBin& sheet : packing) plan.push_back({pattern_of(problem, sheet)});
  return merged(problem, std::move(plan));
}

Plan merged(const Problem& problem, Plan plan) {
  Plan distinct;
  std::unordered_multimap<std::uint64_t, std::size_t> by_hash;
  for (Batch& batch : plan) {
    normalise(problem, batch.pattern);
    const std::uint64_t hash = hash_of(batch.pattern);
    const auto [first, last] = by_hash.equal_range(hash);
    const auto known =
        std::find_if(first, last, [&](const auto& entry) { return distinct[entry.second].pattern == batch.pattern; });

    if (known != last) {
      distinct[known->second].count += batch.count;
    } else {
      by_hash.emplace(hash, distinct.size());
      distinct.push_back(std::move(batch));
    }
  }
  return distinct;
}

Packing packing_of(const Problem& problem, const Plan& plan) {
  Packing packing;
  std::vector<int> used(problem.types.size());
  Coord floor = 0;
  for (const auto& [pattern, count] : plan) {
    for (int copy = 0; copy < count && !pattern.pieces.empty(); ++copy) {
      if (packing.empty() || !problem.is_strip()) packing.push_back({pattern.bin, {}});
      for (const auto& [type, turn, x, y] : pattern.pieces) {
        assert(used[type] < problem.types[type].count());
        packing.back().placed.push_back({problem.types[type].items[used[type]++], turn, x, floor + y});
      }
      if (problem.is_strip()) floor += static_cast<Coord>(cost_of(problem, pattern));
    }
  }
  return with_skipped_sheets(problem, std::move(packing));
}

PackedBin sample_of(const Problem& problem, const CuttingPattern& pattern) {
  PackedBin sheet{pattern.bin, {}};
  sheet.placed.reserve(pattern.pieces.size());
  for (const auto& [type, turn, x, y] : pattern.pieces)
    sheet.placed.push_back({problem.types[type].items[0], turn, x, y});
  return sheet;
}

Area area_of(const Problem& problem, const CuttingPattern& pattern) {
  Area area = 0;
  for (const Piece& piece : pattern.pieces) area += problem.item_of_type(piece.type).area;
  return area;
}

Amount cost_of(const Problem& problem, const CuttingPattern& pattern) {
  return problem.is_strip() ? extent_of(problem, sample_of(problem, pattern)).height : problem.bins[pattern.bin].cost;
}

Amount cost_of(const Problem& problem, const Plan& plan) {
  Amount cost = 0;
  for (const auto& [pattern, count] : plan) {
    if (!pattern.pieces.empty() || problem.ordered) cost += count * cost_of(problem, pattern);
  }
  return cost;
}

int sheets_in(const Plan& plan) {
  int sheets = 0;
  for (const Batch& batch : plan) sheets += batch.count;
  return sheets;
}

std::uint64_t contents_of(const CuttingPattern& pattern) {
  std::uint64_t hash = scramble(~pattern.bin);
  for (const Piece& piece : pattern.pieces) hash += scramble(piece.type);
  return hash;
}

Supply::Supply(const Problem& problem) {
  for (const ItemType& type : problem.types) copies.push_back(type.count());
  for (const Bin& bin : problem.bins) sheets.push_back(bin.quantity);
}

bool Supply::take(const CuttingPattern& pattern, int count) {
  bool suffices = (sheets[pattern.bin] -= count) >= 0;
  for (const Piece& piece : pattern.pieces) suffices &= (copies[piece.type] -= count) >= 0;
  if (!suffices) give_back(pattern, count);
  return suffices;
}

void Supply::give_back(const CuttingPattern& pattern, int count) {
  sheets[pattern.bin] += count;
  for (const Piece& piece : pattern.pieces) copies[piece.type] += count;
}

int Supply::take_all(const CuttingPattern& pattern) {
  assert(!pattern.pieces.empty());
  std::map<int, int> needed;
  for (const Piece& piece : pattern.pieces) ++needed[piece.type];

  int count = sheets[pattern.bin];
  for (const auto& [type, per_sheet] : needed) count = std::min(count, copies[type] / per_sheet);
  take(pattern, count);
  return count;
}

}  // namespace hyperpack
