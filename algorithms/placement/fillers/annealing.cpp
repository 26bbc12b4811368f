#include "algorithms/placement/fillers/annealing.hpp"

#include <cassert>
#include <cmath>
#include <numeric>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/cut_tree.hpp"
#include "algorithms/placement/free_layout.hpp"
#include "algorithms/placement/ruin_and_recreate.hpp"

namespace hyperpack::fillers {
namespace {

constexpr int most_removed = 6;           // pieces in a step
constexpr double out_of_turn_rate = 0.5;  // of steps that begin with any type, for patterns that no order would give
constexpr int orders_drawn = 16;
constexpr double order_noise = 0.3;

// For given values.
constexpr double temperature = 0.05;   // in mean values of a piece
constexpr double cut_tree_rate = 0.7;  // of starts, where the rules allow any layout
constexpr double milliseconds_per_step = 2e-3;
constexpr double milliseconds_per_step_and_type = 2e-5;

template <SheetLayout Layout>
class SheetAnnealer {
 public:
  SheetAnnealer(const SheetRules& rules, const Goal& goal, const CuttingPattern& start, Random& random)
      : rules_(rules),
        goal_(goal),
        random_(random),
        trial_{Layout(rules), Contents(rules.problem.types.size())},
        current_(trial_) {
    trial_.sheet.load(sample_of(rules.problem, start), rules.problem.bins[start.bin].size, taken_off_);
    for (const Piece& piece : start.pieces) trial_.contents.add(piece.type);
    count_out();
    trial_.rating = goal.rate(trial_.contents);
    keep();
  }

  RatedPattern best() && { return std::move(best_); }

  bool meets_goal() const { return wanted().empty(); }

  void ruin() {
    trial_ = current_;
    trial_.sheet.remove(random_.between(1, most_removed), random_, taken_off_);
    count_out();

    first_type_.reset();
    if (trial_.rating.count == 0 || random_.chance(goal_.new_count_rate)) aim_at_new_count();
  }

  /// Puts on as many as fit of each type, in one of the orders.
  bool recreate(Effort& effort) {
    if (first_type_ && !put_all(*first_type_, effort)) return false;
    if (random_.chance(out_of_turn_rate)) put(random_.pick(wanted()));
    for (const int type : random_.pick(goal_.orders)) {
      if (!put_all(type, effort)) return false;
    }

    trial_.rating = goal_.rate(trial_.contents);
    return trial_.rating.count > 0;
  }

  bool accepts() {
    return random_.accepts(current_.rating.merit - trial_.rating.merit, goal_.temperature(current_.sheet.item_count()));
  }

  void keep() {
    std::swap(current_, trial_);
    assert(std::reduce(current_.contents.copies.begin(), current_.contents.copies.end()) ==
           current_.sheet.item_count());
    if (current_.rating.merit > best_.rating.merit + negligible_value)
      best_ = {pattern_of(rules_.problem, current_.sheet.packed()), current_.rating};
  }

  static void undo() {}

 private:
  struct Draft {
    Layout sheet;
    Contents contents;
    Rating rating;
  };

  const std::vector<int>& wanted() const { return goal_.orders[0]; }
  int item_of(int type) const { return rules_.problem.types[type].items[0]; }

  /// Takes the count at which a few copies of some type would meet its demand, and takes off what then passes
  /// another's.
  void aim_at_new_count() {
    const Contents& held = trial_.contents;
    first_type_ = random_.pick(held.types.empty() || random_.chance(0.5) ? wanted() : held.types);
    const int copies = random_.between(1, held.copies[*first_type_] + 2);
    trial_.rating.count = std::max(goal_.demand[*first_type_] / copies, 1);

    for (const int type : std::vector(held.types)) {
      while (!is_within_demand(type, held.copies[type])) {
        trial_.sheet.remove_item(item_of(type), taken_off_);
        count_out();
      }
    }
  }

  bool is_within_demand(int type, int copies) const {
    return std::int64_t{copies} * trial_.rating.count <= goal_.demand[type];
  }

  /// False if it was interrupted.
  bool put_all(int type, Effort& effort) {
    while (put(type)) {
      if (is_interrupted(rules_, effort)) return false;
    }
    return true;
  }

