#include "algorithms/papers/pargas/pargas.hpp"

#include "algorithms/core/lists.hpp"
#include "algorithms/papers/pargas/literal.hpp"
#include "algorithms/papers/pargas/placer.hpp"
#include "algorithms/papers/pargas/stopping_rules.hpp"

namespace hyperpack::pargas {
namespace {

// In a larger task, iterations share parents: sequences are most of what rank 0 has to send and take in.
constexpr int parents_per_task = 4;
constexpr int parents_out_for_each_member = 2;  // of the population; past that, a task has fewer
constexpr int most_tapering = 4;                // rank 0 could not keep up with shorter tasks

struct State {
  Random random;
  Population population;
  int seeds_proposed = 0;
  int iterations_proposed = 0;
  int iterations = 0;
  int last_improvement = 0;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & population & seeds_proposed & iterations_proposed & iterations & last_improvement;
  }
};

/// The paper's Process 0, Figure 4, except that the workers draw the swaps and the random solutions.
class PopulationManager final : public ManagerOf<Task, Result, State> {
 public:
  PopulationManager(const Setup& setup, Incumbent& incumbent)
      : incumbent_(incumbent),
        items_(setup.problem.item_count()),
        capacity_(setup.settings.integer("population")),
        rules_(setup.settings),
        neighbours_(setup.settings.integer("neighbours")),
        batch_(setup.settings.integer("batch")),
        bias_(setup.settings.real("bias")),
        random_share_(setup.settings.real("random")) {
    state_.random = Random(setup.seed);
  }

  std::optional<Proposal<Task>> propose(const SearchContext& context) override {
    const Population& population = state_.population;
    Task task;
    if (state_.seeds_proposed < capacity_) {
      task.initial = true;
      task.random_solutions = std::min(ceil_div(capacity_, 2 * context.workers), capacity_ - state_.seeds_proposed);
      state_.seeds_proposed += task.random_solutions;
    } else if (is_seeded() && state_.iterations_proposed < rules_.most_iterations()) {
      plan_iterations(task, context.workers,
                      std::min(tapered(batch_for(context.workers), context),
                               rules_.most_iterations() - state_.iterations_proposed));
    } else {
      return std::nullopt;
    }
    task.seed = state_.random.next();
    task.best_length = population.size() > 0 ? population.best_length() : unlimited;
    task.worst_length = is_seeded() ? population.worst_length() : unlimited;
    const std::int64_t evaluations = task.random_solutions + std::int64_t{task.perturbations} * neighbours_;
    return Proposal<Task>{std::move(task), evaluations};
  }

  void absorb(Result result) override {
    Population& population = state_.population;
    state_.iterations += result.iterations;
    for (Sequence& solution : result.solutions) {
      if (is_seeded() && solution.length < population.best_length()) state_.last_improvement = state_.iterations;
      population.insert(std::move(solution), capacity_);
    }
    if (!result.record.empty()) incumbent_.offer(std::move(result.record));
  }

  std::optional<std::string> finished() const override {
    if (!is_seeded()) return std::nullopt;
    return rules_.reason(state_.population, state_.iterations, state_.last_improvement);
  }

 private:
  bool is_seeded() const { return state_.population.size() == capacity_; }

  /// A task must last while rank 0 serves every other worker. A longer one only makes its parents staler and the end
  /// more ragged, and each worker must still get many.
  int batch_for(int workers) const {
    constexpr std::int64_t placements_per_service = 900;  // about twice as long as rank 0 spends on a task
    if (batch_ > 0) return batch_;
    const std::int64_t enough = workers * placements_per_service / (std::int64_t{items_} * neighbours_);
    const int share = rules_.most_iterations() / workers;
    return std::max<int>(std::clamp(share / 32, 1, parents_per_task), std::min<std::int64_t>(enough, share / 8));
  }

  /// The last tasks of a budget are shorter, so that the workers end together. One that might overrun it runs alone.
  int tapered(int batch, const SearchContext& context) const {
    if (batch_ > 0 || !context.budget_left) return batch;
    const std::int64_t left = *context.budget_left / neighbours_;
    const std::int64_t fair = std::max<std::int64_t>(left / context.workers, batch / most_tapering);
    return static_cast<int>(std::clamp<std::int64_t>(std::min(fair, left), 1, batch));
  }

