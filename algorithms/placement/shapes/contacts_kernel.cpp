// Compiled once for each instruction set. Every lane does the same sums in the same order on all of them, and none
// fuses a multiplication with an addition, so a seed gives the same search on any processor.

#include <bit>

#include "algorithms/placement/shapes/contacts.hpp"

#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/placement/shapes/contacts_kernel.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace hyperpack::shapes::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, lanes>;
using Floats = hn::Vec<Tag>;

HWY_INLINE unsigned bits_of(hn::Mask<Tag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(Tag(), mask, bytes.data());
  return bytes[0] | unsigned{bytes[1]} << 8U;
}

/// For each edge of `own`, how far `other` reaches behind it when `own` is moved by (x, y). Returns the least.
HWY_INLINE float depths_behind_edges(const ConvexPiece& own, const ConvexPiece& other, float x, float y, float gap,
                                     Lanes& depths) {
  const Tag tag;
  Floats least = hn::Set(tag, 1e30F);
  for (int first = 0; first < own.corners; first += static_cast<int>(hn::Lanes(tag))) {
    const Floats nx = hn::Load(tag, &own.normal_x[first]);
    const Floats ny = hn::Load(tag, &own.normal_y[first]);
    const auto along_normals = [&](float px, float py) {
      return hn::Add(hn::Mul(nx, hn::Set(tag, px)), hn::Mul(ny, hn::Set(tag, py)));
    };
    // The padding repeats the first corner, so that four at a time do no harm.
    Floats nearest = hn::Set(tag, 1e30F);
    for (int corner = 0; corner < other.corners; corner += 4) {
      const Floats a = hn::Min(along_normals(other.x[corner], other.y[corner]),
                               along_normals(other.x[corner + 1], other.y[corner + 1]));
      const Floats b = hn::Min(along_normals(other.x[corner + 2], other.y[corner + 2]),
                               along_normals(other.x[corner + 3], other.y[corner + 3]));
      nearest = hn::Min(nearest, hn::Min(a, b));
    }
    const Floats reach = hn::Add(hn::Add(hn::Load(tag, &own.offset[first]), hn::Set(tag, gap)), along_normals(x, y));
    const Floats depth = hn::Sub(reach, nearest);
    hn::Store(depth, tag, &depths[first]);
    least = hn::Min(least, depth);
  }
  return hn::GetLane(hn::MinOfLanes(tag, least));
}

HWY_INLINE void keep_functions(const ConvexPiece& piece, const Lanes& depths, float limit, float sign,
                               Contacts& contacts) {
  const Tag tag;
  for (int first = 0; first < piece.corners; first += static_cast<int>(hn::Lanes(tag))) {
    const Floats depth = hn::Load(tag, &depths[first]);
    const auto kept = hn::Le(depth, hn::Set(tag, limit));
    const int at = contacts.functions;
    const Floats signs = hn::Set(tag, sign);
    hn::StoreU(hn::Compress(hn::Mul(hn::Load(tag, &piece.normal_x[first]), signs), kept), tag, &contacts.slopes_x[at]);
    hn::StoreU(hn::Compress(hn::Mul(hn::Load(tag, &piece.normal_y[first]), signs), kept), tag, &contacts.slopes_y[at]);
    hn::StoreU(hn::Compress(depth, kept), tag, &contacts.constants[at]);
    contacts.functions += static_cast<int>(hn::CountTrue(tag, kept));
  }
}

/// The slopes and the depth along the line between the two nearest corners. Without it a gap is too generous there.
HWY_NOINLINE std::array<float, 3> corner_function(const ConvexPiece& moving, float x, float y, const ConvexPiece& fixed,
                                                  float gap) {
  Vec shortest{1e30, 0};
  for (int own = 0; own < moving.corners; ++own) {
    for (int other = 0; other < fixed.corners; ++other) {
      const Vec way{fixed.x[other] - moving.x[own] - x, fixed.y[other] - moving.y[own] - y};
      if (dot(way, way) < dot(shortest, shortest)) shortest = way;
    }
  }
  if (shortest == Vec{}) return {0, 0, gap};

  const Vec normal = shortest * (1 / norm(shortest));
  double furthest = -1e30;
  double nearest = 1e30;
  for (int own = 0; own < moving.corners; ++own)
    furthest = std::max(furthest, dot(normal, {moving.x[own] + x, moving.y[own] + y}));
  for (int other = 0; other < fixed.corners; ++other)
    nearest = std::min(nearest, dot(normal, {fixed.x[other], fixed.y[other]}));
  return {static_cast<float>(normal.x), static_cast<float>(normal.y), static_cast<float>(furthest - nearest + gap)};
}

