#include "common/io/drawings/dxf_reader.hpp"
#include "common/io/drawings/stock_reading.hpp"
#include "common/io/drawings/svg_reader.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/stock_json.hpp"
#include "common/io/text/files.hpp"
#include "common/io/writers/cut_svg.hpp"
#include "common/io/writers/dxf.hpp"
#include "common/io/writers/remnant_drawings.hpp"
#include "common/io/writers/stock_csv.hpp"
#include "common/model/kept_remnants.hpp"
#include "common/model/offcuts.hpp"
#include "common/model/outlines.hpp"
#include "tests/common/plans.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

/// Two wedges at the left of a plate, which leave a piece 590 long on the right. A round blank is not touched.
Solution wedge_plan() {
  const Instance instance = instance_from(R"({"unit": "mm", "sheets": [
    {"id": "remnant 1", "width": 1000, "height": 500, "quantity": 3, "cost": 90, "material": "S235", "kerf": 4,
     "trim": {"left": 6, "bottom": 2}, "clamps": [{"x": -5, "y": 480, "width": 60, "height": 30}],
     "cutting": {"thickness": 3, "density": 7.85, "cut_speed": 3200, "pierce_seconds": 0.125},
     "defects": [{"x": 800, "y": 100, "width": 20, "height": 10}, {"x": 0, "y": 0, "width": 3, "height": 3}]},
    {"id": "blank", "outline": [[-200, 0, 1], [200, 0, 1]], "holes": [[[0, 0], [30.125, 0], [0, 30]]], "quantity": 1,
     "defects": [{"x": -100, "y": -50, "width": 5, "height": 5}]}],
    "parts": [{"id": "wedge", "outline": [[0, 0], [400, 0], [400, 200], [0, 230]]}]})");
  return laid_out(instance, {{"remnant 1", {laid_at("wedge", 6, 2), laid_at("wedge", 6, 236)}}});
}

std::vector<std::string> as_json(const std::vector<Sheet>& sheets) {
  std::vector<std::string> texts;
  texts.reserve(sheets.size());
  for (const Sheet& sheet : sheets) texts.push_back(write_sheet_json({}, sheet));
  return texts;
}

std::vector<Sheet> entries_of(const StockList& list) {
  std::vector<Sheet> sheets;
  sheets.reserve(list.sheets.size());
  for (const Listed<Sheet>& sheet : list.sheets) {
    sheets.push_back(sheet.entry);
    if (sheet.thickness.value > 0) sheets.back().cutting.thickness = sheet.thickness.value;
  }
  return sheets;
}

Box box_in_units(Length x0, Length y0, Length x1, Length y1) {
  return {x0 * one_unit, y0 * one_unit, x1 * one_unit, y1 * one_unit};
}

TEST(Remnants, AreFreeSheetsWithTheirOwnDefectsAndNoClamps) {
  const Solution plan = wedge_plan();
  const Sheet& plate = plan.instance.sheets[0];
  const std::vector<Sheet> left = remaining_stock(plan);
  ASSERT_EQ(left.size(), 3U);
  EXPECT_EQ(left[0].quantity, 2);
  EXPECT_EQ(left[0].clamps, plate.clamps);

  const Sheet& remnant = left[2];
  EXPECT_EQ(remnant.id, "remnant 2");
  EXPECT_EQ(remnant.cost, 0);
  EXPECT_EQ(remnant.quantity, 1);
  EXPECT_EQ(std::tie(remnant.material, remnant.kerf, remnant.cutting),
            std::tie(plate.material, plate.kerf, plate.cutting));
  EXPECT_THAT(remnant.defects, ElementsAre(plate.defects[0]));
  EXPECT_TRUE(remnant.clamps.empty());
  EXPECT_TRUE(bounds_of(remnant).contains(box_in_units(410, 0, 1000, 500)));
}

TEST(Remnants, HoldTheLeastOffcutEitherWayRound) {
  Solution plan = wedge_plan();
  const auto count_with = [&](Length width, Length height) {
    plan.instance.least_offcut = whole_units(width, height);
    return kept_remnants(plan).size();
  };
  EXPECT_EQ(count_with(500, 590), 1U);
  EXPECT_EQ(count_with(500, 591), 0U);
  EXPECT_EQ(count_with(50, 700), 1U);  // along the top, above the slanted edge
  EXPECT_EQ(count_with(80, 700), 0U);
}

TEST(Remnants, AreCroppedWhereTheSheetHasNoEdge) {
  Solution plan = wedge_plan();
  plan.instance.least_offcut = whole_units(300, 300);
  const auto lines = crop_lines(kept_remnants(plan).at(0).sheet, plan.instance.sheets[0]);
  ASSERT_EQ(lines.size(), 1U);
  const Box bounds = bounds_of(lines[0]);
  EXPECT_EQ(bounds.height(), 500 * one_unit);
  EXPECT_EQ(bounds.x1, 410 * one_unit);
}

