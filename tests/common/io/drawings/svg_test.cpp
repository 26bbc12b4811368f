#include "common/io/drawings/svg_values.hpp"
#include "tests/common/io/drawings/drawn.hpp"

namespace hyperpack::drawings::drawn {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using testing::refusal_of;

/// In the file's own coordinates, with y down.
std::string svg_bounds(const std::string& file, const SvgHints& hints = {}) {
  Sketch sketch = read_svg(file, hints);
  for (Stroke& stroke : sketch.strokes)
    stroke.path = transformed(stroke.path, {{1, 0}, {0, -1}, {0, *sketch.page_top}});
  return bounds_in(sketch);
}

std::string svg_refusal(const std::string& bytes) {
  return refusal_of([&] { read_svg(bytes); });
}

TEST(SvgReader, ShortAndRelativeCommandsMeanWhatTheLongOnesDo) {
  const std::vector<std::pair<std::string, std::string>> pairs{
      {"m1 2 3 4h5v-6z l1 1", "M1,2 L4,6 L9,6 L9,0 L1,2 M1,2 L2,3"},
      {"M.5.5-1e1+2E0", "M0.5 0.5 L-10 2"},
      {"M0 0c1 2 3 4 5 5s4 1 5 0", "M0 0C1 2 3 4 5 5C7 6 9 6 10 5"},
      {"M0 0L3 0S4 1 5 0", "M0 0L3 0C3 0 4 1 5 0"},
      {"M0 0q3 3 6 0t6 0", "M0 0Q3 3 6 0Q9 -3 12 0"},
      {"M0 0Q3 3 6 0", "M0 0C2 2 4 2 6 0"},
      {"M0 0a5 5 0 0110 0", "M0 0A5,5 0 0,1 10,0"},
      {"M0 0A0 5 0 0 1 10 0", "M0 0L10 0"}};
  for (const auto& [brief, full] : pairs) EXPECT_EQ(parse_svg_path(brief), parse_svg_path(full)) << brief;
}

TEST(SvgReader, ArcsFollowTheirFlags) {
  const auto bounds = [](std::string_view arc) {
    return svg_bounds(svg(fmt::format(R"(<path d="M10 10A{}"/>)", arc)));
  };
  EXPECT_EQ(bounds("10 10 0 0 1 20 20"), "10 10 20 20");
  EXPECT_EQ(bounds("10 10 0 1 1 20 20"), "10 0 30 20");
  EXPECT_EQ(bounds("10 10 0 1 0 20 20"), "0 10 20 30");
  EXPECT_EQ(bounds("1 1 0 0 1 30 10"), "10 0 30 10");  // the radius grows
  EXPECT_EQ(bounds("20 5 90 0 1 10 50"), "10 10 15 50");
  EXPECT_FALSE(parse_svg_path("M0 0A7 7 33 0 1 5 5")[0][0].is_cubic);
}

TEST(SvgReader, BasicShapesHaveTheirAreas) {
  const std::vector<std::pair<std::string, double>> shapes{
      {R"(<rect x="5" width="3%" height="20"/>)", 600},
      {R"(<rect width="30" height="20" rx="5"/>)", 500 + 25 * pi},
      {R"(<rect width="30" height="20" rx="99" ry="4"/>)", 360 + 60 * pi},
      {R"(<circle r="0.125in"/>)", 144 * pi},
      {R"(<ellipse rx="30" ry="10"/>)", 300 * pi},
      {R"(<polygon points="0,0 40,0 0,30"/>)", 600},
      {R"(<polyline points="0 0 40 0 0 30"/><line y1="30"/>)", 600},
      {R"(<path d="M0 0H40L0 30" stroke="none" fill="red"/>)", 600}};
  for (const auto& [shape, area] : shapes) EXPECT_NEAR(area_of(from_svg(shape)), area, 5e-4 * area) << shape;
}

TEST(SvgReader, TransformsAndUsesNest) {
  const std::string box = R"(<rect id="b" width="4" height="2"/>)";
  const auto under = [&](std::string_view transform) {
    return svg_bounds(svg(fmt::format(R"(<g transform="{}">{}</g>)", transform, box)));
  };
  EXPECT_EQ(under("translate(10) scale(2,-1)"), "10 -2 18 0");
  EXPECT_EQ(under("rotate(90 4 2)"), "4 -2 6 2");
  EXPECT_EQ(under("skewX(45),matrix(1 0 0 1 0 1)"), "1 1 7 3");
  EXPECT_EQ(
      svg_bounds(svg("<defs>" + box +
                     R"x(<use id="u" xlink:href="#b" x="1"/></defs><use href="#u" y="5" transform="scale(2)"/>)x")),
      "2 10 10 14");
  EXPECT_EQ(svg_bounds(svg(R"(<symbol id="s" viewBox="0 0 4 2">)" + box +
                           R"(</symbol><use href="#s" x="1" width="8" height="8"/>)")),
            "1 2 9 6");
  EXPECT_EQ(svg_bounds(svg(R"(<svg x="1" width="8" height="8" viewBox="0 0 4 2" preserveAspectRatio="none">)" + box +
                           "</svg>")),
            "1 0 9 8");
}

TEST(SvgReader, ThePageGivesTheScale) {
  const auto file = [](std::string_view page) {
    return fmt::format(R"(<svg {}><rect width="96" height="48"/></svg>)", page);
  };
  EXPECT_EQ(svg_bounds(file(R"(width="2in" height="1in" viewBox="0 0 96 48")")), "0 0 50.8 25.4");
  EXPECT_EQ(svg_bounds(file(R"(width="72pt" viewBox="-96 0 192 48")")), "12.7 0 25.4 6.35");
  EXPECT_EQ(svg_bounds(file(R"(width="9.6cm" height="20cm" viewBox="0 0 96 100")")), "0 50 96 98");
  for (const char* pixels : {"", R"(width="100%" viewBox="0 0 96 48")", R"(width="50mm" height="50mm")"}) {
    EXPECT_EQ(svg_bounds(file(pixels)), "0 0 25.4 12.7");
    EXPECT_EQ(svg_bounds(file(pixels), {.dpi = 25.4}), "0 0 96 48");
    EXPECT_THAT(read_parts(read_svg(file(pixels)), "part", {}).warnings, has_line_with("25.4 × 12.7 mm"));
  }
}

TEST(SvgReader, WhatIsNotShownIsLeftOut) {
  const std::string file =
      svg(R"(<style>/* a { } */ .gone, #lost { display: none } @media print { rect { display: none } }</style>
    <rect width="100%" height="100%" fill="#fff" stroke="none"/><circle r="9" class="big gone"/><circle r="9" id="lost"/>
    <g style="display:none"><circle r="9" display="inline"/></g><circle r="9" opacity="0"/><circle r="9" stroke="none"/>
    <clipPath><circle r="9"/></clipPath><g visibility="hidden"><circle r="9"/><rect width="2" height="1" visibility="visible"/></g>)");
  EXPECT_EQ(svg_bounds(file), "0 0 2 1");
  EXPECT_THAT(read_svg(file).left_out,
              ElementsAre(std::pair("background", 1), std::pair("hidden element", 5), std::pair("unpainted shape", 1)));
}

TEST(SvgReader, PensComeFromLayersAndStyles) {
  const Sketch sketch =
      read_svg(svg(R"x(<style>.a { stroke: red } line { stroke: blue; stroke-dasharray: 2 } .b { stroke: #0f0 }</style>
    <g inkscape:groupmode="layer" inkscape:label="Cut" color="rgb(100%,0,255)"><circle r="1" stroke="currentColor"/>
    <line x2="1" class="b a" stroke="navy"/></g><g id="Etch"><circle r="1" class="a" style="stroke:none;fill:Grey"/></g>)x"),
               {.layers = {"etch"}});
  EXPECT_THAT(sketch.pens,
              ElementsAre(Pen{"Cut", 0xFF00FF}, Pen{"Cut", 0x00FF00, 0, true}, Pen{"Etch", 0x808080, 0, false, true}));
}

TEST(SvgReader, TextIsReadLineByLineInItsEncoding) {
  const Sketch sketch =
      read_svg("<?xml version='1.0' encoding='ISO-8859-5'?>\r\n" +
               svg("<text x='5' y='900' font-size='10' text-anchor='end'> \xC0 <tspan>&lt;&#xD800;</tspan>"
                   "<tspan x='5' dy='20'>two</tspan></text>"));
  ASSERT_EQ(sketch.texts.size(), 2U);
  EXPECT_EQ(sketch.texts[0].text, "Р <\uFFFD");
  EXPECT_NEAR(distance(sketch.texts[1].at, {5, 80}) + distance(sketch.texts[1].up, {0, 7.2}), 0, 1e-9);
}

TEST(SvgReader, OpensNothingElseAndExpandsNoEntity) {
  const std::string other = testing::project_path("jobs/drawings/lid.svg").string();
  const std::string start =
      fmt::format(R"(<!DOCTYPE svg [<!ENTITY a "xx"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "{}">]>)", other);
  const Sketch sketch = read_svg(start + svg(fmt::format(R"(<text>&b;&c;</text><use href="{}#screw"/>)", other)));
  EXPECT_EQ(sketch.texts.at(0).text, "&b;&c;");
  EXPECT_TRUE(sketch.strokes.empty());
  EXPECT_THAT(sketch.warnings.at("reference"), HasSubstr("is not in this file"));
  EXPECT_THAT(svg_refusal(start + svg(R"(<path d="&b;"/>)")), HasSubstr("entity"));
}

TEST(SvgReader, RefusesABrokenFileAtItsPlace) {
  EXPECT_THAT(svg_refusal("<svg>\n<g>\n</svg>"), HasSubstr("line 3: the XML is broken"));
  EXPECT_THAT(svg_refusal("<html/>"), HasSubstr("not an SVG file"));
  EXPECT_EQ(svg_refusal(svg("\n<path d='M0 0L1'/>")), "line 2: <path>: d: expected a number, but found the end");
  EXPECT_THAT(svg_refusal(svg("<g transform='turn(3)'/>")), HasSubstr("<g>: transform:"));
  EXPECT_THAT(svg_refusal(svg("<circle r='3furlong'/>")), HasSubstr("no unit of SVG"));
  EXPECT_THAT(svg_refusal(svg("<circle r='1e300'/>")), HasSubstr("past the limit"));
}

TEST(SvgReader, RefusesUsesThatContainThemselvesOrPassALimit) {
  EXPECT_THAT(svg_refusal(svg(R"(<g id="a"><use href="#b"/></g><g id="b"><use href="#a"/></g>)")),
              HasSubstr("contains itself"));
  std::string doubling = R"(<g id="g0"/>)";
  std::string opening;
  std::string closing;
  for (int level = 1; level <= 40; ++level)
    doubling += fmt::format(R"(<g id="g{0}"><use href="#g{1}"/><use href="#g{1}"/></g>)", level, level - 1);
  for (int level = 0; level < 257; ++level) {
    opening += "<g>";
    closing += "</g>";
  }
  EXPECT_THAT(svg_refusal(svg(doubling)), HasSubstr("more than 1000000 entities"));
  EXPECT_THAT(svg_refusal(svg(opening + closing)), HasSubstr("deeper than 256"));
}

}  // namespace
}  // namespace hyperpack::drawings::drawn
