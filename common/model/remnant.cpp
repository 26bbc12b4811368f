#include "common/model/remnant.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <random>
#include <set>

#include "common/model/errors.hpp"
#include "common/model/outlines.hpp"
#include "common/model/regions/overlay.hpp"
#include "common/model/regions/region.hpp"
#include "common/model/turning.hpp"

// The free room is all that a square can cover without coming too near to anything. Its centre can move in the "cores":
// the stock less each obstacle, grown by its gap and by the square. A core, grown by the square again, is a piece.
//
// Parts in a plan touch and line up, which is where an overlay in floating point fails. So each convex shape is grown
// by a small clearance and shifted at random by far less. Edges along the axes are put back afterwards, and each piece
// is then checked on the true curves.

namespace hyperpack {
namespace {

using regions::Polygon;
using regions::Real;
using regions::Region;
using regions::Ring;
using regions::Vector;

constexpr Real curve_error_share = 1.0L / 4000;  // of the stock's longer side
constexpr Real jitter_share = 1e-8L;             // likewise
constexpr Real blur_in_jitters = 8;              // what the shifts and the rounding can add up to
constexpr Real clearance_in_jitters = 100;
constexpr std::size_t few_corners = 300;
constexpr int most_shavings = 5;  // each twice as deep as the last
constexpr int overlay_attempts = 4;

/// Points whose convex hull the free room keeps a gap from.
struct Obstacle {
  Ring points;
  Length gap = 0;
  bool is_square = false;  // the gap holds along both axes at once, as it does between figures
};

/// The same on the true curves.
struct KeepOut {
  Region region;
  Point offset;
  Length gap = 0;
};

Ring ring_of(const Box& box) {
  using regions::vector_of;
  return {vector_of(box.x0, box.y0), vector_of(box.x1, box.y0), vector_of(box.x1, box.y1), vector_of(box.x0, box.y1)};
}

Polygon polygon_of(const std::vector<Loop>& loops, Point origin) {
  Polygon polygon;
  for (const Loop& loop : loops) {
    Ring& ring = polygon.emplace_back();
    for (const Corner& corner : loop) ring.push_back(regions::vector_of(corner.x - origin.x, corner.y - origin.y));
  }
  return polygon;
}

std::vector<Obstacle> edges_of(const Polygon& polygon, Length gap) {
  std::vector<Obstacle> edges;
  for (const Ring& ring : polygon) {
    for (std::size_t index = 0; index < ring.size(); ++index)
      edges.push_back({{ring[index], ring[(index + 1) % ring.size()]}, gap});
  }
  return edges;
}

Vector random_shift(std::mt19937& random, Real jitter) {
  const auto share = [&] { return static_cast<Real>(random()) / std::mt19937::max() - 0.5L; };
  return Vector{share(), share()} * jitter;
}

/// A layout's stock and all that is in the way on it. Obstacles are measured from the stock's lower left corner.
class Surroundings {
 public:
  Surroundings(const Instance& instance, const Catalogue& catalogue, const Layout& layout, const FreeRoomRules& rules) {
    const Sheet stock = catalogue.stock_of(layout);
    const Box bounds = bounds_of(stock);
    origin = {bounds.x0, bounds.y0};
    extent = static_cast<Real>(std::max(bounds.width(), bounds.height()));
    usable = (stock.loops.empty() ? rules.margins : Margins::all(rules.margins.widest())).within(bounds);
    kerf_ = instance.kerf_of(stock);
    piece_gap = is_checked_as_shapes(instance) ? kerf_ : std::llround(std::ceil(kerf_ * std::numbers::sqrt2_v<Real>));

    if (!stock.loops.empty()) add_drawn_stock(stock.loops, rules.margins.widest());
    for (const Placement& placement : layout.placements) add_part(catalogue.part(placement.part), placement);
    if (!rules.avoids_clamps) return;
    for (const Box& clamp : stock.clamps) {
      obstacles.push_back({ring_of(clamp.moved(-origin.x, -origin.y)), kerf_, true});
      keep_out_of(clamp);
    }
  }

