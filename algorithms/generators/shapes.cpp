#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "algorithms/generators/generators.hpp"
#include "common/model/errors.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"

namespace hyperpack {
namespace {

constexpr double quarter_circle = std::numbers::sqrt2 - 1;  // as a bulge
constexpr int usual_panel_corners = 60;
constexpr int narrowest_strip = 400;  // every shape fits across it at any angle

/// To a thousandth of the unit, so that the last digits of a sine do not reach the file.
Corner corner_at(double x, double y, double bulge = 0) {
  constexpr Length step = one_unit / 1000;
  return {std::llround(1000 * x) * step, std::llround(1000 * y) * step, bulge};
}

Loop circle_at(double x, double y, double radius) { return {corner_at(x - radius, y, 1), corner_at(x + radius, y, 1)}; }

/// An L with round ends, a fillet, and a bolt hole in each arm.
std::vector<Loop> bracket(Random& random) {
  const double arm = 2 * random.between(12, 20);
  const double x = random.between(80, 190);
  const double y = random.between(70, 140);
  const double fillet = arm / 2;
  return {{corner_at(0, 0), corner_at(x, 0, 1), corner_at(x, arm), corner_at(arm + fillet, arm, -quarter_circle),
           corner_at(arm, arm + fillet), corner_at(arm, y, 1), corner_at(0, y)},
          circle_at(x, arm / 2, arm / 4),
          circle_at(arm / 2, y, arm / 4)};
}

/// A large one takes a small one in its hole.
std::vector<Loop> washer(bool is_large, Random& random) {
  const int radius = is_large ? random.between(60, 90) : random.between(20, 35);
  return {circle_at(radius, radius, radius), circle_at(radius, radius, radius - random.between(10, 16))};
}

/// A triangle with blunt tips, and a notch that clears a weld.
std::vector<Loop> gusset(Random& random) {
  const double x = random.between(60, 170);
  const double y = random.between(50, 120);
  const double tip = random.between(8, 16);
  return {{corner_at(tip, 0), corner_at(x, 0), corner_at(x, tip), corner_at(tip, y), corner_at(0, y),
           corner_at(0, tip, -quarter_circle)}};
}

/// Half a bodice, a sleeve or a trouser leg, with its curves drawn as short edges.
std::vector<Loop> panel(int corners, Random& random) {
  struct Seam {
    double x;  // as shares of the panel's size
    double y;
    double bulge;
  };
  using Pattern = std::array<Seam, fewest_panel_corners>;
  static constexpr std::array<Pattern, 3> patterns{{
      {{{0, 0, 0.06}, {1, 0, -0.08}, {0.97, 0.6, -0.3}, {0.75, 0.92, 0.02}, {0.35, 1, -0.3}, {0, 0.84, 0.02}}},
      {{{0.17, 0, 0.04}, {0.83, 0, -0.05}, {1, 0.7, -0.15}, {0.75, 0.88, 0.45}, {0.25, 0.88, -0.15}, {0, 0.7, -0.05}}},
      {{{0.22, 0, 0.03}, {0.75, 0, -0.03}, {0.92, 0.6, 0.08}, {0.85, 1, -0.05}, {0.27, 0.97, -0.2}, {0, 0.7, -0.06}}},
  }};
  const double width = random.between(80, 150);
  const double height = random.between(150, 260);
  Loop seams;
  for (const Seam& seam : random.pick(patterns)) {
    const double x = width * (seam.x + 0.06 * random.uniform());
    seams.push_back(corner_at(x, height * (seam.y + 0.04 * random.uniform()), seam.bulge));
  }
  Loop outline;
  for (int seam = 0; seam < fewest_panel_corners; ++seam) {
    const Arc arc = arc_of(seams[seam], seams[(seam + 1) % fewest_panel_corners]);
    const int steps = (corners + seam) / fewest_panel_corners;
    for (int step = 0; step < steps; ++step) {
      const long double angle = arc.start + arc.sweep * step / steps;
      outline.push_back(corner_at(static_cast<double>((arc.centre_x + arc.radius * std::cos(angle)) / one_unit),
                                  static_cast<double>((arc.centre_y + arc.radius * std::sin(angle)) / one_unit)));
    }
  }
  return {outline};
}

Part part_of_kind(int kind, std::optional<int> corners, Random& random) {
  const auto named = [](std::string name, std::vector<Loop> loops) {
    Part part{std::move(name)};
    set_outline(part, std::move(loops));
    return part;
  };
  if (corners || kind % 4 == 3) return named("panel", panel(corners.value_or(usual_panel_corners), random));
  if (kind % 4 == 1) return named("washer", washer(kind % 12 == 5, random));
  return kind % 4 == 0 ? named("bracket", bracket(random)) : named("gusset", gusset(random));
}

Loop rounded_box(double x0, double y0, double x1, double y1, double radius) {
  return {corner_at(x0 + radius, y0), corner_at(x1 - radius, y0, quarter_circle),
          corner_at(x1, y0 + radius), corner_at(x1, y1 - radius, quarter_circle),
          corner_at(x1 - radius, y1), corner_at(x0 + radius, y1, quarter_circle),
          corner_at(x0, y1 - radius), corner_at(x0, y0 + radius, quarter_circle)};
}

/// A shape of a shop's order, within about this size.
std::pair<std::string, std::vector<Loop>> shop_shape(double x, double y, Random& random) {
  const double least = std::min(x, y);
  const double wall = std::round(std::min(random.between(20, 60) * 1.0, least / 4));
  const double round = std::floor(wall / 3);
  switch (random.below(6)) {
    case 0:
      return {"plate",
              {rounded_box(0, 0, x, y, round), circle_at(wall, wall, round), circle_at(x - wall, y - wall, round)}};
    case 1:
      return {"frame", {rounded_box(0, 0, x, y, round), rounded_box(wall, wall, x - wall, y - wall, round)}};
    case 2:
      return {"ring", {circle_at(least / 2, least / 2, least / 2), circle_at(least / 2, least / 2, least / 2 - wall)}};
    case 3:
      return {"angle",
              {{corner_at(0, 0), corner_at(x, 0), corner_at(x, wall), corner_at(wall + round, wall, -quarter_circle),
                corner_at(wall, wall + round), corner_at(wall, y), corner_at(0, y)}}};
    case 4:
      return {"gusset",
              {{corner_at(round, 0), corner_at(x, 0), corner_at(x, round), corner_at(round, y), corner_at(0, y),
                corner_at(0, round, -quarter_circle)}}};
    default:
      return {"taper", {{corner_at(0, 0), corner_at(x, 0), corner_at(x - std::round(x / 3), y), corner_at(wall, y)}}};
  }
}

}  // namespace

Instance generate_shop(int parts, int kinds, double shaped_share, Random& random) {
  if (kinds > parts) throw InputError("--kinds: {} kinds need at least as many parts, not {}", kinds, parts);
  Instance instance{.name = fmt::format("shop{}x{}", kinds, parts), .unit = "mm"};
  instance.kerf = random.between(2, 6) * one_unit;
  instance.trim = 8 * one_unit;
  instance.sheets.push_back({"sheet", {2440 * one_unit, 1220 * one_unit}});

  std::vector<double> shares;  // of the copies, summed up to each kind
  for (int kind = 0; kind < kinds; ++kind) {
    const bool is_shaped = random.chance(shaped_share);
    const int x = is_shaped ? random.between(70, 650) : random.between(120, 1300);
    const int y = is_shaped ? random.between(60, 450) : random.between(80, 650);
    Part part{"panel", Figure(Size{x * one_unit, y * one_unit})};
    if (is_shaped) {
      auto [name, loops] = shop_shape(x, y, random);
      part.id = name;
      set_outline(part, std::move(loops));
    }
    part.id += std::to_string(kind + 1);
    instance.parts.push_back(std::move(part));
    shares.push_back((kind > 0 ? shares.back() : 0) + random.uniform());
  }
  for (int copy = kinds; copy < parts; ++copy)
    ++instance.parts[std::ranges::lower_bound(shares, random.uniform() * shares.back()) - shares.begin()].quantity;
  return instance;
}

Instance generate_shapes(int parts, int kinds, std::optional<int> corners, Random& random) {
  if (kinds > parts) throw InputError("--kinds: {} kinds need at least as many parts, not {}", kinds, parts);
  if (static_cast<std::size_t>(kinds) * corners.value_or(0) > limits::all_corners)
    throw InputError("--kinds and --corners: together more than {} corners, which is the limit", limits::all_corners);
  Instance instance{.name = fmt::format("shapes{}", parts), .unit = "mm"};
  double area = 0;
  for (int kind = 0; kind < kinds; ++kind) {
    Part part = part_of_kind(kind, corners, random);
    part.id += std::to_string(kind + 1);
    part.quantity = (parts + kind) / kinds;
    area += in_whole_amounts(part.area()) * part.quantity;
    instance.parts.push_back(std::move(part));
  }
  instance.strip_width = std::max<Length>(narrowest_strip, 100 * std::llround(std::sqrt(area) / 100)) * one_unit;
  return instance;
}

}  // namespace hyperpack
