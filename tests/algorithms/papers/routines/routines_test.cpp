#include "algorithms/papers/routines/routines.hpp"

#include <gtest/gtest.h>

#include <map>

#include "algorithms/core/lists.hpp"
#include "algorithms/generators/generators.hpp"
#include "algorithms/papers/mxga/operators.hpp"
#include "algorithms/placement/free_rectangles.hpp"
#include "algorithms/placement/lowest_gap.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

std::vector<Size> sizes_of(const std::vector<Oriented>& list) {
  std::vector<Size> sizes(list.size());
  std::ranges::transform(list, sizes.begin(), &Oriented::size);
  return sizes;
}

std::vector<Box> boxes_of(const Problem& problem, const PackedBin& bin) {
  std::vector<Box> boxes(bin.placed.size());
  std::ranges::transform(bin.placed, boxes.begin(), [&](const Placed& placed) { return box_of(problem, placed); });
  return boxes;
}

Problem oriented(Size stock, const std::vector<Size>& parts) {
  Instance instance = rectangles(stock, parts);
  instance.rotate = false;
  return problem_of(instance);
}

TEST(Lgfi, SortsAndPacksThePapersSetP) {
  const Problem problem = problem_of(rectangles({10, 10}, {{5, 8}, {4, 9}, {7, 6}, {5, 4}, {2, 3}, {6, 3}}));
  const auto list = preordered(problem, laid_flat, Order::height_width);
  EXPECT_EQ(sizes_of(list), (std::vector<Size>{{7, 6}, {8, 5}, {9, 4}, {5, 4}, {6, 3}, {3, 2}}));
  const Packing packing = improved_lowest_gap_fill(problem, list, true);
  ASSERT_EQ(packing.size(), 2U);
  EXPECT_EQ(boxes_of(problem, packing[0]), (std::vector<Box>{{0, 0, 7, 6}, {7, 0, 10, 6}, {0, 6, 9, 10}}));
}

TEST(LgfiOf, SortsAndPacksThePapersSetQ) {
  const Problem problem =
      oriented({10, 10}, {{7, 5}, {8, 2}, {6, 4}, {3, 5}, {4, 4}, {10, 3}, {2, 4}, {1, 2}, {9, 1}, {6, 5}});
  const auto list = preordered(problem, as_given, Order::area_squareness);
  EXPECT_EQ(sizes_of(list),
            (std::vector<Size>{{7, 5}, {6, 5}, {10, 3}, {6, 4}, {4, 4}, {8, 2}, {3, 5}, {9, 1}, {2, 4}, {1, 2}}));
  EXPECT_EQ(improved_lowest_gap_fill(problem, list, false).size(), 2U);
}

/// LGF on an array of column heights, with a scan of all the items for each gap.
std::vector<Box> plain_lgf_bin(Size bin, std::vector<Size>& sizes) {
  std::vector<Coord> heights(bin.width);
  std::vector<Box> boxes;
  for (auto low = heights.begin(); *low < bin.height; low = std::ranges::min_element(heights)) {
    const auto end = std::find_if(low, heights.end(), [&](Coord height) { return height != *low; });
    const Size room{end - low, bin.height - *low};
    Size widest;
    Size tallest;
    for (const Size size : sizes) {
      for (const Size turn : {size, size.turned()}) {
        if (turn.fits_in(room) && turn.width > widest.width) widest = turn;
        if (turn.fits_in(room) && turn.height > tallest.height) tallest = turn;
      }
    }
    const Size best = room.height - tallest.height < room.width - widest.width ? tallest : widest;
    if (best.width == 0) {
      std::fill(low, end,
                std::min(low == heights.begin() ? bin.height : low[-1], end == heights.end() ? bin.height : *end));
      continue;
    }
    boxes.push_back(Box::at({low - heights.begin(), *low}, best));
    std::fill_n(low, best.width, *low + best.height);
    sizes.erase(std::ranges::find_if(sizes, [&](Size size) { return size == best || size == best.turned(); }));
  }
  return boxes;
}