  Real curve_error() const { return extent * curve_error_share; }
  bool is_off_stock(Vector point) const {
    return outside_ && outside_->region.holds(point + regions::vector_of(origin.x, origin.y));
  }

  /// By the validator's own geometry.
  bool allows(const std::vector<Loop>& piece) const {
    try {
      check_loops(piece);
    } catch (const InputError&) {
      return false;
    }
    const Region region(piece);
    const auto meets = [&](const KeepOut& zone) { return region.conflicts_with(zone.region, zone.offset, zone.gap); };
    const auto is_near_and_meets = [&](const KeepOut& zone) {
      const Box reach = regions::widened(zone.region.tree().bounds().moved(zone.offset.x, zone.offset.y), zone.gap);
      return reach.overlaps(region.tree().bounds()) && meets(zone);
    };
    return usable.contains(bounds_of(piece[0])) && !(outside_ && meets(*outside_)) &&
           std::ranges::none_of(keep_outs_, is_near_and_meets);
  }

  /// The rectangles to each side of all the parts and clamps.
  std::array<Box, 4> sides() const {
    std::array<Box, 4> sides{usable, usable, usable, usable};
    for (const auto& [region, offset, gap] : keep_outs_) {
      const Box reach = regions::widened(region.tree().bounds().moved(offset.x, offset.y), gap);
      sides[0].x1 = std::min(sides[0].x1, reach.x0);
      sides[1].y1 = std::min(sides[1].y1, reach.y0);
      sides[2].x0 = std::max(sides[2].x0, reach.x1);
      sides[3].y0 = std::max(sides[3].y0, reach.y1);
    }
    return sides;
  }

  Point origin;
  Real extent = 0;
  Box usable;  // in the sheet's coordinates
  Length piece_gap = 0;
  std::vector<Obstacle> obstacles;

 private:
  void add_drawn_stock(const std::vector<Loop>& loops, Length margin) {
    outside_ = {Region::around(loops), {}, margin};
    for (const Loop& loop : loops) {
      for (Ring& cover : regions::edge_covers(loop, origin, curve_error()))
        obstacles.push_back({std::move(cover), margin});
    }
  }

  void keep_out_of(const Box& box) { keep_outs_.push_back({Region({loop_of(regions::widened(box, kerf_))})}); }

  void add_part(const Part& part, const Placement& placement) {
    const Angle angle = placement.angle();
    const bool is_figure = part.loops.empty() && angle % quarter_turn == 0;
    const Shape& shape = shape_of(part);
    const Box bounds = bounds_of(shape.bounding, angle, placement.mirror);
    const Vector x_axis = regions::direction_of(angle);
    const Vector shift = regions::vector_of(placement.x - origin.x - bounds.x0, placement.y - origin.y - bounds.y0);
    for (Ring cover : shape.covers) {
      for (Vector& point : cover)
        point = x_axis * (placement.mirror ? -point.x : point.x) + x_axis.left() * point.y + shift;
      obstacles.push_back({std::move(cover), kerf_, is_figure});
    }

    if (is_figure && !placement.mirror) {
      const Figure figure = part.figure.turned(placement.rotation / 90);
      for (const Box& box : figure.boxes()) keep_out_of(box.moved(placement.x, placement.y));
    } else {
      keep_outs_.push_back({Region(shape.loops, angle, placement.mirror), {placement.x, placement.y}, kerf_});
    }
  }

  struct Shape {
    std::vector<Loop> loops;  // a figure may be in several pieces, so it keeps all of its loops
    Loop bounding;
    std::vector<Ring> covers;
  };

