#include "algorithms/placement/shapes/curves.hpp"

#include <gtest/gtest.h>

#include "algorithms/placement/shapes/flatten.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using shapes::Curve;
using shapes::Vec;

Loop disc(Length radius) { return {{-radius * one_unit, 0, 1}, {radius * one_unit, 0, 1}}; }

/// Points along the loop, close together.
std::vector<Vec> points_of(const Loop& loop) {
  constexpr int steps = 150;
  std::vector<Vec> points;
  for (std::size_t index = 0; index < loop.size(); ++index) {
    const Corner& from = loop[index];
    const Corner& to = loop[(index + 1) % loop.size()];
    for (int step = 0; step < steps; ++step) {
      const Vec start = shapes::to_vec(from.x, from.y);
      points.push_back(start + (shapes::to_vec(to.x, to.y) - start) * (1.0 * step / steps));
      if (from.bulge == 0) continue;
      const Arc arc = arc_of(from, to);
      const long double angle = arc.start + arc.sweep * step / steps;
      points.back() = {static_cast<double>((arc.centre_x + arc.radius * std::cos(angle)) / one_unit),
                       static_cast<double>((arc.centre_y + arc.radius * std::sin(angle)) / one_unit)};
    }
  }
  return points;
}

TEST(Curves, ASquareFitsADiscJustWhereItsCornersKeepTheGap) {
  const Curve square(Loop{{0, 0}, {6 * one_unit, 0}, {6 * one_unit, 8 * one_unit}, {0, 8 * one_unit}}, {});
  EXPECT_EQ(Curve(disc(7), {}).place_within(square, 2), (Point{-3 * one_unit, -4 * one_unit}));
  EXPECT_EQ(Curve(disc(7), {}).place_within(square, 2.000001), std::nullopt);
}

// The inscribed circle of a triangle of 30, 40 and 50 has a radius of 10, and does not lie in the middle of its box.
TEST(Curves, ADiscFindsItsWayIntoATriangle) {
  const Curve triangle(Loop{{0, 0}, {40 * one_unit, 0}, {0, 30 * one_unit}}, {});
  EXPECT_TRUE(triangle.place_within(Curve(disc(9), {}), 0.99));
  EXPECT_FALSE(triangle.place_within(Curve(disc(9), {}), 1.01));
}

TEST(Curves, TheClearanceIsTheLeastDistanceBetweenPoints) {
  Random random(1);
  for (int trial = 0; trial < 25;) {
    const Loop host = random_loops(random, 30 * one_unit)[0];
    const Loop guest = random_loops(random, 5 * one_unit)[0];
    const Orientation both{random.below(360) * one_degree, random.chance(0.5)};
    if (!Curve(host, both).is_convex()) continue;
    ++trial;

    double least = std::numeric_limits<double>::infinity();
    const std::vector<Vec> inner = points_of(guest);
    for (const Vec outer : points_of(host)) {
      for (const Vec point : inner) least = std::min(least, norm(outer - point));
    }
    EXPECT_NEAR(Curve(host, both).clearance(Curve(guest, both), {}), least, 0.02);
  }
}

}  // namespace
}  // namespace hyperpack::testing
