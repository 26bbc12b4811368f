#include "algorithms/searches/nest/sheet_search.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"
#include "algorithms/searches/nest/offcut_search.hpp"
#include "algorithms/searches/nest/sheet_offcut.hpp"
#include "algorithms/searches/nest/sheet_repeater.hpp"
#include "algorithms/searches/nest/sheet_selector.hpp"
#include "algorithms/searches/nest/sheet_tuning.hpp"
#include "algorithms/searches/plan_manager.hpp"

namespace hyperpack::nest {
namespace {

/// One line of search. There are several where the workers outnumber what one plan can keep busy.
struct Line {
  int number = 0;
  SharedPlan plan;
  std::vector<double> prices;  // for each item

  void serialize(auto& archive, unsigned /*version*/) { archive & number & plan & prices; }
};

struct SheetState {
  Random random;
  std::vector<Line> lines;
  int lines_begun = 0;
  Packing record;       // of the plans that stand best, the one with most free area on one sheet
  Standing standing;    // of that
  int idle_trades = 0;  // tasks since it last changed
  Score seen;           // of the best plan, when that was last looked at
  OffcutSearch offcuts;
  double even_fill = nesting::tuning::first_even_fill;
  int workers = 1;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & lines & lines_begun & record & standing.unplaced_area & standing.cost & idle_trades & seen &
        offcuts & even_fill & workers;
  }
};

/// Trades parts to save sheets, and shortens the last sheet.
class SheetManager final : public PlanManager<SheetTask, SheetTask, SheetState> {
 public:
  using PlanManager::PlanManager;

  std::optional<Proposal<SheetTask>> propose(const SearchContext& context) override {
    if (!context.has_idle_worker()) return std::nullopt;
    state_.workers = context.workers;
    follow_incumbent();

    const bool shortens = state_.random.chance(shortening_rate(context.progress.value_or(0)));
    SheetTask task = shortens ? state_.offcuts.next_task(problem_, context, state_.random) : trading_task();
    task.seed = state_.random.next();
    task.even_fill = state_.even_fill;
    return Proposal<SheetTask>{std::move(task), sheet_tuning::most_moves_in_a_task, sheet_tuning::task_milliseconds};
  }

  void absorb(SheetTask task) override {
    if (task.offcut_cut) {
      if (auto plan = state_.offcuts.absorb(problem_, std::move(task))) offer(std::move(*plan));
      return;
    }

    const auto line = std::ranges::find(state_.lines, task.line, &Line::number);
    if (line == state_.lines.end()) return;
    ++state_.idle_trades;
    state_.even_fill = task.even_fill;
    for (const auto& [item, price] : task.prices) line->prices[item] = price;
    if (take_back(line->plan, task)) compare_with_record(*line);
  }

  std::optional<std::string> finished() const override {
    return reason_if(is_optimal() && state_.lines_begun > 0 && state_.seen == incumbent_.score() &&
                         state_.offcuts.has_stalled(state_.workers),
                     "optimal");
  }

 private:
  Area most_free_area(const Packing& plan) const {
    return plan.empty() ? -1 : free_area_of(problem_, plan[roomiest_sheet(problem_, plan)]);
  }

  /// Another search's plan is traded on if it is ahead, and shortened if its offcut is.
  void follow_incumbent() {
    if (state_.lines_begun > 0 && state_.seen == incumbent_.score()) return;
    state_.seen = incumbent_.score();
    const Packing& best = incumbent_.packing();
    if (state_.lines_begun == 0 || incumbent_.is_ahead_of(state_.standing) ||
        most_free_area(best) > most_free_area(state_.record)) {
      state_.lines.clear();
      set_record(best);
      ++state_.lines_begun;
    } else if (state_.offcuts.is_behind(state_.seen)) {
      state_.offcuts.add_plan(problem_, best);
    }
  }

  /// A plan that stands better, as one whose last sheet was emptied, counts as news.
  void offer(Packing plan) {
    const bool is_up_to_date = state_.seen == incumbent_.score();
    if (incumbent_.offer(std::move(plan)) && is_up_to_date && !incumbent_.is_ahead_of(state_.standing))
      state_.seen = incumbent_.score();
  }

