#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <numbers>

#include "algorithms/placement/shapes/contacts.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "tests/support/plain_overlap.hpp"

namespace hyperpack::testing {
namespace {

using shapes::Polygon;
using shapes::Vec;

bool lies_within(const std::vector<Polygon>& loops, Vec point) {
  int crossings = 0;
  for (const Polygon& loop : loops) {
    Vec from = loop.back();
    for (const Vec to : loop) {
      if ((from.y <= point.y) != (to.y <= point.y) && (cross(to - from, point - from) > 0) == (to.y > from.y))
        ++crossings;
      from = to;
    }
  }
  return crossings % 2 == 1;
}

bool any_holds(const std::vector<Polygon>& pieces, Vec point) {
  return std::ranges::any_of(pieces, [&](const Polygon& piece) { return lies_within({piece}, point); });
}

std::vector<Polygon> star_with_a_hole(Random& random, double least) {
  Polygon hole = random_star(random, random.between(3, 9), 0.6);
  for (Vec& point : hole) point = point * 0.25;
  std::ranges::reverse(hole);
  return {random_star(random, random.between(8, 60), least), hole};
}

Vec random_point(Random& random, double reach) {
  return Vec{2 * random.uniform() - 1, 2 * random.uniform() - 1} * reach;
}

TEST(ConvexPieces, CoverJustTheMaterialOfAShapeWithAHole) {
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    const auto loops = star_with_a_hole(random, 0.4);
    const auto pieces = shapes::convex_pieces(loops, 6);
    double area = 0;
    for (const Polygon& piece : pieces) {
      ASSERT_LE(piece.size(), 6);
      ASSERT_EQ(shapes::reflex_corners({piece}), 0);
      area += shapes::signed_area(piece);
    }
    ASSERT_NEAR(area, shapes::signed_area(loops[0]) + shapes::signed_area(loops[1]), 1e-12);
    for (int sample = 0; sample < 50; ++sample) {
      const Vec point = random_point(random, 1);
      ASSERT_EQ(any_holds(pieces, point), lies_within(loops, point));
    }
  }
}

TEST(Simplified, EnclosesTheMaterialWithFewerCorners) {
  Random random(2);
  std::size_t corners_saved = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const auto loops = star_with_a_hole(random, 0.95);
    const auto plain = shapes::simplified(loops, 0.003);
    corners_saved += loops[0].size() - plain[0].size();
    ASSERT_LT(shapes::signed_area(plain[0]), 1.05 * shapes::signed_area(loops[0]));
    for (const Polygon& loop : loops) {
      const double inwards = &loop == loops.data() ? 1 - 1e-9 : 1 + 1e-9;
      for (const Vec corner : loop) ASSERT_TRUE(lies_within(plain, corner * inwards));
    }
  }
  EXPECT_GT(corners_saved, 200);
}

TEST(Flattened, KeepsOutsideTheMaterialOfAWasher) {
  const auto circle = [](Length from, Length to) { return Loop{{from * one_unit, 0, 1}, {to * one_unit, 0, 1}}; };
  const ItemType washer{.loops = {circle(0, 80), circle(20, 60)}};
  const auto loops = shapes::flattened(washer);
  for (int degrees = 0; degrees < 360; degrees += 7) {
    const Vec direction = shapes::Rotation(degrees, false)(Vec{1, 0});
    for (const double radius : {20.001, 39.999}) EXPECT_TRUE(lies_within(loops, Vec{40, 40} + direction * radius));
    for (const double radius : {19.8, 40.2}) EXPECT_FALSE(lies_within(loops, Vec{40, 40} + direction * radius));
  }
  const Vec size = shapes::shape_of(washer).extent({33, true}).size();
  EXPECT_NEAR(size.x, 80, 1e-12);
  EXPECT_NEAR(size.y, 80, 1e-12);
}

/// The costs of random displacements of one random body from another, after narrowing to a part of the radius.
std::vector<float> kernel_costs(std::vector<double>* plain_overlaps) {
  Random random(3);
  std::vector<float> all;
  for (int trial = 0; trial < 60; ++trial) {
    const shapes::Body moving = random_body(random, random.between(3, 40));
    const shapes::Body fixed = random_body(random, random.between(3, 40));
    const Vec offset = random_point(random, 1.6);
    const Vec shift = trial % 2 == 0 ? Vec{} : Vec{0.125, -0.0625};
    shapes::Contacts contacts;
    contacts.clear(0.3F);
    contacts.add(moving, offset, fixed, 0, {.weight = 1});
    if (trial % 2 == 1) contacts.narrow(static_cast<float>(shift.x), static_cast<float>(shift.y), 0.15F);
    shapes::Lanes dx{};
    shapes::Lanes dy{};
    for (int lane = 0; lane < shapes::lanes; ++lane) {
      const Vec step = random_point(random, contacts.radius / std::numbers::sqrt2);
      dx[lane] = static_cast<float>(step.x);
      dy[lane] = static_cast<float>(step.y);
      if (plain_overlaps != nullptr) plain_overlaps->push_back(plain_overlap(moving, offset + shift + step, fixed, 0));
    }
    shapes::Lanes costs{};
    contacts.cost(dx, dy, costs);
    all.insert(all.end(), costs.begin(), costs.end());
  }
  return all;
}

TEST(Contacts, CostWhatThePlainVersionFinds) {
  std::vector<double> plain;
  const std::vector<float> costs = kernel_costs(&plain);
  for (std::size_t index = 0; index < costs.size(); ++index)
    ASSERT_NEAR(costs[index] * costs[index], plain[index], 1e-5 * (1 + plain[index])) << index;
  EXPECT_GT(std::ranges::count(plain, 0.0), 100);
  EXPECT_LT(std::ranges::count(plain, 0.0), 800);
}

TEST(Contacts, GiveTheSameBitsOnEveryInstructionSet) {
  const std::vector<float> usual = kernel_costs(nullptr);
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_EQ(kernel_costs(nullptr), usual) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Contacts, CountBodiesWithinTheGapAsOverlapping) {
  const shapes::Body square({{{0, 0}, {1, 0}, {1, 1}, {0, 1}}});
  shapes::Contacts contacts;
  contacts.clear(0.5F);
  contacts.add(square, {1.5, 0}, square, 0.25F, {.weight = 1});
  shapes::Lanes costs{};
  contacts.cost({0, -0.25F, -0.3F}, {}, costs);
  EXPECT_EQ(costs[0], 0);
  EXPECT_EQ(costs[1], 0);
  EXPECT_GT(costs[2], 0);
}

}  // namespace
}  // namespace hyperpack::testing
