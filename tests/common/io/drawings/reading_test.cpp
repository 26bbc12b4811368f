#include "common/io/drawings/enclosure.hpp"
#include "common/model/outlines.hpp"
#include "tests/common/io/drawings/drawn.hpp"

namespace hyperpack::drawings::drawn {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;
using testing::refusal_of;

std::string loose_square(std::string_view layer = "0") {
  return lines({{0, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0}}, layer);
}

std::string arc_entity(const Segment& arc) {
  return fmt::format("|0 LWPOLYLINE|10 {}|20 {}|42 {}|10 {}|20 {}", arc.from.x, arc.from.y, arc.bulge, arc.to.x,
                     arc.to.y);
}

TEST(Joining, APlantedShapeSurvivesShufflingGapsDoublesAndSpecks) {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const std::vector<Loop> loops = testing::random_loops(random, 100 * one_unit);
    const double jitter = seed % 2 == 0 ? 0 : 0.06;
    const auto jittered = [&](Xy point) { return point + Xy{random.uniform(), random.uniform()} * jitter; };
    std::vector<std::string> entities;
    double perimeter = 0;
    for (const Loop& loop : loops) {
      for (const Segment& edge : path_of(loop)) {
        perimeter += length_of(edge);
        const Segment drawn{jittered(edge.from), jittered(edge.to), edge.bulge};
        entities.push_back(arc_entity(random.chance(0.5) ? drawn : piece_of(drawn, 1, 0)));
        if (random.chance(0.25)) entities.push_back(arc_entity(piece_of(drawn, 1, 0)));
        if (random.chance(0.25)) entities.push_back(arc_entity(piece_of(drawn, 0, 0.4)));
        if (random.chance(0.25)) entities.push_back(circle(edge.from, 0.01));
      }
    }
    const Reading first = from_dxf(joined(entities, ""));
    EXPECT_EQ(kinds_of(first), fmt::format("1 x {} 0 marks", counted(std::ssize(loops) - 1, "hole"))) << seed;
    EXPECT_NEAR(area_of(first), in_whole_amounts(area_within(loops)), 1e-3 + 2 * jitter * perimeter) << seed;
    random.shuffle(entities);
    EXPECT_EQ(loops_of(from_dxf(joined(entities, "")).parts[0]), loops_of(first.parts[0])) << seed;
  }
}

TEST(Joining, MendsOverlapsOvershootsAndSpurs) {
  const std::string three_sides = lines({{100, 0}, {100, 100}, {0, 100}, {0, 0}});
  for (const std::string& bottom :
       {line({0, 0}, {70, 0}) + line({30, 0}, {100, 0}), line({0, 0}, {100, 0}) + lines({{0, 0}, {50, 0}, {100, 0}}),
        line({0, 0}, {100.1, 0}), line({-5, 0}, {105, 0}), line({0.02, 0}, {100, 0}),
        line({0, 0}, {99.9, 0}) + line({100, 0}, {110, -10}), polygon({{0, 0}, {100, 0}}),
        lines({{0, 0}, {0.0004, 0}, {100, 0}}), line({0, 0}, {100, 0}) + rectangle({0, 0}, {100, 100})}) {
    const Reading reading = from_dxf(three_sides + bottom);
    EXPECT_EQ(kinds_of(reading), "1 x 0 holes 0 marks") << bottom;
    EXPECT_EQ(reading.parts[0].figure.size(), (Size{100 * one_unit, 100 * one_unit})) << bottom;
  }
}

TEST(Joining, AHoleThatIsDrawnTwiceIsStillAHole) {
  const std::string hole = lines({{10, 10}, {20, 10}, {20, 20}, {10, 20}, {10, 10}});
  const Reading reading = from_dxf(loose_square() + hole + hole + circle({50, 50}, 5) + circle({50, 50}, 5));
  EXPECT_EQ(kinds_of(reading), "1 x 2 holes 0 marks");
  EXPECT_THAT(reading.notes, has_line_with("left out: 5 doubled lines"));
}

TEST(Joining, TheWidestGapIsStatedAndCanBeChanged) {
  const std::string open = lines({{0, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 1}});
  EXPECT_THAT(refusal_of([&] { from_dxf(open); }), HasSubstr("open by 1, from (0, 0) to (0, 1)"));
  EXPECT_THAT(refusal_of([&] { from_dxf(open + circle({50, 50}, 5)); }),
              HasSubstr("its holes would be taken for parts"));
  EXPECT_THAT(from_dxf(open + circle({200, 50}, 5)).warnings, has_line_with("from (0, 0) to (0, 1); it is left out"));
  EXPECT_THAT(from_dxf(open, {.widest_gap = 1}).notes, has_line_with("1 gap closed, the widest 1 mm"));
  EXPECT_THAT(from_svg(R"(<circle r="99"/><path d="M10 20h9v9h-9v-8"/>)").warnings,
              has_line_with("from (10, 21) to (10, 20); it travels"));
}

