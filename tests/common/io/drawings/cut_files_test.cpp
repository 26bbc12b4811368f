#include "common/io/drawings/artwork_json.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/text/files.hpp"
#include "common/io/text/json.hpp"
#include "common/io/writers/cut_svg.hpp"
#include "common/io/writers/dxf.hpp"
#include "common/io/writers/laid_part.hpp"
#include "common/io/writers/svg.hpp"
#include "tests/common/io/drawings/drawn.hpp"

namespace hyperpack::drawings::drawn {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

/// Each part on a sheet of its own, at each of the angles, and mirrored at the last.
Solution plan_of(std::vector<Part> parts, const std::vector<int>& degrees, const std::string& unit = "mm") {
  Solution plan{.instance = {.unit = unit,
                             .sheets = {{"sheet", {900 * one_unit, 700 * one_unit}}},
                             .parts = std::move(parts),
                             .angles = Angles{.any = true},
                             .mirror = true}};
  for (Part& part : plan.instance.parts) {
    part.quantity = static_cast<int>(degrees.size());
    for (const int angle : degrees)
      plan.layouts.push_back({"sheet", {{part.id, 7 * one_unit, 9 * one_unit, angle, 0, angle == degrees.back()}}});
  }
  return plan;
}

std::vector<Part> example_parts() {
  const auto bytes = [](const std::string& name) { return read_file(testing::project_path("jobs/drawings/" + name)); };
  return {read_parts(read_svg(bytes("lid.svg")), "lid", {}).parts[0],
          read_parts(read_dxf(bytes("bracket.dxf")), "bracket", {}).parts[0]};
}

TEST(CutFiles, ReadBackAsTheSameParts) {
  const Solution plan = plan_of(example_parts(), {0, 37, 200});
  for (const Sketch& sketch : {read_dxf(write_dxf(plan)), read_svg(write_svg(plan))}) {
    const Reading again = read_parts(sketch, "nest", {.freedom = {.mirror = true}});
    ASSERT_EQ(kinds_of(again), "3 x 4 holes 2 marks, 3 x 3 holes 3 marks");
    EXPECT_THAT(again.warnings, ::testing::IsEmpty());
    for (const std::size_t kind : {0, 1}) {
      const Artwork& drawn = *plan.instance.parts[kind].artwork;
      const Artwork& read = *again.parts[kind].artwork;
      EXPECT_NEAR(std::abs(signed_area(read.cuts[0].path)), std::abs(signed_area(drawn.cuts[0].path)), 0.3);
      EXPECT_EQ(read.texts[0].text, drawn.texts[0].text);
      const auto look = [](const Artwork& artwork) {
        const Pen& pen = artwork.pens[artwork.marks[0].pen];
        return std::tuple(pen.layer, pen.colour, pen.dashed);
      };
      EXPECT_EQ(look(read), look(drawn));
    }
    for (const Lettering& lettering : sketch.texts) EXPECT_GT(lettering.along.cross(lettering.up), 0);
  }
}

TEST(CutFiles, FollowTheDrawnCurveWhereThePartWasPacked) {
  const Solution plan = plan_of(from_svg(R"(<ellipse rx="200" ry="50"/>)").parts, {90});
  for (const Sketch& sketch : {read_dxf(write_dxf(plan)), read_svg(write_svg(plan))}) {
    ASSERT_EQ(sketch.strokes.size(), 1U);
    const Extent extent = extent_of(sketch.strokes[0].path);
    const Xy centre = between(extent.least, extent.most, 0.5);
    EXPECT_NEAR(distance(centre, {57, 209}), 0, 0.01);
    for (const Xy point : points_along(sketch.strokes[0].path, 500)) {
      const Xy scaled{(point.x - centre.x) / 50, (point.y - centre.y) / 200};
      const double slope = Xy{scaled.x / 50, scaled.y / 200}.length();
      EXPECT_NEAR((scaled.length() - 1) / slope, 0, 0.001);
    }
  }
}

TEST(CutFiles, ArtworkLiesOnThePackedShapeAtAnyTurn) {
  const std::string shapes =
      polygon({{5, 5}, {65, 5}, {65, 15}, {25, 15}, {25, 45}, {5, 45}}) + polygon({{100, 0}, {150, 9}, {110, 40}});
  const Solution plan = plan_of(from_dxf(shapes).parts, {0, 90, 33, 270});
  const Catalogue catalogue(plan.instance);
  for (const Layout& layout : plan.layouts) {
    const Part& part = catalogue.part(layout.placements[0].part);
    const Loop packed = laid_part(part, layout.placements[0]).loops[0];
    const Artwork laid = laid_artwork(*part.artwork, part, layout.placements[0]);
    for (const Segment& side : laid.cuts[0].path) {
      EXPECT_TRUE(std::ranges::any_of(packed, [&](const Corner& corner) {
        return distance({in_units(corner.x), in_units(corner.y)}, side.from) < 1e-8;
      }));
    }
  }
}

TEST(CutFiles, AreTheSameFromTheStoredSolution) {
  const Solution plan = plan_of(example_parts(), {15, 90});
  const std::string json = write_solution_json(plan);
  const Solution stored = read_solution_json(json);
  EXPECT_EQ(write_solution_json(stored), json);
  EXPECT_EQ(write_dxf(stored), write_dxf(plan));
  EXPECT_EQ(write_cut_svg_sheets(stored), write_cut_svg_sheets(plan));
  const auto refusal = [](std::string_view cut) {
    return testing::refusal_of(
        [&] { read_artwork_json(Json::parse(fmt::format(R"({{"pens": [{{}}], "cuts": [{}]}})", cut))); });
  };
  EXPECT_THAT(refusal(R"({"pen": 1, "path": [[0, 0, 1], [1, 0, 1], [0, 0]]})"), HasSubstr("cuts[0]: pen"));
  EXPECT_THAT(refusal(R"({"pen": 0, "path": [[0, 0, 1], [1, 0]]})"), HasSubstr("its last corner must be its first"));
}

TEST(CutFiles, APageIsItsSheetAtTrueSize) {
  const Solution plan = plan_of(from_dxf(circle({0, 0}, 25.4), {Unit::in}).parts, {0, 90}, "in");
  const std::vector<std::string> pages = write_cut_svg_sheets(plan);
  ASSERT_EQ(pages.size(), 2U);
  EXPECT_THAT(pages[1], HasSubstr(R"(width="900in" height="700in" viewBox="0 0 900 700")"));
  EXPECT_THAT(pages[1], HasSubstr(R"(<circle cx="8" cy="690" r="1")"));
  EXPECT_EQ(bounds_in(read_dxf(write_dxf_sheets(plan).at(1))), "7 9 9 11");
}

TEST(CutFiles, NamesAndTextStayText) {
  const std::string text = R"(</text><script>%%d ^J \U+0041 & "é")";
  const Solution plan =
      plan_of(from_svg(R"(<g inkscape:groupmode="layer" inkscape:label="&quot;&gt;&lt;a&#10;0"><circle r="300"/></g>
    <g inkscape:groupmode="layer" inkscape:label="Labels"><text fill="#123456" font-family="&quot; onload=&quot;x" font-size="2"
    >&lt;/text>&lt;script>%%d ^J \U+0041 &amp; "é"</text></g>)")
                  .parts,
              {0});
  const std::string page = write_svg(plan);
  EXPECT_THAT(page, Not(::testing::AnyOf(HasSubstr("<script"), HasSubstr("<a"), HasSubstr("\" onload"))));
  for (const Sketch& sketch : {read_dxf(write_dxf(plan)), read_svg(page)}) {
    ASSERT_EQ(sketch.texts.size(), 1U);
    EXPECT_EQ(sketch.texts[0].text, text);
    EXPECT_EQ(sketch.pens[sketch.texts[0].pen].layer, "Labels");
    EXPECT_EQ(sketch.pens[sketch.texts[0].pen].colour, 0x123456U);
  }
  EXPECT_THAT(write_dxf(plan), HasSubstr("\nPLAN-LABELS\n"));
}

}  // namespace
}  // namespace hyperpack::drawings::drawn
