#include "worker/worker.hpp"

#include <deque>
#include <limits>
#include <utility>

#include "worker/signals.hpp"

namespace hyperpack {
namespace {

constexpr double seconds_between_polls = 1e-3;

class Worker {
 public:
  Worker(Relay& relay, const EvaluatorFactory& make_evaluator)
      : relay_(relay), channel_(relay.channel()), make_evaluator_(make_evaluator) {}

  void run() {
    for (double idle_since = channel_.now(); stop_ == 0;) {
      read_messages();
      if (work()) {
        idle_since = channel_.now();
      } else {
        channel_.pause(channel_.now() - idle_since, 0);
      }
    }
    relay_.answer(0, stop_, {{.tag = Tag::stopped}});

    // Open MPI's mpirun can deadlock if the job is aborted while a rank waits in MPI_Finalize, so none goes there until
    // rank 0 knows that all will.
    for (const double since = channel_.now(); !finalized_; read_messages()) channel_.pause(channel_.now() - since, 0);
  }

 private:
  /// All that belongs to one `setup`.
  struct Job {
    int manager = 0;
    int number = 0;              // of the broadcast
    std::optional<Bytes> setup;  // until the evaluator is built
    std::deque<TaskEnvelope> tasks;
    double deadline = std::numeric_limits<double>::infinity();
    bool is_cut = false;
    int cancel = 0;  // the number of that broadcast, once it has come
    bool owes_late_results = false;
    std::vector<Message> late_results;
  };

  /// Returns whether the running task should end.
  bool read_messages() {
    while (auto message = relay_.poll([](const Message& any) { return is_for_worker(any.tag); }))
      take(std::move(*message));
    // Some launchers signal only some of the ranks.
    if (const auto signal = caught_signal(); signal && !std::exchange(signal_reported_, true))
      relay_.send(0, Tag::signalled, *signal);

    job_.is_cut = job_.is_cut || channel_.now() >= job_.deadline;
    return job_.is_cut || stop_ > 0;
  }

  void take(Message message) {
    if (message.tag == Tag::stop) stop_ = message.broadcast;
    finalized_ = finalized_ || message.tag == Tag::finalize;
    if (message.tag == Tag::setup) job_ = {message.source, message.broadcast, std::move(message.bytes)};
    if (message.tag == Tag::cancel) {
      job_.manager = message.source;
      job_.cancel = message.broadcast;
      job_.is_cut = job_.owes_late_results = true;
    }
    if (message.tag != Tag::task) return;

    auto task = decode<TaskEnvelope>(message.bytes);
    if (task.setup != job_.number) return;
    job_.deadline = std::min(job_.deadline, channel_.now() + task.seconds_left);
    job_.tasks.push_back(std::move(task));
  }

  /// Does the next thing that is due, and returns whether there was any.
  bool work() {
    if (stop_ > 0) return true;
    try {
      if (job_.setup) {
        build_evaluator();
      } else if (!job_.tasks.empty()) {
        answer_task();
      } else if (job_.owes_late_results) {
        relay_.answer(job_.manager, job_.cancel, std::exchange(job_.late_results, {}));
        job_.owes_late_results = false;
      } else {
        return false;
      }
    } catch (const std::exception& error) {
      relay_.send(job_.manager, Tag::failure, error.what());
      job_.is_cut = true;
    }
    return true;
  }

  void build_evaluator() {
    const Bytes setup = *std::exchange(job_.setup, std::nullopt);
    if (job_.is_cut) return;

    relay_.finish_relaying();
    evaluator_.reset();
    evaluator_ = make_evaluator_(setup);
    relay_.answer(job_.manager, job_.number, {{.tag = Tag::ready}});
  }

  void answer_task() {
    const TaskEnvelope task = std::move(job_.tasks.front());
    job_.tasks.pop_front();
    ResultEnvelope result = job_.is_cut ? ResultEnvelope{.id = task.id} : evaluate(task);
    result.setup = task.setup;
    if (task.setup != job_.number || stop_ > 0) return;

    // A task that `cancel` overtook has missed the answer to that.
    if (job_.is_cut && (job_.owes_late_results || job_.cancel == 0)) {
      job_.late_results.push_back({.tag = Tag::result, .bytes = encode(result)});
    } else {
      relay_.send(job_.manager, Tag::result, encode(result));
    }
  }

  /// Heartbeats tell the manager a long task from a frozen worker. A short task sends none.
  ResultEnvelope evaluate(const TaskEnvelope& task) {
    double last_heartbeat = channel_.now();
    return run_task(*evaluator_, task, channel_, seconds_between_polls, [&] {
      if (const double now = channel_.now(); now >= last_heartbeat + heartbeat_seconds && !job_.is_cut) {
        relay_.send(job_.manager, Tag::heartbeat, {});
        last_heartbeat = now;
      }
      return read_messages() || task.setup != job_.number;
    });
  }

  Relay& relay_;
  Channel& channel_;
  const EvaluatorFactory& make_evaluator_;
  std::unique_ptr<Evaluator> evaluator_;
  Job job_;
  int stop_ = 0;  // the number of that broadcast, once it has come
  bool finalized_ = false;
  bool signal_reported_ = false;
};

}  // namespace

ResultEnvelope run_task(Evaluator& evaluator, const TaskEnvelope& task, const Channel& clock, double period,
                        const std::function<bool()>& must_end) {
  const double start = clock.now();
  double last_poll = start;
  double polling = 0;
  Effort effort(task.allowance, [&] {
    const double now = clock.now();
    if (now < last_poll + period) return false;
    const bool ends = must_end();
    last_poll = clock.now();
    polling += last_poll - now;
    return ends;
  });
  Bytes payload = evaluator.evaluate_encoded(task.payload, effort);
  const double end = clock.now();
  return {.id = task.id,
          .evaluations = effort.spent(),
          .busy_seconds = end - start - polling,
          .payload = std::move(payload),
          .began = start,
          .ended = end};
}

void serve(Relay& relay, const EvaluatorFactory& make_evaluator) { Worker(relay, make_evaluator).run(); }

}  // namespace hyperpack
