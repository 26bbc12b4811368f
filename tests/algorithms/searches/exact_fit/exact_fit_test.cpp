#include <gtest/gtest.h>

#include <bit>
#include <numeric>
#include <set>

#include "algorithms/core/lists.hpp"
#include "algorithms/registry.hpp"
#include "algorithms/searches/exact_fit/boundary.hpp"
#include "algorithms/searches/exact_fit/cover.hpp"
#include "algorithms/searches/exact_fit/tuning.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using exact_fit::minus;
using Outline = std::vector<Point>;

constexpr Size sheet_size{840, 600};

Coord twice_area(const Outline& outline) {
  Coord sum = 0;
  for (int index = 0; index < count_of(outline); ++index) {
    const Point next = outline[(index + 1) % count_of(outline)];
    sum += outline[index].x * next.y - outline[index].y * next.x;
  }
  return sum;
}

/// Cuts a convex outline in two, between whole points of two edges. A bent cut leaves one side concave.
std::vector<Outline> cut_in_two(const Outline& outline, bool is_bent, Random& random) {
  const int count = count_of(outline);
  const auto point_on = [&](int edge) {
    const Point vector = minus(outline[(edge + 1) % count], outline[edge]);
    const Coord steps = std::gcd(vector.x, vector.y);
    const Coord step = random.below(steps);
    return Point{outline[edge].x + vector.x / steps * step, outline[edge].y + vector.y / steps * step};
  };
  Point middle;
  for (const Point corner : outline) middle = exact_fit::plus(middle, corner);
  const auto side = [&](int first, Point start, int last, Point end) {
    Outline piece{start};
    for (int edge = first; edge != last; edge = (edge + 1) % count) piece.push_back(outline[(edge + 1) % count]);
    if (piece.back() != end) piece.push_back(end);
    if (is_bent) piece.push_back({middle.x / count, middle.y / count});
    return piece;
  };
  while (true) {
    const int first = random.below(count);
    const int last = (first + random.between(1, count - 1)) % count;
    const Point start = point_on(first);
    const Point end = point_on(last);
    std::vector<Outline> pieces{side(first, start, last, end), side(last, end, first, start)};
    if (4 * std::min(twice_area(pieces[0]), twice_area(pieces[1])) > twice_area(outline)) return pieces;
  }
}

/// Two rectangles, each cut by a slanted line, and one side of that by a bent one.
std::vector<Outline> dissection(Random& random) {
  const auto [width, height] = sheet_size;
  const Coord x = random.between(width / 4, 3 * width / 4);
  std::vector<Outline> pieces;
  for (const auto& [left, right] : {std::pair<Coord, Coord>(0, x), std::pair(x, width)}) {
    const auto halves = cut_in_two({{left, 0}, {right, 0}, {right, height}, {left, height}}, false, random);
    pieces.push_back(halves[0]);
    append(pieces, cut_in_two(halves[1], true, random));
  }
  return pieces;
}

Part part_of(const Outline& outline, int number, Length scale = one_unit) {
  Loop loop;
  for (const Point corner : outline) loop.push_back({corner.x * scale, corner.y * scale});
  Part part{"p" + std::to_string(number), Figure(bounds_of(loop).size())};
  part.loops = {loop};
  return part;
}

/// The pieces of some sheets, each turned at random, and perhaps mirrored.
Instance planted(int sheets, bool mirror, Random& random, Length scale = one_unit) {
  Instance instance;
  instance.mirror = mirror;
  instance.sheets = {{"s", {sheet_size.width * scale, sheet_size.height * scale}}};
  for (int sheet = 0; sheet < sheets; ++sheet) {
    for (Outline& outline : dissection(random)) {
      const int quarters = random.below(4);
      const bool is_mirrored = mirror && random.chance(0.5);
      for (Point& corner : outline) {
        if (is_mirrored) corner.x = -corner.x;
        for (int quarter = 0; quarter < quarters; ++quarter) corner = {-corner.y, corner.x};
      }
      instance.parts.push_back(part_of(outline, count_of(instance.parts), scale));
    }
  }
  random.shuffle(instance.parts);
  return instance;
}

