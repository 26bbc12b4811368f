#include <gtest/gtest.h>

#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/registry.hpp"
#include "algorithms/searches/lattice/planner.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

constexpr int few_trials = 1200;

/// Lays the copies of the first type in the first bin, from a short search for their lattice.
Solution block_of(const Instance& instance, int trials) {
  const Problem problem = problem_of(instance);
  const Coord column_width = lattice::column_width_for(problem);
  const auto profiles = columns::profiles_of(problem, 0, column_width);
  const Box usable = problem.bins[0].shape.usable;
  const lattice::Order order{profiles, column_width, usable.size(), problem.item_count(),
                             static_cast<double>(problem.items[0].area)};
  Random random(1);
  Effort effort;
  columns::Board board(columns::obstacles_of(problem, 0, column_width), usable, true, effort);
  if (const auto best = lattice::best_lattice(order, trials, random, effort))
    board.lay_block(0, order, sites_of(*best, order, order.copies), 1);
  return solution_of(instance, problem, packing_of(problem, {{{0, board.parts()}}}), 0);
}

TEST(Lattice, LaysDiscsWithinAHundredthOfTheHexagonalLattice) {
  // Rows of 10 and 9 discs that touch.
  const Solution solution = block_of(instance_from(R"({"strip": {"width": 100}, "rotate": false,
      "parts": [{"id": "disc", "outline": [[0,0,1],[10,0,1]], "quantity": 190}]})"),
                                     4 * few_trials);
  EXPECT_EQ(find_violation(solution), std::nullopt);
  EXPECT_TRUE(solution.unplaced.empty());
  EXPECT_LE(value_of(solution), 1.01 * (10 + 19 * 10 * std::sqrt(3) / 2));
}

TEST(Lattice, MatesHalfTurnedTrianglesAKerfApart) {
  // Pairs fill boxes of about 20 by 11, five to a row. One triangle to a box would take a length of 130.
  const Solution solution = block_of(instance_from(R"({"strip": {"width": 110}, "rotate": [0, 180], "kerf": 0.5,
      "parts": [{"id": "gusset", "outline": [[0,0],[20,0],[0,10]], "quantity": 60}]})"),
                                     4 * few_trials);
  EXPECT_EQ(find_violation(solution), std::nullopt);
  EXPECT_TRUE(solution.unplaced.empty());
  EXPECT_LE(value_of(solution), 72);
}

TEST(Lattice, ProfilesThatDoNotMeetHavePartsAKerfApart) {
  const Problem problem = problem_of(instance_from(R"({"strip": {"width": 100}, "rotate": [0, 33, 190], "mirror": true,
      "kerf": 0.7, "parts": [{"id": "kite", "outline": [[0,0],[9,2],[11,7],[1,4]]}]})"));
  const ItemType& type = problem.types[0];
  const Coord column_width = lattice::column_width_for(problem);
  const auto profiles = columns::profiles_of(problem, 0, column_width);
  const auto polygon = [&](const Piece& placed) {
    shapes::Polygon turned =
        shapes::Rotation(type.degrees_of(placed.turn), type.is_mirrored(placed.turn))(shapes::flattened(type)[0]);
    const shapes::Vec shift = shapes::to_vec(placed.x, placed.y) - shapes::bounds_of(turned).low;
    for (shapes::Vec& point : turned) point = point + shift;
    return turned;
  };
  Random random(5);
  Effort effort;
  const Box usable = problem.bins[0].shape.usable;
  columns::Board board(columns::obstacles_of(problem, 0, column_width), {0, 0, usable.x1, 1000 * one_unit}, true,
                       effort);
  const lattice::Order order{profiles, column_width, {usable.x1, 1000 * one_unit}, 1, 0};
  for (int part = 0; part < 30; ++part)
    ASSERT_EQ(board.drop(0, order, {{{random.below(static_cast<int>(profiles.size())), {}}}}), 1);
  const auto distance = [](const shapes::Polygon& corners, const shapes::Polygon& edges) {
    double least = std::numeric_limits<double>::infinity();
    for (const shapes::Vec point : corners) {
      for (shapes::Vec from = edges.back(); const shapes::Vec to : edges) {
        const double along = std::clamp(dot(point - from, to - from) / dot(to - from, to - from), 0.0, 1.0);
        least = std::min(least, norm(point - from - (to - from) * along));
        from = to;
      }
    }
    return least;
  };
  double nearest = std::numeric_limits<double>::infinity();
  for (const Piece& first : board.parts()) {
    for (const Piece& second : board.parts()) {
      if (&first == &second) continue;
      ASSERT_LT(shapes::penetration(polygon(first), {}, polygon(second)).depth, 0);
      nearest = std::min(nearest, distance(polygon(first), polygon(second)));
    }
  }
  EXPECT_GE(nearest, 0.7 - 1e-9);
  EXPECT_LT(nearest, 0.8);
}

TEST(Lattice, KeepsClearOfADrawnSheetsEdgesHolesAndDefects) {
  const Solution solution = block_of(instance_from(R"({"kerf": 1, "trim": 2, "sheets": [{"id": "remnant",
      "outline": [[-10,5],[110,5],[110,40],[50,95],[-10,95]], "holes": [[[20,40,1],[36,40,1]]], "quantity": 1,
      "defects": [{"x": 70, "y": 10, "width": 5, "height": 5}]}],
      "parts": [{"id": "tile", "outline": [[0,0],[10,0,0.4],[12,8],[2,8]], "quantity": 100}]})"),
                                     few_trials);
  EXPECT_EQ(find_violation(solution), std::nullopt);
  EXPECT_GE(solution.layouts[0].placements.size(), 35U);
}

TEST(Lattice, RepeatsASheetAndDropsSmallPartsIntoHoles) {
  // Four rings fill a sheet, so the plugs must lie in them.
  const Solution solution = solve(instance_from(R"({"rotate": false, "sheets": [{"id": "s", "width": 40, "height": 40}],
      "parts": [{"id": "ring", "outline": [[0,0],[20,0],[20,20],[0,20]], "holes": [[[2,10,1],[18,10,1]]], "quantity": 12},
                {"id": "plug", "outline": [[0,0,1],[11,0,1]], "quantity": 12}]})"),
                                  "lattice", 1);
  EXPECT_EQ(value_of(solution), 3);
  EXPECT_EQ(distinct_layouts(solution).size(), 1U);
}

TEST(Lattice, GivesValidBlocksOfRandomShapesOnRandomStock) {
  Random random(11);
  int laid = 0;
  for (int trial = 0; trial < 15;) {
    Instance instance = random_instance(random, find_algorithm("lattice").takes, 3);
    instance.parts.resize(1);
    instance.parts[0].quantity = random.between(8, 40);
    instance.parts[0].material.clear();
    const Problem problem = problem_of(instance);
    if (!problem.has_true_shapes || problem.items.empty()) continue;
    ++trial;
    SCOPED_TRACE(write_instance_json(instance));
    const Solution solution = block_of(instance, 1);
    ASSERT_EQ(find_violation(solution), std::nullopt);
    for (const Layout& layout : solution.layouts) laid += static_cast<int>(layout.placements.size());
  }
  EXPECT_GT(laid, 30);
}

}  // namespace
}  // namespace hyperpack::testing
