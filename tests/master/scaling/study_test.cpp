#include "master/scaling/study.hpp"

#include <gmock/gmock.h>

#include "master/scaling/plot.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

/// A run of 10 seconds in which one rank only manages.
Solution study_run(int nodes, int ranks, std::int64_t evaluations, const std::vector<std::pair<double, int>>& history) {
  Solution run{.stats = {.ranks = ranks,
                         .evaluations = evaluations,
                         .search_seconds = 10,
                         .busy = std::vector(ranks - 1, 1.0),
                         .run = Origin{.nodes = nodes}}};
  for (const auto& [seconds, value] : history) run.stats.history.push_back({seconds, value * one_amount});
  run.objective.value = run.stats.history.back().value;
  return run;
}

TEST(Study, CountsTheCoresThatWerePaidFor) {
  const std::vector runs{study_run(1, 4, 300, {{1, 9}}), study_run(2, 8, 560, {{1, 9}})};
  const StudyPoint two_nodes = study_of(runs, {}, {}).points.at(1);
  EXPECT_EQ(two_nodes.ranks_per_node(), 4);
  EXPECT_DOUBLE_EQ(two_nodes.speed.value().efficiency.median, 80);
  EXPECT_DOUBLE_EQ(two_nodes.speed.value().core_efficiency.median, 70);

  const Study whole_nodes = study_of(runs, {}, {.cores_per_node = 8});
  EXPECT_DOUBLE_EQ(whole_nodes.points.at(1).speed.value().core_efficiency.median, 35);
  EXPECT_THAT(write_study_svg(whole_nodes, ""), ::testing::HasSubstr(">2×4<"));
}

TEST(Study, TimesTheWayToATarget) {
  const std::vector runs{study_run(1, 2, 1, {{1, 30}, {8, 20}}), study_run(1, 8, 1, {{1, 30}, {2, 19}}),
                         study_run(1, 8, 1, {{0.5, 25}}), study_run(1, 8, 1, {{0.1, 5}, {0.2, 28}, {1, 20}, {3, 17}})};
  const Study study = study_of({}, runs, {});
  const Quality quality = study.points.at(1).quality.value();
  EXPECT_TRUE(study.target == 20 * one_amount);
  EXPECT_EQ(quality.reached_target, 2);
  EXPECT_EQ(quality.target_seconds.least, 1);
  EXPECT_EQ(study.target_speed_up(study.points.at(1)), 4);
  EXPECT_EQ(quality.convergence, (std::vector<std::pair<double, double>>{{1, 25}, {2, 20}, {3, 19}, {10, 19}}));

  const Study too_hard = study_of({}, runs, {.target = 18 * one_amount});
  EXPECT_EQ(too_hard.target_speed_up(too_hard.points.at(1)), std::nullopt);
  for (const std::string& text : {write_study_csv(too_hard), write_study_svg(study, ""), write_study_svg(too_hard, "")})
    EXPECT_THAT(text, ::testing::Not(::testing::ContainsRegex("inf|nan")));
}

TEST(Study, RefusesOnePlacementBesideAnother) {
  const std::vector runs{study_run(1, 4, 1, {{1, 9}}), study_run(2, 4, 1, {{1, 9}})};
  EXPECT_EQ(refusal_of([&] { study_of(runs, {}, {}); }), "it mixes runs of 4 ranks on 1 node and on 2");
}

}  // namespace
}  // namespace hyperpack::testing
