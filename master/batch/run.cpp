#include "master/batch/run.hpp"

#include "algorithms/bounds/sheet_bounds.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/text/csv.hpp"
#include "common/io/text/json.hpp"
#include "master/search/search_run.hpp"

namespace hyperpack {
namespace {

struct Cancelled : std::exception {};

/// The value over each of the bounds that the papers divide by, as the table's cells.
struct Ratios {
  std::string dellamico_martello_vigo;  // over our own bound, where theirs does not apply
  std::string martello_vigo;            // empty if a part may turn
  std::string boschetti_mingozzi;
};

Ratios ratios_of(const Solution& solution) {
  const auto over = [&](auto bound) {
    return fmt::format("{:.6f}",
                       bound > 0 ? in_whole_amounts(solution.objective.value) / static_cast<double>(bound) : 1);
  };
  if (!solution.instance.fixed.empty()) return {over(in_whole_amounts(solution.objective.bound())), "", ""};
  const Problem problem = problem_of(solution.instance);
  if (problem.has_goals() || problem.objective != ObjectiveKind::sheets || problem.bin_count() != 1 ||
      problem.items.empty() || problem.has_figures() || problem.has_true_shapes) {
    return {over(in_whole_amounts(solution.objective.bound())), "", ""};
  }
  const Size bin = problem.bins[0].size;
  const auto types = bounds::rectangle_types(problem);
  const bool turns = std::ranges::any_of(types, &bounds::RectangleType::turns);
  return {over(bounds::dellamico_martello_vigo(types, bin)), turns ? "" : over(bounds::martello_vigo(types, bin)),
          over(bounds::boschetti_mingozzi(types, bin))};
}

/// Lee's OBU as his table has it: the mean over the sheets of the squared utilisation, in percent.
double overall_bin_utilisation(const Solution& solution) {
  const Catalogue catalogue(solution.instance);
  double sum = 0;
  for (const Layout& layout : solution.layouts) sum += utilisation(catalogue, layout) * utilisation(catalogue, layout);
  return solution.layouts.empty() ? 0 : 100 * sum / static_cast<double>(solution.layouts.size());
}

std::vector<std::string> cells_of(const Solution& solution) {
  const Ratios ratios = ratios_of(solution);
  return {solution.unplaced.empty() ? "ok" : "unplaced",
          std::string(name_of(solution.objective.kind)),
          format_amount(solution.objective.value),
          is_maximised(solution.objective.kind) ? "" : format_amount(solution.objective.lower_bound),
          ratios.dellamico_martello_vigo,
          fmt::format("{:.4f}", overall_bin_utilisation(solution)),
          fmt::format("{:.4f}", 100 * utilisation(solution)),
          std::to_string(solution.stats.evaluations),
          fmt::format("{:.6f}", solution.stats.search_seconds),
          solution.stats.stopped_by,
          ratios.martello_vigo,
          ratios.boschetti_mingozzi};
}

class RunEvaluator final : public EvaluatorOf<RunTask, RunOutcome> {
 public:
  RunEvaluator(Relay& relay, const RunGroups& groups)
      : workers_(relay, groups.partition.managed_by(relay.channel().rank())), evaluates_(groups.manager_evaluates) {}

  RunOutcome evaluate(RunTask task, Effort& effort) override {
    try {
      const Instance instance = read_instance_json(Json::parse(task.instance, limits::solution_bytes));
      const double started = workers_.channel().now();
      SearchRun search(instance, task.request, workers_);
      search.run({.started = started, .evaluates = evaluates_, .heartbeat = [&] {
                    if (effort.interrupted()) throw Cancelled();
                  }});
      if (workers_.signal()) throw Cancelled();
      const Solution solution = search.solution();
      effort.spend();
      return {task.number, true, cells_of(solution), task.wants_solution ? write_solution_json(solution) : ""};
    } catch (const Cancelled&) {
      return {.number = task.number};
    } catch (const InputError& error) {
      return {task.number, true, failure_cells("refused", error.what())};
    } catch (const std::exception& error) {
      return {task.number, true, failure_cells("failed", error.what())};
    }
  }

 private:
  WorkerPool workers_;
  bool evaluates_;
};

}  // namespace

std::unique_ptr<Evaluator> make_run_evaluator(Relay& relay, const RunGroups& groups) {
  return std::make_unique<RunEvaluator>(relay, groups);
}

std::vector<std::string> failure_cells(std::string_view status, std::string_view message) {
  return {std::string(status), "", "", "", "", "", "", "", "", inert(message)};
}

}  // namespace hyperpack
