#include "master/farm/farm.hpp"

#include <gmock/gmock.h>

#include <atomic>

#include "algorithms/core/lists.hpp"
#include "tests/support/thread_job.hpp"

namespace hyperpack::testing {
namespace {

constexpr int failing_task = -1;
constexpr int endless_task = -2;

/// Hands out the given numbers, and notes the order in which they come back.
class ListManager final : public ManagerOf<int, int, std::vector<int>> {
 public:
  explicit ListManager(std::vector<int> tasks) : tasks_(std::move(tasks)) {}
  std::optional<Proposal<int>> propose(const SearchContext& /*context*/) override {
    if (proposed_ == tasks_.size()) return std::nullopt;
    return Proposal<int>{tasks_[proposed_++], 10};
  }
  void absorb(int result) override { state_.push_back(result); }
  std::optional<std::string> finished() const override {
    return state_.size() == tasks_.size() ? std::optional<std::string>("done") : std::nullopt;
  }
  const std::vector<int>& absorbed() const { return state_; }

 private:
  std::vector<int> tasks_;
  std::size_t proposed_ = 0;
};

class Echo final : public EvaluatorOf<int, int> {
 public:
  int evaluate(int task, Effort& effort) override {
    if (task == failing_task) throw std::runtime_error("the saw broke");
    while (task == endless_task && !effort.interrupted()) std::this_thread::yield();
    std::this_thread::sleep_for(std::chrono::microseconds(task % 3 == 0 ? 600 : 0));
    effort.spend(effort.left());
    return task;
  }
};

FarmReport run(ListManager& manager, int ranks, FarmOptions options) {
  ThreadJob job(ranks, [](std::string_view) { return std::make_unique<Echo>(); });
  job.workers().send_setup({});
  if (options.deadline) *options.deadline += job.workers().channel().now();
  Echo own;
  return Farm(job.workers(), manager, ranks < 3 ? &own : nullptr, options).run();
}

TEST(Farm, AbsorbsEveryResultOnceAndInOrderIfAsked) {
  for (const int ranks : {1, 2, 4}) {
    ListManager as_they_come(indices(50));
    const FarmReport report = run(as_they_come, ranks, {});
    EXPECT_EQ(report.stopped_by, "done");
    EXPECT_EQ(report.evaluations, 500);
    EXPECT_EQ(count_of(report.busy), ranks < 3 ? ranks : ranks - 1);
    EXPECT_THAT(as_they_come.absorbed(), ::testing::UnorderedElementsAreArray(indices(50)));
    ListManager in_order(indices(50));
    run(in_order, ranks, {.window = 7});
    EXPECT_EQ(in_order.absorbed(), indices(50));
  }
}

TEST(Farm, SpendsItsBudgetExactly) {
  for (const int ranks : {1, 4}) {
    ListManager manager(indices(50));
    const FarmReport report = run(manager, ranks, {.budget = 123});
    EXPECT_EQ(report.stopped_by, "evaluation budget");
    EXPECT_EQ(report.evaluations, 123);
  }
}

TEST(Farm, ATimeLimitEndsTasksThatWouldNeverEnd) {
  for (const int ranks : {1, 2, 3}) {
    ListManager manager(std::vector(20, endless_task));
    EXPECT_EQ(run(manager, ranks, {.deadline = 0.05}).stopped_by, "time limit");
  }
}

TEST(Farm, LateResultsComeBackPastAFrozenRank) {
  constexpr double clock_speed = 0.2;
  ThreadJob job(8, [](std::string_view) { return std::make_unique<Echo>(); }, clock_speed);
  job.workers().send_setup({});
  ListManager manager(std::vector(7, endless_task));
  int rounds_with_all_out = 0;
  const auto is_cancelled = [&] {
    if (job.workers().tasks_out() == 7) job.freeze(4);
    return job.workers().tasks_out() == 7 && ++rounds_with_all_out > 100;
  };
  Farm(job.workers(), manager, nullptr, {}, {.is_cancelled = is_cancelled}).run();
  EXPECT_EQ(job.workers().tasks_out(), 1);  // though ranks 5, 6 and 7 are behind rank 4
}

TEST(Farm, AWorkerKeepsToTheTimeLimitByItsOwnClock) {
  class Watched final : public EvaluatorOf<int, int> {
   public:
    explicit Watched(std::atomic<bool>& has_ended) : has_ended_(has_ended) {}
    int evaluate(int task, Effort& effort) override {
      Echo().evaluate(task, effort);
      has_ended_ = true;
      has_ended_.notify_all();
      return task;
    }

   private:
    std::atomic<bool>& has_ended_;
  };
  std::atomic<bool> has_ended = false;
  ThreadJob job(2, [&](std::string_view) { return std::make_unique<Watched>(has_ended); });
  WorkerPool& workers = job.workers();
  workers.send_setup({});
  while (!workers.is_ready()) workers.collect();

  workers.assign({.id = 7, .allowance = 1, .payload = encode(endless_task), .seconds_left = 0.5});
  has_ended.wait(false);
  workers.cancel();
  std::optional<ResultEnvelope> result;
  while (!result) result = workers.collect();
  EXPECT_EQ(decode<int>(result->payload), endless_task);
}

/// Hangs without a heartbeat in each of the job's first `to_freeze` tasks, until `frozen` is cleared.
class FreezingEcho final : public EvaluatorOf<int, int> {
 public:
  struct Shared {
    std::atomic<int> to_freeze;
    std::atomic<bool> frozen = true;
  };
  explicit FreezingEcho(Shared& shared) : shared_(shared) {}
  int evaluate(int task, Effort& effort) override {
    if (shared_.to_freeze-- > 0) shared_.frozen.wait(true);
    return Echo().evaluate(task, effort);
  }

