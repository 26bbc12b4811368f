#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "master/farm/timeline.hpp"
#include "master/farm/worker_pool.hpp"
#include "master/search/assignment.hpp"

// The second level of managers. Each subcube's manager runs the same algorithm with a seed of its own, and trades its
// best plan with rank 0, which manages the first subcube. Only rank 0's search is stored in a checkpoint.

namespace hyperpack {

/// Rank 0's side. To its pool, each other manager is a worker with one task that lasts the whole run.
class OtherSubcubes {
 public:
  /// Sends the set-up. The incumbent outlives it, as does the timeline, if one is to be filled in.
  OtherSubcubes(Relay& relay, const Partition& partition, const Assignment& assignment, Incumbent& incumbent,
                Timeline* timeline = nullptr);

  /// Starts the managers that are ready, and answers their reports. Call it often. Returns the evaluations that are
  /// new.
  std::int64_t trade(double deadline);
  void cancel();
  /// After `cancel`: takes in their last plans, and likewise returns the new evaluations.
  std::int64_t collect_last_plans();
  /// Of each of their workers, as far as their managers have said.
  const std::vector<double>& busy() const { return busy_; }

 private:
  std::int64_t take_report(const Message& message);
  std::int64_t take_in_results();

  WorkerPool managers_;
  Incumbent& incumbent_;
  Timeline* timeline_;
  std::vector<double> assigned_at_;            // by the id of each manager's task
  std::map<int, std::optional<Score>> known_;  // by rank: of the best plan that the manager has sent or been sent
  bool has_finished_one_ = false;              // then no more are started, as that one would seem ready again
  double cancelled_at_ = 0;
  std::vector<double> busy_;
};

/// Begins the `setup` message of a subcube's manager. No encoded Assignment begins so.
constexpr std::string_view subcube_setup = "subcube";

/// The other side, from the rest of that message.
std::unique_ptr<Evaluator> make_subcube_manager(Relay& relay, std::string_view setup);

}  // namespace hyperpack
