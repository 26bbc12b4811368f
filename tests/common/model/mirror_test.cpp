#include <gmock/gmock.h>

#include "common/io/instance_json.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/writers/plan_csv.hpp"
#include "tests/common/plans.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

/// Nested as true shapes. Parts d and g are mirrored, and the corners of c and e are 3.4 apart along x and 2.2 along y,
/// which keeps the kerf of 4 only in a straight line.
Solution nested_rectangles() {
  return read_solution(project_path("tests/samples/solution-mirrored-rectangles-v2.json"));
}

TEST(Mirror, MakesATrueShapeOfAFigureButNotOfARectangle) {
  Instance instance = rectangles({10, 10}, {{3, 4}, {2, 2}});
  instance.mirror = true;
  instance.guillotine = true;
  EXPECT_FALSE(instance.has_true_shapes());
  EXPECT_EQ(refusal_of([&] { check_instance(instance); }), "accepted");

  instance.parts[1].figure = Figure::from_rows({"#.", "##"});
  EXPECT_TRUE(instance.has_true_shapes());
  EXPECT_THAT(refusal_of([&] { check_instance(instance); }), HasSubstr("do not go with true shapes"));

  instance.parts[1].mirror = false;
  EXPECT_FALSE(instance.has_true_shapes());
}

TEST(Mirror, LeavesThePlanOfRectanglesAsItIs) {
  for (const bool guillotine : {false, true}) {
    Instance instance = nested_rectangles().instance;
    instance.guillotine = guillotine;
    const Solution mirrored = solve(instance, "auto");
    instance.mirror = false;
    EXPECT_EQ(mirrored.layouts, solve(instance, "auto").layouts) << guillotine;
  }
}

TEST(Mirror, StoredPlansOfRectanglesKeepTheKerfInAStraightLine) {
  Solution plan = nested_rectangles();
  EXPECT_EQ(find_violation(plan), std::nullopt);
  EXPECT_THAT(write_placements_csv(plan), AllOf(HasSubstr("rotation,mirror\n"), HasSubstr(",270,true\n")));

  std::ranges::find(plan.layouts[0].placements, "e", &Placement::part)->x += one_unit / 10;
  EXPECT_THAT(find_violation(plan).value_or("valid"), HasSubstr("closer than the kerf"));
}

TEST(Mirror, LeavesTheKerfOfGuillotineCutsSquare) {
  Solution plan = nested_rectangles();
  plan.instance.guillotine = true;
  EXPECT_THAT(find_violation(plan).value_or("valid"), HasSubstr("closer than the kerf"));
}

TEST(Mirror, OnOneRectangleNeedsFormat2) {
  Instance instance = rectangles({10, 10}, {{3, 4}});
  instance.parts[0].mirror = false;
  EXPECT_EQ(json_format_of(instance), 1);
  instance.parts[0].mirror = true;
  EXPECT_EQ(json_format_of(instance), 2);
}

}  // namespace
}  // namespace hyperpack::testing
