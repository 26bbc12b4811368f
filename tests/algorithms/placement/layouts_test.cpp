#include <gtest/gtest.h>

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/cut_tree.hpp"
#include "algorithms/placement/free_layout.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

template <class Layout>
bool put(Layout& layout, const SheetRules& rules, int item, Random& random) {
  Spot spot;
  if (!layout.may_take(rules.problem.items[item], rules.areas[item])) return false;
  // A few tries, as each overlooks some spots.
  for (int tries = 0; tries < 5; ++tries) layout.improve(item, spot, random);
  if (spot.loss == Spot().loss) return false;
  layout.insert(item, spot);
  return true;
}

/// Puts items on one sheet, takes them off and reloads it at random. The validator judges every state.
template <class Layout>
void shuffle_items_about(const Instance& instance, Random& random) {
  const Problem problem = problem_of(instance);
  if (problem.items.empty()) return;
  const SheetRules rules(problem);
  Layout layout(rules);
  auto waiting = indices(problem.items.size());
  layout.load({}, problem.bins[0].size, waiting);
  for (int step = 0; step < 12; ++step) {
    random.shuffle(waiting);
    std::erase_if(waiting, [&](int item) { return put(layout, rules, item, random); });
    if (layout.item_count() == 0) return;
    if (step % 2 == 0) layout.remove(random.between(1, 4), random, waiting);
    if (step % 3 == 0) layout.load(layout.packed(), layout.size(), waiting);
    const PackedBin packed = layout.packed();
    ASSERT_EQ(find_violation(solution_of(instance, problem, {packed}, 0)), std::nullopt)
        << write_instance_json(instance);
    ASSERT_EQ(layout.item_count(), count_of(packed.placed));
    auto all = waiting;
    append(all, items_of(packed));
    std::ranges::sort(all);
    ASSERT_EQ(all, indices(problem.items.size()));
  }
}

TEST(CutTree, KeepsEveryRuleAndEveryItem) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    Instance instance = random_instance(
        random, {Feature::sheets, Feature::two_stages, Feature::one_stage, Feature::defects, Feature::materials}, 30);
    instance.guillotine = true;
    shuffle_items_about<CutTree>(instance, random);
  }
}

TEST(FreeLayout, KeepsEveryRuleAndEveryItem) {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    shuffle_items_about<FreeLayout>(
        random_instance(random, {Feature::sheets, Feature::figures, Feature::defects, Feature::materials}), random);
  }
}

//  . . . .
//  0 . . .     The room above items 1 and 2 is one gap,
//  0 1 2 .     with the slack at the row's end.
TEST(CutTree, OffersTheRoomAboveARunOfLowerItems) {
  Instance instance = rectangles({4, 3}, {{1, 3}, {1, 1}, {1, 1}, {3, 2}});
  instance.rotate = false;
  const Problem problem = problem_of(instance);
  const SheetRules rules(problem);
  CutTree tree(rules);
  std::vector<int> taken_off;
  tree.load({0, {{0, 0, 0, 0}, {1, 0, 1, 0}, {2, 0, 2, 0}}}, {4, 3}, taken_off);
  Random random(1);
  EXPECT_TRUE(put(tree, rules, 3, random));
  EXPECT_EQ(find_violation(solution_of(instance, problem, {tree.packed()}, 0)), std::nullopt);
}

TEST(CutTree, TakesItemsOffAPinwheelUntilItCanBeCut) {
  const Problem problem = problem_of(rectangles({3, 3}, {{2, 1}, {1, 2}, {2, 1}, {1, 2}}));
  const SheetRules rules(problem);
  CutTree tree(rules);
  std::vector<int> taken_off;
  tree.load({0, {{0, 0, 0, 0}, {1, 0, 2, 0}, {2, 0, 1, 2}, {3, 0, 0, 1}}}, {3, 3}, taken_off);
  EXPECT_EQ(taken_off.size(), 1);
  EXPECT_EQ(tree.item_count(), 3);
}

}  // namespace
}  // namespace hyperpack::testing
