#include "algorithms/searches/ruin/repacker.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/cut_tree.hpp"
#include "algorithms/placement/free_layout.hpp"
#include "algorithms/placement/ruin_and_recreate.hpp"
#include "algorithms/placement/stock.hpp"
#include "algorithms/searches/ruin/local_problem.hpp"
#include "algorithms/searches/ruin/subproblem.hpp"

namespace hyperpack::ruin {
namespace {

constexpr int least_removed = 2;  // items in a step
constexpr int most_removed = 10;
constexpr int most_on_a_closed_sheet = 40;  // a fuller one is never emptied at once
constexpr int most_ruined_sheets = 6;
constexpr double whole_sheet_rate = 0.1;  // where sheets may be exchanged
constexpr double order_noise = 0.4;
constexpr double by_side_rate = 0.3;  // of steps that put items back by a side's length
constexpr double fill_reward_weight = 0.4;
constexpr float weight_growth = 0.0003F;  // for each step in the pool
constexpr float weight_decay = 0.9F;      // after each task
// In mean item areas:
constexpr double temperature = 0.01;
constexpr double most_fill_reward_gain = 0.3;

/// Minimises the pool's weighted area, less a reward for full and empty sheets.
template <SheetLayout Layout>
class Annealer {
 public:
  explicit Annealer(const SheetRules& rules) : problem_(rules.problem), rules_(rules), weights_(problem_.items.size()) {
    for (const Bin& bin : problem_.bins) rates_.push_back(cost_per_area(bin));
  }

  /// Returns whether the sheets are of this kind of layout as they are.
  bool start(const Subproblem& task) {
    load(task);
    return pool_.size() == task.pool.size();
  }

  Subproblem run(Effort& effort) {
    ruin_and_recreate(*this, task_.steps, effort);
    if (pool_.empty() && task_.has_goal()) {
      const Area goal = std::exchange(task_.goal, Subproblem::no_goal);
      ruin_and_recreate(*this, task_.least_steps - static_cast<int>(effort.spent()), effort);
      task_.goal = goal;
    }
    effort.spend_at_least_one();
    return unload();
  }

  bool meets_goal() const { return problem_.area_of(pool_) <= task_.goal; }

  /// Takes a few items off each of a few sheets.
  void ruin() {
    threshold_ = pool_cost() - temperature * mean_area_ * std::log(1 - random_.uniform());
    waiting_ = pool_;
    budget_ = task_.budget;
    pool_.swap(old_pool_);
    pool_.clear();
    int wanted = random_.between(least_removed, most_removed);
    for (int tries = 0; wanted > 0 && tries < most_ruined_sheets; ++tries) {
      int index = random_.below(count_of(sheets_));
      if (const int other = random_.below(count_of(sheets_)); random_.chance(0.5)) {
        index = waste_of(sheets_[other]) > waste_of(sheets_[index]) ? other : index;
      }
      if (sheets_[index].item_count() == 0) continue;
      Layout& sheet = sheets_.change(index);
      const std::size_t before = waiting_.size();
      const bool whole =
          may_exchange() && random_.chance(whole_sheet_rate) && sheet.item_count() < most_on_a_closed_sheet;
      sheet.remove(whole ? sheet.item_count() : random_.between(1, wanted), random_, waiting_);
      wanted -= static_cast<int>(waiting_.size() - before);
      if (may_exchange() && sheet.item_count() == 0) close(sheet);
    }
  }

  /// Puts the waiting items back, the highest weighted area first, each where it loses least. Gives up once too much is
  /// left out.
  bool recreate(Effort& effort) {
    order_waiting();
    double left_out = 0;
    for (const auto& [priority, item] : order_) {
      if (rules_.has_figures && effort.interrupted()) return false;
      if (place(item) || (may_exchange() && open_for(item))) continue;
      pool_.push_back(item);
      left_out += cost_of(item);
      if (!task_.has_goal() || left_out > threshold_ + most_fill_reward_gain * mean_area_) return false;
    }
    return true;
  }

  /// The Metropolis rule.
  bool accepts() const { return pool_cost() - fill_reward_gain() <= threshold_; }

  void keep() {
    task_.budget = budget_;
    sheets_.keep();
    end_step();
  }

