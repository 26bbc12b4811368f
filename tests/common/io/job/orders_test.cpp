#include <gmock/gmock.h>
#include <sys/stat.h>

#include "common/io/instance_json.hpp"
#include "common/io/job/job.hpp"
#include "common/model/artwork.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/support.hpp"
#include "tests/support/zipped.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class Orders : public ::testing::Test {
 protected:
  Orders() {
    std::filesystem::create_directory(folder.path() / "Dxf");
    draw("Dxf/Wedge.svg", R"(<path d="M0 0H200L0 100Z"/>)");
    draw("ring.svg", R"(<circle cx="99" cy="99" r="90"/><circle cx="99" cy="99" r="60"/>)");
  }

  void draw(const std::string& name, const std::string& shapes) {
    folder.write(name,
                 R"(<svg xmlns="http://www.w3.org/2000/svg" width="400mm" height="400mm" viewBox="0 0 400 400">)" +
                     shapes + "</svg>");
  }
  GivenOption stock(const std::string& list) { return folder.write("stock.csv", list).c_str(); }

  Instance read(const std::string& list, JobOptions options = {}) {
    if (!options.gives_stock()) options.sheet = "1000x1000";
    Instance instance = load_inputs(folder.write("list.csv", list), options).at(0).instance;
    check_instance(instance);
    return instance;
  }
  std::string refusal(const std::string& list, const JobOptions& options = {}) {
    return refusal_of([&] { read(list, options); });
  }
  Instance onto(const Instance& earlier, const std::string& list, const JobOptions& options = {}) {
    std::vector<Operand> operands;
    if (!list.empty()) operands.push_back({folder.write("rush.csv", list)});
    Instance instance = load_job_onto(earlier, "plan.json", operands, options).inputs.at(0).instance;
    check_instance(instance);
    return instance;
  }

  /// "2 Side of Oak; ..."
  static std::string parts_of(const Instance& instance) {
    std::vector<std::string> parts;
    for (const Part& part : instance.parts)
      parts.push_back(
          fmt::format("{} {}{}", part.quantity, part.id, part.material.empty() ? "" : " of " + part.material));
    return joined(parts, "; ");
  }
  static std::vector<std::string> angles_in(const Instance& instance) {
    std::vector<std::string> all;
    for (const Part& part : instance.parts)
      all.push_back(instance.angles_of(part).any ? "any" : format_angles(instance.angles_of(part), " "));
    return all;
  }
  static Box box(int x, int y, int width, int height) {
    return Box::at({x * one_unit, y * one_unit}, {width * one_unit, height * one_unit});
  }

  ScratchFolder folder;
  const std::string panel = "Name,Length (mm),Width (mm),Material\nSide,300,200,Steel\n";
};

TEST_F(Orders, DrawingsStandBesideRectangles) {
  const Instance instance = read(
      "Name,File,Length (mm),Width "
      "(mm),Qty,Material,Thickness\n,ring.svg,,,3,Steel,3\nShim,,40,20,2,steel,5\nHinge,Dxf/Wedge.svg,,,1,Steel,5\n");
  EXPECT_EQ(parts_of(instance), "3 ring of Steel 3; 2 Shim of Steel 5; 1 Hinge of Steel 5");
  EXPECT_EQ(instance.parts[0].loops.size(), 2);
}

TEST_F(Orders, ARowCountsEveryPartInItsDrawing) {
  draw("set.svg", R"(<path d="M0 0H90L0 50Z"/><circle cx="200" cy="200" r="9"/><circle cx="300" cy="200" r="9"/>)");
  const Instance instance = read("File,Qty,Extra\nset.svg,3,1\n");
  EXPECT_EQ(parts_of(instance), "3 set-1; 6 set-2");
  EXPECT_EQ(instance.parts[1].extra, 2);
}

TEST_F(Orders, AListThatSizesEveryRowStaysOneOfRectangles) {
  const Instance instance = read("Name,Length,Width,File,Pair\nSide,300,200,side.dxf,yes\n");
  EXPECT_EQ(parts_of(instance), "1 Side");
  EXPECT_THAT(instance.warnings, Contains(HasSubstr("rectangles are cut")));
}