TEST(Joining, OutlinesThatTouchStayApart) {
  const std::string beside = lines({{100, 100}, {200, 100}, {200, 200}, {100, 200}, {100, 100}});
  EXPECT_EQ(kinds_of(from_dxf(loose_square() + beside)), "2 x 0 holes 0 marks");
  const Reading abutting = from_dxf(rectangle({0, 0}, {50, 50}) + rectangle({50, 0}, {100, 50}) + circle({25, 75}, 25));
  EXPECT_EQ(kinds_of(abutting), "2 x 0 holes 0 marks, 1 x 0 holes 0 marks");
  EXPECT_THAT(abutting.warnings, IsEmpty());
}

TEST(Joining, AnOutlineMayChangeLayersAndThenSaysSo) {
  const Reading reading = from_dxf(lines({{0, 0}, {90, 0}, {0, 40}}, "A") + line({0, 40}, {0, 0}, "B"));
  EXPECT_NEAR(area_of(reading), 1800, 1e-9);
  EXPECT_THAT(reading.warnings, has_line_with("several layers"));
}

TEST(Joining, TinyLoopsAtCornersAreCutButNotPacked) {
  for (const char* path : {"M0 0H50.2L50 -0.2V50H0Z", "M50.2 0L50 -0.2V50H0V0Z", "M0 0H50C50.2 0 50 -0.2 50 0V50H0Z"}) {
    const Reading reading = from_svg(fmt::format(R"(<path d="{}"/>)", path));
    EXPECT_NEAR(area_of(reading), 2500, 1e-6) << path;
    EXPECT_EQ(reading.parts[0].artwork->cuts[0].path.size(), 5U) << path;
    EXPECT_THAT(reading.notes, has_line_with("1 tiny loop")) << path;
  }
  EXPECT_THAT(refusal_of([] { from_dxf(polygon({{0, 0}, {60, 60}, {60, 0}, {0, 20}})); }),
              HasSubstr("crosses itself at (15, 15)"));
}

TEST(Pieces, NestedLoopsArePartAndHoleInTurn) {
  std::string rings;
  for (const double radius : {10, 50, 30, 20, 40}) rings += circle({0, 0}, radius);
  const Reading reading = from_dxf(rings);
  EXPECT_EQ(kinds_of(reading), "1 x 1 hole 0 marks, 1 x 1 hole 0 marks, 1 x 0 holes 0 marks");
  EXPECT_NEAR(area_of(reading), 1500 * pi, 1e-6);
  EXPECT_EQ(reading.parts[2].id, "part-3");
}

TEST(Pieces, MarksTravelWithThePartThatTheyLieIn) {
  std::string hatching;
  for (int row = 0; row < 6; ++row) hatching += line({70, 10 + 0.1 * row}, {80, 10 + 0.1 * row}, "Pocket");
  const std::string drawing = loose_square("Cut") + line({50, 0}, {50, 100}, "Bend") + hatching +
                              "|0 TEXT|10 10|20 10|40 5|1 A1" + "|0 TEXT|10 10|20 -20|40 5|1 Title" +
                              circle({200, 0}, 20, "Cut") + circle({20, 70}, 9, "Pocket");
  const Reading blind = from_dxf(drawing);
  EXPECT_EQ(kinds_of(blind), "1 x 1 hole 8 marks, 1 x 0 holes 0 marks");
  EXPECT_THAT(blind.warnings, has_line_with("--mark Pocket"));
  EXPECT_THAT(blind.notes, has_line_with("left out: 1 stray text"));
  const Reading settled = from_dxf(drawing, {.marked = {"pocket"}, .ignored = {"Bend", "Other"}});
  EXPECT_EQ(kinds_of(settled), "1 x 0 holes 8 marks, 1 x 0 holes 0 marks");
  EXPECT_THAT(settled.warnings, IsEmpty());
  EXPECT_THAT(settled.names_found, ::testing::ElementsAre("Bend", "pocket"));
  for (const char* green : {"green", "#0F0", "00ff00", "3"})
    EXPECT_EQ(kinds_of(from_dxf(loose_square() + circle({50, 50}, 9) + "|62 3", {.marked = {green}})),
              "1 x 0 holes 1 mark")
        << green;
}

