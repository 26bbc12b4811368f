#include "master/search/subcubes.hpp"

#include <gmock/gmock.h>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/first_plan.hpp"
#include "algorithms/registry.hpp"
#include "master/search/search_run.hpp"
#include "tests/support/support.hpp"
#include "tests/support/thread_job.hpp"

namespace hyperpack::testing {
namespace {

/// Its bound is out of reach, and its first plan is poor.
Instance awkward_strip() {
  return instance_from(R"({"strip": {"width": 1000}, "parts": [
    {"id": "a", "width": 413, "height": 277, "quantity": 5}, {"id": "b", "width": 351, "height": 199, "quantity": 7},
    {"id": "c", "width": 233, "height": 167, "quantity": 9}, {"id": "d", "width": 619, "height": 131, "quantity": 3}]})");
}

Request timed_request(const std::string& algorithm, double seconds) {
  return {.algorithm = algorithm, .settings = Settings(find_algorithm(algorithm).parameters), .time_limit = seconds};
}

TEST(Subcubes, OnlyAutoWithATimeLimitAloneIsSplit) {
  const Instance instance = awkward_strip();
  ThreadJob job(6, {});
  const auto managers = [&](const Request& request, std::optional<int> most) {
    return SearchRun(instance, request, job.workers()).partition(most).managers().size;
  };
  Request request = timed_request("auto", 1);
  EXPECT_EQ(managers(request, 2), 3);
  EXPECT_EQ(managers(request, {}), 1);
  EXPECT_EQ(managers(timed_request("pargas", 1), 2), 1);
  request.window = 8;
  EXPECT_EQ(managers(request, 2), 1);
  request.window.reset();
  request.budget = 1000;
  EXPECT_EQ(managers(request, 2), 1);
}

/// Rank 0 makes no search of its own here, so whatever it gains is from the others.
TEST(Subcubes, Rank0GetsTheOthersPlansEvenIfOneManagerIsFrozen) {
  const Problem problem = problem_of(awkward_strip());
  // Rank 6 is behind rank 4, and is a subcube by itself.
  for (const int frozen : {-1, 2, 4}) {
    ThreadJob job(7, {});
    job.freeze(frozen);
    Channel& channel = job.workers().channel();
    Incumbent best(problem);
    best.offer(first_plan(problem));
    const Amount first = best.score().cost;

    OtherSubcubes others(job.workers().relay(), {7, 2}, {timed_request("auto", 60), problem}, best);
    std::int64_t evaluations = 0;
    const double deadline = channel.now() + 60;
    while (best.score().cost == first && channel.now() < deadline) {
      evaluations += others.trade(deadline);
      channel.pause(1e-3, 0);
    }
    others.cancel();
    evaluations += others.collect_last_plans();
    EXPECT_LT(best.score().cost, first);
    EXPECT_GT(evaluations, 0);
  }
}

TEST(Subcubes, ACheckpointOfSeveralResumesOnOneRank) {
  const Instance instance = awkward_strip();
  ThreadJob job(4, {});
  SearchRun split(instance, timed_request("auto", 1), job.workers());
  split.run({.started = job.workers().channel().now(),
             .evaluates = false,
             .keeps_state = true,
             .partition = split.partition(2)});
  const Solution first = split.solution();
  EXPECT_EQ(first.stats.ranks, 4);

  LoneChannel channel;
  WorkerPool alone(channel);
  SearchRun resumed(instance, timed_request("auto", 0.05), alone);
  EXPECT_TRUE(resumed.resume(read_checkpoint(write_checkpoint(split.checkpoint()))));
  resumed.run({.started = channel.now()});
  EXPECT_LE(value_of(resumed.solution()), value_of(first));
  EXPECT_GE(resumed.evaluations(), first.stats.evaluations);
}

}  // namespace
}  // namespace hyperpack::testing
