#include <bit>

#include "common/io/drawings/colours.hpp"
#include "common/io/drawings/dxf_text.hpp"
#include "tests/common/io/drawings/drawn.hpp"

namespace hyperpack::drawings::drawn {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using testing::refusal_of;

std::string dxf_bounds(const std::string& entities, const DxfSections& sections = {}) {
  return bounds_in(read_dxf(dxf(entities, sections)));
}

std::string dxf_refusal(const std::string& bytes) {
  return refusal_of([&] { read_dxf(bytes); });
}

TEST(DxfReader, ArcsRunCounterClockwiseInTheirOwnPlane) {
  const std::string arc = "0 ARC|10 10|20 0|40 5|50 270|51 0";
  EXPECT_EQ(dxf_bounds(arc), "10 -5 15 0");
  EXPECT_EQ(dxf_bounds(arc + "|230 -1"), "-15 -5 -10 0");
  EXPECT_EQ(dxf_bounds("0 ARC|40 5|50 0|51 360"), "-5 -5 5 5");
  EXPECT_EQ(dxf_bounds("0 LWPOLYLINE|10 1|20 0|42 1|10 5|20 0|230 -1"), "-5 -2 -1 0");
  EXPECT_EQ(dxf_bounds("0 POLYLINE|0 VERTEX|10 1|20 0|42 -1|0 VERTEX|10 5|20 0|0 SEQEND"), "1 0 5 2");
  // Lines and ellipses are in the world's coordinates, and the extrusion only turns an ellipse's direction.
  EXPECT_EQ(dxf_bounds("0 LINE|10 1|20 2|11 3|21 4|230 -1"), "1 2 3 4");
  const std::string half = "0 ELLIPSE|10 10|20 0|11 4|21 0|40 0.5|41 0|42 3.14159265359";
  EXPECT_EQ(dxf_bounds(half), "6 0 14 2");
  EXPECT_EQ(dxf_bounds(half + "|230 -1"), "6 -2 14 0");
}

TEST(DxfReader, ARationalSplineThatIsACircleIsReadAsArcs) {
  std::string spline = "0 SPLINE|71 2";
  for (const int knot : {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}) spline += fmt::format("|40 {}", knot);
  for (int index = 0; index < 9; ++index) {
    const double weight = index % 2 == 0 ? 1 : std::sqrt(0.5);
    const Xy point = heading(index * pi / 4) * (20 / weight);
    spline += fmt::format("|10 {}|20 {}|41 {}", point.x, point.y, weight);
  }
  const Reading reading = from_dxf(spline);
  EXPECT_NEAR(circle_of(reading.parts[0].artwork->cuts[0].path, 1e-5).value().radius, 20, 1e-5);
}

TEST(DxfReader, SplinesFollowTheirControlPointsOrPassTheirFitPoints) {
  // x = 10 t and y = 10 t^5, whose area under the chord is 100 (1/2 - 1/6).
  std::string quintic = "0 SPLINE|71 5";
  for (int index = 0; index < 12; ++index) quintic += fmt::format("|40 {}", index / 6);
  for (int index = 0; index < 6; ++index) quintic += fmt::format("|10 {}|20 {}", 2 * index, index == 5 ? 10 : 0);
  EXPECT_NEAR(signed_area(read_dxf(dxf(quintic)).strokes[0].path), 100.0 / 3, 1e-4);

  std::string fitted = "0 SPLINE|70 1|71 3";
  for (int index = 0; index < 24; ++index)
    fitted += fmt::format("|11 {}|21 {}", 50 * heading(index * pi / 12).x, 50 * heading(index * pi / 12).y);
  EXPECT_NEAR(area_of(from_dxf(fitted)), 2500 * pi, 1);
  const Path open = read_dxf(dxf("0 SPLINE|12 0|22 1|11 0|21 0|11 30|21 40")).strokes[0].path;
  EXPECT_NEAR(distance(open[0].first, {0, 50.0 / 3}), 0, 1e-9);
}

TEST(DxfReader, InsertsAreScaledMirroredTurnedNestedAndArrayed) {
  const DxfSections blocks{.blocks = "0 BLOCK|2 Pin|10 1|20 1" + rectangle({1, 1}, {3, 2}) +
                                     "|0 ENDBLK|0 BLOCK|2 Pair|0 INSERT|2 pin|70 2|44 10|0 ENDBLK|0 BLOCK|2 Disc" +
                                     circle({0, 0}, 10) + "|0 ENDBLK"};
  EXPECT_EQ(dxf_bounds("0 INSERT|2 PIN|10 100|20 50|41 -2|42 3", blocks), "96 50 100 53");
  EXPECT_EQ(dxf_bounds("0 INSERT|2 Pin|10 100|20 0|230 -1", blocks), "-102 0 -100 1");
  // An array's steps turn with it, but are not scaled.
  EXPECT_EQ(dxf_bounds("0 INSERT|2 Pin|41 2|50 90|70 3|44 10|71 2|45 5", blocks), "-6 0 0 24");
  EXPECT_EQ(dxf_bounds("0 INSERT|2 Pair|41 2|42 2", blocks), "0 0 24 2");
  EXPECT_EQ(kinds_of(from_dxf("0 INSERT|2 Pair|71 3|45 5", {}, blocks)), "6 x 0 holes 0 marks");
  EXPECT_NEAR(area_of(from_dxf("0 INSERT|2 Disc|41 3", {}, blocks)), 300 * pi, 0.5);
}

TEST(DxfReader, LayersColoursAndLineTypesAreInherited) {
  const DxfSections sections{.tables = "0 LTYPE|2 Hidden|73 2|0 LAYER|2 Cut|62 1|0 LAYER|2 Bend|62 5|6 HIDDEN",
                             .blocks = "0 BLOCK|2 B" + line({0, 0}, {1, 0}) + line({0, 0}, {2, 0}) + "|62 0" +
                                       line({0, 0}, {3, 0}, "bend") + "|0 ENDBLK"};
  const Sketch sketch = read_dxf(dxf("0 INSERT|8 CUT|62 30|2 B" + line({0, 0}, {4, 0}) + "|420 1193046", sections));
  EXPECT_THAT(sketch.pens, ElementsAre(Pen{"Cut", 0xFF0000, 1}, Pen{"Cut", 0xFF7F00, 30},
                                       Pen{"Bend", 0x0000FF, 5, true}, Pen{"0", 0x123456}));
  for (int index = 1; index <= 255; ++index)
    EXPECT_EQ(indexed_colour(nearest_colour_index(indexed_colour(index))), indexed_colour(index));
}

TEST(DxfReader, WhatIsNotShownIsLeftOutAndCounted) {
  const DxfSections sections{.tables = "0 LAYER|2 Off|62 -7|0 LAYER|2 Frozen|70 1",
                             .blocks = "0 BLOCK|2 B" + circle({0, 0}, 50) + circle({0, 0}, 2, "Shown") + "|0 ENDBLK"};
  const Sketch sketch = read_dxf(
      dxf(circle({0, 0}, 9, "Off") + circle({0, 0}, 9, "Frozen") + circle({0, 0}, 9) + "|60 1" + circle({0, 0}, 9) +
              "|67 1|0 DIMENSION|2 B|0 INSERT|8 Frozen|2 B|10 70|0 INSERT|8 Off|2 B|0 REGION",
          sections));
  EXPECT_EQ(bounds_in(sketch), "-2 -2 2 2");
  EXPECT_THAT(sketch.left_out, ElementsAre(std::pair("REGION object", 1), std::pair("dimension", 1),
                                           std::pair("hidden object", 5), std::pair("paper space object", 1)));
  EXPECT_THAT(sketch.warnings.at("unread"), HasSubstr("REGION"));
}

TEST(DxfReader, TextLosesItsCodesAndKeepsItsPlace) {
  EXPECT_EQ(plain_dxf_text("%%c5 %%uat 45%%D 100%%% x^ 2"), "Ø5 at 45° 100% x^2");
  EXPECT_THAT(lines_of_mtext(R"(\A1;{\fArial|b1;Left}\~\{a\}\P1\S1#2;\\\Lx\l)"), ElementsAre("Left {a}", "11/2\\x"));
  const Sketch sketch =
      read_dxf(dxf("0 TEXT|10 0|20 0|11 20|21 10|40 4|72 2|73 3|1 A|0 MTEXT|10 5|20 30|40 3|71 2|3 B\\P|1 C"));
  ASSERT_EQ(sketch.texts.size(), 3U);
  EXPECT_EQ(sketch.texts[0].at, (Xy{20, 6}));
  EXPECT_EQ(sketch.texts[0].anchor, Lettering::Anchor::end);
  EXPECT_EQ(sketch.texts[2].text, "C");
  EXPECT_NEAR(distance(sketch.texts[2].at, {5, 22}), 0, 1e-9);
}

std::string as_binary(const std::string& text, int code_bytes) {
  std::string bytes("AutoCAD Binary DXF\r\n\x1A\0", 22);
  const auto put = [&](std::uint64_t value, int count) {
    for (int index = 0; index < count; ++index) bytes += static_cast<char>(value >> (8U * index));
  };
  const auto words = split(text, '\n');
  for (std::size_t index = 0; index + 1 < words.size(); index += 2) {
    const int code = std::stoi(std::string(words[index]));
    const std::string value(words[index + 1]);
    put(code, code_bytes);
    if (code < 10) bytes += value + '\0';
    if (code >= 10 && code < 60) put(std::bit_cast<std::uint64_t>(std::stod(value)), 8);
    if (code >= 60) put(std::stoi(value), 2);
  }
  return bytes;
}

TEST(DxfReader, EveryEncodingOfAFileReadsAlike) {
  const auto file = [](std::string_view layer, std::string_view code_page) {
    return dxf(rectangle({0, 0}, {30.5, 20}, layer) + "|62 3",
               {fmt::format("9 $DWGCODEPAGE|3 {}|9 $INSUNITS|70 1", code_page)});
  };
  const std::string plain = file("Рез", "ANSI_1252");
  const auto with_line_ends = [&](std::string_view end) {
    std::string text;
    for (const char byte : plain) text += byte == '\n' ? std::string(end) : std::string(1, byte);
    return text;
  };
  std::string wide = "\xFF\xFE";
  for (const char byte : file(R"(\U+0420\U+0435\U+0437)", "ANSI_1252")) wide += {byte, '\0'};
  for (const std::string& bytes :
       {plain, "\uFEFF" + plain, "999\nA remark\n" + plain + "\x1A", with_line_ends("\r\n"), with_line_ends("\r"), wide,
        file("\xD0\xE5\xE7", "ANSI_1251"), file("\x90\xA5\xA7", "dos866"), as_binary(plain, 1), as_binary(plain, 2)}) {
    const Sketch sketch = read_dxf(bytes);
    EXPECT_EQ(bounds_in(sketch), "0 0 30.5 20");
    EXPECT_THAT(sketch.pens, ElementsAre(Pen{"Рез", 0x00FF00, 3}));
    EXPECT_EQ(sketch.unit, Unit::in);
  }
  EXPECT_EQ(read_dxf(file("\xD0\xE5\xE7", "ANSI_1252"), {"CP1251"}).pens[0].layer, "Рез");
}

TEST(DxfReader, EveryUnitGivesTheSamePart) {
  for (const auto& [code, millimetres] :
       {std::pair{1, 25.4}, {2, 304.8}, {5, 10.0}, {6, 1000.0}, {9, 0.0254}, {13, 0.001}, {14, 100.0}}) {
    const Reading reading =
        from_dxf(rectangle({0, 0}, Xy{100, 40} * (1 / millimetres)), {}, {fmt::format("9 $INSUNITS|70 {}", code)});
    EXPECT_EQ(reading.parts[0].figure.size(), (Size{100 * one_unit, 40 * one_unit})) << code;
    EXPECT_TRUE(reading.warnings.empty());
  }
  EXPECT_THAT(from_dxf(rectangle({0, 0}, {4, 2.5}), {Unit::in}, {""}).warnings,
              has_line_with("no unit; in inches, its outline is 4 × 2.5 in"));
  EXPECT_EQ(read_dxf(dxf(""), {.unit = Unit::cm}).unit, Unit::cm);
}

TEST(DxfReader, RefusesABrokenFileAtItsPlace) {
  const std::string whole = dxf(circle({0, 0}, 5));
  EXPECT_EQ(dxf_refusal(""), "the file is empty");
  EXPECT_THAT(dxf_refusal("AC1032"), HasSubstr("DWG"));
  EXPECT_THAT(dxf_refusal("name,width\n"), HasSubstr("line 1: expected a DXF group code"));
  EXPECT_THAT(dxf_refusal(whole.substr(0, whole.rfind("0\nENDSEC"))), HasSubstr("cut short"));
  EXPECT_THAT(dxf_refusal(as_binary(whole, 2).substr(0, 150)), HasSubstr("cut short"));
  EXPECT_EQ(dxf_refusal(dxf("0 CIRCLE|40 nan")), R"(line 27: CIRCLE: group 40 must be a number, not "nan")");
  EXPECT_THAT(dxf_refusal(dxf("0 CIRCLE|40 1e12")), HasSubstr("line 27: it reaches past the limit"));
  EXPECT_THAT(dxf_refusal(dxf("0 SPLINE|71 3|40 0|10 0|20 0")), HasSubstr("make no spline"));
  EXPECT_THAT(dxf_refusal(dxf("0 INSERT|2 Lost")), HasSubstr(R"(the block "Lost" is not defined)"));
}

TEST(DxfReader, RefusesBlocksThatContainThemselvesOrPassALimit) {
  const auto chain = [](int blocks, int copies, int last) {
    std::string text;
    for (int block = 0; block < blocks; ++block) {
      text += fmt::format("|0 BLOCK|2 B{}", block);
      for (int copy = 0; copy < copies; ++copy)
        text += fmt::format("|0 INSERT|2 B{}", block + 1 < blocks ? block + 1 : last);
    }
    return dxf("0 INSERT|2 B0", {.blocks = text + "|0 BLOCK|2 B-1" + circle({0, 0}, 1)});
  };
  EXPECT_THAT(dxf_refusal(chain(3, 1, 1)), HasSubstr(R"(the block "B1" contains itself)"));
  EXPECT_EQ(dxf_refusal(chain(63, 1, -1)), "accepted");
  EXPECT_THAT(dxf_refusal(chain(64, 1, -1)), HasSubstr("deeper than 64"));
  EXPECT_THAT(dxf_refusal(chain(40, 10, -1)), HasSubstr("more than 1000000 entities"));
  EXPECT_THAT(dxf_refusal(dxf("0 INSERT|2 E|70 2000000000|71 2000000000", {.blocks = "0 BLOCK|2 E"})),
              HasSubstr("more than 1000000"));
}

}  // namespace
}  // namespace hyperpack::drawings::drawn
