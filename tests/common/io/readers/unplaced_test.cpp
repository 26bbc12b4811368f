#include "tests/common/io/readers/reading.hpp"

namespace hyperpack::testing {
namespace {

TEST(UnplacedParts, NameWhatStoppedThem) {
  const std::string sheet = R"("sheets": [{"id": "s", "width": 100, "height": 50)";
  const std::string part = R"("parts": [{"id": "p", )";
  const Cases cases{
      {sheet + "}]," + part + R"("width": 20, "height": 80, "rotate": false}])",
       "only if it is turned, which its grain"},
      {sheet + R"(, "trim": 1}],)" + part + R"("width": 50, "height": 100}])",
       "it fits a sheet, but not within the trim"},
      {sheet + R"(, "trim": 1}],)" + part + R"("width": 50, "height": 100, "rotate": false}])",
       "forbids, and then not within the trim"},
      {sheet + R"(, "material": "Oak"}],)" + part + R"("width": 5, "height": 5, "material": "Ash"}])",
       R"(no stock is called "Ash"; the stock's materials are "Oak")"},
      {sheet + R"(, "material": "Oak"}],)" + part + R"("width": 500, "height": 5, "material": "Oak"}])",
       "no sheet of its material is large enough"},
      {sheet + R"(, "quantity": 0}, {"id": "t", "width": 9, "height": 9}],)" + part + R"("width": 20, "height": 20}])",
       "has a quantity of 0"},
      {sheet + R"(, "quantity": 1}],)" + part + R"("width": 90, "height": 40, "quantity": 2}])",
       R"(the stock ran out: the quantity of sheet "s" is 1)"},
      {sheet + R"(, "defects": [{"x": 50, "y": 25, "width": 1, "height": 1}]}],)" + part +
           R"("width": 90, "height": 40}])",
       R"(the defects of sheet "s")"},
      {sheet + "}]," + part + R"("width": 101, "height": 5}])", "larger than every sheet"},
      {R"("strip": {"width": 50}, "trim": 1, )" + part + R"("width": 50, "height": 60}])",
       "it fits the strip, but not within the trim"},
      {R"("strip": {"width": 50}, "rotate": false, )" + part + R"("width": 60, "height": 5}])",
       "the strip only if it is turned"},
      {R"("strip": {"width": 50}, )" + part + R"("width": 60, "height": 60}])", "wider than the strip"},
      {sheet + "}]," + part + R"("outline": [[0,0],[20,0],[0,80]], "rotate": [0, 180]}])", "only if it is turned"},
      {sheet + R"(, "trim": 1}],)" + part + R"("outline": [[0,0,1],[49,0,1]], "rotate": "any"}])",
       "not within the trim"},
  };
  for (const auto& [json, reason] : cases) {
    const Solution solution = solve(instance_from("{" + json + "}"), "auto", 20);
    ASSERT_EQ(solution.unplaced.size(), 1U) << json;
    EXPECT_THAT(solution.unplaced[0].reason, HasSubstr(reason)) << json;
  }
}

TEST(UnplacedParts, BlameNoDefectOfASheetThatTheyCouldNotUse) {
  const Instance instance = instance_from(R"({"sheets": [{"id": "s", "width": 100, "height": 50, "quantity": 1},
      {"id": "small", "width": 9, "height": 9, "defects": [{"x": 1, "y": 1, "width": 1, "height": 1}]}],
      "parts": [{"id": "p", "width": 90, "height": 40, "quantity": 2}]})");
  EXPECT_EQ(solve(instance, "auto", 20).unplaced.at(0).reason, R"(the stock ran out: the quantity of sheet "s" is 1)");
}

}  // namespace
}  // namespace hyperpack::testing
