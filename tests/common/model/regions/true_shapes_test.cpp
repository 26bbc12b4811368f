#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "algorithms/generators/generators.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/text/files.hpp"
#include "common/io/writers/dxf.hpp"
#include "common/io/writers/html.hpp"
#include "common/io/writers/laid_part.hpp"
#include "common/io/writers/plan_csv.hpp"
#include "common/io/writers/svg.hpp"
#include "common/model/errors.hpp"
#include "common/model/outlines.hpp"
#include "common/model/regions/region.hpp"
#include "common/model/turning.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::HasSubstr;

constexpr std::string_view roll = R"("strip": {"width": 100})";
constexpr std::string_view wedge = R"("outline": [[0,0],[7,0],[0,3]])";
constexpr std::string_view disc = R"("outline": [[0,0,1],[10,0,1]])";
constexpr std::string_view ring = R"("outline": [[0,0,1],[20,0,1]], "holes": [[[5,0,-1],[15,0,-1]]])";
constexpr std::string_view tile = R"("width": 10, "height": 10)";

struct Put {
  std::string_view shape;
  std::string_view x;
  std::string_view y;
  std::string_view degrees = "0";
  bool mirror = false;
};

Solution plan_of(std::string_view rules, const std::vector<Put>& puts) {
  std::string parts;
  Layout layout{"strip"};
  for (const Put& put : puts) {
    const std::string id = std::to_string(layout.placements.size());
    parts += fmt::format(R"({}{{"id": "{}", {}}})", parts.empty() ? "" : ",", id, put.shape);
    const Angle angle = parse_angle(put.degrees);
    layout.placements.push_back({id, parse_length(put.x), parse_length(put.y), static_cast<int>(angle / one_degree),
                                 angle % one_degree, put.mirror});
  }
  Solution solution{instance_from(fmt::format(R"({{{}, "parts": [{}]}})", rules, parts))};
  if (!solution.instance.strip_width) layout.sheet = solution.instance.sheets[0].id;
  solution.layouts = {layout};
  solution.objective = {solution.instance.objective_kind(), hyperpack::value_of(solution.instance, solution.layouts)};
  return solution;
}

std::string verdict(std::string_view rules, const std::vector<Put>& puts) {
  return find_violation(plan_of(rules, puts)).value_or("valid");
}

std::string on_roll(std::string_view rules) { return fmt::format("{}, {}", roll, rules); }

TEST(ShapeValidator, AllowsAnOverlapOfABillionthAndNoMore) {
  for (const auto& [y, expected] : {std::pair{"1", "valid"}, {"0.999999999", "valid"}, {"0.999999998", "overlap"}}) {
    EXPECT_THAT(verdict(roll, {{wedge, "0", "1"}, {wedge, "0", y, "180"}}), HasSubstr(expected)) << y;
    EXPECT_THAT(verdict(roll, {{disc, "0", y}, {disc, "0", "1"}}), HasSubstr("overlap")) << y;
    EXPECT_THAT(verdict(roll, {{ring, "0", "1"}, {tile, "20", y}}), "valid") << y;
  }
  for (const auto& [y, expected] : {std::pair{"8", "valid"}, {"7.999999999", "valid"}, {"7.999999998", "overlap"}})
    EXPECT_THAT(verdict(roll, {{disc, "0", "0"}, {disc, "6", y}}), HasSubstr(expected)) << y;
  for (const auto& [x, expected] : {std::pair{"7", "valid"}, {"6.999999999", "valid"}, {"6.999999998", "overlap"}})
    EXPECT_THAT(verdict(roll, {{wedge, "0", "4"}, {tile, x, "0"}}), HasSubstr(expected)) << x;
}

TEST(ShapeValidator, FindsPartsThatCoincideOrLieInOthers) {
  for (const auto shape : {wedge, disc, ring, tile}) {
    EXPECT_THAT(verdict(on_roll(R"("mirror": true)"), {{shape, "1", "1"}, {shape, "1", "1"}}), HasSubstr("overlap"));
    EXPECT_THAT(verdict(on_roll(R"("mirror": true)"), {{shape, "1", "1"}, {shape, "1.000000001", "1"}}),
                HasSubstr("overlap"));
  }
  EXPECT_THAT(verdict(roll, {{disc, "0", "0"}, {tile, "0", "0"}}), HasSubstr("overlap"));
  EXPECT_THAT(verdict(roll, {{wedge, "1", "1"}, {tile, "0", "0"}}), HasSubstr("overlap"));
  EXPECT_THAT(verdict(on_roll(R"("kerf": 0.5)"), {{tile, "0", "0"}, {wedge, "1", "1"}}), HasSubstr("overlap"));
  constexpr std::string_view diagonal = R"("rows": [".#", "#."])";
  EXPECT_THAT(verdict(roll, {{diagonal, "0", "0"}, {diagonal, "1", "1"}, {disc, "9", "0"}}), HasSubstr("overlap"));
  EXPECT_EQ(verdict(roll, {{diagonal, "0", "0"}, {diagonal, "0", "0", "90"}, {disc, "2", "0"}}), "valid");
}

