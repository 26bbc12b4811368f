#include "algorithms/placement/slicing/tidy.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>

#include "algorithms/placement/first_plan.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/cut_sequence.hpp"
#include "common/model/saw_work.hpp"
#include "common/model/validator.hpp"
#include "tests/support/saw_support.hpp"

namespace hyperpack::testing {
namespace {

/// Three strips 30 high on a sheet of 100 × 100. The parts are 40, 25 and 20 wide, in three orders and with gaps.
/// The problem's unit is 5.
struct Shuffled {
  Instance instance = cut_list({100, 100}, {{{40, 30}, 3}, {{25, 30}, 3}, {{20, 30}, 3}});
  Problem problem = problem_of(instance);
  Packing packing{{0, {}}};

  Shuffled() {
    const std::vector<std::vector<int>> rows{{0, 3, 6}, {7, 1, 4}, {5, 8, 2}};
    for (int row = 0; row < 3; ++row) {
      Coord x = row;
      for (const int item : rows[row]) {
        packing[0].placed.push_back({item, 0, x, row * 7});
        x += problem.items[item].size.width;
      }
    }
  }
};

TEST(Tidy, PutsLikeStripsInOneOrderAndTheWasteAtOneEnd) {
  const Shuffled job;
  std::set<std::tuple<int, Coord, Coord>> found;
  const Packing tidy = slicing::tidied(job.problem, job.packing);
  for (const Placed& placed : tidy.at(0).placed)
    found.emplace(job.problem.items[placed.item].part, placed.x * 5, placed.y * 5);
  std::set<std::tuple<int, Coord, Coord>> expected;
  for (const Coord y : {0, 30, 60}) expected.insert({{0, 0, y}, {1, 40, y}, {2, 65, y}});
  EXPECT_EQ(found, expected);
  EXPECT_EQ(saw_work_of(solution_of(job.instance, job.problem, tidy, 0)).settings, 4);
}

TEST(Tidy, KeepsEveryRuleAndTheCostAndLosesNoOffcut) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    Instance instance = random_guillotine_instance(random);
    if (trial % 3 == 0) instance.first_cut = Direction::horizontal;
    SCOPED_TRACE(write_instance_json(instance));
    const Problem problem = problem_of(instance);
    const Packing plan = first_plan(problem);
    const Packing tidy = slicing::tidied(problem, plan);
    ASSERT_EQ(find_violation(solution_of(instance, problem, tidy, 0)), std::nullopt);
    const Score before = score_of(problem, plan);
    const Score after = score_of(problem, tidy);
    ASSERT_TRUE(after.cost == before.cost && after.unplaced_area == before.unplaced_area);
    ASSERT_TRUE(after.minus_offcut <= before.minus_offcut);
    ASSERT_LE(after.layouts, before.layouts);
  }
}

TEST(Tidy, LeavesAStripAsLongAsItsSearchMadeIt) {
  const Instance instance = cut_list({10, 0}, {{{10, 3}, 2}});
  const Problem problem = problem_of(instance);
  const Packing with_gap{{0, {{0, 0, 0, 0}, {1, 0, 0, 5}}}};
  EXPECT_EQ(slicing::tidied(problem, with_gap), with_gap);
}

TEST(SawWork, CountsEverySheetOfAWorkedExample) {
  // Two rips of 100; on each strip one crosscut of 40 and two of 25. The last sheet has a lone part.
  Instance instance = cut_list({100, 70}, {{{40, 30}, 5}, {{25, 30}, 8}});
  const auto at = [](const char* part, Coord x, Coord y) { return Placement{part, x * one_unit, y * one_unit}; };
  const Layout full{"sheet",
                    {at("0", 0, 0), at("1", 40, 0), at("1", 65, 0), at("0", 0, 30), at("1", 40, 30), at("1", 65, 30)}};
  instance.first_cut = Direction::horizontal;
  const SawWork work = saw_work_of({.instance = instance, .layouts = {full, {"sheet", {at("0", 0, 0)}}, full}});
  EXPECT_EQ(work.cuts, 2 * 8 + 2);
  EXPECT_EQ(work.settings, 2 * 3 + 2);
  EXPECT_TRUE(work.cut_length == Wide{2 * (2 * 100 + 6 * 30) + 100 + 30} * one_unit);
  EXPECT_EQ(work.layouts, 2);
}

TEST(CutOrder, NoStageOfATidySheetNeedsASettingTwice) {
  Random random(2);
  Instance instance = cupboards(10, random);
  instance.first_cut = Direction::horizontal;
  const Catalogue catalogue(instance);
  for (const Layout& layout : solve(instance, "value-correction", 300).layouts) {
    const CutSequence sequence = plan_cuts(instance, catalogue, layout).value();
    std::set<std::pair<int, Length>> distinct;                                       // rounds and fences
    std::map<int, std::pair<int, Direction>> last{{0, {1, Direction::horizontal}}};  // each piece's round, as it goes
    int pieces = 0;
    for (const Cut& cut : sequence.cuts) {
      auto& [round, direction] = last.at(cut.piece);
      if (std::exchange(direction, cut.direction) != cut.direction) ++round;
      distinct.emplace(round, cut.fence());
      if (cut.slice.kind != Yield::Kind::piece) continue;
      EXPECT_EQ(cut.slice.number, ++pieces);
      last[cut.slice.number] = {round, direction};
    }
    EXPECT_LE(sequence.settings(), std::ssize(distinct));
  }
}

}  // namespace
}  // namespace hyperpack::testing
