#include "algorithms/placement/fillers/by_any_cuts.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "algorithms/core/lists.hpp"
#include "common/model/guillotine.hpp"

namespace hyperpack::fillers {
namespace {

constexpr int most_normal_points = 2000;  // along either side
constexpr double most_cuts_for_a_bound = 3e7;
constexpr double cuts_in_a_step = 1.6e5;  // of the request
constexpr int least_steps = 100;
constexpr double milliseconds_per_cut = 2e-6;
constexpr int most_types_counted = 128;
constexpr int most_copies_counted = 127;  // so that a sum of two fits a byte

/// The sums of the lengths up to `limit`, in order from 0; none if there are too many.
std::vector<Coord> normal_points(std::vector<Coord> lengths, Coord limit) {
  std::ranges::sort(lengths);
  lengths.erase(std::ranges::unique(lengths).begin(), lengths.end());
  std::set<Coord> points{0};
  for (auto point = points.begin(); point != points.end(); ++point) {
    for (const Coord length : lengths) {
      if (*point + length <= limit) points.insert(*point + length);
    }
    if (count_of(points) > most_normal_points) return {};
  }
  return {points.begin(), points.end()};
}

/// Scheithauer's raster points: of what each normal point leaves, the part that can be used. Cuts there lose nothing.
std::vector<Coord> raster_points(const std::vector<Coord>& lengths, Coord limit) {
  const std::vector<Coord> normal = normal_points(lengths, limit);
  std::set<Coord> points;
  for (const Coord point : normal) points.insert(*std::prev(std::ranges::upper_bound(normal, limit - point)));
  return {points.begin(), points.end()};
}

/// The best layout of each rectangle whose sides are raster points. Each keeps its count of the types that could run
/// out, and two are joined only within the demand. So the result is exact unless the demand binds.
class GuillotineKnapsack {
 public:
  using Index = std::array<int, 2>;  // of a rectangle's width and height among the points

  GuillotineKnapsack(const Problem& problem, const Request& request, Size room) : problem_(problem), request_(request) {
    std::array<std::vector<Coord>, 2> lengths;
    for (int type = 0; type < problem.type_count(); ++type) {
      const Item& item = problem.item_of_type(type);
      const std::size_t before = pieces_.size();
      for (int turn = 0; request.takes(item) && turn < (item.turns_usefully() ? 2 : 1); ++turn) {
        const Size size = item.size_at(turn);
        if (!size.fits_in(room)) continue;
        pieces_.push_back({type, turn});
        lengths[0].push_back(size.width);
        lengths[1].push_back(size.height);
      }
      const bool could_run_out =
          request.demand[type] <= most_copies_counted && request.demand[type] < room.area() / item.area;
      if (pieces_.size() > before && could_run_out && count_of(counted_) < most_types_counted) counted_.push_back(type);
    }
    if (!pieces_.empty() && count_of(pieces_) < most_normal_points)
      points_ = {raster_points(lengths[0], room.width), raster_points(lengths[1], room.height)};
  }

  /// About how many it would try; 0 if it has nothing to place, or far too many.
  double cuts() const {
    return 1.0 * count_of(points_[0]) * count_of(points_[1]) * (count_of(points_[0]) + count_of(points_[1])) / 4;
  }

  /// False if it was interrupted.
  bool solve(Work& work) {
    whole_ = {count_of(points_[0]) - 1, count_of(points_[1]) - 1};
    const std::size_t rectangles = points_[0].size() * points_[1].size();
    choices_.resize(rectangles);
    values_.fill(std::vector<double>(rectangles));
    blocks_ = ceil_div(count_of(counted_), block);
    counts_.resize(rectangles * blocks_);
    limits_.resize(blocks_);
    for (int index = 0; index < count_of(counted_); ++index)
      limits_[index / block][index % block] = static_cast<std::uint8_t>(request_.demand[counted_[index]]);

    place_single_pieces();
    const std::array cuts_along{cuts_of(points_[0]), cuts_of(points_[1])};
    for (int column = 1; column <= whole_[0]; ++column) {
      if (work.effort.interrupted()) return false;
      for (int row = 1; row <= whole_[1]; ++row) solve({column, row}, {&cuts_along[0][column], &cuts_along[1][row]});
    }
    work.milliseconds += milliseconds_per_cut * cuts();
    return true;
  }

