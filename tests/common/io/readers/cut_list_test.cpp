#include "tests/common/io/readers/reading.hpp"

namespace hyperpack::testing {
namespace {

std::string parts_in(const std::string& text, const TableHints& hints = {}) {
  return reading_of(text, "length,width\n1,1", hints).parts;
}

std::string length_in_mm(const std::string& text) {
  return format_length(parse_measure(text, DecimalMark::unknown).in(Unit::mm));
}

TEST(Measure, ReadsLengthsAsPeopleWriteThem) {
  const Cases cases{{"764,5", "764.5"},     {"~ 764.5mm", "764.5"},   {"1.234,5", "1234.5"},
                    {"1,234.5", "1234.5"},  {"1\u00A0234", "1234"},   {"1'234.5", "1234.5"},
                    {"0,125 m", "125"},     {"76 CM", "760"},         {"1.8E+03", "1800"},
                    {"1/8\"", "3.175"},     {"11 1/4 in.", "285.75"}, {"11¼″", "285.75"},
                    {"71-1/2\"", "1816.1"}, {"2' 6 1/2\"", "774.7"},  {"2'-6''", "762"},
                    {"6 ft", "1828.8"},     {"33 1/3", "33.3333"},    {"764.4999999999999", "764.5"},
                    {"１２", "12"}};
  for (const auto& [text, length] : cases) EXPECT_EQ(length_in_mm(text), length) << text;
  for (const char* text : {"", "mm", "12 34", "1.2.3", "12,34,5", "1/0", "1800/300", "2-Jan", "01/02/2024", "5-",
                           "3 yd", "about 5", "NaN", "2' 6 cm", "1e99", "1,200"})
    EXPECT_NE(refusal_of([&] { length_in_mm(text); }), "accepted") << text;
  EXPECT_EQ(format_measure(parse_length("31.4375"), "in"), "31 7/16");
  EXPECT_EQ(format_measure(parse_length("31.4375"), "mm"), "31.4375");
}

TEST(CutList, EverySpellingGivesTheSameParts) {
  for (const char* text : {
           "name,length,width,quantity\nTür,1250,412.5,2\nTop,900,60,1\n",
           "\xEF\xBB\xBFsep=;\r\nNAME;LENGTH;WIDTH;QTY\r\nTür;1.250;412,5;2\r\nTop;900;60;1",
           "Wardrobe, hall;;\n;;\nTeil; Stück ;Breite [mm];Länge [mm]\nTür;2;412,5;1250\n;;\nTop;1;60;900\nSumme;3;;",
           "Teil;Anzahl;Zuschnittl\xE4nge;Zuschnittbreite;Fertigl\xE4nge\rT\xFCr;2;1250;412,5;1\rTop;1;900;60;1\r",
           "Désignation\tQté\tLongueur débit\tLargeur débit\tLongueur\nTür\t2\t1 250\t412,5\t1\nTop\t1\t900\t60\t1",
           "Nom;Nombre;Longueur;Largeur\nTür;2;1250;412,5\nTop;1;900;60",
           "Nombre;Cantidad;Largo;Ancho\n;;mm;mm\nTür;2;1250;412,5\nTop;1;900;60",
           "Nome;Q.tà;Lunghezza - grezzo;Larghezza - grezzo\nTür;2 pz;1,25 m;412,5 mm\nTop;1;90 cm;60 mm",
           "No.,Label,Width,Height,Count,Enabled\n1,Tür,\"1,250\",412.5,2,TRUE\n2,Top,900,60,1,yes\n3,Old,5,5,1,no",
           "part,length,width,height,qty,\nTür,1250,412.5,18,1,\nTop,900,60,18,1,\nTür,1250,412.5,18,1,",
           "| Part | Size | Qty |\n|---|---|---|\n| Tür | 1250 × 412.5 | 2 |\n| Top | 900x60 | 1 |",
           "Part name   Length (mm)   Width (mm)   Qty\nTür         1250 mm       412.5        2\nTop  900  60  1",
           "name l w qty\nTür 1250 412.5 2\nTop 900 60 1",
       })
    EXPECT_EQ(parts_in(text), "2 Tür 1250x412.5; 1 Top 900x60") << text;
}

TEST(CutList, ReadsGrainMaterialsAndRepeatedNames) {
  const Cases cases{
      {"name,l,w,grain\na,9,5,yes\nb,9,5,width\nc,9,5,", "1 a 9x5 fixed; 1 b 5x9 fixed; 1 c 9x5"},
      {"name,l,w,can rotate\na,9,5,No\nb,9,5,Yes", "1 a 9x5 fixed; 1 b 9x5"},
      {"name,l,w\na,9,5\na,8,5\na (2),7,5\n,6,5", "1 a 9x5; 1 a (3) 8x5; 1 a (2) 7x5; 1 part 4 6x5"},
      {"name,l,w,material\na,9,5,Oak\nb,9,5,OAK", "1 a 9x5 of Oak; 1 b 9x5 of Oak"},
      {"name,l,w,t,material\na,9,5,18,Oak\nb,9,5,6,Oak\nc,9,5,3,MDF",
       "1 a 9x5 of Oak 18; 1 b 9x5 of Oak 6; 1 c 9x5 of MDF"},
      {"name,length,width\na,6',11 1/4\"\nb,23.625\",1 1/8\"", "1 a 72x11.25; 1 b 23.625x1.125"},
      {"name;l;w\na;1.200;300", "1 a 1200x300"},
      {"name,l,w\na,23.625,1.125", "1 a 23.625x1.125"},
      {"name;l (m);w (m)\na;1,200;2", "1 a 1.2x2"},
  };
  for (const auto& [text, parts] : cases) EXPECT_EQ(parts_in(text), parts);
}

TEST(CutList, RefusesWhatReadsTwoWaysAndSaysHowToSettleIt) {
  const Cases cases{
      {"name;l;w\na;1,200;1,100", R"(line 2, column "l": "1,200" is 1200 with --decimal-mark point)"},
      {"name,l,w,qty,notes\na,9,5,1,\nb,764,5,280,2,", "line 3: 6 cells under 5 columns"},
      {"name l w\nleft side 9 5", "line 2: 4 cells under 3 columns"},
      {"900,300,2\n", "--columns"},
      {"name,length,length,width\na,1,2,3", "both give the length"},
      {"name,l,w\na,6',11", "--unit"},
      {"name,l,w,No.\na,9,5,4\nb,9,5,2", "may be the quantity"},
      {"name,l,w,qty\na,9,5,1\nb,,,2", R"(line 3, column "l": the size is missing)"},
      {"name,l,w\na,9,5\nb;8;5\nc,9,5", "line 3"},
      {"name,l,w,qty\na,9,5,1.5", "not a whole number"},
      {"name,l,w\na,-9,5", "must be positive"},
      {"name,l,w,grain\na,9,5,diagonal", "not yes, no, length or width"},
      {"name,l,w\nTür,9,5\nT\xFCr,9,5", "line 3: the text is not valid UTF-8"},
      {"name,l,w,qty\na,9,5,400000\nb,9,5,400000", "line 3: the quantity totals"},
      {"name,l,w\n\xCF\xEE\xEB\xEA\xE0,9,5", "line 2: the code page is unclear"},
      {"name,l,w\n", "no parts"},
      {"PK\x03\x04", "damaged or cut short"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(parts_in(text), HasSubstr(message));
  EXPECT_EQ(parts_in(cases[0].first, {.decimal_mark = DecimalMark::comma}), "1 a 1.2x1.1");
  EXPECT_EQ(parts_in(cases[3].first, {.columns = parse_columns("length,width,quantity")}), "2 part 1 900x300");
  EXPECT_EQ(parts_in("name,l,w\n\xCF\xEE\xEB\xEA\xE0,9,5", {.encoding = "CP1251"}), "1 Полка 9x5");
  EXPECT_EQ(parts_in(cases[5].first, {.unit = Unit::in}), "1 a 72x11");
}

TEST(StockList, MatchesThePartsByMaterialAndThickness) {
  const std::string parts = "l (mm),w (mm),t,material\n9,5,18,Oak\n9,5,6,Oak\n9,5,3,MDF";
  const auto sheets = reading_of(parts, "l (cm);w (cm);t;material;qty;price\n250;125;6;oak;2;1.012,50 €\n9;9;12;MDF;;0")
                          .instance.sheets;
  ASSERT_EQ(sheets.size(), 2U);
  EXPECT_EQ(sheets[0].id + "|" + sheets[0].material + "|" + format_amount(*sheets[0].cost), "2500x1250|Oak 6|1012.5");
  EXPECT_EQ(sheets[0].quantity, 2);
  EXPECT_EQ(sheets[1].material, "MDF 12");
  EXPECT_EQ(sheets[1].quantity, std::nullopt);
  EXPECT_EQ(reading_of(parts, "l,w,material\n99,99,Oak").instance.sheets.size(), 2U);
  EXPECT_THAT(reading_of(parts, "l,w,material,qty\n99,99,Oak,1").sheets, HasSubstr("could be"));
}

TEST(StockList, ReadsTheSheetOption) {
  Ruler inches(Unit::in);
  const Sheet sheet = parse_sheet("8'x4':3:49.90:Oak", inches);
  EXPECT_EQ(sheet.id + "|" + format_amount(*sheet.cost) + "|" + sheet.material, "96x48|49.9|Oak");
  EXPECT_EQ(sheet.quantity, 3);
  EXPECT_EQ(parse_sheet("2440x1220mm::7", inches).id, "96.0629x48.0314");
  Ruler none(std::nullopt);
  for (const char* text : {"2440", "0x5", "5x5:-2", "5x5:1:-3", "2,440x1220", "8'x4'"})
    EXPECT_NE(refusal_of([&] { parse_sheet(text, none); }), "accepted") << text;
}

}  // namespace
}  // namespace hyperpack::testing