  void undo() {
    sheets_.for_changes([&](int /*index*/, const Layout& before, const Layout& after) {
      if (may_exchange() && after.item_count() > 0) ++task_.stock[after.bin()];
      if (may_exchange() && before.item_count() > 0) --task_.stock[before.bin()];
    });
    sheets_.undo();
    pool_.swap(old_pool_);
    end_step();
  }

 private:
  void order_waiting() {
    const double noise = order_noise * random_.uniform();
    const bool by_side = random_.chance(by_side_rate);
    const auto side = random_.chance(0.5) ? &Size::width : &Size::height;
    order_.clear();
    for (const int item : waiting_) {
      const Item& part = problem_.items[item];
      const Size flat = part.size_at(part.may_turn && part.size.height > part.size.width ? 1 : 0);
      const double priority = by_side ? static_cast<double>(flat.*side) : cost_of(item);
      order_.emplace_back(priority * (1 + noise * random_.uniform()), item);
    }
    std::ranges::sort(order_, std::greater{});
  }

  bool place(int item) {
    const Item& part = problem_.items[item];
    const double area = rules_.areas[item];
    Spot spot;
    int chosen = -1;
    for (int index = 0; index < count_of(sheets_); ++index) {
      if (sheets_[index].may_take(part, area) && sheets_[index].improve(item, spot, random_)) chosen = index;
    }
    if (chosen >= 0) sheets_.change(chosen).insert(item, spot);
    return chosen >= 0;
  }

  /// Buys a sheet for the item: the better value of two that the budget allows.
  bool open_for(int item) {
    choices_.clear();
    for (int bin = 0; bin < problem_.bin_count(); ++bin) {
      const Bin& kind = problem_.bins[bin];
      if (task_.stock[bin] > 0 && kind.cost <= budget_ && kind.takes(problem_.items[item])) choices_.push_back(bin);
    }
    if (choices_.empty()) return false;
    int bin = random_.pick(choices_);
    if (const int other = random_.pick(choices_); rates_[other] < rates_[bin]) bin = other;
    const auto closed = std::ranges::find(sheets_, 0.0, &Layout::area) - sheets_.begin();
    if (closed == std::ssize(sheets_)) sheets_.emplace_back(rules_).load({}, {}, waiting_);
    Layout& sheet = sheets_.change(static_cast<int>(closed));
    sheet.load({bin, {}}, problem_.bins[bin].size, waiting_);
    --task_.stock[bin];
    budget_ -= problem_.bins[bin].cost;
    Spot spot;
    if (sheet.improve(item, spot, random_)) {
      sheet.insert(item, spot);
    } else {
      close(sheet);
    }
    return sheet.item_count() > 0;
  }

  /// A closed sheet has no size.
  void close(Layout& sheet) {
    ++task_.stock[sheet.bin()];
    budget_ += problem_.bins[sheet.bin()].cost;
    sheet.load({}, {}, waiting_);
  }

  bool may_exchange() const { return !task_.stock.empty(); }
  double cost_of(int item) const { return rules_.areas[item] * weights_[item]; }
  static double waste_of(const Layout& sheet) { return sheet.item_count() > 0 ? sheet.area() - sheet.used_area() : 0; }

  double pool_cost() const {
    double cost = 0;
    for (const int item : pool_) cost += cost_of(item);
    return cost;
  }

  /// Full sheets and empty ones are worth more than half-full ones: waste in one place can be used.
  /// Where sheets may be exchanged, area on a dear one counts against it.
  double fill_reward_of(const Layout& sheet) const {
    if (sheet.item_count() == 0) return 0;
    const double fill = sheet.used_area() / sheet.area();
    const double price = may_exchange() ? rates_[sheet.bin()] / usual_rate_ : 1;
    return fill_reward_weight * sheet.used_area() * (fill * price - 2 * (price - 1));
  }

  double fill_reward_gain() const {
    double gain = 0;
    sheets_.for_changes([&](int /*index*/, const Layout& before, const Layout& after) {
      gain += fill_reward_of(after) - fill_reward_of(before);
    });
    return gain;
  }

  /// Each of the task's items is on one sheet or in the pool.
  int items_in_all() const {
    int items = count_of(pool_);
    for (const Layout& sheet : sheets_) items += sheet.item_count();
    return items;
  }

  void end_step() {
    assert(items_in_all() == count_of(task_.items));
    assert(task_.budget >= 0);
    for (const int item : pool_) weights_[item] += weight_growth;
  }

