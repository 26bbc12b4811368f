#include "algorithms/bounds/bounds.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "algorithms/bounds/guillotine_optimum.hpp"
#include "algorithms/bounds/sheet_bounds.hpp"
#include "algorithms/core/lists.hpp"
#include "common/io/instance_json.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

/// Tries every position and turn of every item in the set.
bool fits(const Problem& problem, unsigned set, Size bin, std::vector<Box>& boxes) {
  if (set == 0) return true;
  const Item& item = problem.items[std::countr_zero(set)];
  for (int turn = 0; turn <= (item.may_turn ? 1 : 0); ++turn) {
    const Size size = item.size_at(turn);
    for (Coord y = 0; y + size.height <= bin.height; ++y) {
      for (Coord x = 0; x + size.width <= bin.width; ++x) {
        const Box box = Box::at({x, y}, size);
        if (std::ranges::any_of(boxes, [&](const Box& other) { return other.overlaps(box); })) continue;
        boxes.push_back(box);
        const bool rest_fits = fits(problem, set & (set - 1), bin, boxes);
        boxes.pop_back();
        if (rest_fits) return true;
      }
    }
  }
  return false;
}

bool fits(const Problem& problem, unsigned set, Size bin) {
  Area area = 0;
  for (int item = 0; item < problem.item_count(); ++item) area += (set >> item & 1U) * problem.items[item].area;
  std::vector<Box> boxes;
  return area <= bin.area() && fits(problem, set, bin, boxes);
}

constexpr Amount impossible = Amount{1} << 100;

bool is_of_one_material(const Problem& problem, unsigned set, int material) {
  for (; set != 0; set &= set - 1) {
    const int own = problem.items[std::countr_zero(set)].material;
    if (!compatible(material, own)) return false;
    material = std::max(material, own);
  }
  return true;
}

/// Offers the sheets one at a time, each to every subset.
Amount least_cost(const Problem& problem) {
  std::vector<Amount> least(std::size_t{1} << problem.item_count(), impossible);
  least[0] = 0;
  for (const Bin& bin : problem.bins) {
    std::vector<bool> holds(least.size());
    for (unsigned set = 1; set < least.size(); ++set)
      holds[set] = is_of_one_material(problem, set, bin.material) && fits(problem, set, bin.size);
    for (int copy = 0; copy < std::min(bin.quantity, problem.item_count()); ++copy) {
      for (auto set = static_cast<unsigned>(least.size()) - 1; set > 0; --set) {
        for (unsigned part = set; part != 0; part = (part - 1) & set) {
          if (holds[part]) least[set] = std::min(least[set], bin.cost + least[set ^ part]);
        }
      }
    }
  }
  return least.back();
}

Instance tiny_instance(Random& random, Size stock, int parts) {
  std::vector<Size> sizes(parts);
  for (Size& size : sizes)
    size = {random.between<Coord>(1, stock.width), random.between<Coord>(1, stock.height > 0 ? stock.height : 4)};
  Instance instance = rectangles(stock, by_decreasing(sizes, &Size::area));
  instance.rotate = random.chance(0.5);
  if (random.chance(0.3)) instance.parts[0].rotate = !instance.rotate;
  return instance;
}

TEST(Bounds, NoneIsAboveTheExhaustiveOptimum) {
  Random random(1);
  const std::array all{bounds::area_bound, bounds::martello_vigo, bounds::dellamico_martello_vigo,
                       bounds::boschetti_mingozzi, bounds::dual_feasible_bound};
  std::array<int, all.size()> above_area{};
  for (int trial = 0; trial < 1500; ++trial) {
    const Coord width = random.between(1, 9);
    const Instance instance =
        tiny_instance(random, {width, trial % 3 == 0 ? width : random.between(1, 9)}, random.between(1, 6));
    const Problem problem = problem_of(instance);
    const Size bin = problem.bins[0].size;
    const auto types = bounds::rectangle_types(problem, indices(problem.items.size()), bin);
    const auto optimum = static_cast<std::int64_t>(least_cost(problem));
    for (std::size_t i = 0; i < all.size(); ++i) {
      ASSERT_LE(all[i](types, bin), optimum) << "bound " << i << " of " << write_instance_json(instance);
      above_area[i] += all[i](types, bin) > bounds::area_bound(types, bin) ? 1 : 0;
    }
  }
  for (std::size_t i = 1; i < all.size(); ++i) EXPECT_GT(above_area[i], 30) << "bound " << i << " is too weak";
}

