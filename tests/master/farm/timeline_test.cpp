#include "master/farm/timeline.hpp"

#include <gmock/gmock.h>

#include "common/io/text/json.hpp"

namespace hyperpack::testing {
namespace {

ResultEnvelope timed_task(int rank, double began, double ended) {
  return {
      .evaluations = 2, .busy_seconds = ended - began, .payload = "x", .began = began, .ended = ended, .rank = rank};
}

TEST(Timeline, PutsAWorkerOnTheManagersClockByItsQuickestResult) {
  Timeline timeline(2);
  timeline.add_task(timed_task(1, 501, 502), 12.5);
  timeline.add_task(timed_task(1, 504, 505), 15);

  const std::string json = timeline.to_json(10, 10.5);
  EXPECT_THAT(json, ::testing::HasSubstr(R"("name": "task", "pid": 2, "tid": 3, "ts": 1000000, "dur": 1000000)"));
  EXPECT_THAT(json, ::testing::HasSubstr(R"("name": "wait", "pid": 2, "tid": 3, "ts": 2000000, "dur": 2000000)"));
}

TEST(Timeline, CoversALongRunInBoundedSpace) {
  constexpr int ranks = 1000;
  constexpr int tasks = 12'345;
  Timeline timeline(ranks);
  for (int task = 0; task < tasks; ++task) timeline.add_task(timed_task(7, task, task + 0.5), task + 0.5);

  int spans = 0;
  double counted = 0;
  double end = 0;
  const Json trace = Json::parse(timeline.to_json(0, 0));
  for (const Json& event : trace.find("traceEvents")->elements()) {
    const Json* count = event.find("args")->find("count");
    if (count == nullptr) continue;
    ++spans;
    counted += count->real();
    end = event.find("ts")->real() + event.find("dur")->real();
  }
  EXPECT_LE(2 * spans * ranks, Timeline::most_spans);
  EXPECT_EQ(counted, tasks);
  EXPECT_EQ(end, (tasks - 0.5) * 1e6);
}

}  // namespace
}  // namespace hyperpack::testing
