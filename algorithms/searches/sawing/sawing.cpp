#include "algorithms/searches/sawing/sawing.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/sawing/chain.hpp"
#include "algorithms/searches/sawing/tuning.hpp"

namespace hyperpack::sawing {
namespace {

/// One cooling of some copies of the best plan. There are several only where one cannot keep the workers busy.
struct Cooling {
  std::vector<Chain> chains;
  double steps_left = 0;  // over all chains
  double steps = 0;       // in all
  double started = 0;     // the run's progress then
  double position = 1;    // from 0 to 1, by its steps or by the run's limit, whichever is further
  bool has_gained = false;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & chains & steps_left & steps & started & position & has_gained;
  }
};

struct State {
  Random random;
  Chain best;  // none of its sheets is out
  Cooling cooling;
  int coolings = 0;  // begun so far
  int next_chain = 0;
  bool has_stalled = false;  // the last cooling that ended gained nothing

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & best & cooling & coolings & next_chain & has_stalled;
  }
};

class SawingManager final : public ManagerOf<Task, Task, State> {
 public:
  SawingManager(const Setup& setup, preference::PreferredPlan& plan)
      : problem_(setup.problem), plan_(plan), only_tidies_(problem_.prefer != Preference::sawing) {
    state_.random = Random(setup.seed);
  }

  std::optional<Proposal<Task>> propose(const SearchContext& context) override {
    Cooling& cooling = state_.cooling;
    if (has_cooled()) start_cooling(context);
    // A task that waited behind another would keep its sheets from the other workers.
    if (cooling.position >= 1 || !context.has_idle_worker()) return std::nullopt;
    const int parts = state_.best.part_count();
    const int chains = count_of(cooling.chains);
    const int share = std::clamp(ceil_div(parts * chains, context.workers), tuning::least_parts, tuning::most_parts);
    for (int tried = 0; tried < chains; ++tried) {
      const int chain = state_.next_chain = (state_.next_chain + 1) % chains;
      Task task = cooling.chains[chain].take_out(share, state_.random);
      if (task.sheets.empty() && context.in_flight > 0) continue;
      task.chain = chain;
      return scheduled(std::move(task), std::clamp(parts * chains / share, 1, context.workers), context);
    }
    return std::nullopt;
  }

  void absorb(Task result) override {
    constexpr double least_gain = 1e-6;
    Cooling& cooling = state_.cooling;
    // A task with no sheets may outlast its cooling.
    Chain& chain = cooling.chains[result.sheets.empty() ? 0 : result.chain];
    chain.put_back(std::move(result));
    if (chain.gain > state_.best.gain + least_gain) {
      state_.best = chain;
      for (Chain::Entry& entry : state_.best.entries) entry.is_out = false;
      plan_.replace(chain.batches(problem_));
      cooling.has_gained = true;
    }
    if (has_cooled()) state_.has_stalled = only_tidies_ || !cooling.has_gained;
  }

  std::optional<std::string> finished() const override { return reason_if(state_.has_stalled, "stalled"); }

 private:
  bool has_cooled() const {
    const auto is_out = [](const Chain& chain) { return std::ranges::any_of(chain.entries, &Chain::Entry::is_out); };
    return state_.cooling.position >= 1 && std::ranges::none_of(state_.cooling.chains, is_out);
  }

  void start_cooling(const SearchContext& context) {
    if (state_.coolings == 0)
      state_.best = only_tidies_ ? Chain::to_tidy(problem_, plan_) : Chain::to_improve(problem_, plan_, state_.random);
    const int parts = state_.best.part_count();
    const int tasks_on_a_chain = std::max(std::min(parts / tuning::least_parts, count_of(state_.best.entries)), 1);
    const int chains = only_tidies_ ? 1 : std::max(context.workers / tasks_on_a_chain, 1);
    const double per_part = only_tidies_ ? tuning::steps_per_part_to_tidy : tuning::steps_per_part;
    const double steps =
        std::ldexp(per_part * chains * std::max(parts, 1), std::min(state_.coolings++, tuning::most_doublings));
    state_.cooling = {std::vector(chains, state_.best), steps, steps, context.progress.value_or(0), 0};
  }

  Proposal<Task> scheduled(Task task, int side_by_side, const SearchContext& context) {
    Cooling& cooling = state_.cooling;
    double parts = 0;
    for (const Sheet& sheet : task.sheets) parts += count_of(sheet.layout.placed);
    const double slowdown = std::max(parts / std::max(count_of(task.sheets), 1) / tuning::parts_on_a_usual_sheet, 1.0);
    const double wanted = cooling.steps / (tuning::least_temperatures * side_by_side);
    const double steps = std::clamp(wanted, tuning::least_steps, tuning::most_steps);
    task.steps = static_cast<int>(std::ceil(steps / slowdown));
    task.seed = state_.random.next();

    const double progress = context.progress.value_or(0);
    cooling.started = std::min(cooling.started, progress);
    const double by_limit = (progress - cooling.started) / std::max(1 - cooling.started, 1e-9);
    cooling.steps_left -= steps;
    cooling.position = std::max(1 - cooling.steps_left / cooling.steps, by_limit / tuning::share_of_time_left);
    task.temperature = temperature();
    const int evaluations = task.steps;
    return {std::move(task), evaluations};
  }

  /// Heat destroys order that a cooling with few steps could not bring back.
  double temperature() const {
    const Cooling& cooling = state_.cooling;
    const double expected_steps = (cooling.steps - cooling.steps_left) / cooling.position;
    const double per_part = expected_steps / count_of(cooling.chains) / std::max(state_.best.part_count(), 1);
    const double heat = std::min(per_part / tuning::steps_for_full_heat, 1.0) * std::max(1 - cooling.position, 0.0);
    return std::lerp(tuning::last_temperature, tuning::first_temperature, heat);
  }

  const Problem& problem_;
  preference::PreferredPlan& plan_;
  bool only_tidies_;
};

}  // namespace

std::unique_ptr<Manager> make_manager(const Setup& setup, preference::PreferredPlan& plan) {
  return std::make_unique<SawingManager>(setup, plan);
}

}  // namespace hyperpack::sawing