TEST_F(Orders, ARowsOwnRuleHoldsOverAnOption) {
  const std::string list =
      "File,Grain,Rotation,Mirror,Fill holes\nring.svg,no,,,\nring.svg,yes,,no,yes\nring.svg,width,,,\nring.svg,,0 "
      "45°,,\nring.svg,,no,,\nring.svg,,any,,\n";
  const Instance free = read(list, {.rotate = "any", .mirror = "true", .no_parts_in_holes = "true"});
  EXPECT_THAT(angles_in(free), ElementsAre("any", "0 180", "90 270", "0 45", "0", "any"));
  EXPECT_TRUE(free.may_mirror(free.parts[0]));
  EXPECT_FALSE(free.may_mirror(free.parts[1]));
  EXPECT_FALSE(free.parts[0].fill_holes);
  EXPECT_TRUE(free.parts[1].fill_holes);

  EXPECT_THAT(angles_in(read(list, {.no_rotate = "true"})), ElementsAre("0", "0", "90", "0 45", "0", "any"));
  EXPECT_THAT(refusal("File,Angles\nring.svg,0.18\n"), HasSubstr("may be two angles"));
}

TEST_F(Orders, APairIsTwoPartsOfOppositeHands) {
  draw("hook.svg", R"(<path d="M0 100H200A150 150 0 0 0 60 0H0Z"/><text x="9" y="90" font-size="9">A</text>)");
  const Instance instance = read("File,Qty,Pair\nhook.svg,3,yes\n", {.mirror = "true"});
  ASSERT_EQ(parts_of(instance), "3 hook; 3 hook mirrored");
  const Part& drawn = instance.parts[0];
  const Part& image = instance.parts[1];
  EXPECT_FALSE(instance.may_mirror(drawn) || instance.may_mirror(image));
  EXPECT_NEAR(in_whole_amounts(image.area()), in_whole_amounts(drawn.area()), 1e-3);

  const Length width = drawn.figure.size().width;
  for (const Corner& corner : drawn.loops[0])
    EXPECT_TRUE(std::ranges::any_of(
        image.loops[0], [&](const Corner& other) { return other.x == width - corner.x && other.y == corner.y; }));
  for (const Segment& segment : drawn.artwork->cuts[0].path) {
    const Xy wanted{in_units(width) - segment.from.x, segment.from.y};
    EXPECT_TRUE(std::ranges::any_of(image.artwork->cuts[0].path, [&](const Segment& other) {
      return (other.to - wanted).length() < 1e-6 && other.bulge == segment.bulge;
    }));
  }
  EXPECT_GT(image.artwork->texts.at(0).at.x, 150);
  EXPECT_GT(image.artwork->texts[0].along.x, 0);
}

TEST_F(Orders, PathsMayBeWrittenAsOnWindows) {
  EXPECT_EQ(parts_of(read("File,Qty\n.\\dxf\\WEDGE.SVG,2\nDxf/Wedge.svg,1\n")), "3 Wedge");
  const Instance moved = read("File,Qty\nC:\\Jobs\\dxf\\wedge.svg,2\n\\\\server\\cad\\ring.svg,1\n");
  EXPECT_EQ(parts_of(moved), "2 Wedge; 1 ring");
  EXPECT_THAT(moved.warnings, Contains(HasSubstr("lines 2, 3: the path is another computer's")));

  draw("RING.svg", R"(<circle cx="99" cy="99" r="9"/>)");
  EXPECT_THAT(refusal("File\nRing.svg\n"), HasSubstr("could be"));
}

TEST_F(Orders, AWorkbookGivesTheSameJob) {
  const std::string list = "Drawings for Monday\nOrder,File,Qty\nSO-1,dxf\\wedge.svg,2\nSO-2,ring.svg,1";
  std::string rows;
  for (const auto line : split(list, '\n')) {
    rows += "<table-row>";
    for (const auto cell : split(line, ',')) rows += fmt::format("<table-cell><p>{}</p></table-cell>", cell);
    rows += "</table-row>";
  }
  const std::string workbook = zipped({{"content.xml", "<document-content><body><spreadsheet><table name='A'>" + rows +
                                                           "</table></spreadsheet></body></document-content>"}});
  EXPECT_EQ(parts_of(read(workbook)), "2 Wedge; 1 ring");
  EXPECT_EQ(write_instance_json(read(workbook)), write_instance_json(read(list)));
}

TEST_F(Orders, AllMissingDrawingsAreNamedAtOnce) {
  std::string list = "File,Qty\nring.svg,1\n";
  for (int number = 0; number < 30; ++number) list += fmt::format("lost{}.dxf,1\n", number);
  EXPECT_THAT(refusal(list), AllOf(HasSubstr("list.csv: 30 drawings"),
                                   HasSubstr("line 3: there is no file \"lost0.dxf\""), HasSubstr("lost29.dxf")));
  EXPECT_THAT(refusal("File,Qty,Order\nring.svg,1,A\n,2,B\n"),
              HasSubstr("line 3, column \"File\": the row has neither"));
}

