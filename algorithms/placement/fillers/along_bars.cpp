#include "algorithms/placement/fillers/along_bars.hpp"

#include <algorithm>
#include <numeric>

#include "algorithms/core/lists.hpp"

namespace hyperpack::fillers {
namespace {

constexpr double most_entries = 2e7;  // in the table: steps along the bar, for each type
constexpr int most_patterns = 40;     // of a bar
constexpr double milliseconds_per_entry = 8e-7;

/// The greatest length of which all that the bin takes are multiples; 0 if they do not lie in one row, or are none.
Coord step_along(const Problem& problem, int bin) {
  const Bin& bar = problem.bins[bin];
  if (problem.has_true_shapes || problem.is_strip() || !bar.defects.empty()) return 0;
  if (problem.stages == 1 && problem.first_cut == Direction::horizontal) return 0;

  Coord step = 0;
  for (int type = 0; type < problem.type_count(); ++type) {
    const Item& item = problem.item_of_type(type);
    if (!bar.takes(item)) continue;
    const bool may_turn = item.turns_usefully() && item.size.turned().fits_in(bar.size);
    if (may_turn || 2 * item.size.height <= bar.size.height || !problem.types[type].figure.is_rectangle()) return 0;
    step = std::gcd(step, item.size.width);
  }
  return step;
}

/// The bounded knapsack, as one of 0 or 1 over bundles of 1, 2, 4 and so on copies.
class BarKnapsack {
 public:
  BarKnapsack(const Problem& problem, const Request& request, int bin, const std::vector<int>& types)
      : problem_(problem),
        request_(request),
        bin_(bin),
        step_(step_along(problem, bin)),
        size_(static_cast<int>(problem.bins[bin].size.width / step_) + 1) {
    for (const int type : types) {
      int left = std::min(request.demand[type], (size_ - 1) / steps_of(type));
      for (int copies = 1; left > 0; left -= bundles_.back().copies, copies *= 2)
        bundles_.push_back({type, std::min(copies, left)});
    }
  }

  /// False if it was interrupted.
  bool solve(Work& work) {
    std::vector<double> before(size_);
    std::vector<double> after(size_);
    is_taken_.resize(bundles_.size() * size_);
    for (int index = 0; index < count_of(bundles_); ++index) {
      if (work.effort.interrupted()) return false;
      const auto [type, copies] = bundles_[index];
      const int steps = copies * steps_of(type);
      const double value = copies * request_.values[type];
      std::uint8_t* is_taken = &is_taken_[static_cast<std::size_t>(index) * size_];

      std::copy_n(before.begin(), steps, after.begin());
      for (int room = steps; room < size_; ++room) {
        const double with = before[room - steps] + value;
        is_taken[room] = with > before[room] ? 1 : 0;
        after[room] = std::max(with, before[room]);
      }
      std::swap(before, after);
    }
    work.milliseconds += milliseconds_per_entry * static_cast<double>(is_taken_.size());
    return true;
  }

  /// With one copy of a type first, if one is given. A later one that passes the demand is left out.
  CuttingPattern best(std::optional<int> first) const {
    std::vector<int> types;
    int room = size_ - 1 - (first ? steps_of(*first) : 0);
    if (first) types.push_back(*first);
    for (int index = count_of(bundles_) - 1; index >= 0; --index) {
      const auto [type, copies] = bundles_[index];
      if (is_taken_[static_cast<std::size_t>(index) * size_ + room] == 0) continue;
      if (type == first && std::ranges::count(types, type) + copies > request_.demand[type]) continue;
      types.insert(types.end(), copies, type);
      room -= copies * steps_of(type);
    }

    // The longest come first, and like ones follow each other, so that the saw's stop moves least.
    CuttingPattern pattern{bin_, {}};
    Coord x = 0;
    for (const int type : by_decreasing(types, [&](int one) { return std::pair(steps_of(one), one); }))
      pattern.pieces.push_back({type, 0, std::exchange(x, x + steps_of(type) * step_), 0});
    return pattern;
  }

 private:
  struct Bundle {
    int type = 0;
    int copies = 0;
  };

  int steps_of(int type) const { return static_cast<int>(problem_.item_of_type(type).size.width / step_); }

  const Problem& problem_;
  const Request& request_;
  int bin_;
  Coord step_;
  int size_;  // of a row: 0 steps up to the whole bar
  std::vector<Bundle> bundles_;
  std::vector<std::uint8_t> is_taken_;  // a row for each bundle: whether the best of it and those before has it
};

}  // namespace

bool is_bar(const Problem& problem, int bin) {
  const Coord step = step_along(problem, bin);
  if (step == 0) return false;
  const auto is_taken = [&](const ItemType& type) { return problem.bins[bin].takes(problem.items[type.items[0]]); };
  const Coord steps = problem.bins[bin].size.width / step;
  return static_cast<double>(steps) * static_cast<double>(std::ranges::count_if(problem.types, is_taken) + 10) <=
         most_entries;
}

bool has_only_bars(const Problem& problem) {
  const auto is_idle = [&](int bin) {
    return std::ranges::none_of(
        problem.types, [&](const ItemType& type) { return problem.bins[bin].takes(problem.items[type.items[0]]); });
  };
  return std::ranges::all_of(indices(problem.bins.size()),
                             [&](int bin) { return is_bar(problem, bin) || is_idle(bin); });
}

std::vector<CuttingPattern> along_bars(const SheetRules& rules, const Request& request, Random& random, Work& work) {
  const Problem& problem = rules.problem;
  std::vector<CuttingPattern> found;
  for (int bin = 0; bin < problem.bin_count() && !work.effort.exhausted(); ++bin) {
    if (!request.offers(problem, bin) || !is_bar(problem, bin)) continue;
    std::vector<int> types = indices(problem.types.size());
    std::erase_if(types, [&](int type) {
      return !request.takes(problem.item_of_type(type)) || !problem.bins[bin].takes(problem.item_of_type(type));
    });
    // Of equally good patterns, another order finds others.
    random.shuffle(types);

    BarKnapsack knapsack(problem, request, bin, types);
    work.spend(1);
    if (types.empty() || !knapsack.solve(work)) continue;
    found.push_back(knapsack.best(std::nullopt));

    std::vector<CuttingPattern> others;
    for (const int type : types) others.push_back(knapsack.best(type));
    std::vector<double> values;
    for (const CuttingPattern& other : others) values.push_back(request.value_of(other));
    std::vector<int> order = by_decreasing(indices(others.size()), [&](int other) { return values[other]; });
    order.resize(std::min(count_of(order), most_patterns));
    for (const int other : order) found.push_back(std::move(others[other]));
  }
  return found;
}

}  // namespace hyperpack::fillers