 private:
  Shared& shared_;
};

/// Rank 0 only manages. The frozen workers go on once `thaw_after` results have been absorbed, or at the end.
FarmReport run_with_frozen(ListManager& manager, int workers, int frozen, const FarmOptions& options, int thaw_after) {
  constexpr double clock_speed = 50;
  FreezingEcho::Shared shared{frozen};
  const auto thaw = [&] {
    shared.frozen = false;
    shared.frozen.notify_all();
  };
  ThreadJob job(workers + 1, [&](std::string_view) { return std::make_unique<FreezingEcho>(shared); }, clock_speed);
  job.workers().send_setup({});
  const FarmHooks hooks{.heartbeat =
                            [&] {
                              if (count_of(manager.absorbed()) >= thaw_after) thaw();
                            },
                        .make_evaluator = [] { return std::make_unique<Echo>(); }};
  FarmReport report = Farm(job.workers(), manager, nullptr, options, hooks).run();
  thaw();
  return report;
}

TEST(Farm, AFrozenWorkersTasksGoToOthersAndCountOnce) {
  constexpr int never = 1000;
  for (const int frozen : {1, 3}) {
    for (const int thaw_after : {5, never}) {
      ListManager as_they_come(indices(90));
      EXPECT_EQ(run_with_frozen(as_they_come, 3, frozen, {}, thaw_after).evaluations, 900);
      EXPECT_THAT(as_they_come.absorbed(), ::testing::UnorderedElementsAreArray(indices(90)));
      ListManager in_order(indices(90));
      EXPECT_EQ(run_with_frozen(in_order, 3, frozen, {.budget = 600, .window = 7}, thaw_after).evaluations, 600);
      EXPECT_EQ(in_order.absorbed(), indices(60));
    }
  }
}

TEST(Farm, AWorkerThatIsNotReadyDoesNotUseUpAShortLimit) {
  constexpr double clock_speed = 0.1;
  std::atomic<int> started = 0;
  std::atomic<bool> frozen = true;
  const auto make_evaluator = [&](std::string_view) {
    if (started++ == 0) frozen.wait(true);
    return std::make_unique<Echo>();
  };
  ThreadJob job(3, make_evaluator, clock_speed);
  job.workers().send_setup({});
  ListManager manager(indices(5));
  const FarmOptions options{.deadline = job.workers().channel().now() + 0.3};
  EXPECT_EQ(Farm(job.workers(), manager, nullptr, options).run().stopped_by, "done");
  frozen = false;
  frozen.notify_all();
}

TEST(Farm, ALongTaskIsNotTakenFromAWorkerThatSendsHeartbeats) {
  constexpr double clock_speed = 4;
  ThreadJob job(2, [](std::string_view) { return std::make_unique<Echo>(); }, clock_speed);
  job.workers().send_setup({});
  ListManager manager({endless_task});
  int fewest_available = 1;
  const FarmHooks hooks{.heartbeat = [&] { fewest_available = std::min(fewest_available, job.workers().available()); }};
  Farm(job.workers(), manager, nullptr, {.deadline = job.workers().channel().now() + 10}, hooks).run();
  EXPECT_EQ(fewest_available, 1);
}

TEST(Farm, AWorkersErrorEndsTheJobWhileOthersAreBusy) {
  ListManager manager({endless_task, failing_task, endless_task, endless_task});
  EXPECT_THAT([&] { run(manager, 3, {}); },
              ::testing::ThrowsMessage<std::runtime_error>(::testing::StrEq("rank 2: the saw broke")));
}

TEST(Archive, RefusesDataOfTheWrongLength) {
  const std::vector<std::pair<std::string, std::optional<int>>> value{{"a", 1}, {"", std::nullopt}};
  const Bytes bytes = encode(value);
  using Value = std::decay_t<decltype(value)>;
  EXPECT_EQ(decode<Value>(bytes), value);
  for (std::size_t size = 0; size < bytes.size(); ++size)
    EXPECT_THROW(decode<Value>(bytes.substr(0, size)), InputError);
  EXPECT_THROW(decode<Value>(bytes + "x"), InputError);
}

}  // namespace
}  // namespace hyperpack::testing
