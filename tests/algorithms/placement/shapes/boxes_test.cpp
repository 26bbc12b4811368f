#include "algorithms/placement/shapes/boxes.hpp"

#include <gtest/gtest.h>

#include "algorithms/generators/generators.hpp"
#include "algorithms/placement/first_plan.hpp"
#include "algorithms/placement/shapes/features.hpp"
#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/outlines.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

TEST(Boxes, JoinTwoTrianglesThatMateAndGiveThemBack) {
  const Instance instance = instance_from(R"({"sheets": [{"id": "s", "width": 80, "height": 30}],
      "parts": [{"id": "half", "outline": [[0,0],[40,0],[0,30]], "quantity": 3}]})");
  const Problem problem = problem_of(instance);
  const int half_turn = *problem.types[0].turn_for({2 * quarter_turn});
  const Packing packing{{0, {{0, 0}, {1, half_turn}, {2, 0, 40 * one_unit, 0}}}};

  const auto groups = shapes::groups_in(problem, packing);
  ASSERT_EQ(groups, (std::vector<shapes::Group>{{{{0, 0}, {0, half_turn}}, 1}}));
  const shapes::Boxes boxes(problem, groups);
  EXPECT_EQ(boxes.problem().item_count(), 2);
  EXPECT_EQ(boxes.unpacked(boxes.packed(packing).value()), packing);
  EXPECT_EQ(shapes::Boxes(problem).packed(packing), std::nullopt);
}

TEST(Boxes, OfTheGroupsOfANestedPlanGiveValidPlans) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Instance instance = random_instance(random, features_of_nesting(), 8);
    const Problem problem = problem_of(instance);
    if (!problem.has_true_shapes || problem.items.empty()) continue;
    const shapes::Boxes boxes(problem, shapes::groups_in(problem, best_packing(problem, find_algorithm("nest"), 300)));
    const Packing packing = boxes.unpacked(first_plan(boxes.problem()));
    ASSERT_EQ(find_violation(solution_of(instance, problem, packing, 0)), std::nullopt)
        << write_instance_json(instance);
  }
}

Instance with_boxes_for_shapes(Instance instance) {
  for (Part& part : instance.parts) part.loops.clear();
  return instance;
}

TEST(TrueShapes, TakeNoMoreSheetsThanTheirBoxesOnAnEqualBudget) {
  constexpr int budget = 60'000;
  Random random(2);
  for (int trial = 0; trial < 6; ++trial) {
    const Instance instance =
        generate_shop(random.between(40, 250), random.between(5, 30), 0.05 + 0.15 * trial, random);
    EXPECT_LE(value_of(solve(instance, "auto", budget)),
              value_of(solve(with_boxes_for_shapes(instance), "auto", budget)))
        << write_instance_json(instance);
  }
}

TEST(TrueShapes, OneDiscCostsAJobOfPanelsNoMoreThanASquare) {
  Random random(3);
  Instance instance = generate_shop(2000, 20, 0, random);
  set_outline(instance.parts.emplace_back(Part{"disc"}), {{{0, 0, 1}, {50 * one_unit, 0, 1}}});
  EXPECT_LE(value_of(solve(instance, "auto", 100'000)),
            value_of(solve(with_boxes_for_shapes(instance), "auto", 100'000)));
}

}  // namespace
}  // namespace hyperpack::testing
