#include "common/io/writers/quote.hpp"

#include "common/io/writers/barcode.hpp"
#include "common/io/writers/html.hpp"
#include "common/io/writers/labels.hpp"
#include "common/io/writers/plan_csv.hpp"
#include "common/model/purchases.hpp"
#include "tests/common/plans.hpp"

namespace hyperpack::testing {
namespace {

/// Three like parts on a sheet that costs 10, and one more of the first on a free remnant.
Solution ordered_plan() {
  Instance instance{
      .unit = "mm",
      .sheets = {{"new", whole_units(400, 100), {}, 10 * one_amount}, {"old", whole_units(100, 100), 1, 0}},
      .parts = {panel("a", 100, 100), panel("b", 100, 100), panel("c", 100, 100), panel("d", 900, 900)}};
  instance.parts[0].tags = instance.parts[2].tags = {{"Order", "SO-1"}};
  instance.parts[1].tags = {{"Order", "SO-2"}};
  return laid_out(instance, {{"new", {laid_at("a", 0, 0), laid_at("b", 100, 0), laid_at("c", 200, 0)}},
                             {"old", {laid_at("a", 0, 0)}}});
}

Amount cost_of_parts(const Solution& plan) {
  Amount sum = 0;
  for (const QuoteLine& line : quote_for(plan).parts) sum += line.material_cost;
  return sum;
}

TEST(Quote, SharesEachSheetsPriceInCents) {
  EXPECT_EQ(write_quote_csv(ordered_plan()),
            "part,quantity,area,cut_length,pierces,material_cost,Order\n"
            "a,2,20000,800,2,3.33,SO-1\nb,1,10000,400,1,3.34,SO-2\nc,1,10000,400,1,3.33,SO-1\nd,0,0,0,0,0,\n");
}

TEST(Quote, AddsUpToAnyPriceAreaOrLength) {
  Solution plan = ordered_plan();
  plan.instance.sheets[0].cost = 7 * one_amount + 1;
  EXPECT_TRUE(cost_of_parts(plan) == 7 * one_amount + 1);
  plan.instance.sheets[0].cost.reset();
  EXPECT_TRUE(cost_of_parts(plan) == 40'000 * one_amount);

  const Instance strip{.strip_width = 9 * one_unit, .parts = {panel("a", 3, 7), panel("b", 3, 2)}};
  EXPECT_TRUE(cost_of_parts(laid_out(strip, {{"strip", {laid_at("a", 0, 0), laid_at("b", 3, 0)}}})) == 7 * one_amount);
}

TEST(Quote, GivesWeightAndTimeWhereTheyAreKnown) {
  Solution plan = ordered_plan();
  plan.instance.cutting = {.density = 8, .cut_speed = 800, .pierce_seconds = 30};
  plan.instance.sheets[0].cutting = {.thickness = 5 * one_unit, .cut_speed = 200};
  EXPECT_THAT(write_quote_csv(plan), AllOf(HasSubstr("material_cost,Order,weight_kg,machine_minutes\n"),
                                           HasSubstr("SO-1,,3.5\n"), HasSubstr("SO-2,0.4,2.5\n")));
}

TEST(Quote, IsInTheHtmlByPartTagAndSheet) {
  const auto text = seen_in(write_html(ordered_plan()));
  EXPECT_THAT(text, AllOf(HasSubstr("#1 a 2 20000 800 2 3.33"), HasSubstr("SO-1 3 30000 1200 3 6.66"),
                          HasSubstr("2 1 10000 400 1 0.00 Total 4 40000 1600 4 10.00")));
}

TEST(Tags, StayTextAndReplaceNoColumn) {
  Solution plan = ordered_plan();
  plan.instance.parts[0].tags = {{"=<q>", "@<q>,"}, {"part", "x"}};
  for (const std::string& page : {write_html(plan), write_labels(plan)})
    EXPECT_THAT(page, AllOf(HasSubstr("=&lt;q&gt;"), HasSubstr("@&lt;q&gt;,"), Not(HasSubstr("<q>"))));
  for (const std::string& table : {write_placements_csv(plan), write_quote_csv(plan)})
    EXPECT_THAT(table, AllOf(HasSubstr(",'=<q>,tag part,Order\n"), HasSubstr(",\"'@<q>,\",x,\n")));
}

TEST(Labels, CarryTheNameAsABarcodeIfTheLibraryIsThere) {
  const std::string page = write_labels(ordered_plan());
  EXPECT_EQ(all_between(page, "href=\"#code", "\"").size(), has_barcodes() ? 4U : 0U);
  EXPECT_THAT(page, HasSubstr(draw_barcode("b")));
  EXPECT_EQ(draw_barcode("a") != draw_barcode("Tür"), has_barcodes());
  EXPECT_EQ(draw_barcode(std::string(9000, 'x')), "");
}

TEST(StockSources, LeavesWhatIsCountedOrBegunOffTheListToBuy) {
  Solution plan = ordered_plan();
  EXPECT_EQ(stock_sources_of(plan).to_buy.size(), 1U);
  plan.instance.fixed = {{plan.layouts[0]}};
  EXPECT_EQ(stock_sources_of(plan).to_buy.size(), 0U);
  plan.instance.fixed.clear();
  plan.instance.sheets[0].quantity = 10;
  EXPECT_THAT(seen_in(write_html(plan)), AllOf(Not(HasSubstr("to buy")), HasSubstr("1 400 × 100 new 10.00")));
}

}  // namespace
}  // namespace hyperpack::testing