TEST(Pieces, FineHatchingAndBendLinesThatMeetAreNoHoles) {
  std::string hatching;
  for (int line_number = 0; line_number < 150; ++line_number) {
    const double reach = 11 + 0.2 * line_number;
    hatching += line({reach, 10}, {10, reach}, "H");
  }
  const Reading hatched = from_dxf(loose_square() + hatching);
  double length = 0;
  for (const Stroke& mark : hatched.parts[0].artwork->marks) length += length_of(mark.path);
  EXPECT_EQ(hatched.parts[0].artwork->cuts.size(), 1U);
  EXPECT_NEAR(length, 150 * 15.9 * std::numbers::sqrt2, 1e-3);
  const Reading folded = from_dxf(loose_square() + lines({{50, 0}, {100, 50}, {50, 100}, {0, 50}, {50, 0}}, "B"));
  EXPECT_EQ(kinds_of(folded), "1 x 0 holes 1 mark");
  EXPECT_THAT(folded.warnings, has_line_with("--mark B"));
}

TEST(Pieces, ALineAcrossAPartOnItsOwnLayerIsNamed) {
  const Reading reading = from_dxf(loose_square() + line({30, 0}, {30, 100}));
  EXPECT_EQ(kinds_of(reading), "1 x 0 holes 1 mark");
  EXPECT_THAT(reading.warnings, has_line_with("from (30, 0) to (30, 100), across a part"));
}

TEST(Pieces, DoubtfulLoopsNameTheOptionThatSettlesThem) {
  const std::string pockets =
      loose_square("Cut") + circle({0, 50}, 5, "Half depth") + circle({50, 50}, 5, "Half depth");
  const Reading guessed = from_dxf(pockets);
  EXPECT_EQ(kinds_of(guessed), "1 x 0 holes 2 marks");
  EXPECT_THAT(guessed.warnings, has_line_with("--mark 'Half depth'"));
  EXPECT_THAT(guessed.warnings, has_line_with("reach 5 mm past its outline"));
  EXPECT_THAT(from_dxf(pockets, {.marked = {"Half depth"}, .kerf = 5}).warnings, IsEmpty());
  EXPECT_THAT(
      from_dxf(rectangle({-9, -9}, {200, 200}, "Border") + loose_square("Cut") + circle({50, 50}, 5, "Cut")).warnings,
      has_line_with("--ignore Border"));
  EXPECT_THAT(from_dxf(rectangle({-9, -9}, {200, 200}) + loose_square() + circle({50, 50}, 5)).warnings,
              has_line_with("if it is a frame"));
  EXPECT_THAT(from_dxf(loose_square() + line({9, 9}, {50, 9}, "A-DIMS")).warnings, has_line_with("--ignore A-DIMS"));
  const Reading keyhole = from_dxf(loose_square() + circle({50, 50}, 9) + circle({60, 50}, 4));
  EXPECT_EQ(kinds_of(keyhole), "1 x 1 hole 1 mark");
  EXPECT_THAT(keyhole.warnings, has_line_with("two loops cross"));
  const Reading touching = from_dxf(loose_square() + circle({10, 50}, 10));
  EXPECT_NEAR(area_of(touching), 10'000, 1e-9);
  EXPECT_THAT(touching.warnings, has_line_with("meets a loop at (0, 50)"));
}

TEST(Likeness, CopiesAreOneKindAsFarAsTheRulesAllow) {
  std::string drawing;
  double x = 0;
  for (const Affine& turn : {Affine{}, Affine{}, Affine::turning(pi), Affine::turning(0.4), Affine::scaling(-1, 1)}) {
    const Affine map = Affine::moving({x += 200, 0}) * turn;
    drawing += polygon({map({0, 0}), map({60, 0}), map({0, 30})}) + circle(map({10, 10}), 3);
  }
  const auto quantities = [&](Freedom freedom) {
    std::vector<int> counts;
    for (const Part& part : from_dxf(drawing, {.freedom = freedom}).parts) counts.push_back(part.quantity);
    std::ranges::sort(counts);
    return counts;
  };
  EXPECT_EQ(quantities({true, true, true}), (std::vector{5}));
  EXPECT_EQ(quantities({true, true, false}), (std::vector{1, 4}));
  EXPECT_EQ(quantities({false, true, false}), (std::vector{1, 1, 3}));
  EXPECT_EQ(quantities({false, false, false}), (std::vector{1, 1, 1, 2}));
  const std::string discs = circle({0, 0}, 20) + circle({50, 0}, 20);
  EXPECT_EQ(from_dxf(discs + circle({0, 0}, 3) + circle({50, 0}, 3.02)).parts.size(), 2U);
  EXPECT_EQ(from_dxf(discs + "|0 TEXT|10 0|40 3|1 L|0 TEXT|10 50|40 3|1 R").parts.size(), 2U);
}

/// A smooth, wavy ring of cubics about (500, 500).
std::string wavy_loop(Random& random, double radius) {
  constexpr int count = 9;
  std::vector<Xy> points;
  for (int index = 0; index < count; ++index)
    points.push_back(Xy{500, 500} + heading(2 * pi * index / count) * (radius * (1 + random.uniform() / 2)));
  const auto at = [&](int index) { return points[(index + count) % count]; };
  auto data = fmt::format("M{} {}", at(0).x, at(0).y);
  for (int index = 0; index < count; ++index) {
    const Xy first = at(index) + (at(index + 1) - at(index - 1)) * 0.17;
    const Xy second = at(index + 1) - (at(index + 2) - at(index)) * 0.17;
    data += fmt::format("C{} {} {} {} {} {}", first.x, first.y, second.x, second.y, at(index + 1).x, at(index + 1).y);
  }
  return fmt::format(R"(<path d="{}"/>)", data);
}

/// The least and the most that points of the path lie inside the loop; negative if outside.
std::pair<double, double> depths_in(const Loop& loop, const Path& path) {
  const Path edges = path_of(loop);
  const double sign = signed_area(edges) > 0 ? 1 : -1;
  std::pair depths(HUGE_VAL, -HUGE_VAL);
  for (const Xy point : points_along(path, 100)) {
    std::pair nearest(HUGE_VAL, 0.0);
    for (const Segment& edge : edges) {
      if (distance(edge.from, point) > 2 * distance(edge.from, edge.to)) continue;
      const double share = nearest_share(edge, point);
      const Xy way = point_on(edge, share + 1e-4) - point_on(edge, share - 1e-4);
      const Xy offset = point - point_on(edge, share);
      nearest = std::min(nearest, {offset.length(), sign * way.cross(offset) / way.length()});
    }
    depths = {std::min(depths.first, nearest.second), std::max(depths.second, nearest.second)};
  }
  return depths;
}

TEST(Enclosure, HoldsAllOfAPartAndNothingButStock) {
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    const std::string outline = wavy_loop(random, 80);
    const Sketch sketch = read_svg(svg(outline + wavy_loop(random, 30)));
    const Part part = read_parts(sketch, "part", {}).parts[0];
    const Sheet sheet = read_sheets(sketch, "sheet", {}).sheets[0];
    for (const std::size_t loop : {0, 1}) {
      const double inward = loop == 0 ? 1 : -1;
      const auto [least, most] = depths_in(part.loops[loop], part.artwork->cuts[loop].path);
      for (const double depth : {inward * least, inward * most}) EXPECT_NEAR(depth, 0.0025, 0.002501);
      const auto [sheet_least, sheet_most] = depths_in(sheet.loops[loop], sketch.strokes[loop].path);
      for (const double depth : {inward * sheet_least, inward * sheet_most}) EXPECT_NEAR(depth, -0.0025, 0.002501);
    }
  }
}

