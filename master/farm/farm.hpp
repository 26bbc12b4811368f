#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "algorithms/core/search.hpp"
#include "master/farm/timeline.hpp"
#include "master/farm/worker_pool.hpp"

namespace hyperpack {

struct FarmOptions {
  std::optional<double> deadline;      // on the channel's clock
  std::optional<std::int64_t> budget;  // of evaluations
  /// If set, results are absorbed in task order with this many in flight, and the search is the same on any number of
  /// ranks.
  std::optional<int> window;
  int queue_depth = 2;           // tasks at each worker, the running one included
  Timeline* timeline = nullptr;  // to be filled in
};

/// All that a search needs to go on: a checkpoint's core.
struct FarmState {
  Bytes manager;
  std::vector<Proposal<Bytes>> in_flight;
  std::int64_t evaluations = 0;

  void serialize(auto& archive, unsigned /*version*/) { archive & manager & in_flight & evaluations; }
};

/// What the farm's owner adds to the loop. Each is optional.
struct FarmHooks {
  std::function<std::optional<std::string>()> after_result;  // may give a reason to stop
  std::function<void()> heartbeat;                           // called often, between results
  std::function<void()> before_cut;  // the last moment at which `state()` is one that an unbroken run passes through
  std::function<std::unique_ptr<Evaluator>()> make_evaluator;  // for rank 0, if it has none and no worker answers
  std::function<bool()> is_cancelled;                          // asked as often as the clock
};

struct FarmReport {
  std::string stopped_by;
  std::int64_t evaluations = 0;
  double seconds = 0;
  std::vector<double> busy;  // the share of the time that each evaluating rank spent on tasks
  double manager_busy = 0;
  double manager_waiting = 0;  // neither managing nor at a task of its own
  double began = 0;            // on the channel's clock, once the workers were ready
};

/// How long the results of tasks that were cut short are waited for. A worker may have been killed.
constexpr double seconds_for_late_results = 0.25;

/// The loop of rank 0, and of any other subcube's manager: takes tasks from a manager, has them evaluated, and hands
/// back the results, until a limit.
class Farm {
 public:
  /// `own_evaluator` lets rank 0 run tasks too. With no workers it is needed.
  Farm(WorkerPool& workers, Manager& manager, Evaluator* own_evaluator, const FarmOptions& options,
       FarmHooks hooks = {});

  void restore(const FarmState& state);
  FarmState state() const;
  FarmReport run();

  /// Counts the work of other subcubes, which no budget may limit.
  void add_evaluations(std::int64_t evaluations);
  std::int64_t evaluations() const { return evaluations_; }
  double seconds() const { return channel_.now() - start_; }

 private:
  struct PendingTask {
    Proposal<Bytes> proposal;
    std::int64_t allowance = 0;  // set on dispatch
    std::optional<ResultEnvelope> result = {};
  };

  void await_workers();
  bool manage();
  void count_managing(double since);
  void reclaim_overdue_tasks();
  void fill_window();
  void add_pending(Proposal<Bytes> proposal);
  std::optional<TaskEnvelope> next_task();
  TaskEnvelope envelope_for(std::int64_t id) const;
  void run_here(const TaskEnvelope& task);
  void receive(ResultEnvelope result);
  void absorb(std::int64_t id, const ResultEnvelope& result);
  void check_goals();
  void check_clock();
  void stop(std::string reason, bool keep_late_results);
  void collect_late_results();
  SearchContext context() const;

  WorkerPool& workers_;
  Channel& channel_;
  Manager& manager_;
  Evaluator* own_evaluator_;
  std::unique_ptr<Evaluator> fallback_evaluator_;  // once it exists, `own_evaluator_` points to it
  FarmOptions options_;
  FarmHooks hooks_;

  std::map<std::int64_t, PendingTask> pending_;  // proposed and not yet absorbed, by id
  std::set<std::int64_t> overdue_;               // to be sent again: each is pending, was dispatched, and has no result
  std::int64_t next_id_ = 0;
  std::int64_t next_to_dispatch_ = 0;
  std::int64_t evaluations_ = 0;
  std::int64_t reserved_evaluations_ = 0;  // the allowances of the tasks dispatched and not yet absorbed
  Amount proposed_evaluations_ = 0;        // the most that the pending tasks may make
  std::optional<std::string> stopped_by_;
  bool keep_late_results_ = false;
  bool running_here_ = false;
  double start_ = 0;
  double own_busy_ = 0;
  double managing_ = 0;
  double task_seconds_ = 0;  // a running mean
};

}  // namespace hyperpack