  double value() const { return values_[1].back(); }

  /// Less what passes the demand of a type that was not counted.
  CuttingPattern pattern(int bin) const {
    CuttingPattern pattern{bin, {}};
    std::vector<int> left = request_.demand;
    lay_out(whole_, {0, 0}, left, pattern);
    return pattern;
  }

 private:
  static constexpr int block = 16;
  using Counts = std::array<std::uint8_t, block>;

  struct Choice {
    int piece = -1;  // if it is a single one
    int axis = -1;   // along which it is divided, if it is
    Index parts{};   // the two lengths along that axis, among the points. The first may be 0
  };

  /// For each point, the ways to divide it.
  static std::vector<std::vector<Index>> cuts_of(const std::vector<Coord>& points) {
    std::vector<std::vector<Index>> cuts(points.size());
    for (int whole = 1; whole < count_of(points); ++whole) {
      cuts[whole].push_back({0, whole - 1});
      for (int first = 1, second = whole; 2 * points[first] <= points[whole]; ++first) {
        while (points[first] + points[second] > points[whole]) --second;
        cuts[whole].push_back({first, second});
      }
    }
    return cuts;
  }

  std::size_t place_of(Index index) const { return index[0] * points_[1].size() + index[1]; }
  static Index with(Index index, int axis, int length) {
    index[axis] = length;
    return index;
  }
  /// The values of the rectangles that differ from this one only along the axis.
  double* line_of(Index index, int axis) { return &values_[axis][index[1 - axis] * points_[axis].size()]; }
  Counts* counts_of(Index index) { return counts_.data() + place_of(index) * blocks_; }

  /// Each in the least rectangle that holds it.
  void place_single_pieces() {
    for (int piece = 0; piece < count_of(pieces_); ++piece) {
      const Size size = problem_.item_of_type(pieces_[piece].type).size_at(pieces_[piece].turn);
      const auto least = [&](int axis, Coord length) {
        return static_cast<int>(std::ranges::lower_bound(points_[axis], length) - points_[axis].begin());
      };
      const std::size_t place = place_of({least(0, size.width), least(1, size.height)});
      if (request_.values[pieces_[piece].type] <= values_[1][place]) continue;
      values_[1][place] = request_.values[pieces_[piece].type];
      choices_[place].piece = piece;
    }
  }

  bool are_within_demand(const Counts* one, const Counts* other) const {
    for (int index = 0; index < blocks_; ++index) {
      std::uint8_t excess = 0;
      for (int lane = 0; lane < block; ++lane) {
        const auto sum = static_cast<std::uint8_t>(one[index][lane] + other[index][lane]);
        excess |= std::max(sum, limits_[index][lane]) ^ limits_[index][lane];
      }
      if (excess != 0) return false;
    }
    return true;
  }

  /// All smaller rectangles are solved.
  void solve(Index index, std::array<const std::vector<Index>*, 2> cuts) {
    Choice& choice = choices_[place_of(index)];
    double best = values_[1][place_of(index)];
    for (const int axis : {1, 0}) {
      const double* line = line_of(index, axis);
      for (const Index parts : *cuts[axis]) {
        const double value = line[parts[0]] + line[parts[1]];
        if (value <= best ||
            !are_within_demand(counts_of(with(index, axis, parts[0])), counts_of(with(index, axis, parts[1]))))
          continue;
        best = value;
        choice = {-1, axis, parts};
      }
    }
    line_of(index, 0)[index[0]] = line_of(index, 1)[index[1]] = best;

    Counts* counts = counts_of(index);
    if (choice.piece >= 0) {
      const auto lane = std::ranges::find(counted_, pieces_[choice.piece].type) - counted_.begin();
      if (lane < count_of(counted_)) counts[lane / block][lane % block] = 1;
    }
    for (int part = 0; part < 2 && choice.axis >= 0; ++part) {
      const Counts* added = counts_of(with(index, choice.axis, choice.parts[part]));
      for (int each = 0; each < blocks_; ++each)
        std::ranges::transform(counts[each], added[each], counts[each].begin(), std::plus<>());
    }
  }

