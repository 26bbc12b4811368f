// A figure does no worse than its bounding box would.

#include <gtest/gtest.h>

#include "common/io/instance_json.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

TEST(FigureAsBox, StandsBetweenTwoRails) {
  const Instance instance = instance_from(R"({"sheets": [{"id": "s", "width": 716, "height": 647}], "parts": [
      {"id": "a", "width": 48, "height": 647}, {"id": "b", "width": 54, "height": 647},
      {"id": "U", "outline": [[0, 0], [614, 0], [614, 647], [497, 647], [497, 606], [200, 606], [200, 647], [0, 647]]}]})");
  EXPECT_EQ(value_of(solve(instance, "ruin", 5000)), 1);
  EXPECT_EQ(value_of(solve(instance, "auto", 20'000)), 1);
}

/// One sheet, cut straight into `count` boxes. Every other box has a notch that no part fits.
Instance planted_notched_boxes(int count, Random& random) {
  const Size sheet{random.between<Coord>(600, 900), random.between<Coord>(600, 900)};
  std::vector<Size> boxes{sheet};
  while (std::ssize(boxes) < count) {
    Size& box = *std::ranges::max_element(boxes, {}, &Size::area);
    Size rest = box;
    Coord Size::* const side = random.chance(0.5) ? &Size::width : &Size::height;
    rest.*side = random.between(box.*side / 4, box.*side / 2);
    box.*side -= rest.*side;
    boxes.push_back(rest);
  }
  Instance instance = rectangles(sheet, boxes);
  for (int part = 0; part < count; part += 2) {
    const auto [width, height] = instance.parts[part].figure.size();
    instance.parts[part].figure = Figure(std::vector<Box>{
        {0, 0, width, height - height / 10}, {0, 0, width / 3, height}, {width - width / 3, 0, width, height}});
  }
  return instance;
}

TEST(FigureAsBox, FillsAPlantedSheet) {
  Random random(1);
  for (int trial = 0; trial < 20; ++trial) {
    const Instance instance = planted_notched_boxes(3 + trial % 4, random);
    EXPECT_EQ(value_of(solve(instance, "auto", 50'000)), 1) << write_instance_json(instance);
  }
}

}  // namespace
}  // namespace hyperpack::testing
