#pragma once

#include <cstdint>
#include <limits>

#include "common/protocol/archive.hpp"

namespace hyperpack {

/// What a message is. A worker sees `setup`, any number of `task` and perhaps `cancel`; in a batch all that again for
/// each run; and at last `stop` and `finalize`.
enum class Tag : std::uint8_t {
  // To a worker. All but `task` are broadcast.
  setup = 1,  // drop any tasks, and build the evaluator. It answers `ready`, or sends `failure`
  task,       // a TaskEnvelope. It sends `result` or `failure` for each
  cancel,     // cut the running task short, and skip the queued ones. It answers with their results
  stop,       // leave. It answers `stopped`
  finalize,   // all have stopped, and MPI may be shut down

  // To a manager.
  ready,
  result,   // a ResultEnvelope
  failure,  // the text of an error
  stopped,
  heartbeat,  // a worker is still at its task

  plan,  // between rank 0 and the manager of another subcube

  // Between relays.
  broadcast,
  answers,
  missing,    // to the manager: the sender asks for a copy of this broadcast
  signalled,  // to rank 0: the sender was sent the signal with this name
};

inline bool is_for_worker(Tag tag) { return tag <= Tag::finalize; }
inline bool is_for_manager(Tag tag) { return tag >= Tag::ready && tag <= Tag::heartbeat; }

/// A worker in a long task sends a `heartbeat` this often.
constexpr double heartbeat_seconds = 1;

struct TaskEnvelope {
  std::int64_t id = 0;
  std::int64_t allowance = 0;  // the most evaluations that the task may make
  Bytes payload;
  /// Until the time limit. A worker keeps to it by its own clock, as `cancel` may have to pass through busy ranks.
  double seconds_left = std::numeric_limits<double>::infinity();
  int setup = 0;  // the number of that broadcast, as a task may be overtaken by the next one

  void serialize(auto& archive, unsigned /*version*/) { archive & id & allowance & payload & seconds_left & setup; }
};

struct ResultEnvelope {
  std::int64_t id = 0;
  std::int64_t evaluations = 0;
  double busy_seconds = 0;
  Bytes payload;     // empty if the task was skipped
  int setup = 0;     // the task's
  double began = 0;  // on the evaluating rank's clock
  double ended = 0;
  int rank = 0;  // set by the receiver

  void serialize(auto& archive, unsigned /*version*/) {
    archive & id & evaluations & busy_seconds & payload & setup & began & ended;
  }
};

}  // namespace hyperpack
