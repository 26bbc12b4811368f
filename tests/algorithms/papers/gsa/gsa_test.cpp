#include <gtest/gtest.h>

#include <set>

#include "algorithms/generators/generators.hpp"
#include "algorithms/papers/gsa/breeder.hpp"
#include "algorithms/papers/gsa/first_strings.hpp"
#include "algorithms/papers/gsa/schedule.hpp"
#include "algorithms/papers/gsa/torus.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

TEST(GsaTorus, LinesFollowTheCompassAndHoldEveryCellOnce) {
  constexpr int side = 5;
  const std::vector<std::pair<int, int>> directions{{1, 0}, {0, 1}, {1, 1}, {1, side - 1}};
  for (int number = 0; number < gsa::axis_count; ++number) {
    const auto axis = static_cast<gsa::Axis>(number);
    const auto [east, north] = directions[number];
    std::set<int> cells;
    for (int line = 0; line < side; ++line) {
      for (int position = 0; position < side; ++position) {
        const int cell = gsa::cell_at(axis, side, line, position);
        cells.insert(cell);
        EXPECT_EQ(gsa::cell_at(axis, side, line, (position + 1) % side),
                  (cell / side + north) % side * side + (cell + east) % side);
      }
    }
    EXPECT_EQ(count_of(cells), side * side);
  }
}

TEST(GsaTorus, AnIndividualKeepsItsCellWhenTheAxisChanges) {
  constexpr int side = 4;
  std::vector<gsa::Line> lines(side, gsa::Line::blank(side, 2));
  for (int cell = 0; cell < side * side; ++cell) {
    lines[cell / side].individuals[cell % side].cost = cell;
    lines[cell / side].chromosome(cell % side)[1].item = cell;
  }
  auto axis = gsa::Axis::rows;
  for (const auto next : {gsa::Axis::diagonals, gsa::Axis::columns, gsa::Axis::antidiagonals, gsa::Axis::rows}) {
    lines = gsa::regrouped(lines, std::exchange(axis, next), next);
    for (int i = 0; i < side * side; ++i) {
      const int cell = gsa::cell_at(axis, side, i / side, i % side);
      EXPECT_EQ(lines[i / side].individuals[i % side].cost, cell);
      EXPECT_EQ(static_cast<int>(lines[i / side].chromosome(i % side)[1].item), cell);
    }
  }
}

TEST(GsaStart, ARedrawnStringHoldsEachItemAndFitsByTheDecoder) {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<Size> sizes(random.between(1, 12));
    for (Size& size : sizes) size = {random.between(1, 12), random.between(1, 12)};
    const Problem problem = problem_of(rectangles({25, 0}, sizes));
    std::vector<gsa::Record> records(sizes.size());
    ASSERT_TRUE(gsa::draw_fitting_string(problem, 1.5, records, random));
    EXPECT_LE(gsa::Decoder(problem).measure(records).width, problem.bins[0].size.width);
    std::set<int> items;
    for (const gsa::Record record : records) items.insert(record.item);
    EXPECT_EQ(items.size(), sizes.size());
  }
}

TEST(GsaSchedule, TakesItsStepsEvenly) {
  gsa::Schedule schedule(2000);
  std::vector<double> positions;
  while (!schedule.is_over()) append(positions, schedule.take(32, std::nullopt));
  ASSERT_EQ(positions.size(), 2000U);
  for (int step = 0; step < 2000; ++step) EXPECT_NEAR(positions[step], step / 2000.0, 1e-9);
}

TEST(GsaSchedule, CoolsFasterToEndWithALimit) {
  gsa::Schedule schedule(1e6);
  std::vector<double> positions;
  // It begins when half of the limit is spent, and the rest allows 500 steps.
  while (positions.size() < 500) append(positions, schedule.take(32, 0.5 + count_of(positions) / 1000.0));
  for (int step = 0; step < 500; ++step) EXPECT_NEAR(positions[step], step / 500.0, 1e-6);
}

/// Squares that cannot meet their lower bound, so that it ends no search.
Instance short_of_its_bound() {
  return rectangles({11, 0}, {{4, 4}, {4, 4}, {4, 4}, {5, 5}, {5, 5}, {3, 3}, {6, 6}, {7, 7}});
}

TEST(GsaSteps, EachIndividualIsEvaluatedOnceAStepWhateverIsHeld) {
  for (const char* hold : {"1", "32"}) {
    const Stats stats =
        solve(short_of_its_bound(), "gsa", 1'000'000, {{"side", "3"}, {"steps", "333"}, {"hold", hold}}).stats;
    EXPECT_EQ(stats.stopped_by, "steps");
    EXPECT_EQ(stats.evaluations, 9 * (1 + 333));
  }
}

TEST(GsaSteps, UnderALimitANewGridFollowsTheFirstAnnealing) {
  const Stats stats = solve(short_of_its_bound(), "gsa", 13'000, {{"side", "2"}}).stats;
  EXPECT_EQ(stats.evaluations, 13'000);
}

TEST(Gsa, DecodesThePapersExample) {
  const std::vector<gsa::Record> records{{5, 0, 1, 2}, {2, 0, 0, 1}, {4, 0, 1, 0}, {1, 0, 1, 2}, {3, 0, 0, 0}};
  std::string expression;
  gsa::read_postfix(
      records, [&](gsa::Record record) { expression += std::to_string(record.item); },
      [&](bool beside) { expression += beside ? '*' : '+'; });
  EXPECT_EQ(expression, "52+41*+3+");

  const Problem problem = problem_of(rectangles({99, 0}, {{1, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}}));
  gsa::Decoder decoder(problem);
  EXPECT_EQ(decoder.measure(records), (Size{5, 6 + 3 + 5 + 4}));
  EXPECT_EQ(decoder.lay_out(records).placed[3], (Placed{1, 0, 4, 9}));
}

TEST(Gsa, CycleCrossoverKeepsEveryItemAtAParentsPosition) {
  const auto chromosome = [](std::initializer_list<std::uint32_t> items) {
    std::vector<gsa::Record> records;
    for (const auto item : items) records.push_back({item, 0, 0, 0});
    return records;
  };
  auto first = chromosome({0, 1, 2, 3, 4});
  auto second = chromosome({2, 4, 3, 0, 1});
  std::vector<int> positions(5);
  EXPECT_EQ(gsa::cycle_crossover(first, second, 0, positions), 3U);
  EXPECT_TRUE(first == chromosome({2, 1, 3, 0, 4}));
  EXPECT_TRUE(second == chromosome({0, 4, 2, 3, 1}));
}

TEST(Gsa, FindsFirstStringsWhereRedrawingNeverWould) {
  Random random(1);
  Instance instance = generate_class(6, 2000, random);
  instance.sheets.clear();
  instance.strip_width = 1000 * one_unit;
  const Solution solution = solve(instance, "gsa", 64, {{"side", "4"}});
  EXPECT_LT(value_of(solution), 1.15 * in_whole_amounts(solution.objective.lower_bound));
}

}  // namespace
}  // namespace hyperpack::testing
