#include "master/farm/worker_pool.hpp"

#include <gmock/gmock.h>

namespace hyperpack::testing {
namespace {

/// Records the ranks that rank 0 sends to, and delivers the message that the test sets. A pause takes a second.
class ScriptedChannel final : public Channel {
 public:
  int rank() const override { return 0; }
  int size() const override { return 4; }
  bool shares_core() const override { return false; }
  void send(int rank, Tag /*tag*/, Bytes /*bytes*/) override { addressees.push_back(rank); }
  std::optional<Message> poll() override { return std::exchange(next, std::nullopt); }
  double now() const override { return clock_; }
  void pause(double /*waited*/, double /*slack*/) override { ++clock_; }

  std::vector<int> addressees;
  std::optional<Message> next;

 private:
  double clock_ = 0;
};

TEST(WorkerPool, SendsALargeProblemToAFewWorkersAtATime) {
  ScriptedChannel channel;
  WorkerPool workers(channel);
  workers.send_setup(Bytes(std::size_t{40} << 20U, 'x'));
  EXPECT_THAT(channel.addressees, ::testing::ElementsAre(1, 2));
  for (const int rank : {2, 1, 3}) {
    EXPECT_FALSE(workers.is_ready());
    channel.next = Message{rank, Tag::ready};
    workers.collect();
    EXPECT_THAT(channel.addressees, ::testing::ElementsAre(1, 2, 3));
  }
  EXPECT_TRUE(workers.is_ready());
}

/// Lets the seconds pass with a check in each, and returns the tasks that became overdue.
std::vector<std::int64_t> overdue_within(WorkerPool& workers, int seconds) {
  std::vector<std::int64_t> overdue;
  for (int second = 0; second < seconds; ++second) {
    workers.channel().pause(0, 0);
    for (const auto id : workers.find_overdue_tasks()) overdue.push_back(id);
  }
  return overdue;
}

void deliver(ScriptedChannel& channel, WorkerPool& workers, Message message) {
  channel.next = std::move(message);
  workers.collect();
}

TEST(WorkerPool, SetsASilentWorkerAsideUntilItAnswers) {
  ScriptedChannel channel;
  WorkerPool workers(channel);
  workers.send_setup({});
  for (const int rank : {1, 2, 3}) deliver(channel, workers, {rank, Tag::ready});
  workers.assign({.id = 10});
  workers.assign({.id = 20});
  EXPECT_THAT(overdue_within(workers, 4), ::testing::IsEmpty());
  deliver(channel, workers, {1, Tag::heartbeat});
  EXPECT_THAT(overdue_within(workers, 4), ::testing::ElementsAre(20));
  EXPECT_EQ(workers.available(), 2);  // rank 3 is silent too, but has no task
  deliver(channel, workers, {2, Tag::result, encode(ResultEnvelope{.id = 20})});
  EXPECT_EQ(workers.available(), 3);
  EXPECT_EQ(workers.tasks_out(), 1);
}

TEST(WorkerPool, DoesNotCountRank0sOwnSuspensionAsSilence) {
  ScriptedChannel channel;
  WorkerPool workers(channel);
  workers.send_setup({});
  for (int second = 0; second < 100; ++second) channel.pause(0, 0);
  overdue_within(workers, 1);
  EXPECT_FALSE(workers.none_responds());
}

TEST(WorkerPool, WorkersThatFreezeInTheirSetupDoNotHoldUpTheRest) {
  ScriptedChannel channel;
  WorkerPool workers(channel);
  workers.send_setup(Bytes(std::size_t{40} << 20U, 'x'));
  overdue_within(workers, 6);
  EXPECT_THAT(channel.addressees, ::testing::ElementsAre(1, 2, 3));
  deliver(channel, workers, {3, Tag::ready});
  EXPECT_TRUE(workers.is_ready());
  EXPECT_EQ(workers.available(), 1);
  deliver(channel, workers, {1, Tag::ready});
  EXPECT_EQ(workers.available(), 2);
}

TEST(WorkerPool, StopsWaitingForADeadWorkerAfterASignal) {
  ScriptedChannel channel;
  WorkerPool workers(channel);
  channel.next = Message{1, Tag::signalled, "SIGTERM"};
  workers.collect();
  EXPECT_EQ(workers.signal(), "SIGTERM");
  EXPECT_FALSE(workers.shut_down());
}

}  // namespace
}  // namespace hyperpack::testing
