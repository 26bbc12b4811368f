#include "common/io/readers/sense_checks.hpp"
#include "tests/common/io/readers/reading.hpp"

namespace hyperpack::testing {
namespace {

TEST(ThreeSizes, GiveTheSamePartsInAnyOrder) {
  Random random(3);
  for (int trial = 0; trial < 40; ++trial) {
    const bool is_one_cell = trial % 2 == 0;
    std::string list = is_one_cell ? "Name,Size\n" : "Name,Width,Height,Depth\n";
    std::vector<std::string> parts;
    for (int row = 0; row < 4; ++row) {
      const int thickness = row % 2 == 0 ? 18 : 6;
      std::vector sizes{std::to_string(random.between(60, 2000)), std::to_string(random.between(60, 900))};
      parts.push_back(fmt::format("1 p{} {}x{} of {}", row, sizes[0], sizes[1], thickness));
      sizes.insert(sizes.begin() + random.between(0, 2), std::to_string(thickness));
      list += fmt::format("p{},{}\n", row, joined(sizes, is_one_cell ? " x " : ","));
    }
    expect_parts({{list, joined(parts, "; ")}});
  }
}

TEST(ThreeSizes, KeepNarrowStripsAndHeadedThicknesses) {
  expect_parts({
      {"l,w,h\n720,560,18\n600,5,18", "1 part 1 720x560; 1 part 2 600x5"},
      {"w,h,d\n18,720,560\n18,564,40", "1 part 1 720x560; 1 part 2 564x40"},
      {"l,w,thickness\n72,5,18", "1 part 1 72x5"},
      {"size\n3/4 x 24 x 30 in\n", "1 part 1 24x30"},
      {"T x W x L\n18 x 400 x 700", "1 part 1 700x400"},
      {"Length,W x T\n720,560x18\n564,60x18", "1 part 1 720x560; 1 part 2 564x60"},
      {"w,h,d,thickness\n18,720,560,18", "1 part 1 720x560"},
      {"width,height,depth,grain\n18,560,720,depth", "1 part 1 720x560 fixed"},
  });
  expect_warnings({{"w,h,d\n600,720,560", "plainly"},
                   {"l,w,h\n600,15,18", "plainly"},
                   {"l,w,h,t\n600,720,560,18", "one is not used"}});
  const ListReading swapped = reading_of("length,width,thickness\n18,720,560");
  EXPECT_EQ(swapped.parts, "1 part 1 720x560");
  EXPECT_THAT(swapped.warnings, HasSubstr("no sheet is as thick"));
  expect_refusals({{"Length,Section\n2400,45x95", "a length and a section"}, {"size\n1x2x3x4", "more than three"}});
}

TEST(Materials, AreFoundUnderOtherHeaders) {
  for (const std::string header :
       {"Stock", "Board", "Sheet", "Platte", "Colour", "Finish", "Decor", "Sheet type", "Цвет", "Kleur"})
    expect_parts({{"Name,L,W," + header + "\na,9,5,U708\nb,9,5,H1145", "1 a 9x5 of U708; 1 b 9x5 of H1145"}});
  expect_parts({
      {"Name,L,W,Type\na,9,5,Birch ply\nb,9,5,MDF", "1 a 9x5 of Birch ply; 1 b 9x5 of MDF"},
      {"Name,L,W,Type\na,9,5,Door\nb,9,5,Shelf", "1 a 9x5; 1 b 9x5"},
      {"Platte,L,B\nSeite,9,5\nBoden,8,5", "1 Seite 9x5; 1 Boden 8x5"},
      {"Name,L,W,Material\na,9,5,Oak\nb,9,5,ditto", "1 a 9x5 of Oak; 1 b 9x5 of Oak"},
      {"Name,L,W,Thickness and material\na,9,5,18 mm MDF", "1 a 9x5 of 18 mm MDF"},
      {"Name,L,W,Stock\na,9,5,3", "3 a 9x5"},
      {"Name,L,W,Material,Colour\na,9,5,MDF,White\nb,9,5,Oak,Natural", "1 a 9x5 of MDF; 1 b 9x5 of Oak"},
  });
}

TEST(Materials, ThatMayBeMixedUpAreWarnedOf) {
  expect_warnings({
      {"Name,L,W\nSide 18mm birch,9,5\nBack 6mm MDF,9,5", "may share a sheet"},
      {"Name,L,W\nSide x2,9,5\nRail 2x4,9,5\nShelf (3 off),9,5", "lines 2, 4: a count in a name"},
      {"L,W,Material\n9,5,Birch 18 mm\n9,5,18mm birch", "spelt differently"},
      {"L,W,T,Material\n9,5,18,Oak\n9,5,,Oak", "no thickness get sheets of their own"},
      {"L,W,T\n60,30,0.75\n60,2,0.75\n28,3.5,1.5", "line 4: this looks like lumber"},
  });
}

TEST(UnreadColumns, AreWarnedOfWhereTheyWouldChangeThePlan) {
  expect_warnings({
      {"Name,L,W,Material,Colour\na,9,5,MDF,White\nb,9,5,MDF,Grey",
       R"("Colour" is not used, but looks like a material)"},
      {"Name,L,W,Notes\na,9,5,18mm birch\nb,9,5,6mm MDF", R"("Notes" is not used, but looks like a material)"},
      {"Name;L;W\na;9;5;birch ply\nb;9;5;MDF", "column 4 is not used, but looks like a material"},
      {"Name,L,W,Qty,Board\na,9,5,1,18\nb,9,5,1,6", R"("Board" is not used)"},
      {"Name,L,W,Qty,Tebal\na,9,5,1,18\nb,9,5,1,6", "looks like a thickness"},
      {"Name,L,W,Serat\na,9,5,length\nb,9,5,width", "looks like a grain"},
      {"Name,L,W,Notes\na,9,5,do not rotate\nb,9,5,", "looks like a grain"},
      {"Name,L,W,Döndürülemez\na,9,5,evet", "looks like a grain"},
      {"Name,L,W,Grain along width\na,9,5,yes", "looks like a grain"},
      {"Name,L,W,Qty,Total qty\na,9,5,2,6", R"(a count; "Qty" is read in its place)"},
      {"Name,L,W,Qty,Sets\na,9,5,2,3", "a count"},
      {"Name,L,W,Oversize length\na,9,5,10", "a size"},
      {"Name,L,W,Ukuran\na,9,5,10x6\nb,8,5,9x6", "a size"},
  });
}

TEST(Rows, ThatAreNoSheetPartsArePassedOverAndListed) {
  for (const std::string row :
       {"Hinge,,,4,", "Drawer slide 450,450,,2,", "Петля,,,4,", "White edge banding,5000,22,1,",
        "Blumotion 973A,,,4,Zinc", "Oak trim,900,22,2,ABS edging", "Leg,700,3.5,4,2x4 pine", "Stud,2400,95,4,45x95 C24",
        "Stud,2400,2x4,4,", "Foot,50,50,4,Hardware", "Leg,700,60,4,Lumber", "Hardware,,,,\nCatch,40,20,2,",
        "Solid wood,,,,\nLeg,700,60,4,Oak"}) {
    const ListReading reading = reading_of("Name,Length,Width,Qty,Material\nSide,720,560,2,Birch\n" + row);
    EXPECT_EQ(reading.parts, "2 Side 720x560 of Birch") << row;
    EXPECT_THAT(reading.warnings, HasSubstr("not cut from sheets: line")) << row;
  }
  expect_warnings({{"Name,L,W,Category\na,9,5,Sheet goods\nb,9,2,Solid Wood", R"(line 3 "b" (Solid Wood))"}});
  expect_parts({{"Name,L,W,Material\nHinge rail,564,60,4x8 ply\nShelf with edge banding,900,100,4x8 ply",
                 "1 Hinge rail 564x60 of 4x8 ply; 1 Shelf with edge banding 900x100 of 4x8 ply"},
                {"Name,L,W,Material\nSlat,900,60,Timber", "1 Slat 900x60 of Timber"}});
  expect_refusals({{"Name,L,W,Qty\nSide,9,5,1\nShelf,,,4", "the size is missing"},
                   {"Name,L,W,Type\na,9,2,Lumber", "no row is cut from a sheet"}});
}

TEST(Rows, OfCommentsTotalsAndLaterTablesAreNoParts) {
  expect_parts({
      {"Name,L,W\n# Old side,700,500\n// note, with, many, commas\n#7,9,5 # checked", "1 #7 9x5"},
      {"Name,L,W,Qty\na,9,5,1\nSubtotal,9,5,1\nNAME,L,W,QTY\nb,8,5,1", "1 a 9x5; 1 b 8x5"},
      {"No.,Name,L,W\n1,a,9,5\n2,,,\n3,b,8,5", "1 a 9x5; 1 b 8x5"},
      {"Name,L,W,Material\nBase units\na,9,5,Oak\nWall units\nb,8,5,Oak", "1 a 9x5 of Oak; 1 b 8x5 of Oak"},
      {"Name,L,W\n18 mm birch\na,9,5", "1 a 9x5"},
  });
  for (const std::string rest :
       {"\nStock\nLength,Width,Price\n2440,1220,60", "\nItem,Qty\nHinge,4", "Width,Length,Name\n5,9,b"}) {
    const ListReading reading = reading_of("Name,Length,Width\na,9,5\n" + rest);
    EXPECT_EQ(reading.parts, "1 a 9x5");
    EXPECT_THAT(reading.warnings, HasSubstr("only the first table is read"));
  }
  expect_warnings({{"Name,L,W\nU708\na,9,5\nH1145\nb,8,5", R"("U708", "H1145")"},
                   {"Name,L,W\nMaterial:,Oak\na,9,5\n\nMaterial:,Plywood\nb,8,5", R"("Material: Plywood")"},
                   {"Name,L,W\na,9,5\n# 6 mm MDF\nb,8,5", R"("# 6 mm MDF")"},
                   {"Name,L,W,Material\n18 mm\na,9,5,Oak\n6 mm\nb,8,5,Oak", R"("18 mm", "6 mm")"}});
}

TEST(Rows, WithAValueForEachCopyAreSplit) {
  expect_parts({{"Length;Width;Qty;Rotation;Name\n9;5;3;L,W,;a,b,c", "1 a 9x5 fixed; 1 b 5x9 fixed; 1 c 9x5"},
                {"Length;Width;Qty;Rotation;Name\n9;5;2;L;Side, left", "2 Side, left 9x5 fixed"}});
}

TEST(Refusals, NameEveryBadRowUpToAScreenful) {
  const auto some = reading_of("Name,L,W,Qty\na,x,5,1\nb,9,5,1\nc,9,5,two\nd,9,5,1,1\ne,2-Jan,5,1\nf,#REF!,5,1").parts;
  for (const char* fault :
       {"5 rows", "line 2, ", "line 4, ", "line 5: 5 cells", "into a date, \"2-Jan\"", "formula failed"})
    EXPECT_THAT(some, HasSubstr(fault));
  std::string list = "l,w\n";
  for (int row = 0; row < 100; ++row) list += "9,x\n";
  const auto many = reading_of(list).parts;
  EXPECT_EQ(std::ranges::count(many, '\n'), 21);
  EXPECT_THAT(many, HasSubstr("and more, from line 22 on"));
}

TEST(Refusals, AreNotAvoidedByTakingASpoiltColumnForAnother) {
  expect_refusals({{"L,W,T\n30,20,4-Mar", "into a date"},
                   {"L,W,Sets\n9,5,#REF!", "formula failed"},
                   {"L,W,Pcs\n9,5,two", "not a count"}});
  EXPECT_THAT(reading_of("l,w\n9,5", "L,W,In stock\n80,60,#N/A").sheets, HasSubstr("formula failed"));
}

TEST(StockLists, CountUnderAnyUsualName) {
  for (const std::string header :
       {"In stock", "On hand", "Sheets", "Boards", "Lager", "qtyOnHand", "No. of sheets", "Sheets in stock",
        "Available sheets", "Stock", "Voorraad", "Stan", "В наличии", "库存", "在庫"}) {
    const ListReading reading = reading_of("l,w\n9,5", "Name,Length,Width," + header + "\nA,800,600,1\nB,900,600,");
    EXPECT_EQ(reading.sheets, "1 A 800x600; B 900x600") << header;
    EXPECT_EQ(reading.warnings, "") << header;
  }
  EXPECT_EQ(reading_of("l,w\n9,5", "Sheet,L,W,In stock\nA,80,60,no\nB,90,60,yes").sheets, "0 A 80x60; B 90x60");
  EXPECT_EQ(reading_of("l,w\n9,5", "Name,Size,Цена\nA,18x2440x1220,1 200 руб.").sheets, "A 2440x1220 at 1200");
}

TEST(StockLists, WarnOfWhatTheyLeaveOpen) {
  const std::string parts = "l,w,material\n9,5,Birch\n9,5,MDF";
  for (const auto& [stock, warning] : Cases{
           {"Name,L,W,Material\n18mm board,80,60,Birch\n6mm board,80,60,Birch", "take the same parts"},
           {"Name,L,W,Jumlah\nA,80,60,1", "if it is the count"},
           {"Name,L,W\nOffcut,80,60\nBoard,244,122", "line 2: an offcut"},
           {"Name,L,W,Price/m²\nA,80,60,12", "a price by area"},
           {"Name,L,W\nBirch ply,80,60\nMDF,80,60", "a sheet with no material takes any"},
           {"L,W,Material\n80,60,Birch\n80,60,", "line 3: a sheet with no material"},
           {"L,W,Material,Grain\n80,60,Birch,yes\n80,60,MDF,no", "line 2: the stock has a grain"},
       })
    EXPECT_THAT(reading_of(parts, stock).warnings, HasSubstr(warning)) << stock;
  EXPECT_THAT(reading_of("l,w\n9,5", "l,w,material\n80,60,Oak\n80,60,MDF").warnings, HasSubstr("goes on any sheet"));
  for (const char* stock : {"l,w,t\n80,60,18\n80,60,6", "l,w,t,material\n80,60,18,Oak\n80,60,6,Oak"})
    EXPECT_THAT(reading_of("l,w\n9,5", stock).parts, HasSubstr("do not say which"));
  EXPECT_EQ(reading_of("l,w\n9,5", "l,w,t,qty\n80,60,18,1\n80,60,6,0").parts, "1 part 1 9x5");
}

TEST(StockLists, MatchAThicknessWithinAName) {
  EXPECT_EQ(reading_of("l,w,material\n9,5,18mm birch", "l,w,t,material\n80,60,18,Birch\n80,60,6,Birch").sheets,
            "80x60 80x60 of 18mm birch; 80x60 (2) 80x60 of Birch 6");
  EXPECT_EQ(reading_of("l,w,t,material\n9,5,18,Oak", "l,w,material\n80,60,Oak 18 mm").sheets, "80x60 80x60 of Oak");
  EXPECT_EQ(reading_of("l,w,t,material\n9,5,18,Oak", "l,w,t,material\n80,60,19,Oak").parts, "1 part 1 9x5 of Oak 18");
  EXPECT_EQ(reading_of("name,l,w,board\na,9,5,MDF", "board,l,w\nMDF,80,60\nOak,90,60").sheets,
            "MDF 80x60 of MDF; Oak 90x60 of Oak");
  EXPECT_EQ(reading_of("name,l,w,board\na,9,5,MDF", "board,l,w\nFull MDF sheet,90,60").sheets, "Full MDF sheet 90x60");
}

TEST(StockLists, GiveTheirGrainToPartsThatFollowTheMaterial) {
  const std::string parts =
      "l,w,material,Can Rotate (0 = No / 1 = Yes / 2 = Same As Material)\n9,5,Oak,2\n9,5,MDF,2\n9,5,Oak,1";
  EXPECT_EQ(reading_of(parts, "l,w,material,grain\n80,60,Oak,yes\n80,60,MDF,no").parts,
            "1 part 1 9x5 fixed of Oak; 1 part 2 9x5 of MDF; 1 part 3 9x5 of Oak");
}

TEST(StockLists, TurnTheirDefectsWithTheirGrain) {
  Ruler ruler(std::nullopt);
  StockList stock = read_stock_list("length,width,grain\n100,60,width", {}, ruler);
  read_defects("BIN,X,Y,WIDTH,HEIGHT\n0,90,0,10,5", {}, ruler, stock);
  EXPECT_EQ(stock.sheets[0].entry.defects[0], (Box{55 * one_unit, 90 * one_unit, 60 * one_unit, 100 * one_unit}));
}

TEST(SenseChecks, DoubtNumbersInTheWrongUnitOnly) {
  const auto doubts = [](const char* unit, Size sheet, Size part, const char* kerf) {
    Instance instance = rectangles(sheet, {part});
    instance.unit = unit;
    instance.kerf = parse_length(kerf);
    return joined(doubts_about_scale(instance, !instance.unit.empty()));
  };
  EXPECT_THAT(doubts("in", {2440, 1220}, {30, 20}, "0"), HasSubstr("61.98 m long"));
  EXPECT_THAT(doubts("mm", {96, 48}, {720, 560}, "0"), HasSubstr("only 96 × 48 mm"));
  EXPECT_THAT(doubts("", {2440, 1220}, {30, 20}, "0"), HasSubstr("if their units differ"));
  EXPECT_THAT(doubts("m", {3, 2}, {1, 1}, "3"), HasSubstr("wider than part"));
  EXPECT_THAT(doubts("in", {96, 48}, {30, 20}, "3"), HasSubstr("wider than any saw's"));
  EXPECT_THAT(doubts("", {96, 48}, {30, 20}, "3"), HasSubstr("wide for stock"));
  EXPECT_EQ(doubts("mm", {6000, 3210}, {30, 20}, "12.7"), "");
  EXPECT_EQ(doubts("", {96, 48}, {30, 20}, "0.125"), "");
  EXPECT_EQ(doubts("", {2440, 1220}, {720, 560}, "4"), "");
}

}  // namespace
}  // namespace hyperpack::testing