TEST_F(Orders, AListOpensNothingButDrawings) {
  std::filesystem::create_symlink(folder.write("private.txt", "text"), folder.path() / "link.dxf");
  std::filesystem::create_symlink(folder.path() / "ring.svg", folder.path() / "alias.svg");
  ASSERT_EQ(mkfifo((folder.path() / "pipe.dxf").c_str(), 0600), 0);
  EXPECT_THAT(refusal("File,Qty\nprivate.txt,1\nlink.dxf,1\npipe.dxf,1\n"),
              AllOf(HasSubstr("\"private.txt\" is not a .dxf"), HasSubstr("\"link.dxf\" is a link to"),
                    HasSubstr("\"pipe.dxf\" is a folder, a pipe")));
  EXPECT_THAT(refusal("File,Qty\nprivate.txt,1\n"), HasSubstr("no row under \"File\" names"));
  EXPECT_EQ(parts_of(read("File\nalias.svg\n")), "1 alias");
}

TEST_F(Orders, UnusedColumnsTellRowsApartAsTags) {
  const Instance instance = read(
      "File,Qty,Order no,Due,Note,Note\nring.svg,1,A,25.3.2027,,x\nring.svg,2,B,25 March "
      "2027,,\nring.svg,4,A,2027-03-25,,x\n");
  EXPECT_EQ(parts_of(instance), "5 ring; 2 ring (2)");
  EXPECT_EQ(instance.parts[0].tags, (Tags{{"Order no", "A"}, {"Due", "2027-03-25"}, {"Note (2)", "x"}}));
}

TEST_F(Orders, LikeRectanglesAreAddedUpWhateverTheirTags) {
  const std::string list =
      "Name,L,W,Qty,Cabinet,Room\nSide,9,5,2,Base,Hall\nSide,9,5,4,Wall,Hall\nSide,9,4,1,Wall,Hall\n";
  const Instance instance = read(list);
  EXPECT_EQ(parts_of(instance), "6 Side; 1 Side (2)");
  EXPECT_EQ(instance.parts[0].tags, (Tags{{"Cabinet", "2 × Base, 4 × Wall"}, {"Room", "Hall"}}));
  EXPECT_EQ(parts_of(read(list, {.split_by_tags = "true"})), "2 Side; 4 Side (2); 1 Side (3)");
}

TEST_F(Orders, EachEdgeMayHaveItsOwnTrim) {
  EXPECT_EQ(read(panel, {.trim = "left=40,bottom=1cm"}).margins, (Margins{40 * one_unit, 10 * one_unit, 0, 0}));
  const Margins wanted{40 * one_unit, 10 * one_unit, 10 * one_unit, 10 * one_unit};
  EXPECT_EQ(read(panel, {.trim = "10,left=40"}).margins, wanted);
  for (const char* trim : {"left=1,5", "lift=4", "left=1,left=2", "left="})
    EXPECT_NE(refusal(panel, {.trim = trim}), "accepted") << trim;

  const Instance listed = read(
      panel, {.stock = stock("Length,Width,Left trim,Top trim,Trim\n900,800,40,,\n900,700,40,,10\n900,600,7,7,7\n"),
              .trim = "10"});
  EXPECT_EQ(listed.sheets[0].margins, wanted);
  EXPECT_EQ(listed.sheets[1].margins, wanted);
  EXPECT_EQ(listed.sheets[2].trim, 7 * one_unit);
}

TEST_F(Orders, EachMaterialMayHaveItsOwnKerf) {
  const std::string list = panel + "Lid,300,200,Brass\n";
  const Instance any = read(list, {.kerf = "2", .material_kerf = "steel=6"});
  ASSERT_EQ(any.sheets.size(), 2);
  for (const Sheet& sheet : any.sheets) EXPECT_EQ(any.kerf_of(sheet), (sheet.material == "Steel" ? 6 : 2) * one_unit);

  const Instance listed =
      read(list, {.stock = stock("Length,Width,Material,Gap\n900,800,Steel,4\n900,700,Steel,\n900,600,Brass,\n"),
                  .material_kerf = "Steel=6"});
  EXPECT_EQ(listed.sheets[0].kerf, 4 * one_unit);
  EXPECT_EQ(listed.sheets[1].kerf, 6 * one_unit);
  EXPECT_FALSE(listed.sheets[2].kerf);
  EXPECT_THAT(read(list, {.material_kerf = "Stele=6"}).warnings, Contains(HasSubstr("no part or sheet is of")));
}