TEST(Enclosure, AnOutlinePastTheLimitOnCornersBecomesArcs) {
  constexpr int corners = 10'100;
  Path fine;
  for (int index = 0; index < corners; ++index)
    fine.push_back(
        {heading(2 * pi * index / corners) * 100, heading(2 * pi * ((index + 1) % corners) / corners) * 100});
  const Enclosure enclosure = enclose({{fine}}, false, {1, {}});
  EXPECT_LT(enclosure.loops[0].size(), 1000U);
  EXPECT_NEAR(in_whole_amounts(area_within(enclosure.loops)) - signed_area(fine), 5, 5);
}

TEST(DrawnStock, KeepsItsCoordinatesAndRefusesLoopsThatCross) {
  const auto stock = [](const std::string& entities) {
    return read_sheets(read_dxf(dxf(entities)), "rest", {Unit::cm}).sheets;
  };
  const Sheet sheet = stock(rectangle({10, 20}, {110, 70}) + circle({50, 50}, 5))[0];
  EXPECT_EQ(bounds_of(sheet), (Box{one_unit, 2 * one_unit, 11 * one_unit, 7 * one_unit}));
  EXPECT_EQ(sheet.loops.size(), 2U);
  EXPECT_THAT(refusal_of([&] { stock(loose_square() + circle({2, 50}, 5)); }), HasSubstr("stock may not"));
}

}  // namespace
}  // namespace hyperpack::drawings::drawn