HWY_INLINE void add_pair(const ConvexPiece& moving, float x, float y, const ConvexPiece& fixed, float gap,
                         Contacts& contacts) {
  alignas(64) Lanes own;
  alignas(64) Lanes other;
  const float behind_own = depths_behind_edges(moving, fixed, x, y, gap, own);
  if (behind_own <= -contacts.radius) return;
  const float least = std::min(behind_own, depths_behind_edges(fixed, moving, -x, -y, gap, other));
  if (least <= -contacts.radius) return;

  constexpr float wide_gap = 0.5;  // of the larger piece's radius
  const bool has_corner_function = gap > wide_gap * std::max(moving.radius, fixed.radius) && least < gap;
  const auto corner = has_corner_function ? corner_function(moving, x, y, fixed, gap) : std::array{0.0F, 0.0F, least};
  if (corner[2] <= -contacts.radius) return;
  if (const std::size_t needed = contacts.functions + 3 * lanes; contacts.constants.size() < needed) {
    for (auto* list : {&contacts.slopes_x, &contacts.slopes_y, &contacts.constants}) list->resize(2 * needed);
  }
  keep_functions(moving, own, least + 2 * contacts.radius, 1, contacts);
  keep_functions(fixed, other, least + 2 * contacts.radius, -1, contacts);
  if (has_corner_function) {
    contacts.slopes_x[contacts.functions] = corner[0];
    contacts.slopes_y[contacts.functions] = corner[1];
    contacts.constants[contacts.functions++] = corner[2];
  }
  contacts.pairs.push_back({contacts.functions, std::min(moving.radius, fixed.radius)});
}

/// The lanes of a group whose boxes meet [x0, x1] × [y0, y1], as bits.
HWY_INLINE unsigned boxes_meeting(const PieceBoxes& boxes, float x0, float y0, float x1, float y1) {
  const Tag tag;
  unsigned bits = 0;
  for (unsigned first = 0; first < lanes; first += hn::Lanes(tag)) {
    const auto in_x = hn::And(hn::Lt(hn::Load(tag, &boxes.x0[first]), hn::Set(tag, x1)),
                              hn::Gt(hn::Load(tag, &boxes.x1[first]), hn::Set(tag, x0)));
    const auto in_y = hn::And(hn::Lt(hn::Load(tag, &boxes.y0[first]), hn::Set(tag, y1)),
                              hn::Gt(hn::Load(tag, &boxes.y1[first]), hn::Set(tag, y0)));
    bits |= bits_of(hn::And(in_x, in_y)) << first;
  }
  return bits;
}

void add_pairs(const Body& moving, Vec offset, const Body& fixed, float gap, Contacts& contacts) {
  const auto x = static_cast<float>(offset.x);
  const auto y = static_cast<float>(offset.y);
  const float reach = contacts.radius + std::max(gap, 0.0F);
  const Bounds near = fixed.bounds.moved(offset * -1).grown(reach);
  for (std::size_t group = 0; group < moving.boxes.size(); ++group) {
    const PieceBoxes& own = moving.boxes[group];
    for (unsigned mine = boxes_meeting(own, near.low.x, near.low.y, near.high.x, near.high.y); mine != 0;
         mine &= mine - 1) {
      const int lane = std::countr_zero(mine);
      for (std::size_t other = 0; other < fixed.boxes.size(); ++other) {
        unsigned theirs = boxes_meeting(fixed.boxes[other], own.x0[lane] + x - reach, own.y0[lane] + y - reach,
                                        own.x1[lane] + x + reach, own.y1[lane] + y + reach);
        for (; theirs != 0; theirs &= theirs - 1)
          add_pair(moving.pieces[group * lanes + lane], x, y, fixed.pieces[other * lanes + std::countr_zero(theirs)],
                   gap, contacts);
      }
    }
  }
}

