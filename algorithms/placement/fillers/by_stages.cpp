#include "algorithms/placement/fillers/filler.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/stage_tables.hpp"

namespace hyperpack::fillers {
namespace {

constexpr Coord most_cells = 5000;  // along a sheet. A longer one has coarser cells, and parts are rounded up to them
constexpr float discount_per_use = 0.002F;  // of a type's value, for each earlier pattern of this call that holds it
constexpr int enough_uses = 2;              // of a type in earlier patterns, for it to need none of its own
constexpr double milliseconds_per_candidate = 1.5e-6;

/// A sheet whose first strip starts with a given piece.
struct Opening {
  double gain = -std::numeric_limits<double>::infinity();  // if the demand were unlimited
  int sheet = -1;
  int strip = 0;
  int piece = 0;
};

/// The greatest of the scores that it is offered, if any is positive.
struct BestChoice {
  void offer(int candidate, float candidate_score) {
    if (candidate_score > score) std::tie(index, score) = std::pair(candidate, candidate_score);
  }

  int index = -1;
  float score = 0;
};

/// Builds patterns piece by piece, each time taking the choice that the tables value most among those that the demand
/// allows. Where the demand does not bind and nothing is discounted, that gives the best pattern.
class StageKnapsack {
 public:
  StageKnapsack(const Problem& problem, const Request& request, Direction first_cuts, Work& work)
      : problem_(problem),
        request_(request),
        work_(work),
        transposed_(first_cuts == Direction::vertical),
        left_(request.demand),
        discounts_(request.demand.size()) {
    for (int bin = 0; bin < problem.bin_count(); ++bin) {
      if (!problem.bins[bin].defects.empty() || !request.offers(problem, bin)) continue;
      bins_.push_back(bin);
      const Size size = oriented(problem.bins[bin].size);
      cell_ = {std::max(cell_.width, ceil_div(size.width, most_cells)),
               std::max(cell_.height, ceil_div(size.height, most_cells))};
    }
    for (const int bin : bins_) {
      const Size size = oriented(problem.bins[bin].size);
      tables_.sheets.push_back(
          {static_cast<int>(size.width / cell_.width), static_cast<int>(size.height / cell_.height)});
    }
    for (int type = 0; type < problem.type_count(); ++type) {
      if (request.takes(problem.item_of_type(type))) add_pieces(type);
    }
    tables_.stacks_pile = problem.stages > 2;
  }

  std::vector<CuttingPattern> search() {
    std::vector<CuttingPattern> found;
    if (!tables_.fill(work_)) return found;
    for (int sheet = 0; sheet < count_of(bins_); ++sheet) {
      std::vector<float>& values = strip_values_.emplace_back();
      for (const StripTable& strip : tables_.strips) values.push_back(strip.by_width[tables_.sheets[sheet].width]);
    }
    for (int sheet = 0; sheet < count_of(bins_) && !work_.effort.exhausted(); ++sheet) {
      if (CuttingPattern best = build(sheet, nullptr); !best.pieces.empty()) found.push_back(std::move(best));
    }
    std::vector<int> uses(problem_.types.size());
    // Patterns that share few types let the linear program use many of them at once.
    for (const Opening& opening : by_decreasing(best_openings(), &Opening::gain)) {
      if (opening.sheet < 0 || work_.effort.exhausted()) break;
      if (uses[tables_.pieces[opening.piece].type] >= enough_uses) continue;
      for (const auto& [type, turn, x, y] : found.emplace_back(build(opening.sheet, &opening)).pieces) {
        ++uses[type];
        discounts_[type] += discount_per_use * static_cast<float>(request_.values[type]);
      }
    }
    return found;
  }

 private:
  Size oriented(Size size) const { return transposed_ ? size.turned() : size; }

  void add_pieces(int type) {
    const Item& item = problem_.item_of_type(type);
    const auto cells = [](Coord length, Coord cell) {
      return static_cast<int>(std::min(ceil_div(length, cell), most_cells + 1));
    };
    for (int turn = 0; turn < (item.turns_usefully() ? 2 : 1); ++turn) {
      const Size size = oriented(item.size_at(turn));
      tables_.pieces.push_back({cells(size.width, cell_.width), cells(size.height, cell_.height),
                                static_cast<float>(request_.values[type]), type, turn});
    }
  }

  /// For each type.
  std::vector<Opening> best_openings() {
    std::vector<Opening> best(problem_.types.size());
    for (int sheet = 0; sheet < count_of(bins_) && !work_.effort.interrupted(); ++sheet) {
      const CellSize size = tables_.sheets[sheet];
      for (int index = 0; index < count_of(tables_.strips) && tables_.strips[index].height <= size.height; ++index) {
        const StripTable& strip = tables_.strips[index];
        const double rest = tables_.piles[sheet][size.height - strip.height] - request_.bin_prices[bins_[sheet]];
        for (int piece = 0; piece < count_of(tables_.pieces) && tables_.pieces[piece].width <= size.width; ++piece) {
          const double gain =
              strip.stack_values[piece] + strip.by_width[size.width - tables_.pieces[piece].width] + rest;
          Opening& opening = best[tables_.pieces[piece].type];
          if (gain > opening.gain && strip.stack_values[piece] >= 0) opening = {gain, sheet, index, piece};
        }
        count_candidates(tables_.pieces.size());
      }
    }
    return best;
  }