  void lay_out(Index index, std::array<Coord, 2> corner, std::vector<int>& left, CuttingPattern& pattern) const {
    const Choice& choice = choices_[place_of(index)];
    if (choice.axis >= 0) {
      for (const int part : choice.parts) {
        lay_out(with(index, choice.axis, part), corner, left, pattern);
        corner[choice.axis] += points_[choice.axis][part];
      }
    } else if (choice.piece >= 0 && left[pieces_[choice.piece].type] > 0) {
      --left[pieces_[choice.piece].type];
      pattern.pieces.push_back({pieces_[choice.piece].type, pieces_[choice.piece].turn, corner[0], corner[1]});
    }
  }

  const Problem& problem_;
  const Request& request_;
  std::vector<Piece> pieces_;  // each type at each turn
  std::vector<int> counted_;   // types
  std::array<std::vector<Coord>, 2> points_;
  Index whole_{};

  // Of each rectangle.
  std::vector<Choice> choices_;
  std::array<std::vector<double>, 2> values_;  // twice, so that either axis runs along the memory
  std::vector<Counts> counts_;                 // `blocks_` each
  int blocks_ = 0;
  std::vector<Counts> limits_;
};

bool is_within_stages(const Problem& problem, const CuttingPattern& pattern) {
  std::vector<Box> boxes;
  for (const Placed& placed : sample_of(problem, pattern).placed) boxes.push_back(box_of(problem, placed));
  return fewest_stages(boxes, problem.first_cut).value_or(unlimited) <= problem.stages;
}

}  // namespace

std::optional<double> unlimited_guillotine_value(const Problem& problem, const std::vector<double>& values,
                                                 const Bin& bin) {
  // Of two materials, both would have to be tried.
  const auto differs = [&](const Item& item) { return item.material != problem.items[0].material; };
  if (bin.material == any_material && std::ranges::any_of(problem.items, differs)) return std::nullopt;

  const Request request{values,
                        std::vector(values.size(), unlimited),
                        {},
                        bin.material == any_material ? problem.items[0].material : bin.material};
  GuillotineKnapsack knapsack(problem, request, bin.size);
  if (knapsack.cuts() == 0 || knapsack.cuts() > most_cuts_for_a_bound) return std::nullopt;
  Effort effort;
  Work work{effort};
  knapsack.solve(work);
  return knapsack.value();
}

std::vector<CuttingPattern> by_any_cuts(const SheetRules& rules, const Request& request, Random& /*random*/,
                                        Work& work) {
  const Problem& problem = rules.problem;
  std::vector<CuttingPattern> found;
  for (int bin = 0; bin < problem.bin_count() && !work.effort.exhausted(); ++bin) {
    if (!problem.bins[bin].defects.empty() || !request.offers(problem, bin)) continue;
    GuillotineKnapsack knapsack(problem, request, problem.bins[bin].size);
    if (knapsack.cuts() == 0 || knapsack.cuts() > cuts_in_a_step * std::max(request.steps, least_steps)) continue;
    work.spend(1);
    if (!knapsack.solve(work)) break;
    if (CuttingPattern best = knapsack.pattern(bin); is_within_stages(problem, best)) found.push_back(std::move(best));
  }
  return found;
}

}  // namespace hyperpack::fillers