void cost_of_lanes(const Contacts& contacts, const Lanes& dx, const Lanes& dy, Lanes& costs) {
  const Tag tag;
  const float* slopes_x = contacts.slopes_x.data();
  const float* slopes_y = contacts.slopes_y.data();
  const float* constants = contacts.constants.data();
  for (std::size_t first = 0; first < lanes; first += hn::Lanes(tag)) {
    const Floats x = hn::LoadU(tag, &dx[first]);
    const Floats y = hn::LoadU(tag, &dy[first]);
    const auto depth_by = [&](int function) {
      const Floats change =
          hn::Add(hn::Mul(hn::Set(tag, slopes_x[function]), x), hn::Mul(hn::Set(tag, slopes_y[function]), y));
      return hn::Add(hn::Set(tag, constants[function]), change);
    };
    Floats total = hn::Zero(tag);
    int pair = 0;
    int function = 0;
    for (const Contacts::Neighbour& neighbour : contacts.neighbours) {
      Floats overlap = hn::Zero(tag);
      for (; pair < neighbour.end; ++pair) {
        // Four at a time, the last repeated as needed: most pairs then take one turn, which the processor predicts.
        const int last = contacts.pairs[pair].end - 1;
        Floats depth = depth_by(last);
        do {
          depth = hn::Min(hn::Min(depth, depth_by(function)),
                          hn::Min(depth_by(std::min(function + 1, last)), depth_by(std::min(function + 2, last))));
          function += 3;
        } while (function < last);
        function = last + 1;
        overlap = hn::Add(overlap, hn::Mul(hn::Max(depth, hn::Zero(tag)), hn::Set(tag, contacts.pairs[pair].weight)));
      }
      const Floats cost =
          hn::Mul(hn::Sqrt(hn::Add(overlap, hn::Set(tag, neighbour.floor))), hn::Set(tag, neighbour.weight));
      total = hn::Add(total, hn::IfThenElseZero(hn::Gt(overlap, hn::Zero(tag)), cost));
    }
    hn::StoreU(total, tag, &costs[first]);
  }
}

}  // namespace hyperpack::shapes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hyperpack::shapes {

HWY_EXPORT(add_pairs);
HWY_EXPORT(cost_of_lanes);

void Contacts::add(const Body& moving, Vec offset, const Body& fixed, float gap, Neighbour neighbour) {
  const std::size_t before = pairs.size();
  HWY_DYNAMIC_DISPATCH(add_pairs)(moving, offset, fixed, gap, *this);
  neighbour.end = static_cast<int>(pairs.size());
  if (pairs.size() > before) neighbours.push_back(neighbour);
}

void Contacts::cost(const Lanes& dx, const Lanes& dy, Lanes& costs) const {
  HWY_DYNAMIC_DISPATCH(cost_of_lanes)(*this, dx, dy, costs);
}

void Contacts::narrow(float dx, float dy, float new_radius) {
  radius = new_radius;
  for (int function = 0; function < functions; ++function) constants[function] = depth(function, dx, dy);
  int function = 0;
  int pair = 0;
  int pairs_kept = 0;
  std::size_t neighbours_kept = 0;
  functions = 0;
  for (Neighbour neighbour : neighbours) {
    const int pairs_before = pairs_kept;
    for (; pair < neighbour.end; ++pair) {
      const auto [end, weight] = pairs[pair];
      const float least = *std::min_element(&constants[function], &constants[end]);
      for (; least > -radius && function < end; ++function) {
        const float constant = constants[function];
        slopes_x[functions] = slopes_x[function];
        slopes_y[functions] = slopes_y[function];
        constants[functions] = constant;
        functions += constant <= least + 2 * radius ? 1 : 0;
      }
      function = end;
      if (least > -radius) pairs[pairs_kept++] = {functions, weight};
    }
    neighbour.end = pairs_kept;
    if (pairs_kept > pairs_before) neighbours[neighbours_kept++] = neighbour;
  }
  pairs.resize(pairs_kept);
  neighbours.resize(neighbours_kept);
}

}  // namespace hyperpack::shapes
#endif
