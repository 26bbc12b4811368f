#include "algorithms/searches/lattice/lattice.hpp"

#include <array>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/features.hpp"
#include "algorithms/searches/lattice/planner.hpp"
#include "algorithms/searches/lattice/tuning.hpp"
#include "algorithms/searches/plan_manager.hpp"

namespace hyperpack::lattice {
namespace {

struct Outcome {
  Recipe recipe;
  Packing packing;

  void serialize(auto& archive, unsigned /*version*/) { archive & recipe & packing; }
};

struct LatticeState {
  Random random;
  Recipe best;
  Score score;  // of that recipe's plan, once one has come back
  int sent = 0;
  int received = 0;
  double started = 0;  // the run's progress at the first task
  bool is_late = false;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & best & score & sent & received & started & is_late;
  }
};

class LatticeManager final : public PlanManager<Recipe, Outcome, LatticeState> {
 public:
  LatticeManager(const Setup& setup, Incumbent& incumbent) : PlanManager(setup, incumbent) {
    state_.best.types = by_decreasing(indices(problem_.types.size()),
                                      [&](int type) { return problem_.item_of_type(type).size.area(); });
    state_.best.manners.assign(problem_.types.size(), Manner::block);
    if (problem_.type_count() <= tuning::many_types) {
      plans_ = std::clamp(tuning::parts_in_all_plans / (problem_.item_count() + 1), tuning::fewest_plans,
                          tuning::most_plans);
    }
  }

  std::optional<Proposal<Recipe>> propose(const SearchContext& context) override {
    if (state_.sent >= plans_ || state_.is_late || !context.has_idle_worker()) return std::nullopt;
    Recipe recipe = state_.best;
    if (state_.sent <= static_cast<int>(Manner::singly)) {
      constexpr std::array first_manners{Manner::block, Manner::singly, Manner::pairs, Manner::whole_rows};
      std::ranges::fill(recipe.manners, first_manners.at(state_.sent));
    } else {
      change(recipe);
    }
    const double progress = context.progress.value_or(0);
    if (state_.sent++ == 0) state_.started = progress;
    state_.is_late = progress - state_.started > tuning::most_progress;
    return Proposal<Recipe>{std::move(recipe), 1, tuning::task_milliseconds};
  }

  void absorb(Outcome outcome) override {
    const Score score = score_of(problem_, outcome.packing);
    if (state_.received++ > 0 && score > state_.score) return;
    state_.best = std::move(outcome.recipe);
    state_.score = score;
    incumbent_.offer(std::move(outcome.packing));
  }

  std::optional<std::string> finished() const override {
    if (state_.received < state_.sent || (state_.sent < plans_ && !state_.is_late)) return std::nullopt;
    return "done";
  }

 private:
  void change(Recipe& recipe) {
    Random& random = state_.random;
    if (recipe.types.empty()) return;
    do {
      if (random.chance(0.5)) {
        int& first = random.pick(recipe.types);
        std::swap(first, random.pick(recipe.types));
      } else {
        Manner& manner = random.pick(recipe.manners);
        manner = static_cast<Manner>(random.between(0, static_cast<int>(Manner::singly)));
      }
    } while (random.chance(0.5));
  }

  int plans_ = 1;
};

class LatticeEvaluator final : public EvaluatorOf<Recipe, Outcome> {
 public:
  explicit LatticeEvaluator(const Setup& setup) : planner_(setup.problem, setup.seed) {}

  Outcome evaluate(Recipe recipe, Effort& effort) override {
    effort.spend();
    Packing packing = planner_.plan(recipe, effort);
    return {std::move(recipe), std::move(packing)};
  }

 private:
  Planner planner_;
};

}  // namespace

bool suits(const Problem& problem) {
  if (!problem.has_true_shapes) return false;
  if (problem.is_strip() && problem.item_count() > tuning::many_parts) return true;
  Area repeated = 0;
  for (int type = 0; type < problem.type_count(); ++type)
    repeated += has_many_copies(problem, type) ? problem.area_of(problem.types[type].items) : 0;
  return 2 * repeated > problem.item_area() && problem.type_count() <= tuning::many_types;
}

Algorithm algorithm() {
  return {
      .name = "lattice",
      .summary = "true shapes with many copies: lays each in its densest lattice, and drops the rest into the gaps",
      .takes = features_of_nesting(),
      .parameters = {},
      .make_manager = new_manager<LatticeManager>,
      .make_evaluator = new_evaluator<LatticeEvaluator>,
      .window = 8,
      .limit_passed = [](const Problem& problem) { return problem.has_true_shapes ? "" : "jobs without true shapes"; },
      .state_version = 2,
  };
}

}  // namespace hyperpack::lattice