  CuttingPattern build(int sheet, const Opening* opening) {
    work_.spend(1);
    pattern_ = {bins_[sheet], {}};
    const CellSize size = tables_.sheets[sheet];
    std::vector<float>& strip_values = strip_values_[sheet];
    int y = opening != nullptr ? add_strip(tables_.strips[opening->strip], size.width, 0, opening->piece) : 0;
    while (!work_.effort.interrupted()) {
      BestChoice best;
      for (int index = 0; index < count_of(tables_.strips) && y + tables_.strips[index].height <= size.height;
           ++index) {
        if (strip_values[index] > 0)
          best.offer(index, strip_values[index] + tables_.piles[sheet][size.height - y - tables_.strips[index].height]);
      }
      if (best.index < 0) break;
      added_value_ = 0;
      y += add_strip(tables_.strips[best.index], size.width, y, -1);
      strip_values[best.index] = added_value_;
    }
    for (const Piece& piece : pattern_.pieces) ++left_[piece.type];
    return std::move(pattern_);
  }

  /// Starts with the piece `first`, unless that is -1. Returns the height that it uses.
  int add_strip(const StripTable& strip, int width, int y, int first) {
    int height = 0;
    int x = 0;
    for (int base = first >= 0 ? first : best_base(strip, width); base >= 0; base = best_base(strip, width - x)) {
      height = std::max(height, add_stack(tables_.pieces[base], x, y, strip.height));
      x += tables_.pieces[base].width;
    }
    return height;
  }

  /// The widest piece of the next stack; -1 if none fits.
  int best_base(const StripTable& strip, int width) {
    BestChoice best;
    int index = 0;
    for (; index < count_of(tables_.pieces) && tables_.pieces[index].width <= width; ++index) {
      const TurnedType& piece = tables_.pieces[index];
      const float score = strip.stack_values[index] + strip.by_width[width - piece.width] - discounts_[piece.type];
      if (score > best.score && strip.stack_values[index] >= 0 && left_[piece.type] > 0) best.offer(index, score);
    }
    count_candidates(index);
    return best.index;
  }

  /// Returns the height that it uses.
  int add_stack(const TurnedType& base, int x, int y, int height) {
    const ValueTable& stack = tables_.stacks[base.stack_table];
    place(base, x, y);
    int used = base.height;
    while (tables_.stacks_pile && stack[height - used] > 0) {
      BestChoice best;
      int index = 0;
      for (; index < count_of(tables_.pieces) && tables_.pieces[index].width <= base.width; ++index) {
        const TurnedType& piece = tables_.pieces[index];
        const int above = height - used - piece.height;
        if (above >= 0 && left_[piece.type] > 0) best.offer(index, piece.value - discounts_[piece.type] + stack[above]);
      }
      count_candidates(index);
      if (best.index < 0) break;
      place(tables_.pieces[best.index], x, y + used);
      used += tables_.pieces[best.index].height;
    }
    return used;
  }

  void place(const TurnedType& piece, int x, int y) {
    const Size corner = oriented({x * cell_.width, y * cell_.height});
    pattern_.pieces.push_back({piece.type, piece.turn, corner.width, corner.height});
    --left_[piece.type];
    added_value_ += piece.value - discounts_[piece.type];
  }

  void count_candidates(std::size_t count) {
    work_.milliseconds += milliseconds_per_candidate * static_cast<double>(count);
  }

  const Problem& problem_;
  const Request& request_;
  Work& work_;
  bool transposed_;
  Size cell_{1, 1};
  std::vector<int> bins_;  // of the tables' sheets
  StageTables tables_;

  std::vector<int> left_;         // each type's demand, less what is in `pattern_`
  std::vector<float> discounts_;  // of each type
  /// For each sheet and strip table, what the last such strip was worth, given the demand and the discounts.
  std::vector<std::vector<float>> strip_values_;
  CuttingPattern pattern_;  // the one being built
  float added_value_ = 0;   // by the strip being built
};

}  // namespace

std::vector<CuttingPattern> by_stages(const SheetRules& rules, const Request& request, Random& random, Work& work) {
  if (rules.problem.stages < 2) return {};
  const Direction first_cuts =
      rules.problem.first_cut.value_or(random.chance(0.5) ? Direction::horizontal : Direction::vertical);
  return StageKnapsack(rules.problem, request, first_cuts, work).search();
}

}  // namespace hyperpack::fillers
