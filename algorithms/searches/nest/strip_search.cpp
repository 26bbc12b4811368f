#include "algorithms/searches/nest/strip_search.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/searches/lattice/lattice.hpp"
#include "algorithms/searches/nest/shortener.hpp"
#include "algorithms/searches/nest/tuning.hpp"
#include "algorithms/searches/plan_manager.hpp"

namespace hyperpack::nest {
namespace {

/// One line of search. Any number of workers may have a copy of it, and what they find is merged.
struct Trajectory {
  int number = 0;
  std::vector<Placed> best;  // a valid layout of every item
  Coord length = 0;          // of that, as a cost: with the kerf that follows it
  Progress progress;
  int tasks = 0;  // in flight

  /// Less is better.
  auto standing() const { return std::pair(length, progress.failures.empty() ? 0 : progress.failures[0].overlap); }
  void serialize(auto& archive, unsigned /*version*/) { archive & number & best & length & progress & tasks; }
};

/// It goes to a worker, and comes back further on.
struct StripTask {
  Trajectory trajectory;  // comes back without a layout unless that is shorter
  Phase phase = Phase::explore;
  int moves = 0;  // after which no separation begins
  std::uint64_t seed = 0;

  void serialize(auto& archive, unsigned /*version*/) { archive & trajectory & phase & moves & seed; }
};

struct StripState {
  Random random;
  std::vector<Trajectory> trajectories;
  int trajectories_begun = 0;
  Coord best_seen = 0;  // the best plan's length, when a trajectory last had it

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & trajectories & trajectories_begun & best_seen;
  }
};

class StripManager final : public PlanManager<StripTask, Trajectory, StripState> {
 public:
  using PlanManager::PlanManager;

  std::optional<Proposal<StripTask>> propose(const SearchContext& context) override {
    if (!context.has_idle_worker()) return std::nullopt;
    const double progress = context.progress.value_or(0);
    follow_incumbent();
    adjust_trajectories(context.workers, progress);

    // Of those with fewest tasks, the one that has waited longest.
    std::vector<Trajectory>& all = state_.trajectories;
    const auto next = std::ranges::min_element(all, {}, &Trajectory::tasks);
    std::rotate(next, next + 1, all.end());
    Trajectory& trajectory = all.back();
    ++trajectory.tasks;

    // Large cuts jam the parts in their first order, so they grow only as time passes without a failure.
    if (!trajectory.progress.has_failed) {
      const double cut = tuning::gentle_cut * std::exp2(progress / tuning::gentle_share);
      trajectory.progress.cut = std::min<double>(cut, tuning::first_cut);
    }
    const Phase phase = progress < tuning::exploring_share ? Phase::explore : Phase::compress;
    if (context.workers > count_of(all)) return shared_task(trajectory, phase, context.workers);
    return Proposal<StripTask>{{trajectory, phase, tuning::moves_in_a_task, state_.random.next()},
                               tuning::most_moves_in_a_task,
                               tuning::task_milliseconds};
  }

  void absorb(Trajectory found) override {
    const bool has_gained = !found.best.empty();
    if (has_gained && found.length < incumbent_.score().cost && incumbent_.offer({{0, found.best}}))
      state_.best_seen = found.length;

    auto own = std::ranges::find(state_.trajectories, found.number, &Trajectory::number);
    if (own == state_.trajectories.end()) {
      // It was dropped too soon.
      if (has_gained && found.length < shortest().length) begin_trajectory(std::move(found));
      return;
    }
    --own->tasks;
    if (has_gained && found.length < own->length) {
      *own = {own->number, std::move(found.best), found.length, std::move(found.progress), own->tasks};
    } else if (found.length == own->length) {
      merge(own->progress, std::move(found.progress));
    }
  }

 private:
  Trajectory& shortest() { return *std::ranges::min_element(state_.trajectories, {}, &Trajectory::standing); }

  void begin_trajectory(Trajectory start) {
    start.number = state_.trajectories_begun++;
    start.tasks = 0;
    state_.trajectories.push_back(std::move(start));
  }

