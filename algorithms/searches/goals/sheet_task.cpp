#include "algorithms/searches/goals/sheet_task.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/along_bars.hpp"
#include "algorithms/placement/fillers/annealing.hpp"
#include "algorithms/placement/fillers/by_any_cuts.hpp"
#include "algorithms/placement/fillers/by_nesting.hpp"
#include "algorithms/placement/nesting/tuning.hpp"
#include "algorithms/searches/goals/tuning.hpp"

namespace hyperpack::goals {
namespace {

using fillers::Request;
using fillers::Work;

/// What a pattern holds of the pieces that must stay, and of the others.
struct Tally {
  int kept = 0;
  int others = 0;
  double value = 0;  // of the others

  Tally(const Request& request, const CuttingPattern& pattern) {
    for (const Piece& piece : pattern.pieces) {
      const bool is_kept = request.values[piece.type] > 1;
      (is_kept ? kept : others) += 1;
      value += is_kept ? 0 : request.values[piece.type];
    }
  }
};

class SheetEvaluator final : public EvaluatorOf<SheetTask, SheetResult> {
 public:
  explicit SheetEvaluator(const Setup& setup) : problem_(setup.problem), rules_(setup.problem) {}

  SheetResult evaluate(SheetTask task, Effort& effort) override {
    random_ = Random(task.seed);
    Work work{effort};
    work.spend(1);

    Request& request = task.request;
    const CuttingPattern start = request.starts[0];
    request.bin_prices.assign(problem_.bins.size(), fillers::not_for_sale);
    request.bin_prices[start.bin] = 0;
    request.steps = steps_for(task.tries);
    if (problem_.has_true_shapes) {
      const bool is_crowded = count_of(start.pieces) > nesting::tuning::most_moving_parts;
      return {task.batch, nested(request, task.tries, work).value_or(start), is_crowded ? start : CuttingPattern()};
    }
    if (fillers::is_bar(problem_, start.bin))
      return {task.batch, built(fillers::along_bars, request, work).value_or(start)};
    return {task.batch, annealed(request, draw_start(request, task.tries, work).value_or(start), work)};
  }

 private:
  std::optional<CuttingPattern> nested(const Request& request, int tries, Work& work) {
    // Nesting adds only some dozens of parts in a task.
    if (tries == 0) {
      if (auto dropped = built(fillers::by_dropping, request, work)) return dropped;
    }
    if (!forms_) forms_.emplace(problem_);
    forms_->forget_if_full();
    const std::vector<CuttingPattern> found = fillers::by_nesting(*forms_, request, random_, work);
    return found.empty() ? std::nullopt : std::optional(found[0]);
  }

  /// The best pattern that a filler builds anew, if it holds every piece that must stay.
  std::optional<CuttingPattern> built(fillers::Filler& filler, const Request& request, Work& work) {
    const auto found = filler(rules_, request, random_, work);
    const auto best =
        std::ranges::max_element(found, {}, [&](const CuttingPattern& one) { return request.value_of(one); });
    if (best == found.end() || Tally(request, *best).kept < Tally(request, request.starts[0]).kept) return std::nullopt;
    return *best;
  }

  /// Annealing seldom leaves the first cuts of the sheet as it is, so some tasks start from another.
  std::optional<CuttingPattern> draw_start(Request request, int tries, Work& work) {
    const bool is_free = Tally(request, request.starts[0]).kept == 0;
    if (is_free && (tries == 0 || random_.chance(tuning::any_cuts_rate))) {
      const double noise = tries == 0 ? 0 : tuning::any_cuts_noise;
      for (double& value : request.values) value *= 1 - noise * random_.uniform();
      request.steps = std::min(request.steps, tuning::most_steps_for_any_cuts);
      return built(fillers::by_any_cuts, request, work);
    }
    if (random_.chance(tuning::built_start_rate))
      return built(random_.chance(tuning::by_stages_rate) ? fillers::by_stages : fillers::by_levels, request, work);
    if (is_free && random_.chance(tuning::empty_start_rate)) return CuttingPattern{request.starts[0].bin, {}};
    return std::nullopt;
  }

  CuttingPattern annealed(const Request& request, const CuttingPattern& start, Work& work) {
    if (count_of(start.pieces) >= fillers::most_on_a_sheet) return start;

    const Tally held(request, start.pieces.empty() ? request.starts[0] : start);
    const double usual_value = held.others > 0 ? held.value / held.others : tuning::usual_value_at_first;
    const double hottest = problem_.guillotine ? tuning::hottest_with_cuts : tuning::hottest_without_cuts;
    const double first = hottest * std::pow(tuning::least_share_of_hottest, random_.uniform()) * usual_value;
    const bool by_cuts = problem_.guillotine || (!rules_.has_figures && random_.chance(tuning::cut_tree_rate));
    return fillers::anneal_for_value(rules_, request, start, by_cuts, {request.steps, first, first * tuning::cooling},
                                     random_, work.effort);
  }

  const Problem& problem_;
  SheetRules rules_;
  std::optional<nesting::Forms> forms_;
  Random random_;  // of the task under way
};

}  // namespace

int steps_for(int tries) { return tuning::first_steps * std::min(1 + tries, tuning::most_growth_of_steps); }

std::unique_ptr<Evaluator> make_sheet_evaluator(const Setup& setup) { return new_evaluator<SheetEvaluator>(setup); }

}  // namespace hyperpack::goals