TEST(ShapeValidator, LetsPartsLieInHoles) {
  EXPECT_EQ(verdict(on_roll(R"("rotate": "any")"), {{ring, "0", "0", "12.3"}, {disc, "5", "5", "77"}}), "valid");
  EXPECT_THAT(verdict(roll, {{ring, "0", "0"}, {disc, "5.000000002", "5"}}), HasSubstr("overlap"));
  constexpr std::string_view small = R"("outline": [[0,0,1],[6,0,1]])";
  EXPECT_EQ(verdict(on_roll(R"("kerf": 1)"), {{ring, "0", "0"}, {small, "7.6", "7.8"}}), "valid");
  EXPECT_THAT(verdict(on_roll(R"("kerf": 1)"), {{ring, "0", "0"}, {small, "7.6", "7.800000002"}}), HasSubstr("kerf"));
}

TEST(ShapeValidator, TakesKerfAndTrimAsStraightLineDistances) {
  const auto rules = on_roll(R"("kerf": 5, "trim": 1, "mirror": true)");
  EXPECT_EQ(verdict(rules, {{tile, "1", "1"}, {tile, "14", "14.999999999"}}), "valid");
  EXPECT_THAT(verdict(rules, {{tile, "1", "1"}, {tile, "14", "14.999999998"}}), HasSubstr("kerf"));
  EXPECT_EQ(verdict(rules, {{disc, "89.000000001", "0.999999999"}}), "valid");
  EXPECT_THAT(verdict(rules, {{disc, "89.000000002", "1"}}), HasSubstr("usable"));
  EXPECT_THAT(verdict(rules, {{disc, "1", "0.999999998"}}), HasSubstr("usable"));
}

constexpr std::string_view remnant =
    R"("sheets": [{"id": "L", "outline": [[-20,-20],[40,-20],[40,0],[0,0],[0,40],[-20,40]],
    "holes": [[[20,-10,1],[30,-10,1]]], "defects": [{"x": -20, "y": 30, "width": 2, "height": 2}]}])";

TEST(ShapeValidator, KeepsPartsWithinDrawnSheetsAndOffDefects) {
  EXPECT_EQ(verdict(remnant, {{tile, "-20", "-20"}, {tile, "-10", "-5"}, {disc, "10", "-15"}, {disc, "-20", "20"}}),
            "valid");
  for (const Put& put : {Put{tile, "10", "10"}, {tile, "-5", "-5"}, {disc, "20", "-15"}, {tile, "20", "-15"}})
    EXPECT_THAT(verdict(remnant, {put}), HasSubstr("usable")) << put.x;
  EXPECT_THAT(verdict(remnant, {{disc, "-20", "26"}}), HasSubstr("defect"));
  const auto trimmed = fmt::format(R"({}, "trim": 2)", remnant);
  EXPECT_EQ(verdict(trimmed, {{disc, "8", "-15"}}), "valid");
  EXPECT_THAT(verdict(trimmed, {{disc, "8.000000002", "-15"}}), HasSubstr("usable"));
}

TEST(ShapeValidator, ChecksAnglesAndMirrors) {
  const auto listed = on_roll(R"("rotate": [180, 22.5])");
  EXPECT_EQ(verdict(listed, {{wedge, "0", "0", "22.5"}}), "valid");
  EXPECT_THAT(verdict(listed, {{wedge, "0", "0", "0"}}), HasSubstr("may not be turned by 0"));
  EXPECT_THAT(verdict(listed, {{wedge, "0", "0", "180", true}}), HasSubstr("may not be mirrored"));
  EXPECT_THAT(verdict(on_roll(R"("rotate": "any")"), {{wedge, "0", "0", "-0.5"}}), HasSubstr("turned by -0.5"));
  EXPECT_THAT(verdict(on_roll(R"("rotate": [0, 180])"), {{tile, "0", "0", "90"}}), HasSubstr("turned by 90"));
  const auto flipped = on_roll(R"("mirror": true)");
  EXPECT_EQ(verdict(flipped, {{wedge, "0", "0", "90", true}, {wedge, "0", "0", "270", true}}), "valid");
  EXPECT_THAT(verdict(flipped, {{wedge, "0", "0", "90", true}, {wedge, "0", "0", "270"}}), HasSubstr("overlap"));
}