  const Shape& shape_of(const Part& part) {
    const auto [entry, is_new] = shapes_.try_emplace(&part);
    Shape& shape = entry->second;
    if (!is_new) return shape;
    shape.loops = part.loops.empty() ? loops_of(part) : std::vector<Loop>{part.loops[0]};
    shape.bounding = part.loops.empty() ? corners_of(part.figure.boxes()) : part.loops[0];
    for (const Loop& loop : shape.loops)
      std::ranges::move(regions::convex_covers(loop, {}, curve_error()), std::back_inserter(shape.covers));
    return shape;
  }

  Length kerf_ = 0;
  std::optional<KeepOut> outside_;
  std::vector<KeepOut> keep_outs_;
  std::map<const Part*, Shape> shapes_;
};

/// Puts edges that run along an axis back where they would lie without the clearance.
class Straightener {
 public:
  Straightener(const Surroundings& around, Real jitter)
      : blur_(blur_in_jitters * jitter), reach_(2 * clearance_in_jitters * jitter) {
    const Box usable = around.usable.moved(-around.origin.x, -around.origin.y);
    for (const Vector corner : ring_of(usable)) {
      for (const auto axis : axes) lines_of(axis).insert(corner.*axis);
    }
    for (const Obstacle& obstacle : around.obstacles) {
      for (const auto axis : axes) {
        const auto [least, most] = std::ranges::minmax(obstacle.points, {}, axis);
        lines_of(axis).insert({std::round(least.*axis) - obstacle.gap, std::round(most.*axis) + obstacle.gap});
      }
    }
  }

  void straighten(Ring& ring) {
    for (const auto axis : axes) {
      for (std::size_t index = 0; index < ring.size(); ++index) straighten_edge(ring, index, axis);
    }
  }

 private:
  using Axis = Real Vector::*;
  static constexpr std::array<Axis, 2> axes{&Vector::x, &Vector::y};

  std::set<Real>& lines_of(Axis axis) { return axis == &Vector::x ? xs_ : ys_; }

  void straighten_edge(Ring& ring, std::size_t index, Axis axis) {
    const auto corner = [&](std::size_t ahead) -> Vector& { return ring[(index + ahead) % ring.size()]; };
    const Vector way = corner(1) - corner(0);
    if (std::abs(way.*axis) > blur_ || way.length() < reach_) return;

    // The nearest line on the outer side.
    const Real place = corner(0).*axis;
    const std::set<Real>& lines = lines_of(axis);
    auto line = lines.lower_bound(place);
    if (way.left().*axis > 0) line = line == lines.begin() ? lines.end() : std::prev(line);
    const bool has_line = line != lines.end() && std::abs(*line - place) < reach_;

    if (has_line) {
      const auto from = slid(corner(0), corner(ring.size() - 1), axis, *line);
      const auto to = slid(corner(1), corner(2), axis, *line);
      if (from && to) {
        corner(0) = *from;
        corner(1) = *to;
        return;
      }
    }
    corner(1).*axis = place;
  }

  /// Along its other edge, which thus keeps its own clearance. None if that edge meets the line far away.
  std::optional<Vector> slid(Vector corner, Vector neighbour, Axis axis, Real line) const {
    constexpr Real most_reaches = 50;
    const Vector way = neighbour - corner;
    if (way.*axis == 0) return std::nullopt;
    const Real share = (line - corner.*axis) / way.*axis;
    if (share >= 1 || std::abs(share) * way.length() > most_reaches * reach_) return std::nullopt;
    corner = corner + way * share;
    corner.*axis = line;
    return corner;
  }

  Real blur_;
  Real reach_;
  std::set<Real> xs_;
  std::set<Real> ys_;
};

/// One try at finding the pieces, with its own small distances.
class PieceFinder {
 public:
  PieceFinder(const Surroundings& around, Length least_width, int attempt)
      : around_(around),
        jitter_(std::max(around.extent * jitter_share, 1.0L) * (1 + attempt)),
        clearance_(clearance_in_jitters * jitter_),
        // A place that is just as wide as it must be is still free.
        half_side_(std::max(static_cast<Real>(least_width) / 2 - 2 * clearance_, 4 * clearance_)),
        straightener_(around, jitter_),
        random_(attempt) {}

