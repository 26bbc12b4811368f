#include <gmock/gmock.h>

#include <map>

#include "algorithms/placement/first_plan.hpp"
#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/cut_sequence.hpp"
#include "common/model/validator.hpp"
#include "tests/support/saw_support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::HasSubstr;

/// Saws as the list says, knowing only each cut's piece, direction and fence. Returns the pieces that it calls parts.
std::map<int, Box> parts_sawn(const CutSequence& sequence, Size sheet, Length kerf) {
  std::map<int, Box> bench{{0, Box::at({}, sheet)}};
  std::map<int, Box> parts;
  for (const Cut& cut : sequence.cuts) {
    Box slice = bench.at(cut.piece);
    Box rest = slice;
    bench.erase(cut.piece);
    if (cut.is_vertical()) {
      rest.x0 = (slice.x1 = slice.x0 + cut.fence()) + kerf;
    } else {
      rest.y0 = (slice.y1 = slice.y0 + cut.fence()) + kerf;
    }
    for (const auto& [yield, box] : {std::pair{cut.slice, slice}, {cut.rest, rest}}) {
      if (yield.kind == Yield::Kind::part) parts.emplace(yield.number, box);
      if (yield.kind == Yield::Kind::piece) bench.emplace(yield.number, box);
    }
  }
  EXPECT_TRUE(bench.empty());
  return parts;
}

class FirstCut : public ::testing::TestWithParam<Direction> {};

TEST_P(FirstCut, EachCutSequenceBeginsSoAndGivesExactlyTheParts) {
  Random random(1);
  Instance instance = cupboards(8, random);
  instance.first_cut = GetParam();
  const Solution plan = solve(instance, "auto", 1500);
  ASSERT_TRUE(plan.unplaced.empty());
  const Catalogue catalogue(instance);
  for (const Layout& layout : plan.layouts) {
    const CutSequence sequence = plan_cuts(instance, catalogue, layout).value();
    std::map<int, Box> parts;
    for (const Placement& placement : layout.placements) parts.emplace(parts.size(), catalogue.bounding_box(placement));
    EXPECT_EQ(parts_sawn(sequence, instance.sheets[0].size, instance.kerf), parts);
    EXPECT_EQ(sequence.cuts[0].direction, GetParam());
    bool has_turned = false;
    for (const Cut& cut : sequence.cuts) {
      has_turned = has_turned || cut.direction != GetParam();
      EXPECT_LE(cut.stage, 3);
      EXPECT_FALSE(cut.stage == 1 && has_turned);
      EXPECT_TRUE(cut.stage == 0 || (cut.stage % 2 == 1) == (cut.direction == GetParam()));
    }
  }
}

TEST_P(FirstCut, EveryAlgorithmKeepsItOrRefuses) {
  Random random(2);
  for (const Algorithm& algorithm : all_algorithms()) {
    if (std::ranges::count(algorithm.takes, Feature::guillotine) == 0) continue;
    int solved = 0;
    for (int trial = 0; trial < 8; ++trial) {
      Instance instance = random_instance(random, algorithm.takes, 8);
      instance.first_cut = GetParam();
      if (std::ranges::count(algorithm.takes, Feature::two_stages) > 0) instance.stages = 1 + trial % 4;
      if (instance.has_true_shapes() || problem_of(instance).has_figures()) continue;
      SCOPED_TRACE(algorithm.name + write_instance_json(instance));
      const auto refusal =
          refusal_of([&] { EXPECT_EQ(find_violation(solve(instance, algorithm.name, 60)), std::nullopt); });
      if (refusal == "accepted") ++solved;
      EXPECT_THAT(refusal, ::testing::AnyOf("accepted", HasSubstr("algorithm " + algorithm.name + " does not take")));
    }
    EXPECT_GT(solved, 0) << algorithm.name;
  }
}

