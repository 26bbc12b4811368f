#include <gmock/gmock.h>

#include <map>
#include <set>

#include "common/io/writers/html.hpp"
#include "common/io/writers/plan_csv.hpp"
#include "common/model/offcuts.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

/// One sheet with a part in each box.
Solution plan_of(Size sheet, const std::vector<Box>& boxes, Length kerf) {
  Solution plan{{.guillotine = true, .kerf = kerf, .sheets = {{"sheet", sheet}}}};
  plan.objective = {ObjectiveKind::sheets, one_amount, one_amount};
  plan.layouts = {{"sheet", {}}};
  for (const Box& box : boxes) {
    const auto id = std::to_string(plan.instance.parts.size());
    plan.instance.parts.push_back({id, Figure(box.size())});
    plan.layouts[0].placements.push_back({id, box.x0, box.y0});
  }
  return plan;
}

/// Splits the box at random, and leaves gaps of every size, some narrower than the blade.
void scatter(Box box, Length kerf, Random& random, std::vector<Box>& parts) {
  for (const auto side : {&Box::x0, &Box::y0}) box.*side += random.below(4) == 0 ? random.below(6) : 0;
  for (const auto side : {&Box::x1, &Box::y1}) box.*side -= random.below(4) == 0 ? random.below(6) : 0;
  if (box.width() <= 0 || box.height() <= 0 || random.below(12) == 0) return;
  if (std::min(box.width(), box.height()) < 12) return parts.push_back(box);
  Box other = box;
  if (random.below(2) == 0) {
    other.x0 = (box.x1 -= random.between<Coord>(1, box.width() - 1)) + kerf;
  } else {
    other.y0 = (box.y1 -= random.between<Coord>(1, box.height() - 1)) + kerf;
  }
  scatter(box, kerf, random, parts);
  scatter(other, kerf, random, parts);
}

/// Follows the instructions as a sawyer would, with a full-width blade, and returns the pieces called parts.
std::set<Box> replay(const CutSequence& sequence, Size sheet, Length kerf) {
  std::map<int, Box> bench{{0, Box::at({}, sheet)}};
  std::set<Box> parts;
  for (const Cut& cut : sequence.cuts) {
    const Box piece = bench.extract(cut.piece).mapped();
    EXPECT_EQ(piece, cut.before);
    const auto upright = [&](const Box& box) { return cut.is_vertical() ? box : box.transposed(); };
    Box slice = upright(piece);
    Box rest = slice;
    slice.x1 = slice.x0 + cut.fence();
    const Length dust = upright(cut.blade).width();
    EXPECT_LE(dust, kerf);
    rest.x0 = slice.x1 + (cut.fence() == 0 ? dust : kerf);
    for (const auto& [yield, box] : {std::pair{cut.slice, upright(slice)}, {cut.rest, upright(rest)}}) {
      if (yield.kind == Yield::Kind::part) parts.insert(box);
      if (yield.kind == Yield::Kind::piece) bench.emplace(yield.number, box);
    }
  }
  EXPECT_TRUE(bench.empty());
  return parts;
}

TEST(CutSequence, ReplayedWithItsKerfGivesExactlyTheParts) {
  Random random(1);
  const Size sheet{120, 90};
  for (int trial = 0; trial < 300; ++trial) {
    const Length kerf = random.below(4);
    const Length trim = random.below(3);
    std::vector<Box> boxes;
    scatter({trim, trim, sheet.width - trim, sheet.height - trim}, kerf, random, boxes);
    if (boxes.empty()) continue;
    Solution plan = plan_of(sheet, boxes, kerf);
    plan.instance.trim = trim;
    ASSERT_EQ(find_violation(plan), std::nullopt);
    if (trial % 2 == 0) {  // the tightest limit that the plan meets
      for (plan.instance.stages = 1; find_violation(plan);) ++*plan.instance.stages;
    }
    const auto sequence = plan_cuts(plan.instance, Catalogue(plan.instance), plan.layouts[0]);
    ASSERT_TRUE(sequence) << trial;
    ASSERT_EQ(replay(*sequence, sheet, kerf), std::set(boxes.begin(), boxes.end())) << trial;
    for (const Cut& cut : sequence->cuts) EXPECT_LE(cut.stage, plan.instance.stages.value_or(cut.stage));
  }
}

TEST(CutSequence, KeepsTheLargestOffcutWhole) {
  const Solution plan = plan_of({100, 50}, {{0, 0, 30, 24}, {0, 26, 30, 50}}, 2);
  const Catalogue catalogue(plan.instance);
  const auto sequence = plan_cuts(plan.instance, catalogue, plan.layouts[0]);
  EXPECT_EQ(sequence->cuts.size(), 2U);
  EXPECT_TRUE(sequence->length() == 50 + 30);
  const std::vector<Box> offcuts{{32, 0, 100, 50}};
  EXPECT_EQ(usable_offcuts(plan.instance, catalogue, plan.layouts[0], sequence), offcuts);
  EXPECT_EQ(usable_offcuts(plan.instance, catalogue, plan.layouts[0], std::nullopt), offcuts);
}

TEST(CutSequence, APinwheelHasNone) {
  const Solution plan = plan_of({3, 3}, {{0, 0, 2, 1}, {2, 0, 3, 2}, {1, 2, 3, 3}, {0, 1, 1, 3}}, 0);
  EXPECT_FALSE(plan_cuts(plan.instance, Catalogue(plan.instance), plan.layouts[0]));
}

TEST(Outputs, KeepTextAsText) {
  Instance instance = rectangles({10, 10}, {{9, 5}, {9, 4}, {11, 11}});
  instance.guillotine = true;
  instance.name = instance.unit = instance.sheets[0].material = instance.parts[0].id = "<q>top</q>";
  instance.sheets[0].id = instance.parts[1].id = "=1+1";
  instance.parts[2].id = "<q>";
  Solution plan = solve(instance, "ffdh");
  plan.algorithm = plan.stats.stopped_by = plan.unplaced.at(0).reason = "<q>";
  EXPECT_THAT(write_html(plan), HasSubstr("&lt;q&gt;top&lt;/q&gt;"));
  EXPECT_THAT(write_html(plan), Not(HasSubstr("<q>")));
  EXPECT_THAT(write_placements_csv(plan), HasSubstr("1,'=1+1,<q>top</q>,'=1+1,"));
  EXPECT_THAT(write_cuts_csv(plan), HasSubstr("part =1+1"));
  EXPECT_THAT(write_placements_csv(plan) + write_cuts_csv(plan), Not(HasSubstr(",=")));
}

TEST(Html, ShowsEachLayoutOnceWithItsCount) {
  Instance instance = rectangles({10, 10}, {{10, 10}, {7, 10}});
  instance.parts[0].quantity = 12;
  instance.sheets[0].cost = 3 * one_amount;
  const auto page = write_html(solve(instance, "ffdh"));
  for (const char* fact : {"× 12</span>Sheets 1–12", "× 1</span>Sheet 13", "<b>39.00</b>cost", "<b>2.3%</b>waste",
                           "<h3>Offcuts</h3>\n<ul><li>10 × 3", "against time"})
    EXPECT_THAT(page, HasSubstr(fact));
}

}  // namespace
}  // namespace hyperpack::testing
