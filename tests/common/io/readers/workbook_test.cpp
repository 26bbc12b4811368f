#include "common/io/readers/workbooks/workbook.hpp"

#include "common/io/text/files.hpp"
#include "tests/common/io/readers/reading.hpp"
#include "tests/support/zipped.hpp"

namespace hyperpack::testing {
namespace {

std::string xlsx_of(const std::string& rows, const std::string& merges = "") {
  return zipped({
      {"xl/workbook.xml", R"(<x:workbook><x:sheets><x:sheet name="S" sheetId="1" r:id="a"/></x:sheets></x:workbook>)"},
      {"xl/_rels/workbook.xml.rels", R"(<Relationships><Relationship Id="a" Type="t/worksheet" Target="/xl/one.xml"/>
          <Relationship Id="b" Type="t/sharedStrings" Target="strings.xml"/><Relationship Id="c" Type="t/styles" Target="styles.xml"/></Relationships>)"},
      {"xl/strings.xml",
       R"(<sst><si><t>Length</t></si><si><r><t>Left</t></r><r><t xml:space="preserve"> </t></r><r><t>side</t></r><rPh><t>レフト</t></rPh></si></sst>)"},
      {"xl/styles.xml",
       R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0\ &quot;cm&quot;"/><numFmt numFmtId="165" formatCode="[$-407]d\.mmm"/></numFmts>
          <cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="12"/></cellXfs></styleSheet>)"},
      {"xl/one.xml",
       "<worksheet><sheetData>" + rows + "</sheetData><mergeCells>" + merges + "</mergeCells></worksheet>"},
  });
}

std::string ods_of(const std::string& tables) {
  return zipped({{"content.xml", "<o:document-content><o:body><o:spreadsheet>" + tables +
                                     "</o:spreadsheet></o:body></o:document-content>"}});
}

/// A worksheet of text cells, from lines with commas.
std::string ods_table(const std::string& name, const std::string& lines) {
  std::string table = "<t:table t:name='" + name + "'>";
  for (const auto line : split(lines, '\n')) {
    table += "<t:table-row>";
    for (const auto cell : split(line, ',')) table += fmt::format("<t:table-cell><p>{}</p></t:table-cell>", cell);
    table += "</t:table-row>";
  }
  return table + "</t:table>";
}

/// "1: a|b; 3: c", or the refusal.
std::string cells_in(const std::string& bytes) {
  std::vector<std::string> rows;
  const auto refusal = refusal_of([&] {
    const auto worksheets = read_workbook(bytes);
    for (const CsvRow& row : worksheets.at(0).rows)
      rows.push_back(fmt::format("{}: {}", row.line, joined(row.cells, "|")));
  });
  return rows.empty() ? refusal : joined(rows, "; ");
}

std::string sample(const std::string& name) { return read_file(project_path("tests/samples/lists/" + name)); }

TEST(Workbooks, GiveTheCellsOfXlsx) {
  for (
      const auto& [rows, cells] : Cases{
          {R"(<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row><row><c t="inlineStr"><is><t>a_x000D_b</t></is></c><c t="b"><v>1</v></c></row>)",
           "2: |Length||Left side; 3: a b|TRUE"},
          {"<row><c><v>764.49999999999989</v></c><c><v>1.8E3</v></c><c><v>333.33333333333331</v></c><c><v>5.5E-17</v></"
           "c></row>",
           "1: 764.5|1800|333.333333|0"},
          {R"(<row><c><f>A2*2</f><v>36</v></c><c t="str"><f>A3</f><v>Oak</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c><c><f>A4</f></c></row>)",
           "1: 36|Oak|#DIV/0!|#FORMULA?"},
          {R"(<row><c s="1"><v>46085</v></c><c s="2"><v>72</v></c><c s="3"><v>46085</v></c><c s="4"><v>0.75</v></c></row>)",
           "1: 2026-03-04|72 cm|2026-03-04|0.75"},
      })
    EXPECT_EQ(cells_in(xlsx_of(rows)), cells);
}

TEST(Workbooks, GiveTheCellsOfOds) {
  EXPECT_EQ(
      cells_in(ods_of(
          R"(<t:table><t:table-row t:number-rows-repeated="2"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>
      <t:table-row-group><t:table-row t:number-rows-repeated="2"><t:table-cell/>
        <t:table-cell o:value-type="float" o:value="0.30000000000000004" t:number-columns-repeated="2"><p>0,3 m</p></t:table-cell>
        <t:table-cell><o:annotation><p>note</p></o:annotation><p>a<t:s/><span>b</span></p><p>c</p></t:table-cell>
        <t:table-cell o:value-type="date" o:date-value="2026-03-04T00:00:00"><p>3/4</p></t:table-cell></t:table-row></t:table-row-group>
      <t:table-row t:number-rows-repeated="1048570"><t:table-cell/></t:table-row></t:table>)")),
      "3: |0.3 m|0.3 m|a b c|2026-03-04; 4: |0.3 m|0.3 m|a b c|2026-03-04");
}

TEST(Workbooks, KeepStoredNumbersApartFromTypedOnes) {
  const std::string header = R"(<row><c t="str"><v>l</v></c><c t="str"><v>w</v></c></row>)";
  expect_parts(
      {{xlsx_of(header + "<row><c><v>23.625</v></c><c><v>1.125</v></c></row>"), "1 part 1 23.625x1.125"},
       {xlsx_of(header + R"(<row><c t="str"><v>1.200</v></c><c><v>398.5</v></c></row>)"), "1 part 1 1200x398.5"}});
}

TEST(Workbooks, FillMergedCellsOnlyIntoRowsOfTheirOwn) {
  const std::string first = R"(<row><c t="s"><v>1</v></c><c><v>720</v></c></row>)";
  const std::string merges = R"(<mergeCell ref="A1:A2"/>)";
  EXPECT_EQ(cells_in(xlsx_of(first + R"(<row><c r="B2"><v>500</v></c></row>)", merges)),
            "1: Left side|720; 2: Left side|500");
  EXPECT_EQ(cells_in(xlsx_of(first + R"(<row><c r="C2" t="str"><v>note</v></c></row>)",
                             merges + R"(<mergeCell ref="B1:B2"/>)")),
            "1: Left side|720; 2: ||note");
}

/// Saved by LibreOffice: a header of two rows, formulas, merged materials, units in formats, and stock beside it.
TEST(Workbooks, OfASpreadsheetGivePartsAndStock) {
  for (const char* name : {"kitchen.xlsx", "kitchen.ods"}) {
    const auto bytes = sample(name);
    const ListReading reading = reading_of(bytes, bytes);
    EXPECT_EQ(reading.parts, "2 Side 720x560 of Birch; 3 Shelf 683.8x504 of Birch; 1 Rückwand 716.125x600 of MDF");
    EXPECT_EQ(reading.sheets, "10 Board 2440x1220 of Birch at 59.9; 5 Board (2) 2440x1220 of MDF at 14.125");
    EXPECT_THAT(reading.notes, HasSubstr("worksheet \"Cut list\", from line 4"));
    EXPECT_EQ(reading.warnings, "");
    const auto refusal = reading_of(bytes, bytes, {.worksheet = "dates"}).parts;
    EXPECT_THAT(refusal,
                HasSubstr(R"(line 2, column "Thickness": the spreadsheet turned this into a date, "2026-03-04")"));
    EXPECT_THAT(refusal, HasSubstr(R"(line 3, column "Length": the spreadsheet's formula failed)"));
  }
  EXPECT_THAT(reading_of(sample("kitchen-uncomputed.xlsx")).parts, HasSubstr("the formula has no stored value"));
}

TEST(Workbooks, SayWhichListsTheyLeaveUnread) {
  const auto bytes =
      ods_of(ods_table("Cover", "Job 12") + ods_table("Kitchen", "l,w\n9,5") + ods_table("Bath", "l,w\n8,4"));
  EXPECT_THAT(reading_of(bytes).warnings, HasSubstr(R"(only worksheet "Kitchen" is read, not "Bath")"));
  const auto chosen = [&](const char* name) { return reading_of(bytes, "l,w\n99,99", {.worksheet = name}); };
  EXPECT_EQ(chosen("bath").parts + chosen("bath").warnings, "1 part 1 8x4");
  EXPECT_EQ(chosen("3").parts, "1 part 1 8x4");
  EXPECT_THAT(chosen("Hall").parts, HasSubstr(R"(it has "Cover", "Kitchen", "Bath")"));
  EXPECT_THAT(chosen("Cover").parts, HasSubstr("no header"));
  expect_warnings(
      {{xlsx_of(
            R"(<row><c t="str"><v>l</v></c><c t="str"><v>w</v></c></row><row hidden="1"><c><v>9</v></c><c><v>5</v></c></row>)"),
        "line 2: hidden rows are read too"}});
}

TEST(Workbooks, ThatAreDamagedOrTooLargeAreRefused) {
  const auto whole = sample("kitchen.xlsx");
  const auto repeated = [](const char* rows, const char* columns) {
    return ods_of(
        fmt::format("<table><table-row number-rows-repeated='{}'><table-cell "
                    "number-columns-repeated='{}'><p>x</p></table-cell></table-row></table>",
                    rows, columns));
  };
  std::string nested = "<table>";
  for (const char* tag : {"<a>", "</a>"}) {
    for (int depth = 0; depth < 50'000; ++depth) nested += tag;
  }
  for (const auto& [bytes, cause] : Cases{
           {whole.substr(0, whole.size() / 2), "cut short"},
           {zipped({{"word/document.xml", "<a/>"}}), "no .xlsx or .ods"},
           {"\xD0\xCF\x11\xE0", ".xls workbook"},
           {xlsx_of("<row><c>"), "is damaged"},
           {xlsx_of(R"(<row><c t="s"><v>7</v></c></row>)"), "text is missing"},
           {xlsx_of(R"(<row><c t="str"><v>&#xD800;</v></c></row>)"), "not valid Unicode"},
           {repeated("1", "1e18"), "columns, the limit"},
           {ods_of(nested + "</table>"), "is empty"},
       })
    EXPECT_THAT(reading_of(bytes).parts, HasSubstr(cause));
}

TEST(Workbooks, StopUnpackingAtTheLimitWhateverSizeTheyDeclare) {
  std::string bytes = zipped({{"content.xml", std::string(workbook_bytes + 1, ' ')}});
  EXPECT_THAT(cells_in(bytes), HasSubstr("unpacks to more than 64 MiB"));
  // The last byte of the size, in the directory's entry and in the part's own header.
  bytes[bytes.rfind("PK\x01\x02") + 27] = bytes[25] = 0;
  EXPECT_THAT(cells_in(bytes), ::testing::AnyOf(HasSubstr("unpacks to more than 64 MiB"), HasSubstr("is damaged")));
}

}  // namespace
}  // namespace hyperpack::testing
