#include "algorithms/searches/patterns/tasks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "algorithms/placement/fillers/along_bars.hpp"
#include "algorithms/placement/fillers/annealing.hpp"
#include "algorithms/placement/fillers/by_any_cuts.hpp"
#include "algorithms/placement/fillers/by_nesting.hpp"
#include "algorithms/placement/fillers/corrected_passes.hpp"
#include "algorithms/placement/fillers/tuning.hpp"
#include "algorithms/searches/patterns/patterns.hpp"
#include "algorithms/searches/patterns/tuning.hpp"

namespace hyperpack::patterns {
namespace {

using fillers::Request;
using fillers::Work;

class PatternEvaluator final : public EvaluatorOf<Task, Result> {
 public:
  explicit PatternEvaluator(const Setup& setup) : problem_(setup.problem), rules_(setup.problem) {}

  Result evaluate(Task task, Effort& effort) override {
    random_ = Random(task.seed);
    Work work{effort};
    work.spend(1);

    Result result{task.kind, task.node};
    if (task.kind == TaskKind::simplex) {
      result.solution = solve_by_simplex(task.lp, work);
    } else if (task.kind == TaskKind::estimate) {
      result.solution = improve_estimate(task.lp, work);
    } else if (task.kind == TaskKind::first_pass || task.kind == TaskKind::completion) {
      result.columns = meet_demand(task, work);
    } else {
      task.request.material = draw_material(task.request);
      if (has_only_bars_) return price_bars(task, work);
      const bool is_exact = task.kind == TaskKind::exact_pricing;
      for (CuttingPattern& pattern :
           is_exact ? price_exactly(task, work) : price_roughly(task.request, task.lp.waste, work))
        result.columns.push_back({std::move(pattern), 0});
    }
    result.milliseconds = work.milliseconds;
    return result;
  }

 private:
  std::vector<int> wanted_types(const Request& request) const {
    std::vector<int> types = indices(problem_.types.size());
    std::erase_if(types, [&](int type) { return !request.wants(type); });
    return types;
  }

  /// That of a random type in demand; if the type goes on any, that of a random bin that takes it.
  int draw_material(const Request& request) {
    const std::vector<int> wanted = wanted_types(request);
    if (wanted.empty()) return any_material;
    const Item& item = problem_.item_of_type(random_.pick(wanted));
    if (item.material != any_material) return item.material;

    std::vector<int> bins = indices(problem_.bins.size());
    std::erase_if(bins, [&](int bin) { return !problem_.bins[bin].takes(item); });
    return problem_.bins[random_.pick(bins)].material;
  }

  /// For every material, so that no column is left if none is found.
  Result price_bars(Task& task, Work& work) {
    std::set<int> materials;
    for (const int type : wanted_types(task.request)) materials.insert(problem_.item_of_type(type).material);
    for (const Bin& bin : problem_.bins) materials.insert(bin.material);
    if (materials.size() > 1) materials.erase(any_material);

    Result result{task.kind, task.node};
    for (const int material : materials) {
      task.request.material = material;
      for (CuttingPattern& pattern : fillers::along_bars(rules_, task.request, random_, work)) {
        if (task.request.gains_by(pattern)) result.columns.push_back({std::move(pattern), 0});
      }
    }
    result.milliseconds = work.milliseconds;
    return result;
  }

  std::vector<CuttingPattern> price_exactly(const Task& task, Work& work) {
    const Request& request = task.request;
    if (problem_.has_true_shapes) {
      if (!forms_) forms_.emplace(problem_);
      forms_->forget_if_full();
      return fillers::by_nesting(*forms_, request, random_, work);
    }

    std::vector<CuttingPattern> found = fillers::along_bars(rules_, request, random_, work);
    std::erase_if(found, [&](const CuttingPattern& one) { return !request.gains_by(one); });
    if (!found.empty()) return found;

    if (problem_.item_count() >= tuning::least_copies_for_stages * problem_.type_count()) {
      // The duals swing widely from one solution to the next. Patterns that are good at their mean stay useful longer.
      const Request smoothed{task.centre, request.demand, request.bin_prices, request.material};
      found = fillers::by_stages(rules_, smoothed, random_, work);
      std::erase_if(found,
                    [&](const CuttingPattern& one) { return !request.gains_by(one) && !smoothed.gains_by(one); });
    }
    // Below the root few copies are left, which the dynamic program overrates.
    if (task.node.fixed == 0 && count_of(found) >= tuning::enough_columns) return found;

    const auto add_gains = [&](fillers::Filler& filler) {
      for (CuttingPattern& pattern : filler(rules_, request, random_, work)) {
        if (request.gains_by(pattern)) found.push_back(std::move(pattern));
      }
    };
    if (problem_.stages > 3 && problem_.type_count() <= tuning::most_types_for_any_cuts)
      add_gains(fillers::by_any_cuts);
    if (task.node.fixed == 0 && any_cuts_are_exact_) return found;
    const auto is_crowded = [](const CuttingPattern& start) {
      return count_of(start.pieces) >= fillers::most_on_a_sheet;
    };
    add_gains(std::ranges::any_of(request.starts, is_crowded) ? fillers::by_levels : fillers::by_annealing);
    return found;
  }