  double shortening_rate(double progress) const {
    if (state_.record.empty() || (!is_optimal() && state_.offcuts.has_stalled(state_.workers))) return 0;
    const bool is_one_sheet = state_.record.size() == 1 && is_optimal();
    if (is_one_sheet || (progress >= sheet_tuning::shortening_from && incumbent_.is_complete())) return 1;
    const double idle = 1.0 * state_.idle_trades / state_.workers;
    return std::lerp(sheet_tuning::least_shortening_rate, sheet_tuning::most_shortening_rate,
                     idle / (idle + sheet_tuning::idle_trades_for_half));
  }

  /// A plan sends out no more than half of its free sheets at once, so that the tasks' sheets mix.
  SheetTask trading_task() {
    const int share = std::clamp<int>(count_of(state_.record) / (state_.workers + 1),
                                      sheet_tuning::least_sheets_in_a_task, sheet_tuning::most_sheets_in_a_task);
    const int most = state_.workers == 1 ? sheet_tuning::most_sheets_in_a_task : share;
    auto line = std::ranges::find_if(state_.lines, [&](const Line& own) {
      const auto free = std::ranges::count(own.plan.sheets(), 0, &SharedPlan::Sheet::tasks);
      return free == std::ssize(own.plan.sheets()) || free >= 2 * most;
    });
    if (line == state_.lines.end()) {
      line = state_.lines.insert(line, {state_.lines_begun++, {}, std::vector<double>(problem_.items.size(), 1)});
      line->plan.reset(problem_, state_.record);
    }

    SheetTask task = select_subproblem(problem_, line->plan, most, state_.random);
    task.line = line->number;
    std::vector<int> items = task.loose;
    for (const PackedBin& sheet : task.sheets) append(items, items_of(sheet));
    for (const int item : items) {
      if (line->prices[item] > 1) task.prices.emplace_back(item, line->prices[item]);
    }
    return task;
  }

  /// False if the task's fresh stock has not paid for itself. The fullest sheet that gained is repeated.
  bool take_back(SharedPlan& plan, const SheetTask& task) const {
    if (!plan.merge(problem_, task.loan, task.sheets)) return false;
    if (!task.gainers.empty()) {
      const int fullest =
          std::ranges::max(task.gainers, {}, [&](int index) { return fill_of(problem_, task.sheets[index]); });
      repeat_sheet(problem_, plan, task.sheets[fullest]);
    }
    return true;
  }

  /// A line that stands better than the record ends the others.
  void compare_with_record(Line& line) {
    Packing packing = line.plan.packing(problem_);
    const auto order = line.plan.standing(problem_) <=> state_.standing;
    if (order > 0 || packing.empty()) return;
    if (order == 0 && most_free_area(packing) <= most_free_area(state_.record)) return;

    if (order < 0) state_.lines = {Line(std::move(line))};
    set_record(std::move(packing));
    offer(state_.record);
  }

  void set_record(Packing packing) {
    const Standing standing = score_of(problem_, packing).standing();
    if (standing != state_.standing) state_.offcuts.clear();
    state_.offcuts.add_plan(problem_, packing);
    state_.record = std::move(packing);
    state_.standing = standing;
    state_.idle_trades = 0;
  }
};

class SheetEvaluator final : public EvaluatorOf<SheetTask, SheetTask> {
 public:
  explicit SheetEvaluator(const Setup& setup) : forms_(setup.problem), transposed_(setup.problem, true) {}

  SheetTask evaluate(SheetTask task, Effort& effort) override {
    Forms& forms = task.offcut_cut == Direction::vertical ? transposed_ : forms_;
    forms.forget_if_full();
    Random random(task.seed);
    if (task.offcut_cut) {
      enlarge_offcut(forms, task, random, effort);
    } else {
      trade_parts(forms, task, sheet_tuning::moves_in_a_task, random, effort);
    }
    effort.spend_at_least_one();
    return task;
  }

 private:
  Forms forms_;
  Forms transposed_;
};

}  // namespace

std::unique_ptr<Manager> make_sheet_manager(const Setup& setup, Incumbent& incumbent) {
  return new_manager<SheetManager>(setup, incumbent);
}

std::unique_ptr<Evaluator> make_sheet_evaluator(const Setup& setup) { return new_evaluator<SheetEvaluator>(setup); }

}  // namespace hyperpack::nest
