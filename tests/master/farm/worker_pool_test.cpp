#include "master/farm/worker_pool.hpp"

#include <gmock/gmock.h>

#include "tests/support/stepped_job.hpp"

namespace hyperpack::testing {
namespace {

/// Rank 0's pool of three workers, which the test speaks for.
class WorkerPoolTest : public ::testing::Test {
 protected:
  WorkerPoolTest() {
    for (int rank = 0; rank < 4; ++rank) relays.emplace_back(job.channel(rank));
  }

  /// These answer the set-up, and the others are frozen. Returns its number.
  int make_ready(const std::vector<int>& ranks) {
    int setup = 0;
    for (int round = 0; round < 4; ++round, job.clock += 0.1) {
      for (const int rank : ranks) {
        while (const auto message = relays[rank].poll([](const Message& any) { return any.tag == Tag::setup; }))
          relays[rank].answer(0, setup = message->broadcast, {{.tag = Tag::ready}});
      }
      workers.collect();
    }
    return setup;
  }

  /// Lets the seconds pass with a check in each, and returns the tasks that became overdue.
  std::vector<std::int64_t> overdue_within(int seconds) {
    std::vector<std::int64_t> overdue;
    for (int second = 0; second < seconds; ++second) {
      job.clock += 1.01;
      for (const auto id : workers.find_overdue_tasks()) overdue.push_back(id);
    }
    return overdue;
  }

  std::optional<ResultEnvelope> deliver(int rank, Tag tag, Bytes bytes = {}) {
    job.channel(rank).send(0, tag, std::move(bytes));
    return workers.collect();
  }

  SteppedJob job{4};
  WorkerPool workers{job.channel(0)};
  std::deque<Relay> relays;
};

TEST_F(WorkerPoolTest, SetsASilentWorkerAsideUntilItAnswers) {
  workers.send_setup({});
  const int setup = make_ready({1, 2, 3});
  workers.assign({.id = 10});
  workers.assign({.id = 20});
  EXPECT_THAT(overdue_within(4), ::testing::IsEmpty());
  deliver(1, Tag::heartbeat);
  EXPECT_THAT(overdue_within(4), ::testing::ElementsAre(20));
  EXPECT_EQ(workers.available(), 2);  // rank 3 is silent too, but has no task
  deliver(2, Tag::result, encode(ResultEnvelope{.id = 20, .setup = setup}));
  EXPECT_EQ(workers.available(), 3);
  EXPECT_EQ(workers.tasks_out(), 1);
}

TEST_F(WorkerPoolTest, DoesNotCountRank0sOwnSuspensionAsSilence) {
  workers.send_setup({});
  job.clock += 100;
  overdue_within(1);
  EXPECT_FALSE(workers.none_responds());
}

TEST_F(WorkerPoolTest, WorkersThatFreezeInTheirSetupDoNotHoldUpTheRest) {
  workers.send_setup(Bytes(10'000, 'x'));
  make_ready({3});
  EXPECT_EQ(workers.available(), 1);
  EXPECT_FALSE(workers.is_ready());
  overdue_within(6);
  EXPECT_TRUE(workers.is_ready());
  make_ready({1});
  EXPECT_EQ(workers.available(), 2);
}

TEST_F(WorkerPoolTest, DropsTheResultsOfAnEarlierSetup) {
  workers.send_setup({});
  const int first = make_ready({1, 2, 3});
  workers.assign({.id = 0});
  workers.send_setup({});
  const int second = make_ready({1, 2, 3});
  workers.assign({.id = 0});
  EXPECT_FALSE(deliver(1, Tag::result, encode(ResultEnvelope{.setup = first})));
  EXPECT_TRUE(deliver(1, Tag::result, encode(ResultEnvelope{.setup = second})));
  EXPECT_EQ(workers.tasks_out(), 0);
}

TEST_F(WorkerPoolTest, StopsWaitingForADeadWorkerAfterASignal) {
  deliver(1, Tag::signalled, "SIGTERM");
  EXPECT_EQ(workers.signal(), "SIGTERM");
  EXPECT_FALSE(workers.shut_down());
}

}  // namespace
}  // namespace hyperpack::testing