TEST(Remnants, ComeBackWholeFromBothLists) {
  const Solution plan = wedge_plan();
  Ruler ruler(Unit::mm);
  const auto expected = as_json(remaining_stock(plan));
  EXPECT_EQ(as_json(entries_of(read_stock_json(write_stock_json(plan), ruler))), expected);

  const StockList table = read_stock_list(write_stock_csv(plan), {}, ruler);
  EXPECT_EQ(as_json(entries_of(table)), expected);
  EXPECT_THAT(table.remarks.warnings, ElementsAre());
}

TEST(Remnants, AreConvertedToTheJobsUnit) {
  const Solution plan = wedge_plan();
  Ruler ruler(Unit::cm);
  for (const StockList& list :
       {read_stock_json(write_stock_json(plan), ruler), read_stock_list(write_stock_csv(plan), {}, ruler)}) {
    const Sheet& blank = list.sheets.at(1).entry;
    EXPECT_EQ(bounds_of(blank), box_in_units(-20, -20, 20, 20));
    EXPECT_EQ(blank.defects.at(0).x0, -10 * one_unit);
    EXPECT_EQ(list.sheets[0].entry.kerf, one_unit * 4 / 10);
    EXPECT_EQ(list.sheets[0].entry.cutting.cut_speed, 320);
    EXPECT_EQ(list.sheets[0].thickness.value, one_unit * 3 / 10);
  }
}

TEST(Remnants, ComeBackFromTheirDrawingsAndFromThePlans) {
  const Solution plan = wedge_plan();
  const Sheet remnant = kept_remnants(plan).at(0).sheet;
  const auto expect_remnant = [&](const drawings::Sketch& sketch, double share) {
    const auto reading = drawings::read_drawn_stock(sketch, "old", {.kerf = 4});
    ASSERT_EQ(reading.sheets.size(), 1U);
    EXPECT_NEAR(static_cast<double>(reading.sheets[0].area()) / static_cast<double>(remnant.area()), 1, share);
    EXPECT_EQ(bounds_of(reading.sheets[0]).x1, 1000 * one_unit);
    EXPECT_EQ(reading.sheets[0].defects, remnant.defects);
    EXPECT_THAT(reading.warnings, ElementsAre());
  };
  expect_remnant(drawings::read_dxf(write_remnants_dxf(plan)), 1e-6);
  expect_remnant(drawings::read_svg(write_remnants_svg(plan)), 1e-6);
  expect_remnant(drawings::read_dxf(write_dxf(plan)), 0.05);
  expect_remnant(drawings::read_svg(write_cut_svg(plan)), 0.05);
}

TEST(StockJson, ReadsItsSample) {
  Ruler ruler({});
  const StockList list = read_stock_json(read_file(project_path("tests/samples/stock-v1.json")), ruler);
  EXPECT_EQ(ruler.unit(), Unit::mm);
  ASSERT_EQ(list.sheets.size(), 2U);
  EXPECT_EQ(bounds_of(list.sheets[1].entry), box_in_units(400, 0, 3000, 1500));
}

TEST(StockJson, NamesItsFaults) {
  const auto refusal = [](std::string_view text) {
    Ruler ruler(Unit::mm);
    return refusal_of([&] { read_stock_json(text, ruler); });
  };
  EXPECT_THAT(refusal(R"({"format": 2, "sheets": []})"), HasSubstr("format"));
  EXPECT_THAT(refusal(R"({"sheets": []})"), HasSubstr("there are none"));
  EXPECT_THAT(refusal(R"({"sheets": [], "parts": []})"), HasSubstr("not stock"));
  EXPECT_THAT(refusal(R"({"unit": "ell", "sheets": []})"), HasSubstr("unit: expected mm"));
  EXPECT_THAT(refusal(R"({"sheets": [{"id": "a", "outline": [[0, 0], [9, 9], [9, 0], [0, 9]]}]})"),
              AllOf(HasSubstr("sheets[0]"), HasSubstr("crosses itself")));
  EXPECT_THAT(refusal(R"({"unit": "m", "sheets": [{"id": "a", "outline": [[9e8, 0], [9e8, 1], [899999999, 0]]}]})"),
              HasSubstr("past the limit"));
}

TEST(StockCsv, NamesTheFaultsOfOutlinesAndDefects) {
  const auto refusal = [](const std::string& cells) {
    Ruler ruler(Unit::mm);
    return refusal_of([&] { read_stock_list("Length,Width,Outline corners,Defect boxes\n90,60," + cells, {}, ruler); });
  };
  EXPECT_EQ(refusal("(0 0)(90 0)(0 60),\"1,1,2x2\""), "accepted");
  EXPECT_THAT(refusal("(0 0)(90 0)(0 6"), HasSubstr(R"(line 2, column "Outline corners": expected corners)"));
  EXPECT_THAT(refusal("(0 0)(90)(0 60)"), HasSubstr("expected a corner"));
  EXPECT_THAT(refusal("(0 0)(90 0)(0 60)|"), HasSubstr("has no corners"));
  EXPECT_THAT(refusal("(0 0)(70 0)(0 60)"), HasSubstr("but the row says"));
  EXPECT_THAT(refusal(",\"100,1,2x2\""), HasSubstr("outside the sheet"));
}

}  // namespace
}  // namespace hyperpack::testing
