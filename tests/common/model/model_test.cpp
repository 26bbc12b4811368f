#include <gmock/gmock.h>

#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::HasSubstr;

TEST(Decimal, IsExact) {
  EXPECT_EQ(parse_length("0.1") + parse_length("0.2"), parse_length("0.3"));
  EXPECT_EQ(parse_length("1.5e3"), 1500 * one_unit);
  EXPECT_EQ(parse_length("1e-09"), 1);
  EXPECT_EQ(parse_length("2.5000000000000"), 5 * one_unit / 2);
  EXPECT_EQ(format_length(-764'500'000'000), "-764.5");
  EXPECT_EQ(format_length(100 * one_unit), "100");
  EXPECT_EQ(format_amount(Size{parse_length("999999999.999999999"), 3}.area()), "2.999999999999999997");
}

TEST(Decimal, KeepsAWholeAmountWholeAsADouble) {
  for (int whole = 0; whole < 20'000; ++whole) ASSERT_EQ(in_whole_amounts(whole * one_amount), whole);
}

TEST(Decimal, RefusesWhatItCannotHold) {
  for (const char* text : {"", ".", "1e", "1,5", "0.0000000001", "1e10", "1e999999999", "nan", "1 2", "--1"}) {
    EXPECT_NE(refusal_of([&] { parse_length(text); }), "accepted") << text;
  }
}

TEST(Figure, RowsAndOutlinesAgree) {
  constexpr Length u = one_unit;
  const Figure ell = Figure::from_rows({"#.", "#.", "##"});
  EXPECT_EQ(Figure::from_outline({{0, 0}, {2 * u, 0}, {2 * u, u}, {u, u}, {u, 3 * u}, {0, 3 * u}, {0, u}, {0, 0}}),
            ell);
  EXPECT_EQ(ell.turned(1), Figure::from_rows({"..#", "###"}));
  EXPECT_EQ(ell.grown(u), Figure::from_rows({"##.", "##.", "###", "###"}));
  EXPECT_EQ(Figure::from_rows({"...", ".#."}), Figure(Size{u, u}));
  EXPECT_EQ(boundary_of(ell).at(0).size(), 6U);
  EXPECT_EQ(boundary_of(Figure::from_rows({"###", "#.#", "###"})).size(), 2U);
}

class ValidatorTest : public ::testing::Test {
 protected:
  /// Parts a and b are 4 × 2, and c is an L of three cells.
  static std::string verdict(const std::string& rules, const std::vector<Layout>& layouts,
                             const std::string& sheet = "") {
    Solution solution{instance_from("{" + rules + R"("sheets": [{"id": "s", )" + sheet + R"("width": 10, "height": 10},
        {"id": "t", "width": 10, "height": 10}], "parts": [{"id": "a", "width": 4, "height": 2, "material": "oak"},
        {"id": "b", "width": 4, "height": 2, "quantity": 4}, {"id": "c", "rows": ["#.", "##"], "allow_defects": true}]})")};
    solution.layouts = layouts;
    for (const Part& part : solution.instance.parts) {
      int left = part.quantity;
      for (const Layout& layout : layouts)
        left -= static_cast<int>(std::ranges::count(layout.placements, part.id, &Placement::part));
      if (left > 0) solution.unplaced.push_back({part.id, left, ""});
    }
    solution.objective = {ObjectiveKind::sheets, std::ssize(layouts) * one_amount, 0};
    return find_violation(solution).value_or("valid");
  }
  static Placement at(const std::string& part, int x, int y, int rotation = 0) {
    return {part, x * one_unit, y * one_unit, rotation};
  }
};

TEST_F(ValidatorTest, ChecksPositions) {
  EXPECT_EQ(verdict("", {{"s", {at("a", 0, 0), at("b", 4, 0), at("c", 8, 8)}}}), "valid");
  EXPECT_THAT(verdict("", {{"s", {at("a", 0, 0), at("b", 3, 1)}}}), HasSubstr("overlap"));
  EXPECT_EQ(verdict("", {{"s", {at("c", 0, 0), at("b", 1, 1)}}}), "valid");
  EXPECT_THAT(verdict("", {{"s", {at("c", 0, 0, 90), at("b", 1, 1)}}}), HasSubstr("overlap"));
  EXPECT_THAT(verdict("", {{"s", {at("a", 7, 0)}}}), HasSubstr("leaves"));
  EXPECT_THAT(verdict(R"("trim": 0.5,)", {{"s", {at("a", 1, 8)}}}), HasSubstr("leaves"));
  EXPECT_EQ(verdict(R"("trim": 0.5,)", {{"s", {at("a", 1, 8)}}}, R"("trim": 0,)"), "valid");
  EXPECT_EQ(verdict(R"("kerf": 2,)", {{"s", {at("a", 0, 0), at("b", 6, 0)}}}), "valid");
  EXPECT_THAT(verdict(R"("kerf": 2.000000001,)", {{"s", {at("a", 0, 0), at("b", 6, 0)}}}), HasSubstr("kerf"));
  EXPECT_THAT(verdict(R"("rotate": false,)", {{"s", {at("a", 0, 0, 180)}}}), HasSubstr("turned"));
  EXPECT_THAT(verdict("", {{"s", {at("a", 0, 0, 45)}}}), HasSubstr("turned"));
}

TEST_F(ValidatorTest, ChecksStock) {
  const std::string defect = R"("defects": [{"x": 1, "y": 0, "width": 1, "height": 1}],)";
  EXPECT_THAT(verdict("", {{"s", {at("a", 0, 0)}}}, defect), HasSubstr("defect"));
  EXPECT_EQ(verdict("", {{"s", {at("c", 0, 0), at("a", 2, 0)}}}, defect), "valid");
  EXPECT_THAT(verdict("", {{"s", {at("a", 0, 0)}}}, R"("material": "ash",)"), HasSubstr("material"));
  EXPECT_THAT(verdict("", {{"s", {}}, {"s", {}}}, R"("quantity": 1,)"), HasSubstr("in stock"));
  EXPECT_THAT(verdict(R"("ordered": true,)", {{"t", {}}}), HasSubstr("order"));
  EXPECT_EQ(verdict(R"("ordered": true,)", {{"s", {}}, {"t", {at("a", 0, 0)}}}, R"("quantity": 1,)"), "valid");
  EXPECT_THAT(verdict("", {{"s", {at("a", 0, 0), at("a", 0, 5)}}}), HasSubstr("quantity"));
  EXPECT_THAT(verdict("", {{"u", {}}}), HasSubstr("unknown sheet"));
}

TEST_F(ValidatorTest, ChecksCuts) {
  const Layout pinwheel{"s", {at("b", 0, 0), at("b", 4, 0, 90), at("b", 2, 4), at("b", 0, 2, 90)}};
  EXPECT_EQ(verdict("", {pinwheel}), "valid");
  EXPECT_THAT(verdict(R"("guillotine": true,)", {pinwheel}), HasSubstr("guillotine"));
  const Layout three_stages{"s", {at("b", 0, 0), at("b", 0, 2), at("b", 4, 0, 90), at("b", 2, 4)}};
  EXPECT_EQ(verdict(R"("stages": 3,)", {three_stages}), "valid");
  EXPECT_THAT(verdict(R"("stages": 2,)", {three_stages}), HasSubstr("need 3 stages"));
}

TEST(Validator, FindsAnOverlapJustWhenAPairOverlaps) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    std::vector<Size> sizes(6);
    for (Size& size : sizes) size = {random.between(1, 5), random.between(1, 5)};
    Solution solution{rectangles({20, 20}, sizes)};
    solution.objective = {ObjectiveKind::sheets, one_amount, 0};
    solution.layouts.push_back({"sheet", {}});
    std::vector<Box> boxes;
    bool overlap = false;
    for (const Size size : sizes) {
      const Box box = Box::at({random.below(15), random.below(15)}, size);
      overlap = overlap || std::ranges::any_of(boxes, [&](const Box& other) { return other.overlaps(box); });
      solution.layouts[0].placements.push_back({std::to_string(boxes.size()), box.x0 * one_unit, box.y0 * one_unit});
      boxes.push_back(box);
    }
    ASSERT_EQ(find_violation(solution).has_value(), overlap);
  }
}

}  // namespace
}  // namespace hyperpack::testing
