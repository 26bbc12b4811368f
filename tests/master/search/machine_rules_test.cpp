#include <gmock/gmock.h>

#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::HasSubstr;

TEST(MachineRules, HoldOnRandomInstances) {
  for (int seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Instance instance = random_instance(random, find_algorithm("auto").takes, 8);
    add_machine_rules(instance, random);
    const std::string json = write_instance_json(instance);
    EXPECT_EQ(write_instance_json(instance_from(json)), json);
    EXPECT_EQ(find_violation(solve(instance, "auto", 400)), std::nullopt);
  }
}

TEST(MachineRules, EachEdgeHasItsOwnMargin) {
  Solution plan = solve(instance_from(R"({"trim": {"left": 40, "top": 5}, "rotate": false,
      "sheets": [{"id": "s", "width": 100, "height": 50}], "parts": [{"id": "a", "width": 60, "height": 45}]})"),
                        "auto");
  Placement& placement = plan.layouts.at(0).placements.at(0);
  EXPECT_EQ(placement.x, 40 * one_unit);
  placement.y += 1;
  EXPECT_THAT(find_violation(plan).value_or(""), HasSubstr("leaves the usable area"));
}

TEST(MachineRules, EachMaterialHasItsOwnKerf) {
  for (const std::string shape :
       {R"("width": 49, "height": 49)", R"("outline": [[0,0], [49,0], [49,48], [48,49], [0,49]])"}) {
    const Solution plan = solve(instance_from(fmt::format(R"({{"kerf": 1,
        "sheets": [{{"id": "thin", "width": 100, "height": 100, "material": "thin"}},
                   {{"id": "thick", "width": 100, "height": 100, "material": "thick", "kerf": 9}}],
        "parts": [{{"id": "a", {0}, "quantity": 4, "material": "thin"}}, {{"id": "b", {0}, "quantity": 2, "material": "thick"}}]}})",
                                                          shape)),
                                "auto");
    EXPECT_EQ(value_of(plan), 3) << shape;
  }
}

TEST(MachineRules, TheBoundHoldsWhereKerfsAreWidened) {
  const Solution plan = solve(instance_from(R"({"kerf": 1,
      "sheets": [{"id": "fine", "width": 100, "height": 100}, {"id": "coarse", "width": 100, "height": 100, "kerf": 9}],
      "parts": [{"id": "a", "width": 49, "height": 49, "quantity": 4}]})"),
                              "auto");
  EXPECT_TRUE(plan.objective.lower_bound == one_amount);
  EXPECT_TRUE(value_of(plan) == 1 || plan.stats.stopped_by != "optimal");
}

TEST(MachineRules, PricedSheetsBoundAShapeOfNoMaterial) {
  const Solution plan =
      solve(instance_from(R"({"parts": [{"id": "disc", "outline": [[0,0,1], [60,0,1]], "quantity": 2}], "sheets": [
      {"id": "steel", "width": 3000, "height": 1500, "cost": 118, "material": "steel"},
      {"id": "alloy", "width": 2500, "height": 1250, "cost": 210, "material": "alloy"}]})"),
            "auto");
  EXPECT_TRUE(plan.objective.lower_bound == 118 * one_amount);
}

TEST(MachineRules, EveryPartKeepsTheKerfFromAClamp) {
  Solution plan = solve(instance_from(R"({"kerf": 2, "rotate": false,
      "sheets": [{"id": "s", "width": 100, "height": 50, "clamps": [{"x": 0, "y": 0, "width": 8, "height": 5}]}],
      "parts": [{"id": "a", "width": 90, "height": 50, "allow_defects": true}]})"),
                        "auto");
  Placement& placement = plan.layouts.at(0).placements.at(0);
  EXPECT_EQ(placement.x, 10 * one_unit);
  placement.x -= 1;
  EXPECT_THAT(find_violation(plan).value_or(""), HasSubstr("within the kerf of a clamp"));
}

TEST(MachineRules, EitherPartCanKeepAHoleEmpty) {
  const Instance instance = instance_from(R"({"sheets": [{"id": "s", "width": 100, "height": 100}], "parts": [
      {"id": "frame", "outline": [[0,0], [100,0], [100,100], [0,100]], "holes": [[[10,10], [90,10], [90,90], [10,90]]]},
      {"id": "panel", "width": 50, "height": 50}]})");
  const Solution nested = solve(instance, "auto");
  ASSERT_EQ(value_of(nested), 1);

  for (const bool is_the_host : {true, false}) {
    Solution barred = nested;
    (is_the_host ? barred.instance.parts[0].fill_holes : barred.instance.parts[1].in_holes) = false;
    EXPECT_THAT(find_violation(barred).value_or(""), HasSubstr("lies in a hole of"));
    EXPECT_EQ(value_of(solve(barred.instance, "auto")), 2);
  }
}

}  // namespace
}  // namespace hyperpack::testing
