#include "common/io/readers/banding.hpp"
#include "tests/common/io/readers/reading.hpp"

namespace hyperpack::testing {
namespace {

/// The bottom, top, left and right bands of the first part, as "ABS:2|-|-|-".
std::string bands_in(const std::string& list) {
  const ListReading reading = reading_of(list);
  if (reading.instance.parts.empty() || !reading.warnings.empty()) return reading.parts + reading.warnings;
  std::vector<std::string> bands;
  for (const auto& [kind, thickness] : reading.instance.parts[0].banding)
    bands.push_back(kind.empty() ? "-" : kind + (thickness > 0 ? ":" + format_length(thickness) : ""));
  return joined(bands, "|");
}

TEST(EdgeBanding, IsReadFromAColumnForEachEdge) {
  for (const std::string headers :
       {"Edging Length 1;Edging Length 2;Edging Width 1;Edging Width 2", "L1;L2;W1;W2", "EB_L1;EB_L2;EB_W1;EB_W2",
        "Bottom band;Top band;Left band;Right band", "edgeFront;edgeBack;edgeLeft;edgeRight",
        "Edge 1;Edge 2;Edge 3;Edge 4", "Long edge 1;Long edge 2;Short edge 1;Short edge 2", "Front;Back;Left;Right",
        "Edge B;Edge T;Edge L;Edge R", "Kante V;Kante H;Kante L;Kante R",
        "Kante vorne;Kante hinten;Kante links;Kante rechts",
        "Chant longueur 1;Chant longueur 2;Chant largeur 1;Chant largeur 2", "Кромка Д1;Кромка Д2;Кромка Ш1;Кромка Ш2",
        "前封边;后封边;左封边;右封边"})
    EXPECT_EQ(bands_in("Length;Width;" + headers + "\n720;560;A;B;;D"), "A|B|-|D") << headers;
  EXPECT_EQ(bands_in("Name,Length,Width,Edging,,,\n,,,L1,L2,W1,W2\nSide,720,560,x,,x,"), "banding|-|banding|-");
  EXPECT_EQ(bands_in("Width;Height;Edge width 1;Edge height 2\n400;700;A;B"), "A|-|-|B");
  EXPECT_EQ(bands_in("L;W;Edging Length 1;Edging Length 1 Tag;Include Edging Thickness\n720;560;A;t;True"), "A|-|-|-");
}

TEST(EdgeBanding, IsReadFromCountsAndCodes) {
  for (const std::string cells :
       {"Banding\n720;560;1W-2L", "Edges\n720;560;2L 1S", "Edging\n720;560;L1, L2, W1", "Edge banding\n720;560;LLW",
        "Edges\n720;560;front+back+left", "Edges\n720;560;TBL", "Banding\n720;560;1,1,1,0", "Banding\n720;560;YYYN",
        "Banding\n720;560;2 long, 1 short", "Long edges;Short edges\n720;560;2;1", "Edge L;Edge W\n720;560;2;x"})
    EXPECT_EQ(bands_in("Length;Width;" + cells), "banding|banding|banding|-") << cells;
  EXPECT_EQ(bands_in("Length;Width;Edges\n720;560;all round"), "banding|banding|banding|banding");
  for (const std::string cells :
       {"Banding\n720;560;None", "Banding\n720;560;0W-0L", "Edge length\n720;560;1440", "Edging (m)\n720;560;1.44"})
    EXPECT_EQ(bands_in("Length;Width;" + cells), "-|-|-|-") << cells;
  expect_warnings({{"Length;Width;Banding\n720;560;yes", "does not say which edges"}});
}

TEST(EdgeBanding, HasItsKindAndThickness) {
  for (const auto& [list, bands] : Cases{
           {"L;W;L1;L2;W1;W2\n720;560;ABS 2mm;PVC 22x0,8;Oak (1 mm x 23 mm);Oak 2",
            "ABS 2mm:2|PVC 22x0,8:0.8|Oak (1 mm x 23 mm):1|Oak 2"},
           {"L;W;L1;L2;W1;W2\n720;560;2;0,4;1;0", "banding 2 mm:2|banding 0,4 mm:0.4|banding 1 mm:1|-"},
           {"L;W;L1;L2\n720;560;1;0", "banding|-|-|-"},
           {"L;W;Edges;Edge material;Edge thickness\n720;560;1L;Oak;1,5", "Oak:1.5|-|-|-"},
           {"L;W;Banding;L1;W2\n720;560;ABS 1mm;x;x", "ABS 1mm:1|-|-|ABS 1mm:1"},
           {"L;W;Edge L1;Edge L1 thickness\n720;560;Oak;2", "Oak:2|-|-|-"},
           {"L (cm);W (cm);L1\n72;56;ABS 2mm", "ABS 2mm:0.2|-|-|-"},
           {"L (in);W (in);L1\n30;20;Oak 1/32\"", "Oak 1/32\":0.03125|-|-|-"},
           {"L;W;L1\n30;20;ABS 2mm", "ABS 2mm|-|-|-"},  // 30 may be inches
       })
    EXPECT_EQ(bands_in(list), bands) << list;
}

TEST(EdgeBanding, TurnsWithItsPartAndKeepsPartsApart) {
  EXPECT_EQ(bands_in("L;W;Grain;L1;L2;W1;W2\n720;560;width;A;B;C;D"), "C|D|B|A");
  expect_parts({{"Name;L;W;L1\na;9;5;x\na;9;5;\na;9;5;x", "2 a 9x5; 1 a (2) 9x5"}});
}

TEST(EdgeBanding, IsTakenOffTheSizeOnRequest) {
  Instance instance = reading_of("Name;L;W;L1;L2;W1;W2\nDoor;720;560;ABS 2mm;ABS 1mm;x;").instance;
  Instance unknown = instance;
  EXPECT_THAT(refusal_of([&] { subtract_banding(unknown, {}, false); }), HasSubstr("give --band-thickness"));
  EXPECT_THAT(refusal_of([&] { subtract_banding(unknown, 720 * one_unit, false); }),
              HasSubstr("as thick as it is wide"));
  EXPECT_TRUE(subtract_banding(instance, parse_length("0.4"), false).warnings.empty());
  EXPECT_EQ(instance.parts[0].figure.size(), (Size{parse_length("719.6"), parse_length("557")}));
  EXPECT_EQ(subtract_banding(instance, {}, true).warnings.size(), 1U);
}

}  // namespace
}  // namespace hyperpack::testing
