#include "algorithms/bounds/true_shapes_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>
#include <span>

#include "algorithms/bounds/bounds.hpp"
#include "algorithms/bounds/purchase.hpp"
#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/curves.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::bounds {
namespace {

using shapes::Vec;

constexpr double shrink = 1 - 1e-9;  // for what is worked out in floating point
constexpr int most_corners_of_a_core = 200;
constexpr int most_types_with_cores = 2000;
constexpr int most_corners_for_a_width = 400;
constexpr int most_kinds_bought_whole = 200;
constexpr Steps steps_to_buy = 2'000'000;
constexpr Coord core_steps = 20'000;  // across the widest stock. Cores are rounded down to these

double area_within(const Loop& loop) { return std::abs(in_whole_amounts(signed_area(loop))); }

/// No more than the area of a part with half the kerf all around it, by Brunn and Minkowski's inequality. A hole that
/// can take no part is not among its loops, and so counts as used.
double grown_area(const Problem& problem, int type) {
  const ItemType& shape = problem.types[type];
  const double margin = std::sqrt(std::numbers::pi) * in_units(shape.kerf) / 2;
  if (shape.loops.empty()) return std::pow(std::sqrt(in_whole_amounts(problem.item_of_type(type).area)) + margin, 2);
  double area = std::pow(std::sqrt(area_within(shape.loops[0])) + margin, 2);
  for (const Loop& hole : std::span(shape.loops).subspan(1))
    area -= std::pow(std::max(std::sqrt(area_within(hole)) - margin, 0.0), 2);
  return area;
}

/// No less than what such grown parts can cover.
double grown_room(const Bin& bin) {
  const double box = in_whole_amounts(bin.size.area());
  if (bin.shape.loops.empty() || bin.kerf > 2 * bin.shape.trim) return box;
  return std::min(box, in_whole_amounts(hyperpack::area_within(bin.shape.loops)));
}

/// The least height of a shape at any angle: that of its corners' hull, on one of its edges; or a disc's that it holds.
double least_width(const ItemType& type) {
  shapes::Polygon corners;
  for (const Corner& corner : type.loops.empty() ? corners_of(type.boxes) : type.loops[0])
    corners.push_back(shapes::to_vec(corner.x, corner.y));
  const shapes::Polygon hull = shapes::convex_hull(std::move(corners));
  if (hull.size() < 3 || count_of(hull) > most_corners_for_a_width) return 0;

  double least = std::numeric_limits<double>::infinity();
  for (Vec from = hull.back(); const Vec to : hull) {
    const Vec normal = outward_normal(std::exchange(from, to), to);
    double height = 0;
    for (const Vec corner : hull) height = std::max(height, dot(normal, to - corner));
    least = std::min(least, height);
  }
  return least;
}

/// What surely lies within a part's outline, however it is turned. It is empty unless that outline is convex.
struct Core {
  Vec box;  // along the axes
  bool may_turn = false;
  double diameter = 0;  // of a disc