Solution fit_exactly(const Instance& instance) { return solve(instance, "exact-fit", 20'000); }

int full_sheets_in(const Solution& solution) {
  const Catalogue catalogue(solution.instance);
  return static_cast<int>(std::ranges::count_if(
      solution.layouts, [&](const Layout& layout) { return utilisation(catalogue, layout) > 1 - 1e-9; }));
}

TEST(ExactFit, RebuildsPlantedSheets) {
  Random random(1);
  for (int trial = 0; trial < 6; ++trial) {
    const Solution solution = fit_exactly(planted(3, trial % 2 == 1, random));
    EXPECT_EQ(solution.layouts.size(), 3) << trial;
    EXPECT_TRUE(solution.unplaced.empty()) << trial;
  }
}

TEST(ExactFit, IsExactAtAnyScale) {
  for (const Length scale : {Length{1'000'003}, 1000 * one_unit + 1}) {
    Random random(2);
    EXPECT_EQ(fit_exactly(planted(2, false, random, scale)).layouts.size(), 2) << scale;
  }
}

TEST(ExactFit, RunsInAuto) {
  Random random(3);
  const Solution solution = solve(planted(3, false, random), "auto", 2000);
  EXPECT_EQ(solution.layouts.size(), 3);
  EXPECT_EQ(full_sheets_in(solution), 3);
}

TEST(ExactFit, RepeatsASheetWithinTheStockAndPlacesTheRest) {
  Random random(4);
  Instance instance = planted(1, false, random);
  for (Part& part : instance.parts) part.quantity = 5;
  instance.sheets[0].quantity = 3;
  instance.sheets.push_back({"large", {2001 * one_unit, 2001 * one_unit}});
  const Solution solution = fit_exactly(instance);
  EXPECT_EQ(full_sheets_in(solution), 3);
  EXPECT_TRUE(solution.unplaced.empty());
}

TEST(ExactFit, MirrorsOnlyWhereAllowed) {
  Instance instance = instance_from(R"({"sheets": [{"id": "s", "width": 7, "height": 3}], "parts": [
      {"id": "a", "outline": [[0,0],[7,0],[0,3]]}, {"id": "b", "outline": [[0,0],[7,0],[7,3]]}]})");
  EXPECT_EQ(fit_exactly(instance).layouts.size(), 2);
  instance.parts[1].mirror = true;
  EXPECT_EQ(fit_exactly(instance).layouts.size(), 1);
}

TEST(ExactFit, KeepsMaterialsApart) {
  Instance instance = instance_from(R"({"sheets": [{"id": "s", "width": 7, "height": 3, "material": "oak"},
      {"id": "t", "width": 7, "height": 3, "material": "ash"}], "parts": [
      {"id": "a", "outline": [[0,0],[7,0],[0,3]], "material": "oak"},
      {"id": "b", "outline": [[0,0],[7,0],[0,3]], "material": "ash"}]})");
  EXPECT_EQ(fit_exactly(instance).layouts.size(), 2);
  instance.parts[0].material = "ash";
  EXPECT_EQ(fit_exactly(instance).layouts.size(), 1);
}

TEST(ExactFit, FillsHolesAndUsesFiguresWithinTheTrim) {
  const Solution solution = fit_exactly(instance_from(R"({"trim": 1,
      "sheets": [{"id": "s", "width": 14, "height": 12}], "parts": [
      {"id": "frame", "outline": [[0,0],[10,0],[10,8],[0,8]], "holes": [[[2,2],[8,3],[4,6]]]},
      {"id": "inlay", "outline": [[2,2],[8,3],[4,6]]},
      {"id": "ell", "outline": [[0,0],[12,0],[12,2],[2,2],[2,10],[0,10]]}]})"));
  EXPECT_EQ(solution.layouts.size(), 1);
  EXPECT_TRUE(solution.unplaced.empty());
}

TEST(ExactFit, TilesADrawnRemnant) {
  const Solution solution = fit_exactly(instance_from(R"({"rotate": "any",
      "sheets": [{"id": "s", "outline": [[5,5],[13,5],[13,9],[9,9],[9,13],[5,13]], "quantity": 1}],
      "parts": [{"id": "tile", "outline": [[0,0],[4,0],[0,2]], "quantity": 12}]})"));
  EXPECT_TRUE(solution.unplaced.empty());
}