TEST_F(Orders, AClampIsOnEverySheetThatReachesIt) {
  const Instance instance =
      read(panel, {.stock = stock("Length,Width,Clamps\n2000,800,\"0,0,9x5; 50,0,9x5|70,0,9x5\"\n900,700,\n"),
                   .clamp = "1200,0,120x60"});
  EXPECT_THAT(instance.sheets[0].clamps,
              ElementsAre(box(0, 0, 9, 5), box(50, 0, 9, 5), box(70, 0, 9, 5), box(1200, 0, 120, 60)));
  EXPECT_THAT(instance.sheets[1].clamps, IsEmpty());
  EXPECT_THAT(refusal(panel, {.clamp = "300,120x60"}), HasSubstr("expected X,Y,WxH"));
  EXPECT_THAT(refusal(panel, {.stock = stock("Length;Width;Clamps\n900;700;950,0,9x5\n")}),
              HasSubstr(R"(line 2, column "Clamps": "950,0,9x5" lies outside)"));
}

TEST_F(Orders, AQuotesFiguresAreBroughtToOneUnit) {
  const CuttingData wanted{3 * one_unit, 7.85, 3000, 0.5};
  EXPECT_EQ(read(panel, {.thickness = "3", .density = "7.85", .cut_speed = "3m/min", .pierce_time = "0.5"}).cutting,
            wanted);
  for (const char* list :
       {"Length,Width,Thickness,Density,Cut speed,Pierce time\n900,700,3,7850,3000,500 ms\n",
        "Length;Width;Thickness;Density (g/cm³);Cut speed mm/s;Pierce time (s)\n900;700;3;7,85;50;0,5\n"})
    EXPECT_EQ(read(panel, {.stock = stock(list)}).sheets[0].cutting, wanted) << list;

  const GivenOption plain = stock("Name,Length,Width,Thickness,Enabled\nNew,900,700,3,yes\nBent,900,700,3,no\n");
  EXPECT_EQ(json_format_of(read(panel, {.stock = plain})), 1);
  EXPECT_EQ(read(panel, {.stock = plain, .density = "2.7"}).sheets[0].cutting.thickness, 3 * one_unit);
  EXPECT_THAT(read(panel, {.stock = plain}).disabled_stock, ElementsAre("Bent"));
}

TEST_F(Orders, APlanGoesOnUnchangedUnderItsOwnOptions) {
  const JobOptions options{.strip = "900", .trim = "left=4", .rotate = "0,5,180", .grain_along_strip = "true"};
  const Instance earlier = read("File,Grain\nring.svg,yes\nDxf/Wedge.svg,no\n", options);
  EXPECT_THAT(angles_in(earlier), ElementsAre("90 270", "90 95 270"));
  EXPECT_EQ(write_instance_json(onto(earlier, "")), write_instance_json(earlier));
  EXPECT_EQ(write_instance_json(onto(earlier, "", options)), write_instance_json(earlier));
  EXPECT_THAT(refusal_of([&] { onto(earlier, "", {.sheet = "900x900"}); }), HasSubstr("the plan is on a strip"));
}

TEST_F(Orders, AddedPartsJoinTheirLikesOrGetNewIds) {
  const std::string header = "File,Name,Length (mm),Width (mm),Qty,Material,Thickness,Order\n";
  const Instance stored = instance_from(write_instance_json(read(
      header + "ring.svg,,,,2,Steel,3,A\n,Shim,40,20,1,Steel,5,A\n",
      {.stock = stock("Name,Length,Width,Material,Thickness,Kerf\nS3,900,700,Steel,3,4\nS5,900,700,Steel,5,6\n")})));

  const Instance instance =
      onto(stored, header + "ring.svg,,,,3,STEEL,3,A\nring.svg,,,,1,steel,3,B\n,Shim,4 cm,2 cm,4,Steel,5,A\n",
           {.stock = stock("Name,Length,Width,Material,Thickness\nS3,500,400,steel,3\n"), .kerf = "1"});
  EXPECT_EQ(parts_of(instance), "5 ring of Steel 3; 5 Shim of Steel 5; 1 ring (2) of Steel 3");
  EXPECT_EQ(instance.name, "list");
  EXPECT_EQ(instance.kerf, one_unit);
  EXPECT_EQ(instance.sheets.at(2).id, "S3 (2)");
  EXPECT_EQ(instance.sheets[2].material, "Steel 3");
  EXPECT_EQ(instance.sheets[2].kerf, 4 * one_unit);
}

TEST_F(Orders, LengthsJoinAPlanOfBars) {
  const Instance earlier = read("Name,Length (mm),Section\nRail,950,45x90\n", {.bar = "4800:1"});
  const Instance instance =
      onto(earlier, "Name,Length (mm),Section\nRail,950,90 x 45\nPost,700,45x90\n", {.bar = "2400"});
  EXPECT_EQ(parts_of(instance), "2 Rail of 45x90; 1 Post of 45x90");
  EXPECT_EQ(instance.sheets.at(1).material, "45x90");
}

}  // namespace
}  // namespace hyperpack::testing
