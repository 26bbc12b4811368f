#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "algorithms/core/effort.hpp"
#include "algorithms/core/packing.hpp"
#include "common/protocol/archive.hpp"

namespace hyperpack {

/// What a manager may know of the run. Under --reproducible neither the clock nor the rank count shows in it.
struct SearchContext {
  int workers = 1;
  /// The share of the time limit or the evaluation budget that is spent, if there is one.
  std::optional<double> progress;
  int in_flight = 0;                        // tasks that were proposed and are not yet absorbed
  std::optional<std::int64_t> budget = {};  // of evaluations, for the whole run
  /// What the tasks so far leave of that. Not under --reproducible, where a longer run must begin as a shorter one
  /// does.
  std::optional<std::int64_t> budget_left = {};

  /// A search whose tasks would go stale in a queue proposes none unless this holds.
  bool has_idle_worker() const { return in_flight < workers; }
};

template <class Task>
struct Proposal {
  Task task;
  std::int64_t evaluations = 0;  // the most that it may make
  double milliseconds = 5;       // a rough guess from the task alone, by which `auto` shares out the time; not stored
  /// The progress from which the manager wants only what the task has found by then. Rank 0 cuts its own task short
  /// there, as nothing else would run meanwhile. Not stored.
  double last_progress = 1;

  void serialize(auto& archive, unsigned /*version*/) { archive & task & evaluations; }
};

/// For `Manager::finished`.
inline std::optional<std::string> reason_if(bool is_finished, const char* reason) {
  return is_finished ? std::optional<std::string>(reason) : std::nullopt;
}

/// The half of an algorithm that runs on rank 0, as the farm sees it.
class Manager {
 public:
  virtual ~Manager() = default;

  /// The next task, or none until a result has come in.
  virtual std::optional<Proposal<Bytes>> propose_encoded(const SearchContext& context) = 0;
  /// Once the search is ending, a result may be of a task that was cut short.
  virtual void absorb_encoded(std::string_view result) = 0;
  /// The algorithm's own stopping rule, once one holds.
  virtual std::optional<std::string> finished() const = 0;
  /// How many whole attempts in a row have ended with no gain. `auto` gives it less time for each.
  virtual double fruitless_attempts() const { return 0; }
  /// `auto` calls this once, when the member that this one waited for has ended.
  virtual void start_from_best_plan() {}

  virtual Bytes save() const = 0;
  /// False if a part of this state is of a search that has since been rewritten.
  virtual bool can_restore(std::string_view /*state*/) const { return true; }
  virtual void restore(std::string_view state) = 0;
};

/// The half that runs on every worker. A result depends on the problem and the task alone.
class Evaluator {
 public:
  virtual ~Evaluator() = default;

  virtual Bytes evaluate_encoded(std::string_view task, Effort& effort) = 0;
};

/// A manager with typed messages. All that changes during the search lives in `state_`, which is what a checkpoint
/// holds.
template <class Task, class Result, class State>
class ManagerOf : public Manager {
 public:
  virtual std::optional<Proposal<Task>> propose(const SearchContext& context) = 0;
  virtual void absorb(Result result) = 0;

  std::optional<Proposal<Bytes>> propose_encoded(const SearchContext& context) final {
    const auto proposal = propose(context);
    if (!proposal) return std::nullopt;
    return Proposal<Bytes>{encode(proposal->task), proposal->evaluations, proposal->milliseconds};
  }
  void absorb_encoded(std::string_view result) final { absorb(decode<Result>(result)); }
  Bytes save() const final { return encode(state_); }
  void restore(std::string_view state) override { decode_into(state, state_); }

 protected:
  State state_{};
};

template <class Task, class Result>
class EvaluatorOf : public Evaluator {
 public:
  virtual Result evaluate(Task task, Effort& effort) = 0;

  Bytes evaluate_encoded(std::string_view task, Effort& effort) final {
    return encode(evaluate(decode<Task>(task), effort));
  }
};

}  // namespace hyperpack