TEST(ShapeValidator, AcceptsAnObjectiveRoundedInAnotherWay) {
  Solution plan = plan_of(on_roll(R"("rotate": "any")"), {{wedge, "0", "0", "30"}});
  plan.objective.lower_bound = plan.objective.value += Amount{2} * one_unit;
  EXPECT_EQ(find_violation(plan), std::nullopt);
  plan.objective.value += one_amount / 1000;
  EXPECT_THAT(find_violation(plan).value_or(""), HasSubstr("objective"));
}

/// The plain reference: short straight edges, in units, and every pair of them.
struct Spot {
  double x;
  double y;
};
using Segments = std::vector<std::pair<Spot, Spot>>;

Segments segments_of(const std::vector<Loop>& loops) {
  Segments segments;
  for (const Loop& curved : loops) {
    const Loop loop = with_short_arcs(curved, 0.06);
    const auto spot = [&](std::size_t i) {
      return Spot{in_units(loop[i % loop.size()].x), in_units(loop[i % loop.size()].y)};
    };
    for (std::size_t i = 0; i < loop.size(); ++i) segments.emplace_back(spot(i), spot(i + 1));
  }
  return segments;
}

/// Negative inside.
double signed_distance(const Segments& segments, Spot spot) {
  double nearest = INFINITY;
  bool is_inside = false;
  for (const auto& [a, b] : segments) {
    const Spot way{b.x - a.x, b.y - a.y};
    const double share =
        std::clamp(((spot.x - a.x) * way.x + (spot.y - a.y) * way.y) / (way.x * way.x + way.y * way.y), 0.0, 1.0);
    nearest = std::min(nearest, std::hypot(a.x + share * way.x - spot.x, a.y + share * way.y - spot.y));
    if ((a.y > spot.y) != (b.y > spot.y) && spot.x < a.x + way.x * (spot.y - a.y) / way.y) is_inside = !is_inside;
  }
  return is_inside ? -nearest : nearest;
}

double least_distance(const Segments& from, const Segments& to) {
  double least = INFINITY;
  for (const auto& [a, b] : from) {
    const int steps = 1 + static_cast<int>(std::hypot(b.x - a.x, b.y - a.y) / 0.2);
    for (int step = 0; step < steps; ++step)
      least =
          std::min(least, signed_distance(to, {a.x + (b.x - a.x) * step / steps, a.y + (b.y - a.y) * step / steps}));
  }
  return least;
}

TEST(Region, AgreesWithAPlainReferenceAndWithTheDrawings) {
  Random random(1);
  int conflicts = 0;
  int clear = 0;
  for (int trial = 0; trial < 250; ++trial) {
    std::vector<regions::Region> regions;
    std::vector<Segments> segments;
    const Point offset{random.between(-6 * one_unit, 6 * one_unit), random.between(-6 * one_unit, 6 * one_unit)};
    for (const Point corner : {Point{}, offset}) {
      Part part;
      set_outline(part, random_loops(random, random.between(one_unit / 2, 4 * one_unit)));
      const Placement put{"", corner.x, corner.y, random.below(360), random.below(one_degree), random.chance(0.5)};
      const regions::Region& region = regions.emplace_back(part.loops, put.angle(), put.mirror);
      const LaidPart laid = laid_part(part, put);
      segments.push_back(segments_of(laid.loops));
      const Size size = part.size_at(put.angle(), put.mirror);
      ASSERT_NEAR(region.far_corner().x, size.width - 1, 1.01);
      ASSERT_NEAR(region.far_corner().y, size.height - 1, 1.01);
      const Box room = laid.label_room.moved(-corner.x, -corner.y);
      ASSERT_TRUE(region.holds(regions::vector_of((room.x0 + room.x1) / 2, (room.y0 + room.y1) / 2))) << trial;
    }
    const Length gap = random.chance(0.5) ? 0 : random.below(2 * one_unit);
    const double spare =
        std::min(least_distance(segments[0], segments[1]), least_distance(segments[1], segments[0])) - in_units(gap);
    if (std::abs(spare) < 0.15) continue;  // the reference cannot tell
    ASSERT_EQ(regions[0].conflicts_with(regions[1], offset, gap), spare < 0) << trial;
    ++(spare < 0 ? conflicts : clear);
  }
  EXPECT_GT(std::min(conflicts, clear), 50);
}

