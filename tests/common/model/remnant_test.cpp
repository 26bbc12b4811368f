#include "common/model/remnant.hpp"

#include "common/model/outlines.hpp"
#include "common/model/regions/shape_validator.hpp"
#include "tests/common/plans.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using FreePieces = std::vector<std::vector<Loop>>;

FreePieces free_pieces(const Instance& instance, const Layout& layout, Length least_width, bool avoids_clamps = true) {
  const Catalogue catalogue(instance);
  return free_regions(instance, catalogue, layout,
                      {instance.margins_of(catalogue.stock_of(layout)), avoids_clamps, least_width});
}

/// What the validator says once each shape is a part that lies where it is drawn.
std::string verdict_with(Instance instance, Layout layout, const FreePieces& shapes) {
  for (Part& part : instance.parts) part.fill_holes = false;
  for (const std::vector<Loop>& loops : shapes) {
    const Box bounds = bounds_of(loops[0]);
    const std::string id = "piece " + std::to_string(instance.parts.size());
    instance.parts.push_back({.id = id, .figure = Figure(bounds.size()), .loops = loops});
    layout.placements.push_back({id, bounds.x0, bounds.y0});
  }
  const Catalogue catalogue(instance);
  return refusal_of([&] {
    for (const std::vector<Loop>& loops : shapes) check_loops(loops);
    regions::ShapeValidator(instance, catalogue).check(catalogue.stock_of(layout), layout.placements);
  });
}

Loop whole_corners(const std::vector<Point>& points) {
  Loop loop;
  for (const auto [x, y] : points) loop.push_back({x * one_unit, y * one_unit});
  return loop;
}

Part disc_part(Length radius) {
  Part disc{.id = "disc"};
  set_outline(disc, {{{-radius, 0, 1}, {radius, 0, 1}}});
  return disc;
}

/// Parts dropped at random on a sheet with a side of 100 times `scale`, wherever they fit.
std::pair<Instance, Layout> scattered_plan(Random& random, Length scale) {
  Instance instance{.kerf = random.between(0, 2) * scale, .sheets = {{"sheet", {100 * scale, 80 * scale}}}};
  instance.margins = Margins{random.between(0, 3) * scale, scale, 0, random.between(0, 1) * scale};
  Sheet& sheet = instance.sheets[0];
  if (random.chance(0.3)) set_outline(sheet, random_loops(random, 70 * scale));
  if (random.chance(0.3)) sheet.clamps = {Box::at({20 * scale, 0}, {10 * scale, 5 * scale})};

  std::vector<std::string> rows;
  instance.parts = {{.id = "0"}, {.id = "1"}, {.id = "2", .figure = Figure(Size{12 * scale, 6 * scale})}, {.id = "3"}};
  set_outline(instance.parts[0], random_loops(random, 14 * scale));
  set_outline(instance.parts[1], random_loops(random, 6 * scale));
  std::vector<Box> cells = random_figure(random, 3, rows).boxes();
  for (Box& cell : cells) {
    for (Coord* place : {&cell.x0, &cell.y0, &cell.x1, &cell.y1}) *place = *place / one_unit * 4 * scale;
  }
  instance.parts[3].figure = Figure(cells);

  Layout layout{"sheet"};
  const Box bounds = bounds_of(sheet);
  for (int drop = 0; drop < 40; ++drop) {
    layout.placements.push_back({std::to_string(random.between(0, 3)), bounds.x0 + random.between(0, 90) * scale,
                                 bounds.y0 + random.between(0, 70) * scale,
                                 random.chance(0.5) ? 90 * random.between(0, 3) : random.between(0, 359), 0,
                                 random.chance(0.3)});
    if (verdict_with(instance, layout, {}) != "accepted") layout.placements.pop_back();
  }
  return {instance, layout};
}

