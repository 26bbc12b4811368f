#include "master/farm/farm.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>

#include "worker/worker.hpp"

namespace hyperpack {
namespace {

// The search waits for its slowest worker for this share of the time that is left.
constexpr double share_for_setup = 0.25;
// How often rank 0 interrupts a task of its own to manage.
constexpr double seconds_between_rounds = 50e-6;
constexpr double seconds_between_rounds_alone = 1e-3;

}  // namespace

Farm::Farm(WorkerPool& workers, Manager& manager, Evaluator* own_evaluator, const FarmOptions& options, FarmHooks hooks)
    : workers_(workers),
      channel_(workers.channel()),
      manager_(manager),
      own_evaluator_(own_evaluator),
      options_(options),
      hooks_(std::move(hooks)) {}

void Farm::restore(const FarmState& state) {
  manager_.restore(state.manager);
  for (const auto& proposal : state.in_flight) add_pending(proposal);
  evaluations_ = state.evaluations;
}

FarmState Farm::state() const {
  FarmState state{manager_.save(), {}, evaluations_};
  for (const auto& [id, pending] : pending_) state.in_flight.push_back(pending.proposal);
  return state;
}

void Farm::add_evaluations(std::int64_t evaluations) {
  assert(!options_.budget);
  evaluations_ += evaluations;
}

FarmReport Farm::run() {
  await_workers();
  start_ = channel_.now();
  check_goals();
  for (double idle_since = start_; !stopped_by_;) {
    if (manage()) idle_since = channel_.now();
    if (const auto task = own_evaluator_ != nullptr ? next_task() : std::nullopt) {
      run_here(*task);
      idle_since = channel_.now();
    } else if (!stopped_by_) {
      // While every worker has a task in reserve, a late answer costs nothing.
      channel_.pause(channel_.now() - idle_since, workers_.lightest_load() > 1 ? task_seconds_ / 3 : 0);
    }
  }
  collect_late_results();

  FarmReport report{stopped_by_.value_or(""), evaluations_, std::max(seconds(), 1e-6), workers_.busy_seconds(), 0};
  if (own_evaluator_ != nullptr) report.busy.insert(report.busy.begin(), own_busy_);
  for (double& busy : report.busy) busy = std::min(busy / report.seconds, 1.0);
  report.manager_busy = std::min(managing_ / report.seconds, 1.0);
  report.manager_waiting = std::max(1 - (managing_ + own_busy_) / report.seconds, 0.0);
  report.began = start_;
  return report;
}

/// A frozen worker must not use up a short time limit. One that is ready later joins the search then.
void Farm::await_workers() {
  const double since = channel_.now();
  const double time_left = options_.deadline.value_or(std::numeric_limits<double>::infinity()) - since;
  const double latest_start = since + share_for_setup * time_left;
  for (; !workers_.is_ready() && !stopped_by_; check_clock()) {
    if (channel_.now() >= latest_start && (workers_.available() > 0 || own_evaluator_ != nullptr)) return;
    workers_.collect();
    reclaim_overdue_tasks();
    channel_.pause(channel_.now() - since, 0);
  }
}

/// One round of sending tasks and absorbing results. Returns whether there was anything to do.
bool Farm::manage() {
  const double since = channel_.now();
  const auto dispatch = [&] {
    fill_window();
    // Rank 0 takes its first task before any worker gets a second.
    const auto kept_for_rank_0 = [&] {
      return own_evaluator_ != nullptr && !running_here_ && workers_.lightest_load() > 0 &&
             next_to_dispatch_ + 1 == next_id_;
    };
    while (workers_.lightest_load() < options_.queue_depth && !kept_for_rank_0()) {
      auto task = next_task();
      if (!task) break;
      workers_.assign(std::move(*task));
    }
  };
  const auto dispatched = next_to_dispatch_;
  dispatch();
  int results = 0;
  for (; results <= workers_.size() && !stopped_by_; ++results) {
    auto result = workers_.collect();
    if (!result) break;
    receive(std::move(*result));
    check_clock();  // a manager that cannot keep up always finds another result
    dispatch();
  }
  check_clock();
  if (!stopped_by_) reclaim_overdue_tasks();
  if (!stopped_by_ && hooks_.heartbeat) hooks_.heartbeat();
  const bool worked = results > 0 || next_to_dispatch_ > dispatched;
  if (worked) count_managing(since);
  return worked;
}

void Farm::count_managing(double since) {
  const double now = channel_.now();
  managing_ += now - since;
  if (options_.timeline != nullptr) options_.timeline->add_managing(channel_.rank(), since, now);
}

void Farm::reclaim_overdue_tasks() {
  for (const std::int64_t id : workers_.find_overdue_tasks()) {
    const auto pending = pending_.find(id);
    if (pending != pending_.end() && !pending->second.result) overdue_.insert(id);
  }
  if (own_evaluator_ == nullptr && workers_.none_responds() && hooks_.make_evaluator) {
    fallback_evaluator_ = hooks_.make_evaluator();
    own_evaluator_ = fallback_evaluator_.get();
  }
}

void Farm::fill_window() {
  const int window =
      options_.window.value_or(workers_.available() * options_.queue_depth + (own_evaluator_ != nullptr ? 1 : 0));
  while (!stopped_by_ && std::ssize(pending_) < window) {
    auto proposal = manager_.propose_encoded(context());
    // A manager may learn only as it proposes that it has nothing to do.
    if (!proposal && pending_.empty()) check_goals();
    if (!proposal && pending_.empty() && !stopped_by_)
      throw std::logic_error("the search is not finished, but has no task");
    if (!proposal) break;
    add_pending(std::move(*proposal));
    // An idle worker need not wait until a thousand more tasks have been made.
    if (auto task = workers_.lightest_load() == 0 ? next_task() : std::nullopt) workers_.assign(std::move(*task));
  }
}

void Farm::add_pending(Proposal<Bytes> proposal) {
  proposed_evaluations_ += proposal.evaluations;
  pending_.emplace(next_id_++, PendingTask{std::move(proposal)});
}

/// A task that might overrun the budget waits for all before it. Its allowance is then the same on any number of ranks.
std::optional<TaskEnvelope> Farm::next_task() {
  if (stopped_by_) return std::nullopt;
  if (!overdue_.empty()) {
    // With the allowance that it had, so that either copy gives the same result.
    return envelope_for(overdue_.extract(overdue_.begin()).value());
  }
  if (next_to_dispatch_ == next_id_) return std::nullopt;
  PendingTask& pending = pending_.at(next_to_dispatch_);
  const std::int64_t left =
      options_.budget.value_or(std::numeric_limits<std::int64_t>::max()) - evaluations_ - reserved_evaluations_;
  if (pending.proposal.evaluations > left && reserved_evaluations_ > 0) return std::nullopt;
  pending.allowance = std::min(pending.proposal.evaluations, left);
  reserved_evaluations_ += pending.allowance;
  return envelope_for(next_to_dispatch_++);
}

TaskEnvelope Farm::envelope_for(std::int64_t id) const {
  const PendingTask& pending = pending_.at(id);
  TaskEnvelope task{id, pending.allowance, pending.proposal.task};
  if (options_.deadline) task.seconds_left = *options_.deadline - channel_.now();
  return task;
}

/// Rank 0 goes on managing from inside its own task, whenever that asks whether to end.
void Farm::run_here(const TaskEnvelope& task) {
  const double period = workers_.size() > 0 ? seconds_between_rounds : seconds_between_rounds_alone;
  const double last_progress = pending_.at(task.id).proposal.last_progress;
  const bool may_cut = last_progress < 1 && !options_.window;
  running_here_ = true;
  auto result = run_task(*own_evaluator_, task, channel_, period, [&] {
    manage();
    return stopped_by_.has_value() || (may_cut && context().progress >= last_progress);
  });
  running_here_ = false;
  own_busy_ += result.busy_seconds;
  const double since = channel_.now();
  result.rank = channel_.rank();
  receive(std::move(result));
  count_managing(since);
}

void Farm::receive(ResultEnvelope result) {
  task_seconds_ += (result.busy_seconds - task_seconds_) / 8;
  if (options_.timeline != nullptr) options_.timeline->add_task(result, channel_.now());
  auto pending = pending_.find(result.id);
  if (pending == pending_.end() || pending->second.result) return;  // it was sent twice, and the first answer counts
  overdue_.erase(result.id);
  pending->second.result = std::move(result);
  if (options_.window) pending = pending_.begin();
  while (!stopped_by_ && pending != pending_.end()) {
    const auto& [proposal, allowance, arrived] = pending->second;
    if (!arrived) return;
    if (allowance < proposal.evaluations && arrived->evaluations >= allowance) return stop("evaluation budget", true);
    absorb(pending->first, *arrived);
    check_goals();
    if (!options_.window) return;
    fill_window();  // after each result, so that the manager sees one order of calls
    pending = pending_.begin();
  }
}

void Farm::absorb(std::int64_t id, const ResultEnvelope& result) {
  evaluations_ += result.evaluations;
  if (!result.payload.empty()) manager_.absorb_encoded(result.payload);
  reserved_evaluations_ -= pending_.at(id).allowance;
  proposed_evaluations_ -= pending_.at(id).proposal.evaluations;
  pending_.erase(id);
}

void Farm::check_goals() {
  auto reason = hooks_.after_result ? hooks_.after_result() : std::nullopt;
  if (!reason) reason = manager_.finished();
  if (!reason && options_.budget && evaluations_ >= *options_.budget) reason = "evaluation budget";
  if (reason) stop(*reason, false);
}

void Farm::check_clock() {
  if (const auto signal = workers_.signal()) stop(*signal, true);
  if (options_.deadline && channel_.now() >= *options_.deadline) stop("time limit", true);
  if (!stopped_by_ && hooks_.is_cancelled && hooks_.is_cancelled()) stop("cancelled", true);
}

void Farm::stop(std::string reason, bool keep_late_results) {
  if (stopped_by_) return;
  stopped_by_ = std::move(reason);
  keep_late_results_ = keep_late_results;
  workers_.cancel();
  if (hooks_.before_cut) hooks_.before_cut();
}

/// Gathers what the tasks that were cut short have found.
void Farm::collect_late_results() {
  if (!keep_late_results_) return;
  const double since = channel_.now();
  while (workers_.tasks_out() > 0 && channel_.now() < since + seconds_for_late_results) {
    if (auto result = workers_.collect()) {
      receive(std::move(*result));
    } else {
      channel_.pause(channel_.now() - since, 0);
    }
  }
  for (auto next = pending_.begin(); next != pending_.end();) {
    const auto& [id, pending] = *next++;
    if (pending.result) absorb(id, *pending.result);
  }
  if (hooks_.after_result) hooks_.after_result();
}

SearchContext Farm::context() const {
  SearchContext context{.in_flight = static_cast<int>(pending_.size()), .budget = options_.budget};
  context.workers =
      options_.window ? ceil_div(*options_.window, 2) : workers_.size() + (own_evaluator_ != nullptr ? 1 : 0);
  if (options_.budget) context.progress = static_cast<double>(evaluations_) / static_cast<double>(*options_.budget);
  if (options_.budget && !options_.window)
    context.budget_left =
        static_cast<std::int64_t>(std::max<Amount>(*options_.budget - evaluations_ - proposed_evaluations_, 0));
  if (options_.deadline && !(options_.window && options_.budget)) {
    const double share = seconds() / std::max(*options_.deadline - start_, 1e-6);
    context.progress = std::clamp(share, context.progress.value_or(0), 1.0);
  }
  return context;
}

}  // namespace hyperpack
