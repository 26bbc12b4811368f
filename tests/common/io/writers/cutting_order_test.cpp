#include "common/io/writers/cutting_order.hpp"

#include <set>
#include <utility>

#include "common/io/text/files.hpp"
#include "common/io/writers/cut_svg.hpp"
#include "common/io/writers/dxf.hpp"
#include "common/io/writers/html.hpp"
#include "common/io/writers/svg.hpp"
#include "tests/common/io/drawings/drawn.hpp"
#include "tests/common/plans.hpp"

namespace hyperpack::testing {
namespace {

using drawings::Extent;

TEST(HeadRoute, DoesNotZigzagOverThousandsOfStops) {
  constexpr int side = 70;
  constexpr int count = side * side;
  std::vector<RouteStop> stops;
  for (int index = 0; index < count; ++index) {
    const auto [row, column] = std::div(index * 1009 % count, side);
    const Xy at{1.0 * column, 1.0 * row};
    stops.push_back({Extent::around(at, 0.4), at, true});
  }
  double travel = 0;
  Xy head;
  std::set<int> visited;
  for (const RouteStep& step : head_route(stops, head)) {
    travel += drawings::distance(std::exchange(head, stops[step.stop].at), stops[step.stop].at);
    visited.insert(step.stop);
  }
  EXPECT_EQ(std::ssize(visited), count);
  EXPECT_LT(travel, 1.3 * count);
}

TEST(HeadRoute, LeavesEachStopUntilAllWithinItAreDone) {
  std::vector<RouteStop> stops;
  for (int index = 0; index < 300; ++index) {
    const Xy at{1.0 * (index * 37 % 41), 1.0 * (index * 11 % 13)};
    stops.push_back({Extent::around(at, 1 + index * 7 % 23), at, true});
  }
  stops.push_back(stops.back());
  const auto route = head_route(stops, {});
  ASSERT_EQ(route.size(), stops.size());
  for (std::size_t late = 0; late < route.size(); ++late) {
    for (std::size_t early = 0; early < late; ++early) {
      const Extent& first = stops[route[early].stop].extent;
      const Extent& second = stops[route[late].stop].extent;
      ASSERT_TRUE(!first.contains(second) || second.contains(first));
    }
  }
}

TEST(CuttingFiles, KeepTheirOwnLayersApartFromTheDrawings) {
  using namespace drawings::drawn;
  Instance instance{.sheets = {{"s", whole_units(99, 99)}},
                    .parts = from_dxf(rectangle({0, 0}, {9, 9}, "Marks") + line({2, 2}, {7, 5}, "Parts")).parts};
  instance.parts.push_back(panel("plain", 5, 5));
  instance.hole_layer = "sheets";
  const std::string text =
      write_dxf(laid_out(instance, {{"s", {laid_at(instance.parts[0].id, 0, 0), laid_at("plain", 20, 0)}}}));
  EXPECT_THAT(all_between(text, "POLYLINE\n8\n", "\n"), ElementsAre("PLAN-SHEETS", "Parts", "Marks", "PLAN-PARTS"));
}

/// Two sheets of one layout, of which the first has a fixed part.
Solution begun_plan(Part part) {
  part.id = "p";
  Instance instance{.unit = "mm", .sheets = {{"s", whole_units(900, 700)}}, .parts = {std::move(part)}};
  instance.sheets[0].clamps = {Box::at({800 * one_unit, 0}, whole_units(50, 30))};
  instance.fixed = {{{"s", {laid_at("p", 0, 0)}}}};
  return laid_out(instance, std::vector<Layout>(2, {"s", {laid_at("p", 0, 0), laid_at("p", 450, 99)}}));
}

TEST(FixedPlacements, AreOnNoCuttingLayer) {
  const Solution plan = begun_plan(panel("p", 300, 200));
  const auto files = write_dxf_sheets(plan);
  EXPECT_THAT(all_between(files[0], "POLYLINE\n8\n", "\n"), ElementsAre("SHEETS", "CLAMPS", "FIXED", "PARTS"));
  EXPECT_THAT(all_between(files[1], "POLYLINE\n8\n", "\n"), ElementsAre("SHEETS", "CLAMPS", "PARTS", "PARTS"));
  const auto pages = write_cut_svg_sheets(plan);
  EXPECT_THAT(all_between(pages[0], "label=\"", "\""), ElementsAre("CLAMPS", "FIXED", "PARTS"));
  EXPECT_THAT(all_between(pages[0], "stroke=\"", "\""), ElementsAre("#808080", "#808080", "#000000"));
  EXPECT_THAT(all_between(pages[1], "label=\"", "\""), ElementsAre("CLAMPS", "PARTS"));
}

TEST(FixedPlacements, ReadBackLikeTheOtherCopies) {
  using namespace drawings;
  const auto bytes = [](const std::string& name) { return read_file(project_path("jobs/drawings/" + name)); };
  for (const Sketch& drawing : {read_dxf(bytes("bracket.dxf")), read_svg(bytes("lid.svg"))}) {
    const Solution plan = begun_plan(read_parts(drawing, "p", {}).parts[0]);
    for (const Sketch& sketch : {read_dxf(write_dxf(plan)), read_svg(write_svg(plan))}) {
      const Reading again = read_parts(sketch, "nest", {});
      ASSERT_EQ(again.parts.size(), 1U);
      EXPECT_EQ(again.parts[0].quantity, 4);
    }
  }
}

TEST(FixedPlacements, AndClampsShowInPictures) {
  const Solution plan = begun_plan(panel("p", 300, 200));
  for (const std::string& picture : {write_html(plan), write_svg(plan)}) {
    EXPECT_THAT(all_between(picture, "<title>p: 300 × 200", "<"),
                ::testing::UnorderedElementsAre(", from an earlier plan", "", "", ""));
    EXPECT_EQ(all_between(picture, "<title>clamp", "<").size(), 2U);
  }
}

}  // namespace
}  // namespace hyperpack::testing
