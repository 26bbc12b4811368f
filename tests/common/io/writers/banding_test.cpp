#include "common/model/banding.hpp"

#include "common/io/instance_json.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/text/json.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/html.hpp"
#include "common/io/writers/labels.hpp"
#include "tests/common/plans.hpp"

namespace hyperpack::testing {
namespace {

/// Two sheets with a door and a shelf each, and a part that found no room.
Solution banded_plan() {
  Instance instance{.name = "hall", .unit = "mm", .guillotine = true, .sheets = {{"board", whole_units(2440, 1220)}}};
  instance.parts = {panel("Door", 700, 400, "Oak"), panel("Shelf <q>", 500, 300, "Oak"), panel("Top", 9000, 50)};
  const Band abs{"ABS <q>", 2 * one_unit};
  instance.parts[0].rotate = false;
  instance.parts[0].banding = {abs, abs, abs, abs};
  instance.parts[1].banding = {abs, {}, Band{"Paper"}, {}};
  instance.parts[2].banding = {Band{"Brass"}};
  const Layout layout{"board", {laid_at("Door", 0, 0), laid_at("Shelf <q>", 700, 0, 90)}};
  return laid_out(instance, {layout, layout});
}

TEST(Banding, IsTotalledByKindOverThePlacedParts) {
  const auto totals = banding_of(banded_plan());
  ASSERT_EQ(totals.size(), 2U);
  const BandTotal& abs = totals.at({"ABS <q>", 2 * one_unit});
  EXPECT_EQ(abs.edges, 10);
  EXPECT_TRUE(abs.length == 2 * (2 * 700 + 2 * 400 + 500) * one_unit);
  const auto page = write_html(banded_plan());
  EXPECT_THAT(seen_in(page), HasSubstr("Edges Length ABS &lt;q&gt;, 2 mm 10 5.4 m Paper 2 0.60 m"));
  EXPECT_THAT(page, Not(HasSubstr("<q>")));
}

TEST(Banding, TurnsAndFlipsWithItsPart) {
  Part part = panel("p", 100, 50);
  part.banding[2] = {"ABS"};  // left
  const auto line_at = [&](int rotation, bool mirror) {
    const Placement placement{.rotation = rotation, .mirror = mirror};
    return all_between(BandLines().draw(part, 104.8, 54.8, {}, placement), "d=\"", "\"").at(0);
  };
  // The part's middle is the origin, and y runs down.
  EXPECT_EQ(line_at(0, false), "M-50 25L-50 -25");
  EXPECT_EQ(line_at(90, false), "M25 50L-25 50");
  EXPECT_EQ(line_at(180, false), "M50 -25L50 25");
  EXPECT_EQ(line_at(0, true), "M50 25L50 -25");
  EXPECT_EQ(line_at(90, true), "M25 -50L-25 -50");
}

TEST(Banding, IsDrawnWithALineForEachKind) {
  const auto drawing = all_between(write_html(banded_plan()), "class=\"drawing\">", "</svg>").at(0);
  const auto dashes = all_between(drawing, R"(stroke-width="2.6" stroke-dasharray=")", "\"");
  EXPECT_EQ(std::ranges::count(dashes, dashes.at(0)), 5);
  EXPECT_EQ(dashes.size(), 6U);
}

TEST(Banding, IsStoredInFormatTwo) {
  const Solution plan = banded_plan();
  const auto stored = write_solution_json(plan);
  EXPECT_THAT(stored, HasSubstr("\"format\": 2"));
  EXPECT_THAT(stored, HasSubstr(R"("banding": {"bottom": {"kind": "ABS <q>", "thickness": 2}, "left": "Paper"})"));
  const Solution again = read_solution_json(stored);
  for (std::size_t i = 0; i < 3; ++i) EXPECT_EQ(again.instance.parts[i].banding, plan.instance.parts[i].banding);
}

TEST(Banding, IsRefusedWithItsCause) {
  const auto refusal = [](const std::string& members) -> std::string {
    try {
      read_instance_json(Json::parse(R"({"parts": [{"id": "p", )" + members + "}]}"));
    } catch (const InputError& error) {
      return error.what();
    }
    return "accepted";
  };
  const std::string start = R"("width": 9, "height": 4, "banding": )";
  EXPECT_EQ(refusal(start + "{}"), "accepted");
  EXPECT_THAT(refusal(start + R"({"front": "Oak"})"), AllOf(HasSubstr("banding"), HasSubstr("front")));
  EXPECT_THAT(refusal(start + R"({"top": true})"), HasSubstr("banding: top: expected a name"));
  EXPECT_THAT(refusal(start + R"({"top": ""})"), HasSubstr("empty"));
  EXPECT_THAT(refusal(start + R"({"top": {"kind": "Oak", "thickness": -1}})"), HasSubstr("negative"));
  EXPECT_THAT(refusal(R"("rows": ["#.", "##"], "banding": {"top": "Oak"})"), HasSubstr("only a rectangle"));
}

TEST(Labels, GiveEachPlacedPartItsFacts) {
  const auto page = write_labels(banded_plan());
  std::vector<std::string> labels;
  for (const auto& label : all_between(page, "<article", "</article>")) labels.push_back(seen_in("<" + label));
  const std::string door = "Door 700 × 400 mm Oak Grain along 700 Band ABS &lt;q&gt;, 2 mm: all edges #1 hall Sheet ";
  const std::string shelf =
      "Shelf &lt;q&gt; 500 × 300 mm Oak Band ABS &lt;q&gt;, 2 mm: bottom; Paper: left #2 hall Sheet ";
  EXPECT_THAT(labels, ::testing::UnorderedElementsAre(door + "1", shelf + "1", door + "2", shelf + "2"));
  EXPECT_THAT(labels[1], ::testing::EndsWith("Sheet 1"));
  EXPECT_THAT(page, Not(HasSubstr("<q>")));
}

TEST(Labels, FillOnePageAfterAnother) {
  for (const auto& [unit, pages] : {std::pair{"mm", std::vector{21, 2}}, {"in", {10, 10, 3}}}) {
    // No cut frees a part that is a whole sheet.
    const Instance instance{
        .unit = unit, .guillotine = true, .sheets = {{"s", whole_units(9, 9)}}, .parts = {panel("p", 9, 9)}};
    const auto text = write_labels(laid_out(instance, std::vector<Layout>(23, {"s", {laid_at("p", 0, 0)}})));
    std::vector<int> counts;
    for (const auto& page : all_between(text, "<section>", "</section>"))
      counts.push_back(static_cast<int>(all_between(page, "<article", ">").size()));
    EXPECT_EQ(counts, pages);
  }
}

}  // namespace
}  // namespace hyperpack::testing
