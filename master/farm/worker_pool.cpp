#include "master/farm/worker_pool.hpp"

#include <algorithm>
#include <cstdio>
#include <limits>
#include <stdexcept>

#include "worker/signals.hpp"

namespace hyperpack {
namespace {

/// Silence is counted in checks, a heartbeat period or more apart, and not in seconds. So the time for which the
/// manager itself is busy or suspended does not count against a worker.
constexpr int most_silent_checks = 5;
constexpr double seconds_to_stop = 5;
constexpr double seconds_to_stop_if_unresponsive = 0.5;

}  // namespace

WorkerPool::WorkerPool(Channel& channel)
    : own_relay_(std::make_unique<Relay>(channel)),
      relay_(*own_relay_),
      subcube_{.size = channel.size()},
      workers_(size()) {}

WorkerPool::WorkerPool(Relay& relay, const Subcube& subcube) : relay_(relay), subcube_(subcube), workers_(size()) {}

void WorkerPool::send_setup(Bytes setup) {
  by_load_.clear();
  tasks_out_ = 0;
  for (WorkerState& worker : workers_)
    worker = {.stage = Stage::setting_up, .silent_checks = worker.silent_checks, .unresponsive = worker.unresponsive};
  setup_ = relay_.broadcast(subcube_, Tag::setup, std::move(setup));
}

int WorkerPool::lightest_load() const {
  return by_load_.empty() ? std::numeric_limits<int>::max() : by_load_.begin()->first;
}

void WorkerPool::assign(TaskEnvelope task) {
  const auto [load, corner] = *by_load_.begin();
  state_of(corner).tasks.push_back(task.id);
  reorder(corner, load);
  task.setup = setup_;
  relay_.send(subcube_.rank_at(corner), Tag::task, encode(task));
}

std::optional<Message> WorkerPool::next_message() {
  return relay_.poll(
      [&](const Message& message) { return is_for_manager(message.tag) && subcube_.has_worker(message.source); });
}

std::optional<ResultEnvelope> WorkerPool::collect() {
  while (const auto message = next_message()) {
    const int corner = subcube_.corner_of(message->source);
    WorkerState& worker = state_of(corner);
    worker.silent_checks = 0;
    if (worker.unresponsive) {
      set_status(corner, worker.stage, false);
      report(corner, "note", "answers again");
    }
    if (message->tag == Tag::failure)
      throw std::runtime_error(fmt::format("rank {}: {}", message->source, message->bytes));
    if (message->tag == Tag::ready && message->broadcast == setup_) set_status(corner, Stage::ready, false);
    if (message->tag != Tag::result) continue;

    auto result = decode<ResultEnvelope>(message->bytes);
    if (result.setup != setup_) continue;
    const int old_load = worker.load();
    worker.tasks.erase(std::ranges::find(worker.tasks, result.id));
    reorder(corner, old_load);
    worker.busy_seconds += result.busy_seconds;
    result.rank = message->source;
    return result;
  }
  return std::nullopt;
}

std::vector<std::int64_t> WorkerPool::find_overdue_tasks() {
  std::vector<std::int64_t> overdue;
  if (workers_.empty() || channel().now() < next_check_) return overdue;
  next_check_ = channel().now() + heartbeat_seconds;
  for (int corner = 1; corner <= size(); ++corner) {
    WorkerState& worker = state_of(corner);
    const bool owes_answer = worker.stage == Stage::setting_up || worker.load() > 0;
    if (worker.unresponsive || !owes_answer || ++worker.silent_checks <= most_silent_checks) continue;
    set_status(corner, worker.stage, true);
    report(corner, "warning", "does not answer; its tasks go to other ranks");
    overdue.insert(overdue.end(), worker.tasks.begin(), worker.tasks.end());
  }
  return overdue;
}

std::optional<std::string> WorkerPool::signal() const { return relay_.signal() ? relay_.signal() : caught_signal(); }

std::vector<double> WorkerPool::busy_seconds() const {
  std::vector<double> seconds(workers_.size());
  std::ranges::transform(workers_, seconds.begin(), &WorkerState::busy_seconds);
  return seconds;
}

void WorkerPool::cancel() { relay_.broadcast(subcube_, Tag::cancel); }

bool WorkerPool::shut_down() {
  relay_.broadcast(subcube_, Tag::stop);
  const double start = channel().now();
  int running = size();
  while (running > 0) {
    const double waited = channel().now() - start;
    if (const auto message = next_message()) {
      const int corner = subcube_.corner_of(message->source);
      const bool has_stopped = message->tag == Tag::stopped;
      set_status(corner, has_stopped ? Stage::stopped : state_of(corner).stage, false);
      if (has_stopped) --running;
    } else if (waited > (running > unresponsive_ ? seconds_to_stop : seconds_to_stop_if_unresponsive)) {
      break;
    } else {
      channel().pause(waited, 0);
    }
  }

  for (int corner = 1; corner <= size(); ++corner) {
    if (state_of(corner).stage != Stage::stopped) report(corner, "warning", "did not stop; the launcher must end it");
  }
  if (running == 0) relay_.broadcast(subcube_, Tag::finalize);
  return running == 0;
}

/// After a set-up, the only place where a stage or `unresponsive` changes, so that the count and `by_load_` follow.
void WorkerPool::set_status(int corner, Stage stage, bool unresponsive) {
  WorkerState& worker = state_of(corner);
  unresponsive_ += static_cast<int>(unresponsive) - static_cast<int>(worker.unresponsive);
  worker.stage = stage;
  worker.unresponsive = unresponsive;
  by_load_.erase({worker.load(), corner});
  if (stage == Stage::ready && !unresponsive) by_load_.emplace(worker.load(), corner);
}

/// After a change to the tasks of an available worker.
void WorkerPool::reorder(int corner, int old_load) {
  const int load = state_of(corner).load();
  auto entry = by_load_.extract({old_load, corner});
  entry.value().first = load;
  by_load_.insert(std::move(entry));
  tasks_out_ += load - old_load;
}

/// The log may be on a full disk, where fmt::print would throw.
void WorkerPool::report(int corner, std::string_view kind, std::string_view text) const {
  std::fputs(fmt::format("{}: rank {} {}\n", kind, subcube_.rank_at(corner), text).c_str(), stderr);
}

}  // namespace hyperpack
