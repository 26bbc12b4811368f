#include "common/protocol/relay.hpp"

#include <gmock/gmock.h>

#include <bit>

#include "algorithms/core/lists.hpp"
#include "algorithms/core/random.hpp"
#include "tests/support/stepped_job.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::UnorderedElementsAreArray;

/// Each rank answers each broadcast with its bytes.
class EchoJob : public SteppedJob {
 public:
  explicit EchoJob(int ranks) : SteppedJob(ranks), received(ranks) {
    for (int rank = 0; rank < ranks; ++rank) relays_.emplace_back(channel(rank));
  }

  Relay& relay(int rank) { return relays_[rank]; }

  /// Every rank that is not frozen polls once, and a millisecond passes.
  void step(const std::set<int>& frozen = {}) {
    for (int rank = count_of(relays_) - 1; rank >= 0; --rank) {
      if (frozen.contains(rank)) continue;
      while (auto message = relays_[rank].poll([](const Message&) { return true; })) {
        if (message->tag == Tag::ready) {
          answers.emplace_back(message->source, message->bytes);
          continue;
        }
        received[rank].push_back(message->bytes);
        relays_[rank].answer(message->source, message->broadcast, {{.tag = Tag::ready, .bytes = message->bytes}});
      }
    }
    clock += 1e-3;
  }
  void steps(int count, const std::set<int>& frozen = {}) {
    for (; count > 0; --count) step(frozen);
  }

  std::vector<std::vector<Bytes>> received;
  std::vector<std::pair<int, Bytes>> answers;

 private:
  std::deque<Relay> relays_;
};

TEST(Subcube, StepsRunAlongDimensions) {
  const Subcube subcube{.size = 11};
  EXPECT_THAT(subcube.children_of(0), ElementsAre(8, 4, 2, 1));
  EXPECT_THAT(subcube.children_of(4), ElementsAre(6, 5));
  EXPECT_THAT(subcube.children_of(8), ElementsAre(10, 9));
  EXPECT_THAT(subcube.children_of(7), ElementsAre());
  EXPECT_EQ(Subcube::parent_of(10), 8);
}

TEST(Subcube, APartitionIsEvenAndHoldsEachRankOnce) {
  EXPECT_EQ(Partition::with_at_most(64, 65).ranks_in_each, 33);
  EXPECT_EQ(Partition::with_at_most(64, 64).managers().size, 1);
  for (int ranks = 1; ranks < 40; ++ranks) {
    for (int most = 2; most < 9; ++most) {
      const Partition partition = Partition::with_at_most(most, ranks);
      std::vector<int> all;
      for (int manager = 0; manager < partition.managers().size; ++manager) {
        const Subcube own = partition.managed_by(partition.managers().rank_at(manager));
        EXPECT_LE(own.size, most);
        for (int corner = 0; corner < own.size; ++corner) all.push_back(own.rank_at(corner));
      }
      EXPECT_EQ(all, indices(ranks));
    }
  }
}

TEST(Relay, ReachesAnyNumberOfRanksAndHearsFromThemInFewSteps) {
  for (const int ranks : {2, 3, 7, 16, 100, 1024}) {
    EchoJob job(ranks);
    const auto dimensions = static_cast<int>(std::bit_width(static_cast<unsigned>(ranks - 1)));
    job.relay(0).broadcast({.size = ranks}, Tag::setup, "x");
    job.steps(dimensions + 1);
    EXPECT_EQ(count_of(job.answers), ranks - 1);

    job.steps(100);
    EXPECT_EQ(count_of(job.log), 2 * (ranks - 1));
    EXPECT_EQ(std::ranges::count(job.log, 0, &SteppedJob::Sending::from), dimensions);
    EXPECT_EQ(std::ranges::count(job.log, 0, &SteppedJob::Sending::to), dimensions);
  }
}

TEST(Relay, KeepsWithinItsSubcube) {
  EchoJob job(12);
  job.relay(2).broadcast({.first = 2, .stride = 3, .size = 3}, Tag::setup, "x");
  job.steps(5);
  EXPECT_THAT(job.answers, ::testing::UnorderedElementsAre(std::pair(5, "x"), std::pair(8, "x")));
}

TEST(Relay, RanksThatFreezeAtAnyMomentCutNobodyOff) {
  Random random(1);
  for (int trial = 0; trial < 150; ++trial) {
    const int ranks = random.between(3, 40);
    const Bytes bytes(trial % 2 == 0 ? 10 : 5000, 'x');
    EchoJob job(ranks);
    job.relay(0).broadcast({.size = ranks}, Tag::setup, bytes);
    std::set<int> frozen;
    for (int step = 0; step < 8; ++step) {
      if (random.chance(0.5)) frozen.insert(random.between(1, ranks - 1));
      job.steps(random.chance(0.2) ? 25 : 1, frozen);
    }

    job.steps(500, frozen);
    std::vector<std::pair<int, Bytes>> all;
    for (int rank = 1; rank < ranks; ++rank) {
      all.emplace_back(rank, bytes);
      if (frozen.contains(rank)) continue;
      ASSERT_THAT(job.answers, ::testing::Contains(all.back())) << trial;
    }

    job.steps(1000);
    ASSERT_THAT(job.answers, UnorderedElementsAreArray(all)) << trial;
    for (int rank = 1; rank < ranks; ++rank) ASSERT_THAT(job.received[rank], ElementsAre(bytes)) << trial;
  }
}

TEST(Relay, SendsALargeMessageAgainOnlyToTheChildrenOfAFrozenRank) {
  constexpr std::size_t large = 100'000;
  EchoJob job(16);
  job.relay(0).broadcast({.size = 16}, Tag::setup, Bytes(large, 'x'));
  job.steps(300, {8});
  std::vector<int> copies;
  for (const auto& [from, to, bytes] : job.log) {
    if (from == 0 && bytes > large) copies.push_back(to);
  }
  EXPECT_THAT(copies, ElementsAre(8, 4, 2, 1, 9, 10, 12));
  EXPECT_EQ(count_of(job.answers), 14);
}

TEST(Relay, DropsABroadcastThatWasOvertaken) {
  EchoJob job(4);
  job.relay(0).broadcast({.size = 4}, Tag::cancel, "first");
  job.relay(0).broadcast({.size = 4}, Tag::stop, "second");
  job.steps(50, {2});
  job.steps(50);
  EXPECT_THAT(job.received[3], ElementsAre("second"));
  EXPECT_THAT(job.answers, ::testing::Each(::testing::Pair(::testing::_, "second")));
  EXPECT_EQ(count_of(job.answers), 3);
}

}  // namespace
}  // namespace hyperpack::testing
