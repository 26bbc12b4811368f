#include <gmock/gmock.h>

#include "common/model/text.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

/// Sheets of 100 × 60, each with a panel of 96 × 56 that two slanted lines split into three parts. No two panels
/// have a line of the same slope, along which the wrong parts could be joined.
Instance split_panels(Random& random, int sheets) {
  Instance instance = instance_from(R"({"sheets": [{"id": "s", "width": 100, "height": 60}],
    "parts": [{"id": "replaced", "outline": [[0,0],[9,0],[0,9]]}]})");
  std::string parts;
  for (int sheet = 0; sheet < sheets; ++sheet) {
    const int low = random.between(20, 30);
    const int high = low + 8 + 4 * sheet;
    const int right = 5 + 4 * sheet;
    parts += fmt::format(R"({3}{{"id": "a{4}", "outline": [[0,0],[{0},0],[{1},56],[0,56]]}},
      {{"id": "b{4}", "outline": [[{0},0],[96,0],[96,{2}],[{5},28]]}},
      {{"id": "c{4}", "outline": [[{5},28],[96,{2}],[96,56],[{1},56]]}})",
                         low, high, right, sheet > 0 ? "," : "", sheet, (low + high) / 2);
  }
  instance.parts = instance_from(R"({"strip": {"width": 100}, "parts": [)" + parts + "]}").parts;
  random.shuffle(instance.parts);
  return instance;
}

TEST(Clusters, PutsSplitPanelsTogetherAgain) {
  Random random(1);
  for (const Length kerf : {Length{0}, one_unit / 2}) {
    Instance instance = split_panels(random, 5);
    instance.kerf = kerf;
    EXPECT_EQ(value_of(solve(instance, "clusters")), 5);
  }
}

TEST(Clusters, MatesGussetsWithFillets) {
  EXPECT_EQ(
      value_of(solve(
          instance_from(
              R"({"kerf": 2, "sheets": [{"id": "s", "width": 240, "height": 130}], "parts": [{"id": "g", "quantity": 16,
      "outline": [[8,0],[100,0,0.4],[101,6],[6,61,0.4],[0,58],[0,8,-0.41]]}]})"),
          "clusters")),
      4);
}

// Each lies 12 further up and right than the last, so six take 160 × 160. Two boxes take 202 × 100.
TEST(Clusters, LaysAnglesInARun) {
  EXPECT_LE(
      value_of(solve(instance_from(R"({"kerf": 2, "rotate": false, "sheets": [{"id": "s", "width": 340, "height": 340}],
      "parts": [{"id": "L", "quantity": 48, "outline": [[0,0],[100,0],[100,10],[11,10],[10,11],[10,100],[0,100]]}]})"),
                     "clusters")),
      2);
}

TEST(Clusters, GroupsEveryShareOfVeryManyTypes) {
  std::string parts;
  for (int type = 0; type < 1200; ++type)
    parts += fmt::format(R"({}{{"id": "{}", "quantity": 2, "outline": [[0,0],[90.{:04},0],[0,40]]}})",
                         type > 0 ? "," : "", type, type);
  EXPECT_EQ(value_of(solve(
                instance_from(R"({"sheets": [{"id": "s", "width": 100, "height": 50}], "parts": [)" + parts + "]}"),
                "clusters", 4)),
            1200);
}

TEST(Clusters, FillsAWindowWithSeveralParts) {
  EXPECT_EQ(value_of(solve(instance_from(R"({"kerf": 1, "sheets": [{"id": "s", "width": 100, "height": 100}], "parts": [
      {"id": "frame", "quantity": 3, "outline": [[0,0],[100,0],[100,100],[0,100]], "holes": [[[5,5],[95,5],[95,95],[5,95]]]},
      {"id": "flange", "quantity": 12, "outline": [[0,0],[40,0],[40,40],[0,40]], "holes": [[[5,20,1],[35,20,1]]]},
      {"id": "plug", "quantity": 12, "outline": [[0,0,1],[28,0,1]]}]})"),
                           "clusters")),
            3);
}

TEST(Clusters, PairsTrianglesOnlyIfTheirTurnsAndMaterialsAllow) {
  const auto sheets_for = [](const std::string& rotate, const std::string& material) {
    return value_of(solve(instance_from(R"({"kerf": 1, "rotate": )" + rotate + R"(,
      "sheets": [{"id": "s", "width": 74, "height": 33}],
      "parts": [{"id": "a", "outline": [[0,0],[70,0],[0,30]], "material": "oak"},
                {"id": "b", "outline": [[0,0],[70,0],[0,30]], "material": ")" +
                                        material + "\"}]}"),
                          "clusters"));
  };
  EXPECT_EQ(sheets_for("[0, 180]", "oak"), 1);
  EXPECT_EQ(sheets_for("\"any\"", "oak"), 1);
  EXPECT_EQ(sheets_for("false", "oak"), 2);
  EXPECT_EQ(sheets_for("true", "ash"), 2);
}

}  // namespace
}  // namespace hyperpack::testing
