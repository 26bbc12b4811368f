#include "common/io/job/job.hpp"

#include <gmock/gmock.h>

#include "tests/support/scratch_folder.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

class JobAssembly : public ::testing::Test {
 protected:
  static Input load(const std::filesystem::path& file, const JobOptions& options) {
    return load_inputs(file, options).at(0);
  }
  static std::string refusal(const std::vector<std::filesystem::path>& files, const JobOptions& options) {
    std::vector<Operand> operands;
    for (const auto& file : files) operands.push_back({file});
    return refusal_of([&] { load_job(operands, options); });
  }

  ScratchFolder folder;
  std::filesystem::path list = folder.write("shelves.csv", "Name,Length,Width,Qty\nSide,720,560,2\n");
  std::filesystem::path json = folder.write("doors.json", R"({"kerf": 2, "trim": 5, "ordered": true,
    "sheets": [{"id": "own", "width": 100, "height": 80}],
    "parts": [{"id": "free", "width": 30, "height": 20, "rotate": [90]},
              {"id": "grained", "width": 30, "height": 10, "rotate": false}]})");
  std::string drawing = folder
                            .write("wedge.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="400mm"
    height="400mm" viewBox="0 0 400 400"><path d="M0 0H254L0 127Z"/></svg>)")
                            .string();
};