  /// Whether all went well. If not, `pieces` are still sound, but some are missing.
  bool find() {
    const Box usable = around_.usable.moved(-around_.origin.x, -around_.origin.y);
    const Box centres = regions::widened(usable, -std::llround(half_side_ + clearance_));
    if (centres.width() <= 0 || centres.height() <= 0) return true;

    add_cores({ring_of(centres)}, around_.obstacles, 0);
    while (!cores_.empty()) take(cores_.extract(std::prev(cores_.end())).mapped());
    return is_whole_;
  }

  std::vector<std::vector<Loop>> pieces;

 private:
  struct Core {
    Polygon polygon;
    std::size_t cleared = 0;  // how many of the pieces it was made to keep away from
  };

  /// The corners of each obstacle, moved to each corner of a polygon that holds its gap and the square.
  std::vector<Ring> grown(const std::vector<Obstacle>& obstacles, Real half_side) {
    constexpr Real t = 0.19891236737965800691L;  // tan(π/16): sixteen edges that touch the unit circle
    constexpr Real u = 0.56645449735052153656L;
    constexpr Real v = 0.84775906502257351226L;
    const Ring round{{1, t}, {v, u}, {u, v}, {t, 1}};
    const Ring square{{1, 1}};

    std::vector<Ring> sets;
    for (const auto& [points, gap, is_square] : obstacles) {
      const Vector shift = random_shift(random_, jitter_);
      Ring& set = sets.emplace_back();
      for (const Vector way : is_square || gap == 0 ? square : round) {
        Vector step = way * static_cast<Real>(gap) + Vector{half_side, half_side};
        for (int quarter = 0; quarter < 4; ++quarter, step = step.left()) {
          for (const Vector point : points) set.push_back(point + step + shift);
        }
      }
    }
    return sets;
  }

  void add_cores(const Polygon& within, const std::vector<Obstacle>& obstacles, std::size_t cleared) {
    auto cores = regions::without_hulls(within, grown(obstacles, half_side_ + clearance_));
    if (!cores) {
      is_whole_ = false;
      return;
    }
    for (Polygon& core : *cores) {
      const Real area = regions::area_of(core);
      if (area > jitter_ * jitter_ && !around_.is_off_stock(core[0][0]))
        cores_.emplace(area, Core{std::move(core), cleared});
    }
  }

  /// Makes a piece of the core. If that comes too near a larger piece, what is left of the core waits for its turn.
  void take(const Core& core) {
    const auto covered = regions::with_hulls(core.polygon, grown(edges_of(core.polygon, 0), half_side_));
    auto piece = covered && covered->size() == 1 ? finished(covered->front()) : std::nullopt;
    if (!piece) {
      is_whole_ = false;
      return;
    }

    Region region(*piece);
    const Box reach = regions::widened(region.tree().bounds(), around_.piece_gap);
    for (std::size_t index = 0; index < taken_.size(); ++index) {
      if (!taken_[index].tree().bounds().overlaps(reach)) continue;
      if (!taken_[index].conflicts_with(region, {}, around_.piece_gap)) continue;
      if (index >= core.cleared)
        add_cores(core.polygon, edges_of(polygon_of(pieces[index], around_.origin), around_.piece_gap), index + 1);
      return;
    }
    taken_.push_back(std::move(region));
    pieces.push_back(std::move(*piece));
  }

  /// As neat as the check allows.
  std::optional<std::vector<Loop>> finished(Polygon plain) {
    for (Ring& ring : plain) regions::drop_flat_corners(ring, blur_in_jitters * jitter_ / 2);
    if (plain[0].size() < 3) return std::nullopt;
    std::erase_if(plain, [](const Ring& ring) { return ring.size() < 3; });

    Polygon straight = plain;
    for (Ring& ring : straight) {
      straightener_.straighten(ring);
      regions::drop_flat_corners(ring, regions::noise);
    }
    for (const Polygon& polygon : {shaved(straight), shaved(plain), plain}) {
      if (auto loops = loops_from(polygon); around_.allows(loops)) return loops;
    }
    return std::nullopt;
  }

