// Limits hold because set-up makes geometry of bounded size, and tasks do bounded work between two looks at the clock.

#include <gtest/gtest.h>

#include "algorithms/core/lists.hpp"
#include "algorithms/generators/generators.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/registry.hpp"
#include "algorithms/searches/lattice/planner.hpp"
#include "common/model/outlines.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

/// Four plates with rows of round holes of diameter 8, and one disc.
Instance perforated(int rows, int disc) {
  Instance instance = rectangles({2500, 1250}, {});
  instance.kerf = one_unit;
  std::vector<Loop> loops{loop_of({0, 0, 600 * one_unit, 600 * one_unit})};
  for (int hole = 0; hole < rows * rows; ++hole) {
    const Point left{(10 + 12 * (hole % rows)) * one_unit, (10 + 12 * (hole / rows)) * one_unit};
    loops.push_back({{left.x, left.y, 1}, {left.x + 8 * one_unit, left.y, 1}});
  }
  set_outline(instance.parts.emplace_back(Part{.id = "plate", .quantity = 4}), loops);
  set_outline(instance.parts.emplace_back(Part{"disc"}), {{{0, 0, 1}, {disc * one_unit, 0, 1}}});
  return instance;
}

TEST(Limits, HolesThatTakeNoPartAreNotInTheProblem) {
  EXPECT_EQ(problem_of(perforated(40, 7)).types[0].loops.size(), 1);
  EXPECT_EQ(problem_of(perforated(40, 6)).types[0].loops.size(), 1601);
}

TEST(Limits, APartsPiecesDoNotGrowWithItsHoles) {
  const auto pieces_with = [](int rows) {
    return shapes::shape_of(problem_of(perforated(rows, 6)).types[0]).pieces.size();
  };
  EXPECT_LT(pieces_with(40), 2 * pieces_with(8));
}

TEST(Limits, APartsTurnsDoNotGrowWithItsAnglesOrTheSheetSizes) {
  Instance instance = instance_from(R"({"rotate": "any", "sheets": [{"id": "s", "width": 200, "height": 200}],
      "parts": [{"id": "rail", "outline": [[0,0],[150,0],[148,6],[0,5]]}]})");
  for (int size = 0; size < 1000; ++size)
    instance.sheets.push_back({std::to_string(size), {(90 + size % 50) * one_unit, (100 + size / 25) * one_unit}});
  EXPECT_LT(problem_of(instance).types[0].turns.size(), 60);

  instance.angles = Angles{};
  instance.angles->listed.clear();
  for (int tenth = 0; tenth < 3600; ++tenth) instance.angles->listed.push_back(tenth * one_degree / 10);
  EXPECT_LT(problem_of(instance).types[0].turns.size(), 60);
  instance.sheets = {{"square", {111 * one_unit, 111 * one_unit}}};
  EXPECT_EQ(problem_of(instance).item_count(), 1);
}

// A look at the clock comes with every few trials, so the looks count the trials.
TEST(Limits, ALatticeOfSliversGetsFewerTrials) {
  const auto looks_for = [](const char* outline) {
    const Problem problem = problem_of(instance_from(fmt::format(
        R"({{"strip": {{"width": 400}}, "parts": [{{"id": "s", "outline": {}, "quantity": 9}}]}})", outline)));
    int looks = 0;
    Effort effort(1, [&] { return ++looks < 0; });
    lattice::Planner(problem, 1).plan({{0}, {lattice::Manner::block}}, effort);
    return looks;
  };
  EXPECT_LT(4 * looks_for("[[0,0],[156,145],[156,146]]"), looks_for("[[0,0],[156,0],[156,146]]"));
}

TEST(Limits, EveryTaskOnTrueShapesLooksAtTheClockAndThenEnds) {
  constexpr int most_evaluations_between_looks = 100;
  constexpr int last_look = 30;
  Random random(1);
  for (const Instance& instance : {perforated(40, 6), generate_shop(400, 40, 1, random)}) {
    const Problem problem = problem_of(instance);
    for (const char* name : {"clusters", "lattice", "nest", "nest-patterns"}) {
      const Algorithm& algorithm = find_algorithm(name);
      const hyperpack::Setup setup{problem, Settings(algorithm.parameters), 1};
      Incumbent incumbent(problem);
      const auto manager = algorithm.make_manager(setup, incumbent);
      const auto evaluator = algorithm.make_evaluator(setup);

      int looks = 0;
      for (int task = 0; task < 10 && looks < last_look && !manager->finished(); ++task) {
        std::int64_t spent_at_look = 0;
        Effort effort;
        const auto expect_little_work = [&] {
          EXPECT_LE(effort.spent() - std::exchange(spent_at_look, effort.spent()), most_evaluations_between_looks)
              << name;
        };
        effort = Effort(1'000'000, [&] {
          expect_little_work();
          return ++looks >= last_look;
        });
        manager->absorb_encoded(evaluator->evaluate_encoded(manager->propose_encoded({}).value().task, effort));
        expect_little_work();
      }
      EXPECT_GT(looks, 0) << name;
    }
  }
}

}  // namespace
}  // namespace hyperpack::testing