TEST(ExactFit, EndsSoonWhereNothingFits) {
  Random random(5);
  Instance instance = planted(4, false, random);
  instance.sheets[0].size.height += 1;
  const Solution solution = solve(instance, "exact-fit", 10'000'000);
  EXPECT_EQ(full_sheets_in(solution), 0);
  EXPECT_EQ(solution.stats.stopped_by, "no more full sheets");
  EXPECT_LE(solution.stats.evaluations, 2 * exact_fit::tuning::patience);
}

TEST(ExactFit, CopesWithOneEvaluation) {
  Random random(6);
  const Solution solution = solve(planted(2, false, random), "exact-fit", 1);
  EXPECT_EQ(solution.stats.evaluations, 1);
  EXPECT_TRUE(solution.unplaced.empty());
}

TEST(ExactFit, RefusesAKerf) {
  Random random(7);
  Instance instance = planted(1, false, random);
  instance.kerf = 1;
  EXPECT_EQ(find_algorithm("exact-fit").obstacle(problem_of(instance)), "a kerf");
}

TEST(ExactFitCover, IsAsLargeAsTheBestOfAllSubsets) {
  Random random(9);
  constexpr int sheets = 8;
  for (int trial = 0; trial < 20; ++trial) {
    // Nine unlike parts of a third of a sheet's area each. A cover never looks at where they lie.
    Instance instance;
    instance.sheets = {{"s", {30 * one_unit, 30 * one_unit}}};
    for (int part = 0; part < 9; ++part) instance.parts.push_back(part_of({{0, 0}, {30, 0}, {part, 20}}, part));
    const Problem problem = problem_of(instance);
    exact_fit::FullSheets pool;
    std::vector<int> types = indices(problem.types.size());
    for (int sheet = 0; sheet < sheets; ++sheet) {
      random.shuffle(types);
      pool.push_back({0, {{types[0]}, {types[1]}, {types[2]}}});
    }
    int most = 0;
    for (unsigned subset = 0; subset < 1U << sheets; ++subset) {
      std::set<int> used;
      for (int sheet = 0; sheet < sheets; ++sheet) {
        if ((subset >> sheet & 1U) == 0) continue;
        for (const Piece& piece : pool[sheet].pieces) used.insert(piece.type);
      }
      if (count_of(used) == 3 * std::popcount(subset)) most = std::max(most, std::popcount(subset));
    }
    Effort effort;
    EXPECT_EQ(count_of(exact_fit::best_cover(problem, pool, 0, random, effort)), most) << trial;
  }
}

TEST(ExactFitBoundary, AdmitsThePiecesOfASheetInAnyOrderButNoneTwice) {
  Random random(8);
  for (int trial = 0; trial < 50; ++trial) {
    std::vector<Outline> outlines = dissection(random);
    random.shuffle(outlines);
    outlines.push_back({{0, 0}, {sheet_size.width, 0}, {sheet_size.width, sheet_size.height}, {0, sheet_size.height}});
    std::vector<Point> vectors;
    for (const Outline& outline : outlines) {
      for (int index = 0; index < count_of(outline); ++index)
        vectors.push_back(minus(outline[(index + 1) % count_of(outline)], outline[index]));
    }
    const exact_fit::Compass compass(vectors);
    std::vector<exact_fit::Boundary> pieces;
    for (const Outline& outline : outlines) {
      exact_fit::Boundary& piece = pieces.emplace_back();
      for (int index = 0; index < count_of(outline); ++index)
        piece.push_back(compass.edge(outline[index], outline[(index + 1) % count_of(outline)]));
    }
    exact_fit::Boundary free = pieces.back();
    pieces.pop_back();
    exact_fit::Boundary overfull = free;
    compass.subtract(overfull, pieces[0], {});
    std::vector<exact_fit::Wedge> wedges;
    for (const exact_fit::Boundary& piece : pieces) {
      ASSERT_TRUE(compass.find_wedges(free, wedges)) << trial;
      EXPECT_GE(wedges.size(), 3) << trial;
      EXPECT_FALSE(exact_fit::crosses(free, piece, {})) << trial;
      compass.subtract(free, piece, {});
      compass.subtract(overfull, piece, {});
    }
    EXPECT_TRUE(free.empty()) << trial;
    EXPECT_FALSE(overfull.empty()) << trial;
  }
}

}  // namespace
}  // namespace hyperpack::testing
