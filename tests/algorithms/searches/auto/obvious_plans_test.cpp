#include <gtest/gtest.h>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/first_plan.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

TEST(ObviousPlans, PutTheLowPartUnderAKnotInAnyCorner) {
  Instance instance = instance_from(R"({"guillotine": true, "kerf": 3,
      "sheets": [{"id": "s", "width": 2440, "height": 1220, "quantity": 1}],
      "parts": [{"id": "top", "width": 1800, "height": 1200}, {"id": "door", "width": 600, "height": 800}]})");
  for (const Coord x : {200, 2210}) {
    for (const Coord y : {190, 1000}) {
      instance.sheets[0].defects = {Box::at({x * one_unit, y * one_unit}, {30 * one_unit, 30 * one_unit})};
      EXPECT_TRUE(solve(instance, "ruin").unplaced.empty()) << x << ", " << y;
    }
  }
}

TEST(ObviousPlans, ReorderAFullRowAroundItsDefects) {
  Random random(1);
  for (int trial = 0; trial < 30; ++trial) {
    // A row of parts in no order fills the sheet's width, and two of them have a defect just above.
    std::vector<Size> sizes(4);
    std::vector<Box> defects;
    Coord x = 0;
    for (Size& size : sizes) {
      size = {random.between<Coord>(20, 60), random.between<Coord>(55, 95)};
      defects.push_back(Box::at({(x + size.width / 2) * one_unit, size.height * one_unit}, {one_unit, one_unit}));
      x += size.width;
    }
    random.shuffle(defects);
    defects.resize(2);
    Instance instance = rectangles({x, 100}, sizes);
    instance.guillotine = true;
    instance.rotate = false;
    instance.sheets[0].quantity = 1;
    instance.sheets[0].defects = defects;
    EXPECT_TRUE(solve(instance, "ruin").unplaced.empty()) << write_instance_json(instance);
  }
}

TEST(ObviousPlans, SayThatAnUnlimitedSheetHidesTheLaterOnes) {
  const Instance instance = instance_from(R"({"ordered": true,
      "sheets": [{"id": "small", "width": 10, "height": 10}, {"id": "big", "width": 100, "height": 100}],
      "parts": [{"id": "a", "width": 50, "height": 50}, {"id": "huge", "width": 500, "height": 50}]})");
  const Solution solution = solve(instance, "auto");
  ASSERT_EQ(solution.unplaced.size(), 2);
  EXPECT_EQ(solution.unplaced[0].reason, R"(the stock is ordered, and unlimited sheet "small" hides the later ones)");
  EXPECT_EQ(solution.unplaced[1].reason, "larger than every sheet");
}

TEST(ObviousPlans, KeepScarceSheetsForThePartsThatFitNoOther) {
  Random random(2);
  for (int trial = 0; trial < 20; ++trial) {
    const int sheets = random.between(1, 300);
    const int slats = random.between(2, 6);  // on a wide sheet
    const Size narrow{random.between<Coord>(30, 60), 100};
    Instance instance = rectangles({100, 100}, {{100, 100 / slats}, narrow});
    instance.rotate = false;
    instance.ordered = trial % 2 == 0;
    instance.parts[0].quantity = sheets * slats;
    instance.parts[1].quantity = sheets;
    instance.sheets[0].quantity = sheets;
    instance.sheets.push_back({"narrow", {narrow.width * one_unit, narrow.height * one_unit}, sheets, {}});
    const Problem problem = problem_of(instance);
    const Solution solution = solution_of(instance, problem, first_plan(problem), 0);
    EXPECT_EQ(find_violation(solution), std::nullopt);
    EXPECT_TRUE(solution.unplaced.empty()) << write_instance_json(instance);
    EXPECT_TRUE(solve(instance, "auto", 200).unplaced.empty()) << write_instance_json(instance);
  }
}

/// Cuts the largest piece in two until there are `count`, and shrinks each a little.
std::vector<Size> pieces_of(Size sheet, int count, Random& random) {
  std::vector<Size> pieces{sheet};
  while (count_of(pieces) < count) {
    Size& piece = *std::ranges::max_element(pieces, {}, &Size::area);
    Size other = piece;
    const auto side = random.chance(0.5) ? &Size::width : &Size::height;
    other.*side = random.between<Coord>(piece.*side / 4, piece.*side / 2);
    piece.*side -= other.*side;
    pieces.push_back(other);
  }
  for (Size& piece : pieces) piece = {piece.width - 5, piece.height - 5};
  return pieces;
}

TEST(ObviousPlans, MoveAFewPartsFromOneDearSheetToSeveralCheapOnes) {
  Random random(3);
  for (int trial = 0; trial < 20; ++trial) {
    const Size small{900, 600};
    std::vector<Size> sizes = pieces_of(small, 7, random);
    append(sizes, pieces_of(small, 7, random));
    Instance instance = rectangles(small, sizes);
    instance.rotate = false;
    instance.sheets.push_back({"medium", {1400 * one_unit, 1000 * one_unit}});
    instance.sheets.push_back({"large", {1500 * one_unit, 1100 * one_unit}});
    EXPECT_EQ(value_of(solve(instance, "ruin", 30'000)), 1'080'000) << trial;
  }
}

}  // namespace
}  // namespace hyperpack::testing