  bool put(int type) {
    if (!is_within_demand(type, trial_.contents.copies[type] + 1)) return false;
    Layout& sheet = trial_.sheet;
    const int item = item_of(type);
    if (!sheet.may_take(rules_.problem.items[item], rules_.areas[item]) || sheet.item_count() >= most_on_a_sheet)
      return false;

    Spot spot;
    if (!sheet.improve(item, spot, random_)) return false;
    sheet.insert(item, spot);
    trial_.contents.add(type);
    return true;
  }

  void count_out() {
    for (const int item : taken_off_) trial_.contents.remove(rules_.problem.items[item].type);
    taken_off_.clear();
  }

  const SheetRules& rules_;
  const Goal& goal_;
  Random& random_;
  Draft trial_;  // of the step under way
  Draft current_;
  RatedPattern best_;
  std::vector<int> taken_off_;
  std::optional<int> first_type_;  // to be put on: the one that the trial's new count suits
};

template <SheetLayout Layout>
RatedPattern anneal_on(const SheetRules& rules, const Goal& goal, const CuttingPattern& start, int steps,
                       Random& random, Effort& effort) {
  SheetAnnealer<Layout> annealer(rules, goal, start, random);
  ruin_and_recreate(annealer, steps, effort);
  return std::move(annealer).best();
}

/// Without its temperature.
Goal goal_of(const Problem& problem, const Request& request, Random& random) {
  std::vector<int> types = indices(problem.types.size());
  std::erase_if(types, [&](int type) { return !request.wants(type); });
  Goal goal{request.demand, draw_orders(problem, request.values, types, random)};
  goal.rate = [&](const Contents& contents) {
    Rating rating{0, 1};
    for (const int type : contents.types) rating.merit += request.values[type] * contents.copies[type];
    return rating;
  };
  return goal;
}

}  // namespace

std::vector<std::vector<int>> draw_orders(const Problem& problem, const std::vector<double>& values,
                                          const std::vector<int>& types, Random& random) {
  std::vector<std::vector<int>> orders(orders_drawn);
  std::vector<double> keys(values.size());
  for (std::vector<int>& order : orders) {
    const double exponent = random.uniform();
    const double noise = order_noise * random.uniform();
    for (const int type : types) {
      const auto area = static_cast<double>(problem.item_of_type(type).area);
      keys[type] = values[type] / std::pow(area, exponent) * (1 + noise * random.uniform());
    }
    order = by_decreasing(types, [&](int type) { return keys[type]; });
  }
  return orders;
}

RatedPattern anneal(const SheetRules& rules, const Goal& goal, const CuttingPattern& start, bool by_cuts, int steps,
                    Random& random, Effort& effort) {
  return (by_cuts ? anneal_on<CutTree> : anneal_on<FreeLayout>)(rules, goal, start, steps, random, effort);
}

CuttingPattern anneal_for_value(const SheetRules& rules, const Request& request, const CuttingPattern& start,
                                bool by_cuts, Cooling cooling, Random& random, Effort& effort) {
  Goal goal = goal_of(rules.problem, request, random);
  const std::int64_t first_step = effort.spent();
  goal.temperature = [&](int /*pieces*/) {
    return cooling.first *
           std::pow(cooling.last / cooling.first, static_cast<double>(effort.spent() - first_step) / cooling.steps);
  };
  return anneal(rules, goal, start, by_cuts, cooling.steps, random, effort).pattern;
}

std::vector<CuttingPattern> by_annealing(const SheetRules& rules, const Request& request, Random& random, Work& work) {
  Goal goal = goal_of(rules.problem, request, random);
  const int types = count_of(goal.orders[0]);

  std::vector<CuttingPattern> found;
  for (const CuttingPattern& start : request.starts) {
    if (work.effort.exhausted()) break;
    goal.temperature = [&](int pieces) { return temperature * request.bin_prices[start.bin] / std::max(pieces, 1); };
    const bool by_cuts = rules.problem.guillotine || (!rules.has_figures && random.chance(cut_tree_rate));
    found.push_back(anneal(rules, goal, start, by_cuts, request.steps, random, work.effort).pattern);
    work.milliseconds += request.steps * (milliseconds_per_step + milliseconds_per_step_and_type * types);
  }
  return found;
}

}  // namespace hyperpack::fillers