TEST_F(JobAssembly, AnInstanceKeepsWhatNoOptionReplaces) {
  const Instance instance = load(json, {.kerf = "3.5", .stages = "2", .first_cut = "vertical", .slack = "4%"}).instance;
  EXPECT_EQ(instance.name, "doors");
  EXPECT_EQ(instance.kerf, 3'500'000'000);
  EXPECT_EQ(instance.stages, 2);
  EXPECT_EQ(instance.first_cut, Direction::vertical);
  EXPECT_EQ(instance.slack, 4);

  EXPECT_EQ(instance.trim, 5 * one_unit);
  EXPECT_EQ(instance.sheets.at(0).id, "own");
  EXPECT_TRUE(instance.ordered);
}

TEST_F(JobAssembly, StockOfTheOptionsReplacesTheFilesOwn) {
  const Instance on_sheets = load(json, {.sheet = "200x50:3"}).instance;
  ASSERT_EQ(on_sheets.sheets.size(), 1);
  EXPECT_EQ(on_sheets.sheets[0].size, (Size{200 * one_unit, 50 * one_unit}));
  EXPECT_EQ(on_sheets.sheets[0].quantity, 3);
  EXPECT_FALSE(on_sheets.ordered);

  const Instance on_strip = load(json, {.strip = "60"}).instance;
  EXPECT_EQ(on_strip.strip_width, 60 * one_unit);
  EXPECT_TRUE(on_strip.sheets.empty());
}

TEST_F(JobAssembly, RotateNeverFreesAPartFromItsGrain) {
  const Input input = load(json, {.rotate = "any"});
  EXPECT_TRUE(input.instance.angles_of(input.instance.parts[0]).any);
  EXPECT_THAT(input.instance.angles_of(input.instance.parts[1]).listed, ElementsAre(0));
  EXPECT_THAT(input.notes, ElementsAre("doors.json: --rotate does not apply to 1 part that may not turn"));

  const Instance fixed = load(json, {.no_rotate = "true"}).instance;
  EXPECT_THAT(fixed.angles_of(fixed.parts[0]).listed, ElementsAre(0));
}

TEST_F(JobAssembly, RefusesOptionsThatDoNotGoTogether) {
  EXPECT_EQ(refusal({json}, {.sheet = "9x9", .strip = "9"}), "give --strip, or --sheet and --stock, but not both");
  EXPECT_EQ(refusal({json}, {.rotate = "any", .no_rotate = "true"}), "give --rotate or --no-rotate, but not both");
  EXPECT_EQ(refusal({json}, {.defects = "defects.csv"}), "--defects needs --stock");
  EXPECT_EQ(refusal({json}, {.band_thickness = "2"}), "--band-thickness needs --subtract-banding");
}

TEST_F(JobAssembly, AFaultNamesItsOptionOrItsFile) {
  JobOptions options;
  options.prefer.add({"speed", "job.ini: line 4: prefer"});
  EXPECT_THAT(refusal({json}, options), StartsWith("job.ini: line 4: prefer: expected offcut"));
  EXPECT_THAT(refusal({list}, {}), StartsWith(list.string() + ": a cut list needs stock"));
  EXPECT_THAT(refusal({drawing}, {}), StartsWith(drawing + ": a drawing needs stock"));
  EXPECT_THAT(refusal({list}, {.stock = "/missing/stock.csv"}), StartsWith("/missing/stock.csv: "));
}

TEST_F(JobAssembly, AListWithNoUnitTakesThatOfItsStock) {
  const auto stock = folder.write("stock.csv", "Length (mm),Width (mm)\n2440,1220\n");
  const Input input = load(list, {.stock = stock.c_str(), .kerf = "3mm"});
  EXPECT_EQ(input.instance.unit, "mm");
  EXPECT_EQ(input.instance.kerf, 3 * one_unit);
  EXPECT_THAT(input.notes, Contains("shelves.csv: no unit, so mm as in the stock"));
  EXPECT_THAT(input.instance.warnings, ElementsAre());
  EXPECT_THAT(input.files, ElementsAre(stock));
}

TEST_F(JobAssembly, AUnitThatOnlyAnOptionStatesIsDoubted) {
  const Instance instance = load(list, {.sheet = "2440x1220", .kerf = "3mm"}).instance;
  EXPECT_EQ(instance.unit, "mm");
  EXPECT_THAT(instance.warnings, ElementsAre(StartsWith("shelves.csv: ")));
}

TEST_F(JobAssembly, FindsPackingSolversBinsAndDefectsBesideItsItems) {
  const Input input = load(project_path("tests/samples/panes_items.csv"), {});
  EXPECT_TRUE(input.instance.ordered);
  ASSERT_EQ(input.instance.sheets.size(), 4);
  EXPECT_EQ(input.instance.sheets[1].quantity, 1);
  EXPECT_EQ(input.instance.sheets[1].defects.size(), 1);
  EXPECT_EQ(input.files.size(), 2);
}

TEST_F(JobAssembly, JsonIsKnownByItsFirstCharacter) {
  const auto unnamed = folder.write("piped", "\xEF\xBB\xBF \n" + read_file(json));
  EXPECT_EQ(load(unnamed, {}).instance.parts.at(1).id, "grained");
}

TEST_F(JobAssembly, FaultyJsonIsNotTakenForAList) {
  const auto refusal_of_text = [&](const std::string& text) { return refusal({folder.write("piped", text)}, {}); };
  for (const std::string first_line : {"// doors\n", "# doors\n\n", "/* doors */\n", "```json\n"})
    EXPECT_THAT(refusal_of_text(first_line + read_file(json)), HasSubstr("line 1, column 1: syntax error"));
  EXPECT_THAT(refusal_of_text("[\n" + read_file(json) + "]"), HasSubstr("expected an object"));

  for (const std::string header : {"#,Name,Length,Width\n{1},", "[No],Name,Length,Width\n1,"}) {
    const auto table = folder.write("piped", header + "Side,720,560\n");
    EXPECT_EQ(load(table, {.strip = "900"}).instance.parts.size(), 1);
  }
}

TEST_F(JobAssembly, ADrawingUnderAnotherNameIsNotTakenForAList) {
  for (const char* text : {"  0\r\nSECTION\r\n  2\r\nENTITIES\r\n", "999\nlid\n0\nSECTION\n2\nENTITIES\n", "<svg/>",
                           "<?xml version='1.0'?>\n<svg/>"})
    EXPECT_THAT(refusal({folder.write("piped", text)}, {.strip = "900"}), HasSubstr("this is a drawing")) << text;
}

TEST_F(JobAssembly, DrawingsJoinAListInItsUnit) {
  const Job job = load_job({{drawing + ":3"}, {list}, {drawing}}, {.sheet = "2440x1220", .unit = "in"});
  EXPECT_EQ(job.path, list);
  const auto& parts = job.inputs.at(0).instance.parts;
  ASSERT_EQ(parts.size(), 3);
  EXPECT_EQ(parts[1].id, "wedge");
  EXPECT_EQ(parts[1].quantity, 3);
  EXPECT_EQ(parts[1].figure.size(), (Size{10 * one_unit, 5 * one_unit}));
  EXPECT_EQ(parts[2].id, "wedge (2)");
}

TEST_F(JobAssembly, ADrawingMayBeTheStock) {
  const Input input = load(json, {.sheet = (drawing + ":2:7").c_str()});
  const Sheet& sheet = input.instance.sheets.at(0);
  EXPECT_EQ(sheet.loops.size(), 1);
  EXPECT_EQ(sheet.quantity, 2);
  EXPECT_TRUE(sheet.cost == 7 * one_amount);
  EXPECT_THAT(input.files, ElementsAre(drawing));
}

TEST_F(JobAssembly, WarnsOfALayerThatNoDrawingHas) {
  EXPECT_THAT(load(drawing, {.strip = "500", .mark = "ENGRAVE"}).instance.warnings,
              Contains(R"(--mark: nothing that is drawn has the layer or colour "ENGRAVE")"));
}

TEST_F(JobAssembly, TakesOneFileBesideTheDrawings) {
  EXPECT_THAT(refusal({}, {}), HasSubstr("but got 0"));
  EXPECT_THAT(refusal({json, list, drawing}, {}), HasSubstr("but got 2"));

  const auto suite = folder.write("suite.2bp", "1\n1\n1 1\n10 10\n3 4\n\n1\n1\n2 2\n10 10\n5 6\n");
  EXPECT_EQ(load_inputs(suite, {}).size(), 2);
  EXPECT_THAT(refusal({suite, drawing}, {}), HasSubstr("several instances, so drawings cannot join it"));
}

}  // namespace
}  // namespace hyperpack::testing
