#include <gmock/gmock.h>

#include <array>

#include "common/io/instance_json.hpp"
#include "common/model/saw_work.hpp"
#include "common/model/validator.hpp"
#include "master/search/search_run.hpp"
#include "tests/support/saw_support.hpp"
#include "tests/support/thread_job.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::HasSubstr;

Instance preferring(Preference preference, double slack, Instance instance) {
  instance.prefer = preference;
  instance.slack = slack;
  return instance;
}

struct Finished {
  Solution solution;
  Checkpoint checkpoint;
};

Finished finish(const Instance& instance, const Request& request, const std::optional<Bytes>& from = {}) {
  LoneChannel channel;
  WorkerPool workers(channel);
  SearchRun search(instance, request, workers);
  if (from) {
    EXPECT_TRUE(search.resume(read_checkpoint(*from)));
  }
  search.run({.keeps_state = true});
  return {search.solution(), search.checkpoint()};
}

class EveryPreference : public ::testing::TestWithParam<Preference> {};

TEST_P(EveryPreference, KeepsEveryRuleAndTheSlack) {
  Random random(1);
  for (int trial = 0; trial < 24; ++trial) {
    const bool is_free = GetParam() == Preference::layouts && trial % 2 == 0;
    Instance instance = is_free ? random_instance(random, every_feature(), 6) : random_guillotine_instance(random);
    if (instance.stages > 1 && !instance.strip_width && random.chance(0.5)) instance.first_cut = Direction::vertical;
    if (GetParam() == Preference::layouts) instance.parts[0].quantity = 25;
    instance = preferring(GetParam(), 15 * random.below(3), instance);
    SCOPED_TRACE(write_instance_json(instance));
    const auto [solution, checkpoint] = finish(instance, request_of(trial % 3 == 0 ? "auto" : "value-correction", 400));
    ASSERT_EQ(find_violation(solution), std::nullopt);
    ASSERT_LE(solution.stats.evaluations, 400);
    if (!checkpoint.best) continue;
    const Solution cheapest = solution_of(instance, problem_of(instance), *checkpoint.best, 0);
    ASSERT_LE(value_of(solution), value_of(cheapest) * (1 + instance.slack / 100) + 1e-9);
    ASSERT_EQ(solution.unplaced.size(), cheapest.unplaced.size());
  }
}

TEST_P(EveryPreference, IsTheSameSearchOnAnyRanksAndAcrossACheckpoint) {
  Random random(2);
  Instance instance = preferring(GetParam(), 30, cupboards(2, random));
  for (Part& part : instance.parts) part.quantity *= 3;
  Request request = request_of(GetParam() == Preference::offcut ? "ruin" : "ffdh", 6000);
  if (GetParam() == Preference::offcut) request.settings.set("steps", "30");
  request.window = 4;
  const Solution alone = solve(instance, request);

  std::vector<Bytes> checkpoints;
  ThreadJob job(3, evaluator_from);
  SearchRun farmed(instance, request, job.workers());
  std::int64_t seen = -1;
  farmed.run({.evaluates = false, .keeps_state = true, .heartbeat = [&] {
                if (std::exchange(seen, farmed.evaluations()) != seen)
                  checkpoints.push_back(write_checkpoint(farmed.checkpoint()));
              }});
  EXPECT_TRUE(farmed.solution().layouts == alone.layouts);
  for (const Bytes& checkpoint : {checkpoints.back(), write_checkpoint(farmed.checkpoint())}) {
    const Solution resumed = finish(instance, request, checkpoint).solution;
    EXPECT_TRUE(resumed.layouts == alone.layouts);
    EXPECT_EQ(resumed.stats.evaluations, alone.stats.evaluations);
  }
}

std::string preference_name(const ::testing::TestParamInfo<Preference>& preference) {
  return std::array{"offcut", "sawing", "layouts"}.at(static_cast<std::size_t>(preference.param));
}

INSTANTIATE_TEST_SUITE_P(All, EveryPreference,
                         ::testing::Values(Preference::offcut, Preference::sawing, Preference::layouts),
                         preference_name);

TEST(PreferSawing, GathersLikePartsOnSheetsOfTheirOwn) {
  // Four of a size go on a sheet, in 2 settings. The list's order mixes the sizes.
  std::vector<std::pair<Size, int>> parts;
  for (int copy = 0; copy < 4; ++copy) {
    for (const Coord width : {49, 47, 45}) parts.push_back({{width, 48}, 1});
  }
  Instance instance = cut_list({100, 100}, parts);
  instance.rotate = false;
  EXPECT_GT(saw_work_of(solve(instance, "ruin", 1)).settings, 6);
  const Solution plan = solve(preferring(Preference::sawing, 0, instance), request_of("ruin", 8000, {{"steps", "10"}}));
  EXPECT_EQ(value_of(plan), 3);
  EXPECT_EQ(saw_work_of(plan).settings, 6);
}