  static Core of(const Problem& problem, int type);
};

Core Core::of(const Problem& problem, int type) {
  const ItemType& shape = problem.types[type];
  if (shape.loops.empty() ? shape.boxes.size() > 1 : count_of(shape.loops[0]) > most_corners_of_a_core) return {};
  const shapes::Curve outline = shapes::Curve::of(shape, 0);
  if (!outline.is_convex()) return {};

  const Vec size = outline.bounds().size();
  const Vec centre = outline.bounds().low + size * 0.5;
  Core core{.diameter = 2 * std::max(outline.depth_of(centre), 0.0)};
  const Orientation standing = shape.orientation(0);
  const auto is_square_to_it = [&](Angle angle) { return (angle - standing.angle) % quarter_turn == 0; };
  const bool keeps_its_axes = !shape.angles.any && std::ranges::all_of(shape.angles.listed, is_square_to_it) &&
                              (!shape.may_mirror || standing.angle % quarter_turn == 0);
  if (!keeps_its_axes) {
    core.box = Vec{1, 1} * (core.diameter / std::numbers::sqrt2);
    return core;
  }

  // The largest copy of its box, about the same centre, whose corners are within.
  const auto holds = [&](double scale) {
    return std::ranges::all_of(std::array<Vec, 4>{{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}}, [&](Vec sign) {
      return outline.depth_of(centre + Vec{sign.x * size.x, sign.y * size.y} * (scale / 2)) >= 0;
    });
  };
  double scale = holds(shrink) ? shrink : 0;
  for (double step = 0.5; scale < shrink && step > 1e-3; step /= 2) scale += holds(scale + step) ? step : 0;
  core.box = size * scale;
  core.may_turn = std::ranges::any_of(shape.angles.listed,
                                      [&](Angle angle) { return (angle - standing.angle) % (2 * quarter_turn) != 0; });
  return core;
}

/// The cores of the types that fit in no hole, and so lie apart in every plan. The others' are empty.
std::vector<Core> cores_of(const Problem& problem) {
  double largest_hole = 0;
  for (const ItemType& type : problem.types) {
    for (int hole = 1; hole < count_of(type.loops); ++hole)
      largest_hole = std::max(largest_hole, area_within(type.loops[hole]));
  }
  std::vector<Core> cores(problem.types.size());
  for (int type = 0; type < std::min(problem.type_count(), most_types_with_cores); ++type) {
    const std::vector<Loop>& loops = problem.types[type].loops;
    const double area = loops.empty() ? in_whole_amounts(problem.item_of_type(type).area) : area_within(loops[0]);
    if (area * shrink > largest_hole) cores[type] = Core::of(problem, type);
  }
  return cores;
}

/// The bounds on rectangles, for the cores. Two that keep the kerf from corner to corner keep this much along an axis.
Amount bound_on_cores(const Problem& problem, const std::vector<Core>& cores) {
  const auto gap_for = [](Length kerf) {
    return static_cast<Coord>(static_cast<double>(kerf) / std::numbers::sqrt2 * shrink);
  };
  Coord step = 1;
  for (const Bin& bin : problem.bins) step = std::max(step, bin.size.width / core_steps);

  Problem boxes{problem.rules(), {}, {}, {}};
  boxes.has_true_shapes = false;
  for (const Bin& bin : problem.bins) {
    const Size room = bin.shape.usable.size();
    const Coord gap = gap_for(bin.kerf);
    boxes.bins.push_back(
        {{(room.width + gap) / step, (room.height + gap) / step}, bin.cost, bin.quantity, bin.material});
  }
  for (int type = 0; type < problem.type_count(); ++type) {
    const Vec box = cores[type].box * shrink;
    const Coord gap = gap_for(problem.types[type].kerf);
    const Size size{(shapes::to_length(box.x) + gap - 1) / step, (shapes::to_length(box.y) + gap - 1) / step};
    if (box.x <= 0 || size.width <= 0 || size.height <= 0) continue;
    const Item item{
        size, size.area(), type, boxes.type_count(), problem.item_of_type(type).material, cores[type].may_turn};
    if (std::ranges::none_of(boxes.bins, [&](const Bin& bin) { return bin.takes(item); })) continue;
    boxes.types.push_back({.figure = Figure(size)});
    boxes.add_copies(item, problem.types[type].count());
  }
  if (!problem.is_strip()) return lower_bound(boxes);
  boxes.fit_strip_to_items();
  return lower_bound(boxes) * step - gap_for(problem.kerf) + problem.kerf;
}

Amount least_length(const Problem& problem, const std::vector<Core>& cores) {
  double area = 0;
  Coord tallest = 0;
  for (int type = 0; type < problem.type_count(); ++type) {
    const ItemType& shape = problem.types[type];
    area += grown_area(problem, type) * shape.count();
    const auto height = [&](int turn) { return shape.true_size_at(turn).height; };
    tallest = std::max(tallest, shape.turns_finely()
                                    ? shapes::to_length(std::max(least_width(shape), cores[type].diameter) * shrink)
                                    : height(std::ranges::min(shape.turns, {}, height)));
  }
  const Coord width = problem.bins[0].size.width;
  const auto by_true_area =
      static_cast<Coord>(std::ceil(static_cast<long double>(problem.item_area()) / width * (1 - 1e-12L)));
  return std::max({tallest + problem.kerf, by_true_area, shapes::to_length(area / in_units(width) * shrink)});
}

/// How many parts hold discs so large that no two share any sheet, even in opposite corners.
double parts_that_lie_alone(const Problem& problem, const std::vector<Core>& cores, int material) {
  const auto two_fit = [&](double diameter, const Bin& bin) {
    const Vec room = shapes::to_bounds(bin.shape.usable).size() - Vec{diameter, diameter};
    return std::min(room.x, room.y) >= 0 && norm(room) >= diameter + in_units(bin.kerf);
  };
  double count = 0;
  for (int type = 0; type < problem.type_count(); ++type) {
    const double diameter = cores[type].diameter * shrink;
    const bool counts = material == any_material || problem.item_of_type(type).material == material;
    if (counts && diameter > 0 &&
        std::ranges::none_of(problem.bins, [&](const Bin& bin) { return two_fit(diameter, bin); }))
      count += problem.types[type].count();
  }
  return count;
}

/// The shortest prefix of an ordered list that meets the requirement.
Amount cost_of_prefix(const std::vector<Bin>& kinds, const Requirement& requirement) {
  Amount cost = 0;
  double demand = requirement.demand;
  for (int kind = 0; kind < count_of(kinds) && demand > 0; ++kind) {
    const double supply = requirement.supply[kind];
    const double sheets = std::min<double>(supply > 0 ? std::ceil(demand / supply) : unlimited, kinds[kind].quantity);
    cost += static_cast<Amount>(sheets) * kinds[kind].cost;
    demand -= sheets * supply;
  }
  return cost;
}

/// The cheapest whole sheets with enough area for the parts of a material, and one for each that lies alone.
Amount least_cost(const Problem& problem, const std::vector<Core>& cores, int material) {
  std::vector<Bin> kinds;
  Requirement by_grown_area;
  Requirement by_area;
  Requirement by_count{{}, std::max(parts_that_lie_alone(problem, cores, material), 1.0)};
  for (const Bin& bin : problem.bins) {
    if (!problem.ordered && (bin.shape.area <= 0 || !compatible(bin.material, material))) continue;
    kinds.push_back(
        {bin.size, bin.cost, problem.ordered ? bin.quantity : std::min(bin.quantity, problem.item_count())});
    by_grown_area.supply.push_back(grown_room(bin));
    by_area.supply.push_back(in_whole_amounts(bin.shape.area));
    by_count.supply.push_back(1);
  }
  for (int type = 0; type < problem.type_count(); ++type) {
    if (material != any_material && problem.item_of_type(type).material != material) continue;
    by_grown_area.demand += shrink * problem.types[type].count() * grown_area(problem, type);
    by_area.demand += shrink * problem.types[type].count() * in_whole_amounts(problem.item_of_type(type).area);
  }

  const std::vector requirements{by_grown_area, by_area, by_count};
  Amount bound = 0;
  for (const Requirement& requirement : requirements)
    bound = std::max(bound, (problem.ordered ? cost_of_prefix : fractional_cost)(kinds, requirement));
  if (problem.ordered || kinds.empty() || count_of(kinds) > most_kinds_bought_whole) return bound;
  Steps steps = steps_to_buy;
  const auto whole = cheapest_purchase(kinds, requirements, bound, steps);
  return whole ? std::max(bound, whole->cost) : bound;
}

}  // namespace

Amount true_shapes_bound(const Problem& problem) {
  constexpr std::size_t most_materials = 50;
  const std::vector<Core> cores = cores_of(problem);
  const Amount on_cores = bound_on_cores(problem, cores);
  if (problem.is_strip()) return std::max(on_cores, least_length(problem, cores));

  std::set<int> materials;
  for (const Item& item : problem.items) materials.insert(item.material);
  materials.erase(any_material);
  Amount apart = 0;
  for (const int material : materials) {
    if (!problem.ordered && materials.size() <= most_materials) apart += least_cost(problem, cores, material);
  }
  return std::max({on_cores, apart, least_cost(problem, cores, any_material)});
}

}  // namespace hyperpack::bounds
