#include "common/io/writers/html.hpp"

#include <fmt/format.h>

#include <set>

#include "algorithms/core/random.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/html/page_fit.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/io/writers/picture/text_fit.hpp"
#include "common/model/artwork.hpp"
#include "common/model/outlines.hpp"
#include "common/model/saw_work.hpp"
#include "tests/common/plans.hpp"

namespace hyperpack::testing {
namespace {

Instance sawn_job(std::vector<Part> parts) {
  return {.unit = "mm",
          .guillotine = true,
          .kerf = 4 * one_unit,
          .sheets = {{"board", whole_units(2440, 1220)}},
          .parts = std::move(parts)};
}

std::string drawing_in(const std::string& page) { return all_between(page, "class=\"drawing\">", "</svg>").at(0); }

/// Three strips of four shelves, which can only be ripped first.
Solution shelves() {
  Instance instance = sawn_job({panel("Shelf", 564, 300), panel("Plinth", 2440, 100)});
  Layout layout{"board", {laid_at("Plinth", 0, 912)}};
  for (const Length y : {0, 304, 608}) {
    for (const Length x : {0, 568, 1136, 1704}) layout.placements.push_back(laid_at("Shelf", x, y));
  }
  instance.stages = 2;
  return laid_out(instance, {layout, layout});
}

TEST(PrintedPlan, GivesWholeNamesOrElseNumbers) {
  const std::string door = "Wardrobe door for the second bedroom, left hand, with a mirror";
  const auto page = write_html(laid_out(sawn_job({panel(door, 500, 500), panel("Wardrobe spacer block", 60, 40)}),
                                        {{"board", {laid_at(door, 0, 0), laid_at("Wardrobe spacer block", 504, 0)}}}));
  EXPECT_THAT(page, Not(HasSubstr("…")));
  const auto written = seen_in(all_between(drawing_in(page), "pointer-events=\"none\">", "</svg>").at(0));
  EXPECT_THAT(written, AllOf(HasSubstr(door), HasSubstr("#2"), Not(HasSubstr("spacer"))));
  EXPECT_THAT(all_between(page, "<ol>", "</ol>").at(0),
              AllOf(HasSubstr("#1 " + door), HasSubstr("#2 Wardrobe spacer block")));
}

TEST(PrintedPlan, FitsAllOfATextInItsRoomOrNone) {
  const std::vector<std::string> pieces{"a", "W", "ü", "棚", " ", "-", "shelf", "12"};
  const auto without_blanks = [](std::string text) { return std::erase(text, ' '), text; };
  Random random(1);
  int wrapped = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    std::string text = "x";
    for (int count = random.below(20); count > 0; --count) text += pieces[random.below(8)];
    const Frame room{0, 0, random.below(150) - 2.0, random.below(80) - 2.0};
    const auto fitted = fit_text(text, room, 7);
    if (!fitted) continue;
    std::string shown;
    for (const auto line : fitted->lines) {
      shown += line;
      EXPECT_LE(text_width(line) * fitted->font, (fitted->is_sideways ? room.height : room.width) + 1e-9) << text;
    }
    EXPECT_EQ(without_blanks(shown), without_blanks(text));
    EXPECT_GE(fitted->font, 7);
    EXPECT_LE(fitted->font * fitted->lines.size(), fitted->is_sideways ? room.width : room.height);
    wrapped += fitted->lines.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(wrapped, 100);
}

TEST(PrintedPlan, WritesEachSizeAlongItsEdge) {
  for (const Length height : {560, 70}) {
    for (const int rotation : {0, 90}) {
      const Solution plan =
          laid_out(sawn_job({panel("Side", 720, height)}), {{"board", {laid_at("Side", 0, 0, rotation)}}});
      const auto drawing = draw_layout(plan.instance, Catalogue(plan.instance), plan.layouts[0], 0.3);
      std::map<std::string, bool> is_sideways;
      for (const auto& text : all_between(drawing, "<text", "</text>"))
        is_sideways[text.substr(text.find('>') + 1)] = text.find("rotate(-90)") != std::string::npos;
      EXPECT_EQ(is_sideways.at("720"), rotation == 90);
      EXPECT_EQ(is_sideways.at(std::to_string(height)), rotation == 0);
    }
  }
}

TEST(PrintedPlan, PutsLikeCutsOnOneLineAndShowsTheirPieces) {
  const auto page = write_html(shelves());
  std::vector<std::string> lines = all_between(all_between(page, "<ol>", "</ol>").at(0), "<li>", "</li>");
  for (auto& line : lines) line = seen_in(line);
  EXPECT_THAT(lines, ElementsAre("A — 3 × 300 → B–D", "A — 100 → #2 Plinth", "B–D | 4 × 564 each → 12 × #1 Shelf"));
  auto letters = all_between(drawing_in(page), "<g class=\"piece\">", "</g>");
  for (auto& letter : letters) letter = seen_in(letter);
  EXPECT_THAT(letters, ElementsAre("A", "B", "C", "D"));
}

TEST(PrintedPlan, ShowsPiecesWithinPieces) {
  const Solution plan =
      laid_out(sawn_job({panel("a", 2440, 300), panel("b", 900, 800), panel("c", 700, 400), panel("d", 300, 250)}),
               {{"board", {laid_at("a", 0, 0), laid_at("b", 0, 304), laid_at("c", 904, 304), laid_at("d", 904, 708)}}});
  const auto sequence = plan_cuts(plan.instance, Catalogue(plan.instance), plan.layouts[0]);
  std::set<std::string> cut;
  for (const Cut& each : sequence->cuts) cut.insert(piece_name(each.piece));
  std::set<std::string> shown;
  for (const auto& tag : all_between(drawing_in(write_html(plan)), "<g class=\"piece\">", "</g>"))
    shown.insert(seen_in(tag));
  EXPECT_GE(cut.size(), 3U);
  EXPECT_EQ(shown, cut);
}

TEST(PrintedPlan, TotalsTheWorkAtTheSaw) {
  const Solution plan = shelves();
  const SawWork work = saw_work_of(plan);
  EXPECT_EQ(work.cuts, 32);
  EXPECT_THAT(seen_in(write_html(plan)),
              HasSubstr(fmt::format("1 distinct layout {} cuts {} fence settings 26.7 m cut length", work.cuts,
                                    work.settings)));
}

TEST(PrintedPlan, GoesByMaterialAndSaysWhereEachPartLies) {
  Instance instance = sawn_job({panel("Door", 700, 600, "Oak"), panel("Back", 900, 600, "MDF"), panel("Top", 9000, 9)});
  const Layout one_door{"board", {laid_at("Door", 0, 0)}};
  const Layout two_doors{"board", {laid_at("Door", 0, 0), laid_at("Door", 704, 0)}};
  const std::vector<Layout> layouts{two_doors, two_doors, {"board", {laid_at("Back", 0, 0)}}, one_door, two_doors};
  const auto titles = [](const std::string& page) { return all_between(page, "</span>Sheet", ", 2440"); };
  const auto page = write_html(laid_out(instance, layouts));
  EXPECT_THAT(titles(page), ElementsAre("s 1–2, 5: Oak", " 4: Oak", " 3: MDF"));
  EXPECT_THAT(seen_in(page), HasSubstr("Oak #1 Door 700 × 600 7 1–2&nbsp;(2&nbsp;each), 4, 5&nbsp;(2) "
                                       "MDF #2 Back 900 × 600 1 3 Any material #3 Top 9000 × 9 1 1 unplaced"));
  instance.ordered = true;
  EXPECT_THAT(titles(write_html(laid_out(instance, layouts))), ElementsAre("s 1–2, 5: Oak", " 3: MDF", " 4: Oak"));
}

TEST(PrintedPlan, KeepsOwnedSheetsOffTheListToBuy) {
  Instance instance = sawn_job({panel("Door", 700, 600)});
  instance.sheets[0].cost = one_amount * 685 / 10;
  instance.sheets.push_back({"leftover", whole_units(800, 700), 1, 0});
  const auto text = seen_in(
      write_html(laid_out(instance, {{"board", {laid_at("Door", 0, 0)}}, {"leftover", {laid_at("Door", 0, 0)}}})));
  EXPECT_THAT(text, HasSubstr("68.50 cost"));
  EXPECT_THAT(all_between(text, "Sheets to buy", "Sheets from your stock").at(0),
              AllOf(HasSubstr("1 2440 × 1220 board 68.50"), Not(HasSubstr("leftover"))));
  EXPECT_THAT(all_between(text, "Sheets from your stock", "Reading").at(0), HasSubstr("1 800 × 700 leftover"));
}

TEST(PrintedPlan, WritesMoneyAndLongLengthsAsPeopleDo) {
  EXPECT_EQ(format_money(0), "0.00");
  EXPECT_EQ(format_money(one_amount * 7005 / 1000), "7.01");
  EXPECT_EQ(format_money(one_amount * 99'999 / 1000), "100.00");
  const auto total = [](const std::string& unit, Size sheet) {
    const auto [text, condition] = total_length(Wide{1800} * one_unit, {.unit = unit, .sheets = {{"s", sheet}}});
    return text + condition;
  };
  EXPECT_EQ(total("mm", {}), "1.8 m");
  EXPECT_EQ(total("cm", {}), "18.0 m");
  EXPECT_EQ(total("in", {}), "150.0 ft");
  EXPECT_EQ(total("px", {}), "1800 px");
  EXPECT_EQ(total("", whole_units(2440, 1220)), "1.8 m, if sizes are in mm");
  EXPECT_EQ(total("", whole_units(96, 48)), "150.0 ft, if sizes are in inches");
  EXPECT_EQ(total("", whole_units(244, 122)), "1800");
}

TEST(PrintedPlan, GivesAThicknessOnce) {
  const auto band = [](const std::string& kind) { return describe(Band{kind, 2 * one_unit}, {.unit = "mm"}); };
  EXPECT_EQ(band("ABS 22x2mm"), "ABS 22x2mm");
  EXPECT_EQ(band("ABS 22"), "ABS 22, 2 mm");
  EXPECT_EQ(band("ABS 0.2"), "ABS 0.2, 2 mm");
}

TEST(PrintedPlan, GivesTheDrawingMostOfThePage) {
  const auto lines = [](int count) { return std::string(count, '\n'); };
  const PageFit wide = fit_page(landscape, whole_units(2440, 1220), false, lines(30));
  EXPECT_EQ(wide.lists, PageFit::Lists::below);
  EXPECT_GT(2440 * wide.scale, 0.95 * landscape.width);
  const PageFit tall = fit_page(portrait, whole_units(1220, 2440), false, lines(30));
  EXPECT_EQ(tall.lists, PageFit::Lists::beside);
  EXPECT_GT(2440 * tall.scale, 0.9 * portrait.height);
  const PageFit crowded = fit_page(landscape, whole_units(2440, 1220), false, lines(400));
  EXPECT_EQ(crowded.lists, PageFit::Lists::following);
  EXPECT_EQ(crowded.scale, wide.scale);
}

TEST(PrintedPlan, ShowsWarningsThatASolutionKeepsOutsideItsInstance) {
  Solution plan = shelves();
  const auto instance_text = write_instance_json(plan.instance);
  plan.instance.warnings = {"<q> has no material", "another"};
  EXPECT_EQ(write_instance_json(plan.instance), instance_text);
  const auto stored = write_solution_json(plan);
  EXPECT_THAT(stored, HasSubstr("\"format\": 1"));
  const auto page = write_html(read_solution_json(stored));
  EXPECT_THAT(all_between(page, "<p>warning: ", "</p>"), ElementsAre("&lt;q&gt; has no material", "another"));
  EXPECT_LT(page.find("warning:"), page.find("<div class=\"figures\">"));
}

TEST(PrintedPlan, ShowsEachTrueShapeOnceAsItWasRead) {
  EXPECT_THAT(write_html(shelves()), Not(HasSubstr("<figure>")));
  Part ring{.id = "ring"};
  set_outline(ring, {{{0, 0, 1}, {80 * one_unit, 0, 1}}, {{20 * one_unit, 0, 1}, {60 * one_unit, 0, 1}}});
  const Instance instance{.sheets = {{"plate", whole_units(300, 100)}}, .parts = {ring, panel("bar", 900, 10)}};
  const auto page = write_html(laid_out(instance, {{"plate", {laid_at("ring", 1, 1), laid_at("ring", 90, 1)}}}));
  auto captions = all_between(page, "<figcaption>", "</figcaption>");
  for (auto& caption : captions) caption = seen_in(caption);
  EXPECT_THAT(captions, ElementsAre("#1 ring × 2 80 × 80, 1 hole", "#2 bar × 1 900 × 10"));
  EXPECT_THAT(all_between(page, "<figure>", "</figure>").at(0), AllOf(HasSubstr("A60 60 "), HasSubstr("A30 30 ")));
}

TEST(PrintedPlan, DrawsTheMarksThatTravelWithAPart) {
  Part wedge{.id = "wedge"};
  set_outline(wedge, {{{100 * one_unit, 0}, {140 * one_unit, 0}, {100 * one_unit, 20 * one_unit}}});
  const Stroke fold{{{{102, 2}, {112, 2}}}};
  const Lettering text{"<q>", {102, 5}, {3, 0}, {0, 3}};
  wedge.artwork = std::make_shared<Artwork>(Artwork{{}, {fold}, {text}, {{.colour = 0xFFFFFF}}});
  const Instance instance{.sheets = {{"plate", whole_units(100, 100)}}, .parts = {wedge}};
  const Solution plan = laid_out(instance, {{"plate", {laid_at("wedge", 10, 10, 90)}}});
  // Once turned, the fold runs up from (28, 12). It is white, which would not show.
  EXPECT_THAT(draw_layout(plan.instance, Catalogue(plan.instance), plan.layouts[0], 2),
              HasSubstr(R"(d="M56 176L56 156" fill="none" stroke="#7f7f7f")"));
  const auto page = write_html(plan);
  EXPECT_THAT(all_between(page, "<figure>", "</figure>").at(0), HasSubstr(">&lt;q&gt;</text>"));
  EXPECT_THAT(page, Not(HasSubstr("<q>")));
}

}  // namespace
}  // namespace hyperpack::testing