TEST(Bounds, AreExactForAFewGuillotineParts) {
  Instance pinwheel = rectangles({3, 3}, {{2, 1}, {2, 1}, {1, 2}, {1, 2}, {1, 1}});
  pinwheel.rotate = false;
  EXPECT_TRUE(lower_bound(problem_of(pinwheel)) == 1);
  pinwheel.guillotine = true;
  EXPECT_TRUE(lower_bound(problem_of(pinwheel)) == 2);

  // Every layout of three parts is a guillotine one.
  Random random(4);
  for (int trial = 0; trial < 200; ++trial) {
    Instance instance = tiny_instance(random, {random.between(2, 9), random.between(2, 9)}, 3);
    instance.guillotine = true;
    const Problem problem = problem_of(instance);
    ASSERT_TRUE(lower_bound(problem) == least_cost(problem)) << write_instance_json(instance);
  }
}

TEST(Bounds, PriceEachMaterialOnItsOwnSheets) {
  const Instance instance = instance_from(R"({
      "sheets": [{"id": "oak", "width": 10, "height": 10, "cost": 50, "material": "oak"},
                 {"id": "board", "width": 10, "height": 10, "cost": 3, "material": "board"}],
      "parts": [{"id": "door", "width": 6, "height": 6, "quantity": 2, "material": "oak"},
                {"id": "back", "width": 5, "height": 5, "material": "board"}]})");
  EXPECT_TRUE(lower_bound(problem_of(instance)) == 103 * one_amount);
}

TEST(Bounds, HoldForPricedStockAndMostlyMeetTheOptimum) {
  Random random(2);
  int solvable = 0;
  int met = 0;
  for (int trial = 0; trial < 400; ++trial) {
    Instance instance = tiny_instance(random, {7, 6}, random.between(1, 6));
    instance.sheets[0].cost = random.below(60) * one_amount;
    for (int kind = random.between(1, 3); kind > 0; --kind) {
      instance.sheets.push_back({"other" + std::to_string(kind),
                                 {random.between(2, 8) * one_unit, random.between(2, 8) * one_unit},
                                 {},
                                 random.below(40) * one_amount});
    }
    for (Sheet& sheet : instance.sheets) {
      if (random.chance(0.4)) sheet.quantity = random.between(1, 3);
      if (trial % 4 == 0 && random.chance(0.5)) sheet.material = random.chance(0.5) ? "oak" : "ash";
    }
    for (Part& part : instance.parts) {
      if (trial % 4 == 0 && random.chance(0.5)) part.material = random.chance(0.5) ? "oak" : "ash";
    }
    const Problem problem = problem_of(instance);
    const Amount optimum = least_cost(problem);
    const Amount bound = lower_bound(problem);
    ASSERT_TRUE(bound <= optimum) << write_instance_json(instance);
    solvable += optimum < impossible ? 1 : 0;
    met += bound == optimum ? 1 : 0;
  }
  EXPECT_GT(met, solvable * 8 / 10);
}

TEST(Bounds, SeeThatLargePartsNeedADearSheetEach) {
  const Instance instance = instance_from(R"({
      "sheets": [{"id": "dear", "width": 100, "height": 100, "cost": 100},
                 {"id": "cheap", "width": 50, "height": 50, "cost": 7}],
      "parts": [{"id": "large", "width": 60, "height": 60, "quantity": 3},
                {"id": "medium", "width": 45, "height": 45, "quantity": 2}]})");
  EXPECT_TRUE(lower_bound(problem_of(instance)) == 314 * one_amount);
}