TEST(FreeRegions, LoseNothingAlongTheAxes) {
  for (const Length kerf : {0, 4}) {
    const Instance instance{.kerf = kerf * one_unit,
                            .trim = 10 * one_unit,
                            .sheets = {{"sheet", whole_units(1000, 500)}},
                            .parts = {panel("p", 200, 100)}};
    const FreePieces pieces =
        free_pieces(instance, {"sheet", {laid_at("p", 10, 10), laid_at("p", 210 + kerf, 10)}}, 20 * one_unit);

    ASSERT_EQ(pieces.size(), 1U);
    ASSERT_EQ(pieces[0].size(), 1U);
    const Length x = 410 + 2 * kerf;
    const Length y = 110 + kerf;
    EXPECT_THAT(pieces[0][0], ::testing::UnorderedElementsAreArray(
                                  whole_corners({{x, 10}, {990, 10}, {990, 490}, {10, 490}, {10, y}, {x, y}})));
  }
}

TEST(FreeRegions, PartAtANarrowNeckAndLeaveOutHoles) {
  Instance instance{.sheets = {{"sheet", whole_units(1000, 420)}}, .parts = {disc_part(200 * one_unit)}};
  instance.parts[0].loops.push_back({{-150 * one_unit, 0, 1}, {150 * one_unit, 0, 1}});
  const Layout layout{"sheet", {laid_at("disc", 200, 10)}};

  const FreePieces joined = free_pieces(instance, layout, 5 * one_unit);
  ASSERT_EQ(joined.size(), 1U);
  EXPECT_EQ(joined[0].size(), 2U);

  const FreePieces parted = free_pieces(instance, layout, 50 * one_unit);
  ASSERT_EQ(parted.size(), 2U);
  EXPECT_EQ(bounds_of(parted[0][0]).x1, 1000 * one_unit);
  EXPECT_EQ(bounds_of(parted[1][0]).x0, 0);
}

TEST(FreeRegions, AvoidClampsOnlyIfAsked) {
  Instance instance{.kerf = 2 * one_unit, .sheets = {{"sheet", whole_units(100, 100)}}};
  instance.sheets[0].clamps = {Box::at({}, whole_units(100, 10))};
  EXPECT_EQ(bounds_of(free_pieces(instance, {"sheet"}, 0).at(0)[0]).y0, 12 * one_unit);
  EXPECT_EQ(bounds_of(free_pieces(instance, {"sheet"}, 0, false).at(0)[0]).y0, 0);
}

TEST(FreeRegions, HaveFewCornersBesideAThousandParts) {
  const Instance instance{.sheets = {{"sheet", whole_units(1000, 2000)}}, .parts = {disc_part(10 * one_unit)}};
  Layout layout{"sheet"};
  for (Length index = 0; index < 1000; ++index)
    layout.placements.push_back(laid_at("disc", index % 50 * 20, index / 50 * 20));

  const FreePieces pieces = free_pieces(instance, layout, 8 * one_unit);
  ASSERT_EQ(pieces.size(), 1U);
  EXPECT_LE(corner_count(pieces[0]), 400U);
  EXPECT_GE(area_within(pieces[0]), whole_units(1000, 1600).area());
}

TEST(FreeRegions, AreValidAndMissNoRoomOnRandomPlans) {
  for (int seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Length scale = random.chance(0.5) ? 25 * one_unit : one_unit / 8;
    const auto [instance, layout] = scattered_plan(random, scale);
    const Length least_width = random.between(0, 3) * 2 * scale;
    const FreePieces pieces = free_pieces(instance, layout, least_width);
    EXPECT_EQ(verdict_with(instance, layout, pieces), "accepted");
    EXPECT_TRUE(std::ranges::is_sorted(pieces, std::greater{}, area_within));

    // The middle of any ample square that could be cut is free.
    const Box bounds = bounds_of(instance.sheets[0]);
    const Length reach = least_width + 3 * scale;
    for (int probe = 0; probe < 15; ++probe) {
      const Point at{bounds.x0 + random.below(bounds.width()), bounds.y0 + random.below(bounds.height())};
      if (verdict_with(instance, layout, {{loop_of(regions::widened(Box::at(at, {}), reach))}}) != "accepted") continue;
      EXPECT_TRUE(std::ranges::any_of(
          pieces, [&](const auto& piece) { return regions::Region(piece).holds(regions::vector_of(at.x, at.y)); }));
    }
  }
}

}  // namespace
}  // namespace hyperpack::testing
