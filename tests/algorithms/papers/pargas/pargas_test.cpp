#include <gtest/gtest.h>

#include "algorithms/generators/generators.hpp"
#include "algorithms/papers/pargas/neighbourhood.hpp"
#include "algorithms/papers/pargas/population.hpp"
#include "tests/support/plain_evaluator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using pargas::Sequence;

ShapeSet random_shapes(Random& random, int width, int count, int side) {
  Instance instance = rectangles({width, 0}, {{1, 1}, {width, 2}, {width + 3, 1}});
  for (int i = 0; i < count; ++i) {
    Part part{"figure " + std::to_string(i), {}};
    part.figure = random_figure(random, side, part.rows);
    part.quantity = random.chance(0.2) ? 3 : 1;
    part.rotate = random.chance(0.8);
    instance.parts.push_back(part);
  }
  const Problem problem = problem_of(instance);
  return shapes_on(strip_grid(problem, 1024, 256), problem);
}

void expect_plain_placements(const ShapeSet& shapes, Random& random, int sequences) {
  for (int trial = 0; trial < sequences; ++trial) {
    const Sequence given = random_sequence(static_cast<int>(shapes.shape_of.size()), random.next());
    Sequence expected = given;
    const auto corners = evaluate_plainly(shapes, expected);
    for (const auto& instructions : instruction_sets()) {
      pargas::Neighbourhood fast(shapes, instructions);
      Sequence found = given;
      Effort effort;
      ASSERT_TRUE(fast.evaluate(found, effort));
      ASSERT_TRUE(found == expected && fast.corners() == corners) << instructions << " on width " << shapes.columns;
    }
  }
}

TEST(Evaluator, PlacesAsThePlainOneOnAnyWidth) {
  Random random(1);
  for (const int width : {1, 2, 3, 5, 13, 36, 60, 61, 62, 63, 64, 65, 127, 128, 129}) {
    for (const int side : {4, 9, 20}) expect_plain_placements(random_shapes(random, width, 30, side), random, 2);
  }
  expect_plain_placements(random_shapes(random, 61, 10, 70), random, 2);
  expect_plain_placements(random_shapes(random, 1000, 200, 20), random, 1);
  expect_plain_placements(random_shapes(random, 1000, 12, 200), random, 1);
}

TEST(Evaluator, PlacesAsThePlainOneWithTooManyShapesToCompare) {
  Random random(2);
  const ShapeSet shapes = random_shapes(random, 40, 800, 8);
  ASSERT_GT(shapes.shapes.size(), 400U);
  pargas::Neighbourhood fast(shapes, "auto");
  Sequence expected = random_sequence(static_cast<int>(shapes.shape_of.size()), 1);
  Sequence found = expected;
  Effort effort;
  evaluate_plainly(shapes, expected);
  fast.evaluate(found, effort);
  EXPECT_TRUE(found == expected);
}

TEST(Evaluator, TurnsAFigureThatDoesNotFitAsItIs) {  // the paper's Figure 5
  const Problem problem = problem_of(instance_from(R"({"strip": {"width": 3}, "parts": [
      {"id": "a", "rows": ["#..", "###"]}, {"id": "b", "rows": ["###", "#.#"]}, {"id": "c", "rows": ["#.", "##"]}]})"));
  pargas::Neighbourhood array(shapes_on(strip_grid(problem, 64, 64), problem), "auto");
  Sequence sequence{{{0, 0}, {1, 0}}};
  Effort effort;
  array.evaluate(sequence, effort);
  EXPECT_EQ(sequence.genes[1], Gene(1, 1));
  EXPECT_EQ(array.corners()[1], (Cell{1, 1}));
  EXPECT_EQ(sequence.length, 4);
}

TEST(Neighbourhood, PicksTheNeighbourThatPlainEvaluationPicks) {
  Random random(3);
  for (int trial = 0; trial < 24; ++trial) {
    const ShapeSet shapes = random_shapes(random, trial % 4 == 0 ? 70 : 16, 16, 7);
    const auto items = static_cast<int>(shapes.shape_of.size());
    Sequence parent = random_sequence(items, random.next());
    evaluate_plainly(shapes, parent);
    for (int generation = 0; generation < 3; ++generation) {
      std::vector<pargas::Swap> swaps(12);
      std::optional<Sequence> expected;
      for (auto& swap : swaps) {
        swap = {random.below(items), random.below(items)};
        Sequence neighbour = parent;
        std::swap(neighbour.genes[swap.first], neighbour.genes[swap.second]);
        evaluate_plainly(shapes, neighbour);
        if (neighbour.length < (expected ? expected->length : parent.length + 1)) expected = neighbour;
      }
      for (const auto& instructions : instruction_sets()) {
        Effort effort;
        ASSERT_TRUE(pargas::Neighbourhood(shapes, instructions).best_neighbour(parent, swaps, effort) == expected);
        ASSERT_EQ(effort.spent(), 12);
      }
      parent = expected.value_or(parent);
    }
  }
}

TEST(Population, TheBestIsSelectedBiasTimesAsOftenAsTheWorst) {
  Random random(4);
  std::array<double, 3> counts{};
  for (int draw = 0; draw < 90'000; ++draw) ++counts.at(pargas::biased_rank(3, 2, random));
  EXPECT_NEAR(counts[0] / counts[2], 2, 0.06);
  EXPECT_NEAR(counts[1] / counts[2], 1.5, 0.05);
}

TEST(Pargas, HasThePapersThreeStoppingRules) {
  Random random(5);
  const Instance letters = generate_letters({20, 30}, 25, "CEFHILT", random);
  const auto run = [&](const Options& options) { return solve(letters, "pargas", 1'000'000, options).stats; };
  const Stats fixed = run({{"iterations", "10"}, {"random", "0"}});
  EXPECT_EQ(fixed.stopped_by, "iterations");
  EXPECT_EQ(fixed.evaluations, 200 + 10 * 50);
  EXPECT_EQ(run({{"stall", "3"}}).stopped_by, "no improvement");
  EXPECT_EQ(run({{"population", "3"}}).stopped_by, "converged");
}

TEST(Pargas, ACoarseGridKeepsAPartThatSpansTheStrip) {
  const Solution solution =
      solve(instance_from(R"({"strip": {"width": 1000.001}, "kerf": 0.7, "rotate": false, "parts": [
      {"id": "full", "width": 1000.001, "height": 10},
      {"id": "ell", "quantity": 5, "outline": [[0,0],[400.3,0],[400.3,100],[100,100],[100,300.07],[0,300.07]]}]})"),
            "pargas");
  EXPECT_TRUE(solution.unplaced.empty());
  EXPECT_LT(value_of(solution), 800);
}

TEST(Generators, LettersHaveTheStripsArea) {
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const Problem problem = problem_of(generate_letters({36, 45}, 43, "CEFHILT", random));
    EXPECT_EQ(problem.item_count(), 43);
    EXPECT_TRUE(problem.item_area() == Area{36} * 45);
  }
}

}  // namespace
}  // namespace hyperpack::testing