  void plan_iterations(Task& task, int workers, int iterations) {
    for (int i = 0; i < iterations; ++i)
      ++(state_.random.chance(random_share_) ? task.random_solutions : task.perturbations);
    const int parents = std::clamp(parents_out_for_each_member * capacity_ / workers, 1, parents_per_task);
    for (int i = 0; i < std::min(task.perturbations, parents); ++i) {
      task.parents.push_back(state_.population.select(bias_, state_.random));
    }
    state_.iterations_proposed += iterations;
  }

  Incumbent& incumbent_;
  int items_;
  int capacity_;
  StoppingRules rules_;
  int neighbours_;
  int batch_;
  double bias_;
  double random_share_;
};

/// The paper's Process 1.
class SequenceEvaluator final : public EvaluatorOf<Task, Result> {
 public:
  explicit SequenceEvaluator(const Setup& setup)
      : problem_(setup.problem), placer_(setup), swaps_(setup.settings.integer("neighbours")) {}

  Result evaluate(Task task, Effort& effort) override {
    Random random(task.seed);
    Result result{
        .iterations = task.initial ? 0 : task.random_solutions + task.perturbations, .solutions = {}, .record = {}};
    result.solutions.resize(task.parents.size(), {{}, unlimited});
    for (int i = 0; i < task.perturbations && !effort.exhausted(); ++i) {
      const std::size_t slot = i % task.parents.size();
      for (Swap& swap : swaps_) swap = {random.below(problem_.item_count()), random.below(problem_.item_count())};
      auto child = placer_.neighbourhood().best_neighbour(task.parents[slot], swaps_, effort);
      if (child && child->length <= result.solutions[slot].length) result.solutions[slot] = std::move(*child);
    }
    for (int i = 0; i < task.random_solutions && !effort.exhausted(); ++i) {
      Sequence solution = random_solution(problem_, random);
      if (!placer_.neighbourhood().evaluate(solution, effort)) break;
      effort.spend();
      result.solutions.push_back(std::move(solution));
    }
    std::erase_if(result.solutions, [&](const Sequence& s) { return s.genes.empty() || s.length > task.worst_length; });
    const auto shortest = std::ranges::min_element(result.solutions, {}, &Sequence::length);
    if (shortest != result.solutions.end() && shortest->length < task.best_length)
      result.record = placer_.layout_of(*shortest);
    return result;
  }

 private:
  const Problem& problem_;
  Placer placer_;
  std::vector<Swap> swaps_;
};

bool is_literal(const Setup& setup) { return setup.settings.text("protocol") == "literal"; }

}  // namespace

Algorithm algorithm() {
  constexpr int many = 2'000'000'000;
  return {
      .name = "pargas",
      .summary = "Pargas and Jain's population search on a bit array",
      .takes = {Feature::strip, Feature::figures},
      .parameters =
          {
              Parameter::integer("population", 200, 1, 100'000, "solutions kept"),
              Parameter::real("bias", 2, 1, 1000,
                              "how many times likelier the best solution is selected than the worst"),
              Parameter::real("random", 0.1, 0, 1, "share of the iterations that add a random solution"),
              Parameter::integer("neighbours", 50, 1, 1'000'000, "swaps tried in an iteration"),
              Parameter::integer("iterations", 1000, 0, many, "stop after this many").changeable(),
              Parameter::integer("stall", 1000, 0, many,
                                 "stop after this many iterations with no better best; 0: never")
                  .changeable(),
              Parameter::integer("convergence", 0, -1, many,
                                 "stop once worst and best differ by at most this many rows; -1: never")
                  .changeable(),
              Parameter::choice("protocol", {"iterations", "literal"},
                                "a message holds whole iterations, or one solution as in the paper"),
              Parameter::integer("batch", 0, 0, 100'000, "iterations in a task; 0: by the number of workers"),
              Parameter::integer("exact-cells", 1024, 1, 65'536, "the widest strip, in cells, that gets an exact grid"),
              Parameter::integer("coarse-cells", 256, 1, 65'536, "cells across a wider strip"),
              Parameter::choice("simd", {"auto", "avx512", "avx2", "portable"}, "the evaluator's instruction set")
                  .changeable(),
          },
      .make_manager =
          [](const Setup& setup, Incumbent& incumbent) {
            return is_literal(setup) ? literal_manager(setup, incumbent)
                                     : new_manager<PopulationManager>(setup, incumbent);
          },
      .make_evaluator =
          [](const Setup& setup) {
            return is_literal(setup) ? literal_evaluator(setup) : new_evaluator<SequenceEvaluator>(setup);
          },
      .window = 16,
      .remark = [](const Setup& setup) { return describe_rounding(grid_of(setup), setup.problem); },
  };
}

}  // namespace hyperpack::pargas