  /// A plan of another search takes the place of the oldest trajectory's.
  void follow_incumbent() {
    const bool is_first = state_.trajectories.empty();
    if (!is_first && !incumbent_.is_ahead_of({0, state_.best_seen})) return;
    if (is_first) begin_trajectory({});

    Trajectory& trajectory = *std::ranges::min_element(state_.trajectories, {}, &Trajectory::number);
    trajectory.best = incumbent_.packing()[0].placed;
    trajectory.length = state_.best_seen = static_cast<Coord>(incumbent_.score().cost);
    trajectory.progress.failures.clear();
  }

  /// A layout's first order of large parts mostly lasts, so there are many trajectories at first. As time runs out,
  /// the worst give their workers to the others.
  void adjust_trajectories(int workers, double progress) {
    const double time_left = (tuning::exploring_share - progress) / (tuning::exploring_share - tuning::narrowing_from);
    const double at_first = std::max(workers / tuning::first_team, 1.0);
    const bool is_racing = suits_lattices_ && progress < tuning::racing_share;
    const auto wanted = std::max(std::lround(std::pow(at_first, std::clamp(time_left, 0.0, 1.0))), is_racing ? 2L : 1L);

    std::vector<Trajectory>& all = state_.trajectories;
    while (count_of(all) > wanted) all.erase(std::ranges::max_element(all, {}, &Trajectory::standing));
    if (count_of(all) >= wanted) return;

    // A plan of lattices starts far ahead, but its blocks seldom break up, and a mixed layout may soon pass it.
    if (is_racing && all.size() % tuning::starts_for_one_from_lattices != 0) {
      const Packing shelves = first_plan(problem_);
      return begin_trajectory(
          {.best = shelves[0].placed, .length = static_cast<Coord>(score_of(problem_, shelves).cost)});
    }
    begin_trajectory(Trajectory(shortest()));
  }

  /// It is short, so that others soon build on it, and has one of the failures or else a cut of its own.
  Proposal<StripTask> shared_task(const Trajectory& shared, Phase phase, int workers) {
    const Progress& progress = shared.progress;
    Trajectory own{shared.number, shared.best, shared.length, {progress.cut, progress.has_failed, progress.target}};
    if (!progress.failures.empty()) {
      own.progress.failures = {progress.draw_failure(state_.random)};
    } else if (state_.random.chance(tuning::raced_cut_rate)) {
      own.progress.cut = std::min<double>(progress.cut * std::pow(tuning::deepest_raced_cut, state_.random.uniform()),
                                          tuning::first_cut);
    }

    const int moves = std::max<int>(tuning::shared_moves_for_a_part * problem_.item_count(),
                                    tuning::shared_moves_for_a_worker * workers);
    return {{std::move(own), phase, moves, state_.random.next()},
            std::int64_t{tuning::most_shared_moves} * moves,
            tuning::task_milliseconds * moves / tuning::moves_in_a_task};
  }

  /// Both are of layouts of one length.
  static void merge(Progress& own, Progress found) {
    own.cut = std::min(own.cut, found.cut);
    own.has_failed = own.has_failed || found.has_failed;
    if (own.failures.empty()) own.target = found.target;
    if (found.target != own.target) return;
    for (Failure& failure : found.failures) own.add(std::move(failure));
  }

  bool suits_lattices_ = lattice::suits(problem_);
};

class StripEvaluator final : public EvaluatorOf<StripTask, Trajectory> {
 public:
  explicit StripEvaluator(const Setup& setup) : forms_(setup.problem) {}

  Trajectory evaluate(StripTask task, Effort& effort) override {
    Trajectory& trajectory = task.trajectory;
    Random random(task.seed);
    Region strip{.walls = shapes::to_bounds(forms_.problem().bins[0].shape.usable),
                 .parts = std::exchange(trajectory.best, {})};
    strip.walls.high.y = in_units(trajectory.length - forms_.problem().kerf);
    Layout layout(forms_, {strip});

    if (auto legal = shorten(layout, task.phase, trajectory.progress, task.moves, random, effort)) {
      trajectory.best = std::move(legal->placed);
      trajectory.length = legal->top + forms_.problem().kerf;
    }
    return std::move(trajectory);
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