TEST_P(FirstCut, TheFirstPlanKeepsItAndFillsAStrip) {
  Random random(3);
  for (int trial = 0; trial < 150; ++trial) {
    Instance instance = random_guillotine_instance(random);
    instance.first_cut = GetParam();
    instance.stages = random.between(instance.strip_width ? 2 : 1, 3);
    SCOPED_TRACE(write_instance_json(instance));
    const Problem problem = problem_of(instance);
    const Packing plan = first_plan(problem);
    ASSERT_EQ(find_violation(solution_of(instance, problem, plan, 0)), std::nullopt);
    ASSERT_TRUE(!problem.is_strip() || unplaced_items(problem, plan).empty());
  }
}

INSTANTIATE_TEST_SUITE_P(Both, FirstCut, ::testing::Values(Direction::horizontal, Direction::vertical),
                         [](const auto& direction) { return std::string(name_of(direction.param)); });

/// Two rows that fill the sheet, and are divided at different places.
Instance two_rows() {
  Instance instance = cut_list({10, 10}, {{{3, 6}, 1}, {{7, 6}, 1}, {{4, 4}, 1}, {{6, 4}, 1}});
  instance.rotate = false;
  instance.stages = 2;
  return instance;
}

TEST(FirstCutRule, ASheetThatNeedsNoSuchCutStillSpendsTheStage) {
  Solution plan = solve(two_rows(), "ffdh");
  plan.instance.first_cut = Direction::horizontal;
  EXPECT_EQ(find_violation(plan), std::nullopt);
  plan.instance.first_cut = Direction::vertical;
  EXPECT_EQ(find_violation(plan), "sheets[0]: the cuts need 3 stages if the first is vertical, of 2 allowed");
  EXPECT_FALSE(plan_cuts(plan.instance, Catalogue(plan.instance), plan.layouts[0]));
  plan.instance.stages = 3;
  EXPECT_EQ(find_violation(plan), std::nullopt);
  EXPECT_EQ(plan_cuts(plan.instance, Catalogue(plan.instance), plan.layouts[0])->cuts[0].stage, 2);
}

TEST(FirstCutRule, TheSearchesPayForItOnlyWhereTheyMust) {
  for (const char* algorithm : {"auto", "ruin", "value-correction", "patterns", "set-cover"}) {
    Instance instance = two_rows();
    instance.first_cut = Direction::horizontal;
    EXPECT_EQ(value_of(solve(instance, algorithm, 300)), 1) << algorithm;
    instance.first_cut = Direction::vertical;
    EXPECT_EQ(value_of(solve(instance, algorithm, 300)), 2) << algorithm;
    for (Part& part : instance.parts) part.figure = part.figure.turned(1);
    EXPECT_EQ(value_of(solve(instance, algorithm, 300)), 1) << algorithm;
  }
}

TEST(FirstCutRule, HoldsOnASheetThatIsRepackedInWindows) {
  Instance instance = cut_list({200, 120}, {{{3, 5}, 500}, {{4, 2}, 400}, {{7, 3}, 300}});
  instance.stages = 2;
  instance.first_cut = Direction::vertical;
  EXPECT_EQ(find_violation(solve(instance, "ruin", 200)), std::nullopt);
}

TEST(FirstCutRule, IsStoredInFormat2) {
  Instance instance = rectangles({10, 10}, {{3, 6}});
  instance.first_cut = Direction::vertical;
  std::string json = write_instance_json(instance);
  EXPECT_THAT(json, HasSubstr(R"("format": 2)"));
  EXPECT_EQ(instance_from(json).first_cut, Direction::vertical);
  EXPECT_TRUE(instance_from(json).needs_guillotine());
  json.replace(json.find("vertical"), 8, "along");
  EXPECT_EQ(refusal_of([&] { instance_from(json); }),
            R"(first_cut: expected horizontal or vertical, but found "along")");
}

}  // namespace
}  // namespace hyperpack::testing