TEST(Bounds, HoldForPricedStockWhenTheLpSeesOnlyASample) {
  // Each dear sheet is cut into a large part and two others, with no waste.
  Random random(5);
  constexpr int sheets = 2000;
  std::vector<Size> sizes;
  for (int sheet = 0; sheet < sheets; ++sheet) {
    const Size large{random.between<Coord>(501, 900), random.between<Coord>(501, 900)};
    append(sizes, {large, {1000 - large.width, large.height}, {1000, 1000 - large.height}});
  }
  Instance instance = rectangles({1000, 1000}, sizes);
  instance.sheets[0].cost = 100 * one_amount;
  instance.sheets.push_back({"cheap", {500 * one_unit, 500 * one_unit}, {}, one_amount});
  const auto bound = static_cast<int>(lower_bound(problem_of(instance)) / one_amount);
  EXPECT_LE(bound, sheets * 100);
  EXPECT_GE(bound, sheets * 95);
}

TEST(Bounds, OnFewSizesAreNeverAboveTheExhaustiveOptimum) {
  Random random(6);
  int above_area = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const Size stock{random.between(3, 8), random.between(3, 8)};
    const auto any_size = [&] {
      return Size{random.between<Coord>(2, stock.width), random.between<Coord>(2, stock.height)};
    };
    std::vector<Size> sizes(random.between(1, 4), any_size());
    sizes.resize(random.between(4, 7), trial % 2 == 0 ? sizes[0] : any_size());
    Instance instance = rectangles(stock, sizes);
    instance.rotate = random.chance(0.7);
    instance.guillotine = random.chance(0.5);
    const Problem problem = problem_of(instance);
    const Size bin = problem.bins[0].size;
    const auto types = bounds::rectangle_types(problem, indices(problem.items.size()), bin);
    const auto bound = bounds::few_sizes_bound(types, bin, problem.guillotine);
    ASSERT_TRUE(bound <= (problem.guillotine ? *bounds::guillotine_optimum(problem) : least_cost(problem)))
        << write_instance_json(instance);
    above_area += bound > bounds::area_bound(types, bin) ? 1 : 0;
  }
  EXPECT_GT(above_area, 100);
}

TEST(Bounds, CountHowManyOfOneSizeFitASheet) {
  // Four 3 × 2 parts fit a 5 × 5 sheet as a pinwheel, and three with guillotine cuts.
  const bounds::RectangleTypes pinwheel{{{3, 2}, true, 1200}};
  EXPECT_EQ(bounds::few_sizes_bound(pinwheel, {5, 5}, false), 300);
  EXPECT_EQ(bounds::few_sizes_bound(pinwheel, {5, 5}, true), 400);
  // Only eight 4 × 1 bars fit a 6 × 6 sheet, which has the area of nine.
  EXPECT_EQ(bounds::few_sizes_bound({{{4, 1}, true, 720}}, {6, 6}, false), 90);
  // A 7 × 10 part and a 3 × 10 one fill a sheet, and three of the narrow ones leave a strip.
  EXPECT_EQ(bounds::few_sizes_bound({{{7, 10}, false, 100}, {{3, 10}, false, 400}}, {10, 10}, true), 200);
}

TEST(Bounds, NoStripShorterThanTheBoundHoldsTheParts) {
  Random random(3);
  for (int trial = 0; trial < 300; ++trial) {
    const Problem problem = problem_of(tiny_instance(random, {random.between(2, 7), 0}, 4));
    ASSERT_FALSE(fits(problem, 15, {problem.bins[0].size.width, static_cast<Coord>(lower_bound(problem)) - 1}));
  }
  EXPECT_TRUE(lower_bound(problem_of(rectangles({10, 0}, {{6, 7}, {8, 6}, {1, 1}}))) == 12);
}

}  // namespace
}  // namespace hyperpack::testing