  std::vector<CuttingPattern> price_roughly(const Request& request, double waste, Work& work) {
    // Tasks that run side by side have the same duals, and would else find the same columns.
    Request noisy = request;
    for (double& value : noisy.values) value *= 1 + tuning::noise * waste * (random_.uniform() - 0.5);

    std::vector<int> types = wanted_types(request);
    const double share_of_types = std::min(1.0 * tuning::most_types_by_stages / std::max(count_of(types), 1), 1.0);
    const bool by_stages = problem_.stages > 1 && random_.chance(tuning::rate_by_stages * share_of_types);
    if (by_stages) {
      std::erase_if(types, [&](int type) { return !request.takes(problem_.item_of_type(type)); });
      random_.shuffle(types);
      for (int index = tuning::most_types_by_stages; index < count_of(types); ++index) noisy.demand[types[index]] = 0;
    }

    std::vector<CuttingPattern> found =
        (by_stages ? fillers::by_stages : fillers::by_levels)(rules_, noisy, random_, work);
    std::erase_if(found, [&](const CuttingPattern& pattern) {
      return request.value_of(pattern) <= (1 - tuning::kept_margin * waste) * request.bin_prices[pattern.bin];
    });
    return found;
  }

  Plan meet_demand(const Task& task, Work& work) {
    const bool is_first = task.kind == TaskKind::first_pass;
    fillers::Order order{.stock = task.stock};
    std::vector<double> rates;
    for (int type = 0; type < problem_.type_count(); ++type) {
      if (task.request.demand[type] == 0) continue;
      const double area = real_area(problem_.item_of_type(type).size);
      order.demands.push_back({type, task.request.demand[type]});
      rates.push_back(is_first ? std::pow(area, fillers::tuning::favour_for_large) : task.request.values[type] / area);
    }

    // A pass wants rates about 1.
    const double sum = std::reduce(rates.begin(), rates.end());
    for (int index = 0; index < count_of(rates) && sum > 0; ++index)
      order.demands[index].scale_rate(rates[index] * count_of(rates) / sum);

    const auto style =
        is_first ? fillers::PassStyle{} : fillers::PassStyle{tuning::completion_tries, random_.chance(0.5)};
    const int passes = is_first ? 1 : tuning::completion_passes;
    work.milliseconds += tuning::pass_milliseconds_per_type * count_of(rates);
    auto best = fillers::make_corrected_passes(problem_, order, style, passes, random_, work.effort);
    return best ? std::move(best->plan) : Plan();
  }

  /// Where each type alone could fill any sheet, the demand limits no pattern.
  bool are_any_cuts_exact() const {
    const auto is_plain = [&](const Bin& bin) {
      const auto fills_it = [&](const ItemType& type) { return problem_.area_of(type.items) >= bin.size.area(); };
      return bin.defects.empty() && std::ranges::all_of(problem_.types, fills_it);
    };
    return problem_.guillotine && problem_.stages == unlimited &&
           problem_.type_count() <= tuning::most_types_for_exact_cuts && std::ranges::all_of(problem_.bins, is_plain);
  }

  const Problem& problem_;
  bool any_cuts_are_exact_ = are_any_cuts_exact();
  bool has_only_bars_ = suits_exact_pricing(problem_);
  SheetRules rules_;
  std::optional<nesting::Forms> forms_;
  Random random_;  // of the task under way
};

}  // namespace

std::unique_ptr<Evaluator> make_evaluator(const Setup& setup) { return new_evaluator<PatternEvaluator>(setup); }

}  // namespace hyperpack::patterns