  void load(const Subproblem& task) {
    task_ = task;
    random_ = Random(task_.seed);
    pool_ = task_.pool;
    budget_ = task_.budget;
    sheets_.resize(std::max<std::size_t>(task_.sheets.size(), 1), Layout(rules_));
    sheets_[0].load({}, {}, pool_);
    double cost = 0;
    double room = 0;
    for (std::size_t i = 0; i < task_.sheets.size(); ++i) {
      Layout& sheet = sheets_[i];
      sheet.load(task_.sheets[i].packed, task_.sheets[i].size, pool_);
      cost += rates_[sheet.bin()] * sheet.area();
      room += sheet.area();
      if (may_exchange() && sheet.item_count() == 0) close(sheet);
    }
    task_.budget = budget_;
    // With no price to go by, no kind counts as dear. A rate far under theirs would reject every sheet bought.
    usual_rate_ = cost > 0 ? cost / room : std::max(std::ranges::max(rates_), std::numeric_limits<double>::min());
    double area = 0;
    for (std::size_t i = 0; i < task_.items.size(); ++i) {
      weights_[task_.items[i]] = task_.weights[i];
      area += rules_.areas[task_.items[i]];
    }
    mean_area_ = area / std::max(1, count_of(task_.weights));
  }

  Subproblem unload() {
    task_.sheets.clear();
    for (const Layout& sheet : sheets_) {
      if (sheet.area() > 0 || !may_exchange()) task_.sheets.push_back({sheet.packed(), sheet.size()});
    }
    task_.pool = pool_;
    std::ranges::transform(task_.items, task_.weights.begin(),
                           [&](int item) { return 1 + (weights_[item] - 1) * weight_decay; });
    return std::move(task_);
  }

  const Problem& problem_;
  const SheetRules& rules_;
  std::vector<double> rates_;   // each bin's cost for a unit of area
  std::vector<float> weights_;  // for each item of the problem; only the task's are up to date

  // Of the task.
  Subproblem task_;  // its stock and budget follow the current solution
  Random random_;
  double mean_area_ = 0;   // of its items
  double usual_rate_ = 1;  // its sheets' cost for a unit of area

  // The current solution. Between steps, each of the task's items is on one sheet or in the pool.
  UndoableSheets<Layout> sheets_;  // never empty; a closed one has no size
  std::vector<int> pool_;

  // Of the step under way.
  double threshold_ = 0;                       // the highest cost that it may end with
  std::vector<int> old_pool_;                  // the pool as it was
  std::vector<int> waiting_;                   // the old pool and the items taken off
  std::vector<std::pair<double, int>> order_;  // the same, by falling priority
  std::vector<int> choices_;                   // of bins to open
  Amount budget_ = 0;                          // what is left of the task's
};

/// Anneals a subproblem without windows, on the layout that suits it.
class Annealers {
 public:
  explicit Annealers(const Problem& problem) : rules_(problem), by_cuts_(rules_), freely_(rules_) {}

  Subproblem run(const Subproblem& task, Effort& effort) {
    Cuts cuts = rules_.has_figures ? Cuts::free : task.cuts;
    if (rules_.problem.guillotine) cuts = Cuts::guillotine;
    if (cuts != Cuts::free && (by_cuts_.start(task) || cuts == Cuts::guillotine)) return by_cuts_.run(effort);
    freely_.start(task);
    return freely_.run(effort);
  }

 private:
  SheetRules rules_;
  Annealer<CutTree> by_cuts_;
  Annealer<FreeLayout> freely_;
};

class Repacker final : public EvaluatorOf<Subproblem, Subproblem> {
 public:
  explicit Repacker(const Setup& setup) : problem_(setup.problem), annealers_(problem_) {}

  Subproblem evaluate(Subproblem task, Effort& effort) override {
    if (!task.has_windows()) return annealers_.run(task, effort);
    const LocalProblem local(problem_, std::move(task));
    return local.result_of(Annealers(local.problem()).run(local.local_task(), effort));
  }

 private:
  const Problem& problem_;
  Annealers annealers_;
};

}  // namespace

std::unique_ptr<Evaluator> make_repacker(const Setup& setup) { return new_evaluator<Repacker>(setup); }

}  // namespace hyperpack::ruin