TEST(PreferSawing, NeedsFewerSettingsThanThePlanThatItStartsFrom) {
  Random random(3);
  const Instance instance = cupboards(8, random);
  const Solution plain = solve(instance, "bfdh");
  const Solution easy = solve(preferring(Preference::sawing, 0, instance), "bfdh", 12'000);
  EXPECT_LE(value_of(easy), value_of(plain));
  EXPECT_LT(saw_work_of(easy).settings, saw_work_of(plain).settings);
}

TEST(PreferSawing, SpendsSlackOnlyWhereItIsGivenAndInStock) {
  // A small part fits beside each large one, for 2 more settings. All four on a fifth sheet need only 2.
  Instance instance = cut_list({100, 100}, {{{70, 98}, 4}, {{24, 90}, 4}});
  instance.rotate = false;
  const auto outcome = [&](double slack) {
    const Solution plan = solve(preferring(Preference::sawing, slack, instance), "ffdh", 8000);
    return std::pair<int, int>(plan.layouts.size(), saw_work_of(plan).settings);
  };
  EXPECT_EQ(outcome(24), std::pair(4, 16));
  EXPECT_EQ(outcome(25), std::pair(5, 10));
  instance.sheets[0].quantity = 4;
  EXPECT_EQ(outcome(25), std::pair(4, 16));
}

TEST(PreferLayouts, FindsAPlantedLayoutThatServesEverySheet) {
  // Each of 12 sheets can take one of each part. Levels by falling height put like parts together.
  Instance instance = cut_list({100, 100}, {{{90, 40}, 12}, {{90, 33}, 12}, {{90, 26}, 12}});
  instance.rotate = false;
  for (const bool guillotine : {true, false}) {
    instance.guillotine = guillotine;
    EXPECT_GT(saw_work_of(solve(instance, "ffdh")).layouts, 2);
    const Solution plan = solve(preferring(Preference::layouts, 0, instance), "ffdh", 3000);
    EXPECT_EQ(value_of(plan), 12);
    EXPECT_EQ(saw_work_of(plan).layouts, 1);
  }
}

TEST(PreferLayouts, SpendsSlackOnlyWhereItIsGivenAndInStock) {
  // Four fit on a sheet, so 33 take 9 sheets in two layouts, or 11 in one.
  Instance instance = cut_list({100, 100}, {{{50, 50}, 33}});
  const auto outcome = [&](double slack) {
    const Solution plan = solve(preferring(Preference::layouts, slack, instance), "ffdh", 3000);
    return std::pair<int, int>(plan.layouts.size(), saw_work_of(plan).layouts);
  };
  EXPECT_EQ(outcome(0), std::pair(9, 2));
  EXPECT_EQ(outcome(22), std::pair(9, 2));
  EXPECT_EQ(outcome(23), std::pair(11, 1));
  instance.sheets[0].quantity = 10;
  EXPECT_EQ(outcome(23), std::pair(9, 2));
}

TEST(PreferOffcut, TidyingKeepsTheLargestOffcut) {
  Random random(4);
  const Instance instance = cupboards(2, random);
  const auto [solution, checkpoint] = finish(instance, request_of("ruin", 20'000, {{"steps", "30"}}));
  ASSERT_EQ(solution.stats.stopped_by, "optimal");
  const auto largest_offcut = [&](const Solution& plan) {
    const Catalogue catalogue(instance);
    const Size sheet = instance.sheets[0].size;
    double largest = 0;
    for (const Layout& layout : plan.layouts) {
      Box reach;
      for (const Placement& placement : layout.placements) {
        const Box box = catalogue.bounding_box(placement);
        reach = {0, 0, std::max(reach.x1, box.x1), std::max(reach.y1, box.y1)};
      }
      largest = std::max(
          {largest, real_area(sheet.width - reach.x1, sheet.height), real_area(sheet.width, sheet.height - reach.y1)});
    }
    return largest;
  };
  const Solution untidy = solution_of(instance, problem_of(instance), *checkpoint.best, 0);
  EXPECT_GE(largest_offcut(solution), largest_offcut(untidy));
  EXPECT_LT(saw_work_of(solution).settings, saw_work_of(untidy).settings);
}

TEST(Preference, MayChangeOnAResume) {
  Random random(5);
  const Instance instance = cupboards(3, random);
  const Finished first = finish(preferring(Preference::sawing, 50, instance), request_of("ffdh", 2000));
  const Solution second =
      finish(preferring(Preference::layouts, 0, instance), request_of("ffdh", 4000), write_checkpoint(first.checkpoint))
          .solution;
  EXPECT_LE(value_of(second), value_of(solve(instance, "ffdh")));
  EXPECT_GT(second.stats.evaluations, first.solution.stats.evaluations);
}

TEST(Preference, IsRefusedWhereItMeansNothing) {
  Instance instance = preferring(Preference::sawing, 0, rectangles({10, 10}, {{3, 4}}));
  EXPECT_THAT(refusal_of([&] { solve(instance, "auto"); }), HasSubstr("--prefer sawing needs guillotine cuts"));
  instance.prefer = Preference::layouts;
  instance.angles = Angles{.any = true};
  EXPECT_THAT(refusal_of([&] { solve(instance, "auto"); }), HasSubstr("does not go with true shapes"));
}

TEST(Slack, IsAShareOfWhatTheUserPays) {
  Instance instance = preferring(Preference::sawing, 3, cut_list({10, 10}, {{{3, 4}, 1}}));
  EXPECT_TRUE(problem_of(instance).with_slack(100) == 103);
  EXPECT_TRUE(problem_of(instance).with_slack(99) == 101);
  // A strip of 99 costs 109 with its last kerf, and may grow to 101.
  instance = preferring(Preference::sawing, 3, cut_list({30, 0}, {{{3, 4}, 1}}));
  instance.kerf = 10 * one_unit;
  EXPECT_TRUE(problem_of(instance).with_slack(109) == 111);
}

}  // namespace
}  // namespace hyperpack::testing
