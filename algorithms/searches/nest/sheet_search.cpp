#include "algorithms/searches/nest/sheet_search.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/nest/sheet_offcut.hpp"
#include "algorithms/searches/nest/sheet_repeater.hpp"
#include "algorithms/searches/nest/sheet_selector.hpp"
#include "algorithms/searches/nest/sheet_trader.hpp"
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
  Packing record;      // of the plans that stand best, the one with most free area on one sheet
  Standing standing;   // of that
  int records = 0;     // how often its parts have changed sheets
  Progress progress;   // in shortening that sheet
  int idle_tasks = 0;  // of shortening, since the record last got notably better
  double even_fill = sheet_tuning::first_even_fill;
  bool shortened_last = false;
  int workers = 1;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & lines & lines_begun & record & standing.unplaced_area & standing.cost & records & progress &
        idle_tasks & even_fill & shortened_last & workers;
  }
};

class SheetManager final : public PlanManager<SheetTask, SheetTask, SheetState> {
 public:
  SheetManager(const Setup& setup, Incumbent& incumbent) : PlanManager(setup, incumbent) {
    set_record(incumbent.packing());
  }

  std::optional<Proposal<SheetTask>> propose(const SearchContext& context) override {
    if (!context.has_idle_worker()) return std::nullopt;
    state_.workers = context.workers;
    if (incumbent_.is_ahead_of(state_.standing)) {
      state_.lines.clear();
      set_record(incumbent_.packing());
    }

    const double progress = context.progress.value_or(0);
    state_.shortened_last = is_time_to_shorten(progress);
    SheetTask task = state_.shortened_last ? shortening_task(progress) : trading_task();
    task.seed = state_.random.next();
    task.even_fill = state_.even_fill;
    return Proposal<SheetTask>{std::move(task), sheet_tuning::most_moves_in_a_task, sheet_tuning::task_milliseconds};
  }

  void absorb(SheetTask task) override {
    if (task.goal == SheetTask::Goal::shorten) return absorb_shortened(std::move(task));
    const auto line = std::ranges::find(state_.lines, task.line, &Line::number);
    if (line == state_.lines.end()) return;

    state_.even_fill = task.even_fill;
    for (const auto& [item, price] : task.prices) line->prices[item] = price;
    if (take_back(line->plan, task)) compare_with_record(*line);
  }

  std::optional<std::string> finished() const override {
    return reason_if(is_optimal() && !incumbent_.is_ahead_of(state_.standing) && is_shortest(), "optimal");
  }

 private:
  int most_idle_tasks() const { return sheet_tuning::most_idle_tasks * state_.workers; }
  bool is_shortest() const { return state_.record.empty() || state_.idle_tasks >= most_idle_tasks(); }

  Area free_area_of(const PackedBin& sheet) const {
    return sheet.placed.empty() ? -1 : problem_.bins[sheet.bin].shape.area - area_of(problem_, sheet);
  }
  /// The sheet that can leave the largest offcut.
  auto roomiest(auto& packing) const {
    return std::ranges::max_element(packing, {}, [&](const PackedBin& sheet) { return free_area_of(sheet); });
  }

  bool is_time_to_shorten(double progress) const {
    if (is_shortest()) return false;
    if (progress >= sheet_tuning::shortening_from) return true;
    return is_optimal() && (state_.record.size() == 1 || !state_.shortened_last);
  }

  SheetTask shortening_task(double progress) const {
    const bool is_late = progress >= sheet_tuning::compressing_from || 2 * state_.idle_tasks >= most_idle_tasks();
    return {.goal = SheetTask::Goal::shorten,
            .line = state_.records,
            .sheets = {*roomiest(state_.record)},
            .phase = is_late ? Phase::compress : Phase::explore,
            .progress = state_.progress};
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
    if (order == 0 && free_area_of(*roomiest(packing)) <= free_area_of(*roomiest(state_.record))) return;

    if (order < 0) state_.lines = {Line(std::move(line))};
    set_record(std::move(packing));
    incumbent_.offer(state_.record);
  }

  void absorb_shortened(SheetTask task) {
    if (task.line != state_.records) return;
    ++state_.idle_tasks;
    PackedBin& sheet = *roomiest(state_.record);
    const Coord before = extent_of(problem_, sheet).height;
    const Coord after = extent_of(problem_, task.sheets[0]).height;
    if (after > before) return;
    // A sheet of very many parts gets lower only once a whole row has gone.
    const auto heights = [](const PackedBin& own) {
      double sum = 0;
      for (const Placed& placed : own.placed) sum += in_units(placed.y);
      return sum;
    };
    const bool has_sunk =
        count_of(sheet.placed) > sheet_tuning::most_moving_parts && heights(task.sheets[0]) < heights(sheet);
    if (has_sunk || in_units(before - after) > sheet_tuning::least_progress * in_units(before)) state_.idle_tasks = 0;
    if (after == before && !has_sunk && task.sheets[0] != sheet) return;
    state_.progress = std::move(task.progress);
    if (task.sheets[0] == sheet) return;
    sheet = std::move(task.sheets[0]);
    incumbent_.offer(state_.record);
  }

  void set_record(Packing packing) {
    state_.record = std::move(packing);
    state_.standing = score_of(problem_, state_.record).standing();
    ++state_.records;
    state_.progress = {};
    state_.idle_tasks = 0;
  }
};

class SheetEvaluator final : public EvaluatorOf<SheetTask, SheetTask> {
 public:
  explicit SheetEvaluator(const Setup& setup) : forms_(setup.problem) {}

  SheetTask evaluate(SheetTask task, Effort& effort) override {
    forms_.forget_if_full();
    if (task.goal == SheetTask::Goal::shorten) {
      enlarge_offcut(forms_, task, effort);
    } else {
      trade_parts(forms_, task, effort);
    }
    effort.spend_at_least_one();
    return task;
  }

 private:
  Forms forms_;
};

}  // namespace

std::unique_ptr<Manager> make_sheet_manager(const Setup& setup, Incumbent& incumbent) {
  return new_manager<SheetManager>(setup, incumbent);
}

std::unique_ptr<Evaluator> make_sheet_evaluator(const Setup& setup) { return new_evaluator<SheetEvaluator>(setup); }

}  // namespace hyperpack::nest
