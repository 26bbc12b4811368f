#include "algorithms/searches/nest/strip_search.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/searches/lattice/lattice.hpp"
#include "algorithms/searches/nest/shortener.hpp"
#include "algorithms/searches/nest/tuning.hpp"
#include "algorithms/searches/plan_manager.hpp"

namespace hyperpack::nest {
namespace {

/// One line of search. It goes to a worker, and comes back further on.
struct Trajectory {
  int index = 0;
  std::vector<Placed> best;  // a valid layout of every item
  Coord length = 0;          // of that, as a cost: with the kerf that follows it
  Progress progress;
  Phase phase = Phase::explore;
  std::uint64_t seed = 0;
  int idle_tasks = 0;  // since it last got shorter

  void serialize(auto& archive, unsigned /*version*/) {
    archive & index & best & length & progress & phase & seed & idle_tasks;
  }
};

struct StripState {
  Random random;
  std::vector<Trajectory> trajectories;  // each as it was when it last left or came back
  std::vector<int> waiting;              // those that no worker has, the longest waiting first
  Coord best_seen = 0;                   // the best plan's length, when a trajectory last had it

  void serialize(auto& archive, unsigned /*version*/) { archive & random & trajectories & waiting & best_seen; }
};

class StripManager final : public PlanManager<Trajectory, Trajectory, StripState> {
 public:
  using PlanManager::PlanManager;

  std::optional<Proposal<Trajectory>> propose(const SearchContext& context) override {
    const double progress = context.progress.value_or(0);
    if (!context.has_idle_worker()) return std::nullopt;
    const bool is_racing = progress < tuning::racing_share && lattice::suits(problem_);
    const int wanted = std::max(context.workers, is_racing ? 2 : 1);
    if (state_.waiting.empty() || count_of(state_.trajectories) < wanted) add_trajectory();
    if (count_of(state_.waiting) > 1 && !is_racing && context.workers == 1) drop_all_but_shortest();
    Trajectory& trajectory = state_.trajectories[state_.waiting[0]];
    state_.waiting.erase(state_.waiting.begin());
    trajectory.phase = progress < tuning::exploring_share ? Phase::explore : Phase::compress;
    const bool has_news = incumbent_.is_ahead_of({0, state_.best_seen});
    if (is_racing && trajectory.index % 2 == 1) {
      if (trajectory.best.empty()) start_from_boxes(trajectory);
    } else if (trajectory.best.empty() || has_news || trajectory.phase == Phase::compress) {
      copy_best_plan(trajectory);
    } else if (!is_racing) {
      replace_if_behind(trajectory, progress);
    }
    // Large cuts jam the parts in their first order, so they grow only as time passes without a failure.
    if (!trajectory.progress.has_failed) {
      const double cut = tuning::gentle_cut * std::exp2(progress / tuning::gentle_share);
      trajectory.progress.cut = std::min<double>(cut, tuning::first_cut);
    }
    trajectory.seed = state_.random.next();
    return Proposal<Trajectory>{trajectory, static_cast<std::int64_t>(tuning::most_moves_in_a_task),
                                tuning::task_milliseconds};
  }

  void absorb(Trajectory trajectory) override {
    if (trajectory.length < incumbent_.score().cost && incumbent_.offer({{0, trajectory.best}}))
      state_.best_seen = trajectory.length;
    state_.waiting.push_back(trajectory.index);
    state_.trajectories[trajectory.index] = std::move(trajectory);
  }

 private:
  void add_trajectory() {
    state_.waiting.push_back(count_of(state_.trajectories));
    state_.trajectories.push_back({.index = state_.waiting.back()});
  }

  /// None may be in flight.
  void drop_all_but_shortest() {
    Trajectory shortest = std::ranges::min(state_.trajectories, {}, [](const Trajectory& trajectory) {
      return std::pair(trajectory.best.empty(), trajectory.length);
    });
    shortest.index = 0;
    state_.trajectories = {std::move(shortest)};
    state_.waiting = {0};
  }

  /// A plan of lattices starts far ahead, but its blocks seldom break up, and a mixed layout may soon pass it.
  void start_from_boxes(Trajectory& trajectory) const {
    const Packing plan = first_plan(problem_);
    trajectory.best = plan[0].placed;
    trajectory.length = static_cast<Coord>(score_of(problem_, plan).cost);
  }

  void copy_best_plan(Trajectory& trajectory) {
    trajectory.best = incumbent_.packing()[0].placed;
    trajectory.length = state_.best_seen = static_cast<Coord>(incumbent_.score().cost);
    trajectory.progress.failures.clear();
  }

  /// A trajectory among the worse becomes a copy of one of the better, so that several lineages live until late.
  void replace_if_behind(Trajectory& trajectory, double progress) {
    const auto ranking = by_decreasing(indices(state_.trajectories.size()), [&](int index) {
      const Trajectory& other = state_.trajectories[index];
      return std::pair(-other.length, other.progress.failures.empty() ? 0 : -other.progress.failures[0].overlap);
    });
    const double share = tuning::share_kept * (1 - progress / tuning::exploring_share * tuning::narrowing_of_lineages);
    const int kept = std::max(1, static_cast<int>(share * count_of(ranking)));
    if (std::ranges::find(ranking, trajectory.index) - ranking.begin() < kept ||
        trajectory.idle_tasks < tuning::idle_tasks_before_replacing)
      return;
    const int index = trajectory.index;
    trajectory = state_.trajectories[ranking[std::min(state_.random.below(kept), state_.random.below(kept))]];
    trajectory.index = index;
    trajectory.idle_tasks = 0;
  }
};

class StripEvaluator final : public EvaluatorOf<Trajectory, Trajectory> {
 public:
  explicit StripEvaluator(const Setup& setup) : forms_(setup.problem) {}

  Trajectory evaluate(Trajectory trajectory, Effort& effort) override {
    Random random(trajectory.seed);
    Region strip{.walls = shapes::to_bounds(forms_.problem().bins[0].shape.usable), .parts = trajectory.best};
    strip.walls.high.y = in_units(trajectory.length - forms_.problem().kerf);
    Layout layout(forms_, {strip});
    ++trajectory.idle_tasks;
    if (auto legal = shorten(layout, trajectory.phase, trajectory.progress, tuning::moves_in_a_task, random, effort)) {
      trajectory.best = std::move(legal->placed);
      trajectory.length = legal->top + forms_.problem().kerf;
      trajectory.idle_tasks = 0;
    }
    return trajectory;
  }

 private:
  Forms forms_;
};

}  // namespace

std::unique_ptr<Manager> make_strip_manager(const Setup& setup, Incumbent& incumbent) {
  return new_manager<StripManager>(setup, incumbent);
}

std::unique_ptr<Evaluator> make_strip_evaluator(const Setup& setup) { return new_evaluator<StripEvaluator>(setup); }

}  // namespace hyperpack::nest
