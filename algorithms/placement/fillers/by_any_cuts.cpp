#include "algorithms/placement/fillers/filler.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "algorithms/core/lists.hpp"
#include "common/model/guillotine.hpp"

namespace hyperpack::fillers {
namespace {

constexpr int most_normal_points = 320;  // along either side; the time grows with its cube
constexpr double milliseconds_per_cut = 2e-6;

/// The sums of the lengths up to `limit`, in order from 0; none if there are too many.
std::vector<Coord> normal_points(const std::vector<Coord>& lengths, Coord limit) {
  std::set<Coord> points{0};
  for (auto point = points.begin(); point != points.end(); ++point) {
    for (const Coord length : lengths) {
      if (*point + length <= limit) points.insert(*point + length);
    }
    if (count_of(points) > most_normal_points) return {};
  }
  return {points.begin(), points.end()};
}

/// The best layout of each rectangle whose sides are normal points. Pushed left and down, any guillotine layout has
/// all its cuts at such points.
class GuillotineKnapsack {
 public:
  using Index = std::array<int, 2>;  // of a rectangle's width and height among the points

  GuillotineKnapsack(const Problem& problem, const Request& request, std::vector<Piece> pieces,
                     std::array<std::vector<Coord>, 2> points)
      : problem_(problem),
        request_(request),
        pieces_(std::move(pieces)),
        points_(std::move(points)),
        best_(points_[0].size() * points_[1].size()),
        left_(request.demand) {}

  std::optional<CuttingPattern> search(int bin, Work& work) {
    const Index whole{count_of(points_[0]) - 1, count_of(points_[1]) - 1};
    for (int column = 1; column <= whole[0]; ++column) {
      if (work.effort.interrupted()) return std::nullopt;
      for (int row = 1; row <= whole[1]; ++row) solve({column, row});
    }
    work.milliseconds += milliseconds_per_cut * static_cast<double>(best_.size()) * (whole[0] + whole[1]) / 4;
    CuttingPattern pattern{bin, {}};
    lay_out(whole, {0, 0}, pattern);
    return pattern;
  }

 private:
  struct Best {
    double value = 0;
    int piece = -1;  // if it is a single one
    int axis = -1;   // along which it is divided, if it is
    Index parts{};   // the two lengths along that axis, among the points
  };

  Best& at(Index index) { return best_[index[0] * points_[1].size() + index[1]]; }
  static Index with(Index index, int axis, int length) {
    index[axis] = length;
    return index;
  }

  /// All smaller rectangles are solved.
  void solve(Index index) {
    Best best;
    for (int piece = 0; piece < count_of(pieces_); ++piece) {
      const Item& item = problem_.item_of_type(pieces_[piece].type);
      const bool fits = item.size_at(pieces_[piece].turn).fits_in({points_[0][index[0]], points_[1][index[1]]});
      if (fits && request_.values[item.type] > best.value) best = {request_.values[item.type], piece};
    }
    for (const int axis : {0, 1}) {
      const std::vector<Coord>& points = points_[axis];
      const Coord length = points[index[axis]];
      for (int first = 1, second = index[axis]; 2 * points[first] <= length; ++first) {
        while (points[first] + points[second] > length) --second;
        const double value = at(with(index, axis, first)).value + at(with(index, axis, second)).value;
        if (value > best.value + negligible_value) best = {value, -1, axis, {first, second}};
      }
    }
    at(index) = best;
  }

  void lay_out(Index index, std::array<Coord, 2> corner, CuttingPattern& pattern) {
    const Best& best = at(index);
    if (best.axis >= 0) {
      for (const int part : best.parts) {
        lay_out(with(index, best.axis, part), corner, pattern);
        corner[best.axis] += points_[best.axis][part];
      }
    } else if (best.piece >= 0 && left_[pieces_[best.piece].type] > 0) {
      --left_[pieces_[best.piece].type];
      pattern.pieces.push_back({pieces_[best.piece].type, pieces_[best.piece].turn, corner[0], corner[1]});
    }
  }

  const Problem& problem_;
  const Request& request_;
  std::vector<Piece> pieces_;  // each type at each turn
  std::array<std::vector<Coord>, 2> points_;
  std::vector<Best> best_;
  std::vector<int> left_;  // each type's demand, less what is laid out
};

bool is_within_stages(const Problem& problem, const CuttingPattern& pattern) {
  std::vector<Box> boxes;
  for (const Placed& placed : sample_of(problem, pattern).placed) boxes.push_back(box_of(problem, placed));
  return fewest_stages(boxes, problem.first_cut).value_or(unlimited) <= problem.stages;
}

std::optional<CuttingPattern> best_by_any_cuts(const Problem& problem, const Request& request, int bin, Work& work) {
  const Size room = problem.bins[bin].size;
  std::vector<Piece> pieces;
  std::vector<Coord> widths;
  std::vector<Coord> heights;
  for (int type = 0; type < problem.type_count(); ++type) {
    const Item& item = problem.item_of_type(type);
    for (int turn = 0; request.takes(item) && turn < (item.turns_usefully() ? 2 : 1); ++turn) {
      const Size size = item.size_at(turn);
      if (!size.fits_in(room)) continue;
      pieces.push_back({type, turn});
      widths.push_back(size.width);
      heights.push_back(size.height);
    }
  }
  std::array points{normal_points(widths, room.width), normal_points(heights, room.height)};
  if (pieces.empty() || points[0].empty() || points[1].empty()) return std::nullopt;
  work.spend(1);
  return GuillotineKnapsack(problem, request, std::move(pieces), std::move(points)).search(bin, work);
}

}  // namespace

std::vector<CuttingPattern> by_any_cuts(const SheetRules& rules, const Request& request, Random& /*random*/,
                                        Work& work) {
  const Problem& problem = rules.problem;
  std::vector<CuttingPattern> found;
  for (int bin = 0; bin < problem.bin_count() && !work.effort.exhausted(); ++bin) {
    if (!problem.bins[bin].defects.empty() || !compatible(problem.bins[bin].material, request.material)) continue;
    auto best = best_by_any_cuts(problem, request, bin, work);
    if (best && is_within_stages(problem, *best)) found.push_back(std::move(*best));
  }
  return found;
}

}  // namespace hyperpack::fillers