  Polygon shaved(Polygon polygon) const {
    for (int shaving = 0; shaving < most_shavings; ++shaving) {
      regions::shave(polygon, std::ldexp(around_.curve_error(), shaving));
      std::size_t corners = 0;
      for (const Ring& ring : polygon) corners += ring.size();
      if (corners <= few_corners) break;
    }
    return polygon;
  }

  std::vector<Loop> loops_from(const Polygon& polygon) const {
    std::vector<Loop> loops;
    for (const Ring& ring : polygon) {
      Loop& loop = loops.emplace_back();
      for (const auto [x, y] : ring)
        loop.push_back({around_.origin.x + std::llround(x), around_.origin.y + std::llround(y)});
    }
    return loops;
  }

  const Surroundings& around_;
  Real jitter_;
  Real clearance_;
  Real half_side_;
  Straightener straightener_;
  std::mt19937 random_;
  std::multimap<Real, Core> cores_;  // by area
  std::vector<Region> taken_;        // of each piece
  bool is_whole_ = true;
};

Area area_of_pieces(const std::vector<std::vector<Loop>>& pieces) {
  Area area = 0;
  for (const std::vector<Loop>& piece : pieces) area += area_within(piece);
  return area;
}

}  // namespace

std::vector<std::vector<Loop>> free_regions(const Instance& instance, const Catalogue& catalogue, const Layout& layout,
                                            const FreeRoomRules& rules) {
  const Surroundings around(instance, catalogue, layout, rules);
  std::vector<std::vector<Loop>> best;
  bool is_whole = false;
  for (int attempt = 0; attempt < overlay_attempts && !is_whole; ++attempt) {
    PieceFinder finder(around, rules.least_width, attempt);
    is_whole = finder.find();
    if (is_whole || area_of_pieces(finder.pieces) > area_of_pieces(best)) best = std::move(finder.pieces);
  }

  // A plain rectangle may be more than the failed attempts found.
  for (const Box& side : around.sides()) {
    if (is_whole || std::min(side.width(), side.height()) < std::max<Length>(rules.least_width, 1)) continue;
    if (side.area() > area_of_pieces(best) && around.allows({loop_of(side)})) best = {{loop_of(side)}};
  }

  std::ranges::stable_sort(best, std::greater{}, area_within);
  return best;
}

bool holds_rectangle(const std::vector<Loop>& piece, Size size) {
  const Box bounds = bounds_of(piece[0]);
  if (!size.fits_in(bounds.size())) return false;
  const Real jitter = std::max(static_cast<Real>(std::max(bounds.width(), bounds.height())) * jitter_share, 1.0L);
  const Real clearance = clearance_in_jitters * jitter;
  const Real x = std::max(static_cast<Real>(size.width) / 2 - clearance, clearance);
  const Real y = std::max(static_cast<Real>(size.height) / 2 - clearance, clearance);

  // Its centre can be wherever it meets no edge.
  const Polygon polygon = polygon_of(piece, {bounds.x0, bounds.y0});
  std::mt19937 random(piece[0].size());
  std::vector<Ring> near_edges;
  for (const Obstacle& edge : edges_of(polygon, 0)) {
    const Vector shift = random_shift(random, jitter);
    Ring& set = near_edges.emplace_back();
    for (const Vector corner : {Vector{x, y}, Vector{-x, y}, Vector{-x, -y}, Vector{x, -y}}) {
      for (const Vector point : edge.points) set.push_back(point + corner + shift);
    }
  }
  const auto centres = regions::without_hulls(polygon, near_edges);
  return !centres || !centres->empty();
}

}  // namespace hyperpack
