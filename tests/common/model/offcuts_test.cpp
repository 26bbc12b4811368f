#include "common/model/offcuts.hpp"

#include "algorithms/core/random.hpp"
#include "common/io/readers/stock_list.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/writers/stock_csv.hpp"
#include "tests/common/plans.hpp"

namespace hyperpack::testing {
namespace {

std::vector<Box> offcuts_in(const Solution& plan) {
  return usable_offcuts(plan.instance, Catalogue(plan.instance), plan.layouts.at(0), std::nullopt);
}

TEST(Offcuts, HoldTheLeastSizeEitherWayRound) {
  Solution plan = laid_out({.sheets = {{"s", whole_units(2000, 1000)}}, .parts = {panel("p", 1600, 950)}},
                           {{"s", {laid_at("p", 0, 0)}}});
  const auto count_with = [&](std::optional<Size> least) {
    plan.instance.least_offcut = least;
    return offcuts_in(read_solution_json(write_solution_json(plan))).size();
  };
  EXPECT_EQ(count_with({}), 1U);  // 400 × 1000, but not 1600 × 50
  EXPECT_EQ(count_with(whole_units(50, 1000)), 2U);
  EXPECT_EQ(count_with(whole_units(1000, 400)), 1U);
  EXPECT_EQ(count_with(whole_units(1001, 400)), 0U);
}

TEST(Offcuts, KeepClearOfDefectsPartsAndEachOther) {
  Random random(1);
  Area saved = 0;
  for (int trial = 0; trial < 300; ++trial) {
    Instance instance{.kerf = random.below(4), .sheets = {{"s", {100, 60}}}, .least_offcut = Size{3, 3}};
    instance.parts = {{.id = "p", .figure = Figure(Size{20, 30}), .allow_defects = true}};
    std::vector<Box>& defects = instance.sheets[0].defects;
    for (int count = 1 + random.below(4); count > 0; --count)
      defects.push_back(Box::at({random.below(100), random.below(60)}, {1 + random.below(15), 1 + random.below(15)}));
    std::vector<Box> pieces{{0, 0, 20, 30}};
    for (const Box& offcut : offcuts_in(laid_out(instance, {{"s", {{"p"}}}}))) {
      const Length kerf = instance.kerf;
      const Box with_kerf{offcut.x0 - kerf, offcut.y0 - kerf, offcut.x1 + kerf, offcut.y1 + kerf};
      ASSERT_TRUE(Box({0, 0, 100, 60}).contains(offcut)) << trial;
      for (const Box& defect : defects) ASSERT_FALSE(defect.overlaps(offcut)) << trial;
      for (const Box& piece : pieces) ASSERT_FALSE(piece.overlaps(with_kerf)) << trial;
      pieces.push_back(offcut);
      saved += offcut.area();
    }
  }
  EXPECT_TRUE(saved > 300 * 4300);  // of the 5,400 that the part leaves
}

TEST(Offcuts, OfNestedShapesCanBeMeasured) {
  const Instance instance{.sheets = {{"s", whole_units(2000, 100)}}, .parts = {panel("p", 500, 100)}, .mirror = true};
  const auto offcuts = offcuts_in(laid_out(instance, {{"s", {{"p", 123'456'789, 0}}}}));
  EXPECT_THAT(offcuts, ElementsAre(Box::at({501 * one_unit, 0}, whole_units(1499, 100))));
}

TEST(StockLeft, IsTheUnusedSheetsAndTheOffcuts) {
  Instance instance{.unit = "mm", .guillotine = true, .kerf = 4 * one_unit, .parts = {panel("p", 996, 1000, "Oak")}};
  instance.sheets = {{"board", whole_units(2000, 1000), 5, 60 * one_amount, {}, {}, "Oak"},
                     {"last board", whole_units(996, 1000), 1, 30 * one_amount},
                     {"used up", whole_units(1400, 1000), 1, 0, 0},
                     {"kept", whole_units(1000, 1000), 1, 0, {}, {}, "Oak"},
                     {"=plenty", whole_units(500, 500)},
                     {"knotty", whole_units(500, 500), 1, 0, {}, {Box::at({}, whole_units(9, 9))}}};
  instance.materials = {{"Oak", "Oak", 18 * one_unit}};
  std::vector<Layout> layouts;
  for (const char* sheet : {"board", "board", "last board", "used up"}) layouts.push_back({sheet, {{"p"}}});
  const auto text = write_stock_csv(read_solution_json(write_solution_json(laid_out(instance, layouts))));
  EXPECT_EQ(text,
            R"(Name,Length (mm),Width (mm),Quantity,Price,Material,Thickness (mm),Trim (mm),Enabled,Notes,Defect boxes
board,2000,1000,3,60,Oak,18,,yes,,
last board,996,1000,0,30,,,,yes,,
kept,1000,1000,3,0,Oak,18,,yes,,
'=plenty,500,500,unlimited,,,,,yes,,
knotty,500,500,1,0,,,,yes,,"0,0,9x9"
offcut 400x1000,400,1000,1,0,Oak,18,0,yes,,
)");
}

TEST(StockLeft, ReadsBackExactly) {
  for (const char* unit : {"", "in", "mm", "m"}) {
    Instance instance{
        .unit = unit, .guillotine = true, .kerf = one_unit / 8, .parts = {panel("p", 30, 20, "Éb; \"1\"")}};
    instance.sheets = {{"ply, best", {96'125'000'000, 48'375'000'000}, 3, one_amount * 1125 / 1000, one_unit / 8}};
    const Solution plan = laid_out(instance, {{"ply, best", {{"p", one_unit / 8, one_unit / 8}}}});
    Ruler ruler(unit_named(unit));
    const StockList list = read_stock_list(write_stock_csv(plan), {}, ruler);
    const std::vector<Sheet> left = remaining_stock(plan);
    ASSERT_EQ(left.size(), 3U);
    ASSERT_EQ(list.sheets.size(), 3U);
    const auto facts = [](const Sheet& s) { return std::tie(s.id, s.size, s.quantity, s.cost, s.trim, s.material); };
    for (std::size_t row = 0; row < left.size(); ++row)
      EXPECT_TRUE(facts(list.sheets[row].entry) == facts(left[row])) << unit << ", row " << row;
  }
}

TEST(StockLeft, IsAListEvenIfNothingIsLeft) {
  const Instance instance{.sheets = {{"only", whole_units(9, 9), 1}}, .parts = {panel("p", 9, 9)}};
  Ruler ruler({});
  const StockList list = read_stock_list(write_stock_csv(laid_out(instance, {{"only", {{"p"}}}})), {}, ruler);
  ASSERT_EQ(list.sheets.size(), 1U);
  EXPECT_EQ(list.sheets[0].entry.quantity, 0);
}

}  // namespace
}  // namespace hyperpack::testing