TEST(Region, LosesNoDigitsOnAVeryFlatArc) {
  // Each arc is 10 billionths high.
  constexpr std::string_view domed = R"("outline": [[0,0],[100,0],[100,10,2e-10],[0,10]])";
  constexpr std::string_view dished = R"("outline": [[0,0,-2e-10],[100,0],[100,10],[0,10]])";
  EXPECT_EQ(plan_of(roll, {{domed, "0", "0"}}).objective.value, Amount{10'000'000'010} * one_unit);
  EXPECT_EQ(verdict(roll, {{domed, "0", "0"}, {dished, "0", "10"}}), "valid");
  EXPECT_EQ(verdict(roll, {{domed, "0", "0"}, {tile, "45", "10.00000001"}}), "valid");
  EXPECT_THAT(verdict(roll, {{domed, "0", "0"}, {tile, "45", "10.000000008"}}), HasSubstr("overlap"));
}

TEST(ShapeInput, RefusesBadShapesWithThePartAndThePlace) {
  const std::string square = R"("outline": [[0,0],[9,0],[9,9],[0,9]], "holes": )";
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("outline": [[0,0],[4,4],[4,0],[0,4]])", "the outline crosses itself at (2, 2)"},
      {R"("outline": [[0,0],[4,0],[2,0],[2,3]])", "the outline crosses itself at ("},
      {R"("outline": [[0,0,-1],[10,0],[10,4],[0,4]])", "the outline crosses itself at ("},
      {R"("outline": [[0,0,-1],[10,0],[0,10]])", "the outline crosses itself at (5, 5)"},
      {R"("outline": [[0,0],[1,1],[3,3]])", "the outline has no area, at (0, 0)"},
      {R"("outline": [[0,0,1],[4,0,-1]])", "the outline has no area"},
      {R"("outline": [[0,0],[4,1]])", "the outline has no area"},
      {R"("outline": [[0,0,1e9],[4,0]])", "(0, 0) has a bulge past the limit"},
      {R"("outline": [[0,0,9000],[1e9,0]])", "larger than the limit"},
      {R"("outline": [[0,0,1,1],[4,0]])", "outline[0]: a corner is"},
      {square + "[[[20,1,1],[22,1,1]]]", "holes[0] lies outside the outline, at (20, 1)"},
      {square + "[[[8,4,1],[10,4,1]]]", "holes[0] crosses or touches the outline at (9, "},
      {square + "[[[1,4,1],[5,4,1]], [[4,4,1],[8,4,1]]]", "holes[1] crosses or touches holes[0] at (4.5, "},
      {square + "[[[4,4,1],[5,4,1]], [[1,4,1],[8,4,1]]]", "holes[0] lies within holes[1], at (4, 4)"},
      {square + "[[]]", "holes[0] has no corners"},
      {R"("width": 1, "height": 1, "holes": [])", R"("holes" need an "outline")"},
      {R"("width": 1, "height": 1, "rotate": [])", "rotate: the list of angles is empty"},
      {R"("width": 1, "height": 1, "rotate": [400])", "more than a full turn"},
      {R"("width": 1, "height": 1, "rotate": "free")", R"(a list of degrees or "any")"},
  };
  for (const auto& [shape, cause] : cases) {
    const auto text = fmt::format(R"({{{}, "parts": [{{"id": "odd", {}}}]}})", roll, shape);
    EXPECT_THAT(refusal_of([&] { instance_from(text); }), ::testing::AllOf(HasSubstr("\"odd\""), HasSubstr(cause)));
  }
  EXPECT_THAT(refusal_of([] { plan_of(on_roll(R"("stages": 2)"), {{disc, "0", "0"}}); }), HasSubstr("guillotine"));
  constexpr std::string_view slabs = R"("width": 1e9, "height": 1e9, "quantity": 3)";
  EXPECT_EQ(refusal_of([&] { plan_of(roll, {{slabs, "0", "0"}}); }), "accepted");
  EXPECT_THAT(refusal_of([&] { plan_of(on_roll(R"("rotate": "any")"), {{slabs, "0", "0"}}); }),
              HasSubstr("end to end"));
}

TEST(ShapeInput, TakesCuspsRepeatedCornersAndRoundedBulges) {
  for (const std::string_view shape :
       {R"("outline": [[0,0],[10,0,-0.41421356237309503],[0,10]])", R"("outline": [[0,0],[10,0,-0.4143],[0,10]])",
        R"("outline": [[0,0],[5,0],[5,0],[7,0,1e-17],[0,3],[0,0]])", R"("outline": [[0,0,1],[10,0,-0.5]])",
        R"("outline": [[0,0,500],[0.01,0]])"})
    EXPECT_EQ(verdict(roll, {{shape, "0", "0"}}), "valid") << shape;
}

TEST(ShapeInput, UsesFormat2OnlyWhereFormat1WillNotDo) {
  const auto format = [](std::string_view rules, std::string_view shape) {
    const Solution plan = plan_of(rules, {{shape, "0", "0"}});
    const std::string text = write_solution_json(plan);
    EXPECT_EQ(write_solution_json(read_solution_json(text)), text);
    return text.at(text.find("\"format\": ") + 10);
  };
  EXPECT_EQ(format(on_roll(R"("rotate": [270, 0, 90, -180], "mirror": false)"), tile), '1');
  EXPECT_EQ(format(roll, R"("outline": [[0,0,0],[2,0],[2,1],[0,1]], "holes": [], "rotate": [0])"), '1');
  EXPECT_EQ(format(on_roll(R"("rotate": [0, 180])"), tile), '2');
  EXPECT_EQ(format(on_roll(R"("mirror": true)"), R"("width": 1, "height": 1, "mirror": false)"), '2');
  EXPECT_EQ(format(roll, ring), '2');
  EXPECT_EQ(format(remnant, tile), '2');
}

TEST(ShapeInput, OpensTheStoredSamples) {
  const Solution solution = read_solution(project_path("tests/samples/solution-v2.json"));
  EXPECT_EQ(find_violation(solution), std::nullopt);
  EXPECT_EQ(solution.layouts.at(0).placements.at(2).angle(), 22'500'000'000);
  EXPECT_NEAR(in_whole_amounts(solution.instance.parts.at(0).area()), 75 * std::numbers::pi, 1e-9);
  const Instance instance = instance_from(read_file(project_path("tests/samples/instance-v2.json")));
  EXPECT_EQ(write_instance_json(instance), write_instance_json(solution.instance));
}

TEST(ShapeOutput, KeepsArcsAnglesAndMirrors) {
  const Solution plan = read_solution(project_path("tests/samples/solution-v2.json"));
  EXPECT_THAT(write_placements_csv(plan), ::testing::AllOf(HasSubstr("rotation,mirror\n"), HasSubstr(",22.5,true\n")));
  const std::string dxf = write_dxf(plan);
  EXPECT_THAT(dxf, HasSubstr("PARTS\n10\n-19\n20\n-9\n42\n1\n"));
  EXPECT_THAT(dxf, HasSubstr("SHEETS\n10\n20\n20\n-10\n42\n1\n"));
  // The sheet is 60 wide, and drawn 760 wide: the ring's outline has a radius of 10, and starts at its left.
  EXPECT_THAT(write_svg(plan), HasSubstr("\"M12.67 620.67A126.67 126.67 0 0 0 139.33 747.33A"));
  EXPECT_THAT(write_html(plan), HasSubstr("an outline within 60 × 60"));
}

TEST(ShapeGenerator, MakesSoundShapesInTheNumbersAskedFor) {
  Random random(1);
  for (const std::optional<int> corners : {std::optional<int>(), {fewest_panel_corners}, {47}}) {
    const Instance instance = generate_shapes(103, 40, corners, random);
    EXPECT_EQ(refusal_of([&] { check_instance(instance); }), "accepted");
    EXPECT_EQ(instance.parts.size(), 40);
    int copies = 0;
    for (const Part& part : instance.parts) copies += part.quantity;
    EXPECT_EQ(copies, 103);
    for (const Part& part : instance.parts) EXPECT_TRUE(!corners || std::ssize(part.loops.at(0)) == *corners);
  }
}

}  // namespace
}  // namespace hyperpack::testing
