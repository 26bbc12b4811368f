#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "common/protocol/relay.hpp"

namespace hyperpack {

/// A subcube's workers, as its manager sees them: who holds which tasks, who has stopped answering, and how long each
/// has been busy. A rank may have several pools, but only one that is in use may hold any one worker.
class WorkerPool {
 public:
  /// For rank 0: all other ranks.
  explicit WorkerPool(Channel& channel);
  /// The relay outlives it.
  WorkerPool(Relay& relay, const Subcube& subcube);

  Relay& relay() const { return relay_; }
  Channel& channel() const { return relay_.channel(); }
  int size() const { return subcube_.size - 1; }
  /// The workers that can take tasks: ready, and not unresponsive.
  int available() const { return static_cast<int>(by_load_.size()); }
  bool none_responds() const { return unresponsive_ == size(); }

  /// It forgets the tasks of any earlier set-up.
  void send_setup(Bytes setup);
  /// Is every worker either ready or unresponsive?
  bool is_ready() const { return available() + unresponsive_ == size(); }

  /// The fewest tasks that any available worker holds.
  int lightest_load() const;
  int tasks_out() const { return tasks_out_; }
  /// Sends the task to an available worker with the lightest load.
  void assign(TaskEnvelope task);
  /// The next result that has arrived. Throws a worker's failure.
  std::optional<ResultEnvelope> collect();
  /// Warns of each worker that has now owed an answer for too long, and returns the ids of its tasks. It gets no more
  /// until it is heard from, and may yet answer these. Call it often, after `collect`.
  std::vector<std::int64_t> find_overdue_tasks();
  /// A signal that this rank has caught or, on rank 0, any rank.
  std::optional<std::string> signal() const;
  /// Since the set-up.
  std::vector<double> busy_seconds() const;

  void cancel();
  /// For rank 0's pool of all ranks: tells them to leave, and waits for them. False if one does not answer, so that MPI
  /// cannot be shut down.
  bool shut_down();

 private:
  enum class Stage : std::uint8_t { idle, setting_up, ready, stopped };

  struct WorkerState {
    Stage stage = Stage::idle;
    std::vector<std::int64_t> tasks;  // sent and not yet answered
    int silent_checks = 0;            // in a row, at which it owed an answer and had sent nothing
    bool unresponsive = false;
    double busy_seconds = 0;

    int load() const { return static_cast<int>(tasks.size()); }
  };

  WorkerState& state_of(int corner) { return workers_[corner - 1]; }
  std::optional<Message> next_message();
  void set_status(int corner, Stage stage, bool unresponsive);
  void reorder(int corner, int old_load);
  void report(int corner, std::string_view kind, std::string_view text) const;

  std::unique_ptr<Relay> own_relay_;
  Relay& relay_;
  Subcube subcube_;
  std::vector<WorkerState> workers_;
  std::set<std::pair<int, int>> by_load_;  // the load and the corner of each available worker
  int setup_ = 0;                          // the number of that broadcast
  int unresponsive_ = 0;
  int tasks_out_ = 0;
  double next_check_ = 0;  // for silence, on the channel's clock
};

}  // namespace hyperpack