TEST(Lgf, PacksAsAPlainVersion) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<Size> sizes(random.between(1, 150), {1, 1});
    const int side = trial % 2 == 0 ? 20 : 300;
    for (std::size_t i = 1; i < sizes.size(); ++i) sizes[i] = {random.between(1, side), random.between(1, side / 2)};
    const Problem problem = problem_of(rectangles({side, side - 3}, sizes));
    sizes = sizes_of(preordered(problem, laid_flat, Order::width_height));
    for (const PackedBin& bin : LowestGapFill(problem).pack(indices(sizes.size()))) {
      ASSERT_EQ(boxes_of(problem, bin), plain_lgf_bin({side, side - 3}, sizes));
    }
    EXPECT_TRUE(sizes.empty());
  }
}

TEST(Levels, EachRuleChoosesItsOwnLevel) {
  const Problem problem = oriented({10, 0}, {{6, 9}, {7, 8}, {9, 7}, {3, 2}});
  const auto corner_of_last = [&](FitRule rule) {
    Effort effort;
    const auto placed = routines::level_packing(problem, rule, effort)->at(0).placed;
    const Placed last = *std::ranges::find(placed, 3, &Placed::item);
    return Point{last.x, last.y};
  };
  EXPECT_EQ(corner_of_last(FitRule::next), (Point{0, 24}));
  EXPECT_EQ(corner_of_last(FitRule::first), (Point{6, 0}));
  EXPECT_EQ(corner_of_last(FitRule::best), (Point{7, 9}));
}

TEST(Routines, PlaceByTheirOwnRules) {
  Effort effort;
  const Problem problem = oriented({10, 10}, {{4, 7}, {5, 4}, {5, 3}});
  EXPECT_EQ(boxes_of(problem, routines::floor_ceiling(problem, effort)->at(0))[2], (Box{5, 4, 10, 7}));
  EXPECT_EQ(boxes_of(problem, routines::alternate_directions(problem, 1, effort)->at(0))[2], (Box{5, 4, 10, 7}));
  EXPECT_EQ(boxes_of(problem, routines::bottom_left_fill(problem, Order::none, effort)->at(0))[2], (Box{4, 4, 9, 7}));
  const Problem snug = oriented({10, 10}, {{5, 7}, {5, 3}});
  EXPECT_EQ(boxes_of(snug, routines::touching_perimeter(snug, 1, effort)->at(0))[1], (Box{0, 7, 5, 10}));
}

TEST(FreeRectangles, HoldABoxJustWhereItIsFree) {
  Random random(2);
  const auto random_box = [&] {
    return Box::at({random.below(8), random.below(8)}, {random.between(1, 5), random.between(1, 5)});
  };
  for (int trial = 0; trial < 200; ++trial) {
    FreeRectangles free({12, 12});
    std::vector<Box> used;
    for (int i = 0; i < 5; ++i) free.occupy(used.emplace_back(random_box()));
    for (int i = 0; i < 30; ++i) {
      const Box box = random_box();
      ASSERT_EQ(std::ranges::any_of(free.boxes(), [&](const Box& room) { return room.contains(box); }),
                std::ranges::none_of(used, [&](const Box& other) { return other.overlaps(box); }));
    }
  }
}

TEST(Mxga, OperatorsFollowThePaper) {
  EXPECT_EQ(mxga::crossover({1, 2, 3, 4}, {5, 6, 7, 8}, 1),
            std::pair(mxga::Genes{1, 6, 7, 8}, mxga::Genes{5, 2, 3, 4}));
  EXPECT_EQ(mxga::swapped({1, 2, 3, 4, 5}, 2), (mxga::Genes{3, 4, 5, 1, 2}));
}

TEST(LeesSearches, EachImprovesOnLgf) {
  Random random(3);
  std::map<std::string, double> totals;
  for (int trial = 0; trial < 10; ++trial) {
    const Instance instance = generate_class(7, 30, random);
    for (const char* name : {"lgf", "mxga", "sga", "uts", "rdm"}) totals[name] += value_of(solve(instance, name, 3000));
  }
  for (const char* name : {"mxga", "sga", "uts", "rdm"}) EXPECT_LT(totals[name], totals["lgf"]) << name;
}

}  // namespace
}  // namespace hyperpack::testing
