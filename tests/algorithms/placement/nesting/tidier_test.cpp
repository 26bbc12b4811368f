#include "algorithms/placement/nesting/tidier.hpp"

#include <gtest/gtest.h>

#include "algorithms/placement/fillers/by_nesting.hpp"
#include "algorithms/placement/nesting/guests.hpp"
#include "algorithms/placement/nesting/sheet_fitter.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

class OneSheet : public ::testing::Test {
 protected:
  static Placed at(int item, int turn, Length x, Length y) { return {item, turn, x * one_unit, y * one_unit}; }

  Instance instance = instance_from(R"({"kerf": 1, "rotate": "any", "sheets": [{"id": "s", "width": 100, "height": 60}],
      "parts": [{"id": "panel", "width": 30, "height": 20, "quantity": 2},
                {"id": "ring", "outline": [[0,0,1],[38,0,1]], "holes": [[[4,0,1],[34,0,1]]]},
                {"id": "disc", "outline": [[0,0,1],[28,0,1]]}]})");
  Problem problem = problem_of(instance);
  nesting::Forms forms{problem};
  Random random{1};
  Effort effort;
};

TEST_F(OneSheet, TiltedPanelsEndUprightAndInTheCorner) {
  const auto tilted = [&](double degrees) { return problem.types[0].nearest_turn(degrees, false); };
  nesting::Region region{0, {{0, 0}, {100, 60}}, {at(0, tilted(0.4), 10, 7), at(1, tilted(-1.5), 60, 12)}};
  ASSERT_TRUE(nesting::SheetFitter(forms, random, effort).finish(region));
  EXPECT_EQ(region.parts, (std::vector{at(0, tilted(0), 0, 0), at(1, tilted(0), 31, 0)}));
}

TEST_F(OneSheet, ASnugGuestMovesWithItsHost) {
  Packing sheets{{0, {at(2, 0, 50, 10), at(3, 0, 55, 15)}}};
  const nesting::Guests guests(forms, sheets, random);
  ASSERT_EQ(items_of(sheets[0]), std::vector{2});
  nesting::Region region{0, {{0, 0}, {100, 60}}, sheets[0].placed};
  ASSERT_TRUE(nesting::SheetFitter(forms, random, effort).finish(region));
  sheets[0].placed = region.parts;
  guests.put_back(sheets);
  EXPECT_EQ(sheets[0].placed.at(1), at(3, 0, 5, 5));
  EXPECT_EQ(find_violation(solution_of(instance, problem, sheets, 0)), std::nullopt);
}

// The sheet holds two halves, or one half and a disc.
TEST(ByNesting, FillsASheetWithWhatIsWorthMost) {
  const Instance instance = instance_from(R"({"sheets": [{"id": "s", "width": 42, "height": 42}],
      "parts": [{"id": "half", "outline": [[0,0],[40,0],[0,40]], "quantity": 2}, {"id": "disc", "outline": [[0,0,1],[22,0,1]]}]})");
  const Problem problem = problem_of(instance);
  nesting::Forms forms(problem);
  Random random(1);
  Effort effort;
  fillers::Work work{effort};
  for (const double disc : {0.3, 0.7}) {
    const fillers::Request request{{0.5, disc}, {2, 1}, {1}, any_material, {{}}, 2000};
    const CuttingPattern pattern = fillers::by_nesting(forms, request, random, work).at(0);
    EXPECT_NEAR(request.value_of(pattern), 0.5 + std::max(disc, 0.5), 1e-9);
    EXPECT_EQ(find_violation(solution_of(instance, problem, packing_of(problem, {{pattern}}), 0)), std::nullopt);
  }
}

}  // namespace
}  // namespace hyperpack::testing
