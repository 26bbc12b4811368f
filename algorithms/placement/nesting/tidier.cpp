#include "algorithms/placement/nesting/tidier.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/descent.hpp"
#include "algorithms/placement/nesting/tuning.hpp"

namespace hyperpack::nesting {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

void undo_tilts(Layout& layout, Random& random) {
  Forms& forms = layout.forms();
  Descent descent(layout, random);
  const std::vector<float> weights(layout.body_count(), 1);
  for (int part = 0; part < layout.part_count(); ++part) {
    const int type = forms.problem().items[layout.member(part).item].type;
    const ItemType& rules = forms.problem().types[type];
    if (forms.is_host(layout.member(part).item)) continue;
    const Pose now = layout.pose(part);
    for (const int turn : std::span(rules.turns).first(rules.turns_finely() ? rules.aligned : 0)) {
      const double tilt = std::abs(std::remainder(rules.degrees_of(turn) - rules.degrees_of(now.form->turn), 360));
      if (tilt == 0 || tilt > tuning::largest_tilt_undone ||
          rules.is_mirrored(turn) != rules.is_mirrored(now.form->turn))
        continue;

      const FormPtr upright = forms.form(type, turn);
      if (!layout.fits(*upright, 0)) continue;
      const auto step = static_cast<float>(tuning::first_step * upright->size);
      const Candidate found = descent.run(part, {&upright, 0, now.position}, step, weights.data(), Candidate().cost);
      if (found.cost == 0) layout.move(part, {upright, 0, found.position});
    }
  }
}

/// How far one convex polygon can slide before it comes within the gap of another. Each edge gives a depth that is
/// linear in the distance, and the two overlap where all are positive.
double free_distance(const shapes::Polygon& moving, Vec offset, const shapes::Polygon& fixed, Vec direction, double gap,
                     double tolerance) {
  double touches = -unbounded;
  double overlaps_from = -unbounded;
  double overlaps_to = unbounded;
  const auto add_edges = [&](const shapes::Polygon& own, const shapes::Polygon& other, double sign) {
    for (Vec from = own.back(); const Vec to : own) {
      const Vec normal = outward_normal(std::exchange(from, to), to);
      double nearest = unbounded;
      for (const Vec point : other) nearest = std::min(nearest, dot(normal, point));
      const double depth = dot(normal, to + offset * sign) - nearest + gap;
      const double slope = dot(normal, direction) * sign;
      if (slope > 0) touches = std::max(touches, -depth / slope);
      if (slope > 0) overlaps_from = std::max(overlaps_from, (tolerance - depth) / slope);
      if (slope < 0) overlaps_to = std::min(overlaps_to, (tolerance - depth) / slope);
      if (slope == 0 && depth <= tolerance) overlaps_to = -unbounded;
    }
  };
  add_edges(moving, fixed, 1);
  add_edges(fixed, moving, -1);
  return overlaps_to > std::max(overlaps_from, 0.0) ? std::max(touches, 0.0) : unbounded;
}

class Pusher {
 public:
  explicit Pusher(Layout& layout) : layout_(layout) {
    for (int body = 0; body < layout.body_count(); ++body) poses_.push_back(layout.pose(body));
  }

  void run() {
    for (int round = 0; round < tuning::pushing_rounds; ++round) {
      const double down = push_all({0, -1});
      const double left = push_all({-1, 0});
      if (std::max(down, left) < tuning::least_push * layout_.forms().usual_size()) break;
    }
    poses_.resize(layout_.part_count());
    layout_.set_poses(poses_);
  }

 private:
  Bounds box_of(int body) const { return poses_[body].form->extent.moved(poses_[body].position); }

  /// Returns the longest slide. A part takes along what lies within its box, if that lets it go further.
  double push_all(Vec direction) {
    double longest = 0;
    const auto parts = indices(layout_.part_count());
    for (const int part : by_decreasing(parts, [&](int index) { return dot(box_of(index).low, direction); })) {
      const Bounds box = box_of(part);
      std::vector<int> with_guests = parts;
      std::erase_if(with_guests, [&](int other) {
        return box.clamp(box_of(other).low) != box_of(other).low || box.clamp(box_of(other).high) != box_of(other).high;
      });
      if (with_guests.size() > 1) longest = std::max(longest, push(with_guests, direction));
      longest = std::max(longest, push({part}, direction));
    }
    return longest;
  }

  double push(const std::vector<int>& parts, Vec direction) {
    double distance = unbounded;
    for (const int part : parts) distance = std::min(distance, dot(layout_.walls(0).low - box_of(part).low, direction));
    for (const int part : parts) {
      for (int other = 0; other < count_of(poses_) && distance > 0; ++other) {
        if (std::ranges::count(parts, other) == 0 && !layout_.may_overlap(part, other))
          distance = shortened(distance, part, other, direction);
      }
    }
    if (distance <= 0) return 0;
    for (const int part : parts) poses_[part].position = poses_[part].position + direction * distance;
    return distance;
  }

  double shortened(double distance, int part, int other, Vec direction) const {
    const shapes::Body& moving = poses_[part].form->body;
    const shapes::Body& fixed = poses_[other].form->body;
    const Vec offset = poses_[part].position - poses_[other].position;
    const double gap = layout_.member(other).gap;
    const auto swept = [&](const Bounds& box) {
      return Bounds{box.low + offset + direction * distance, box.high + offset}.grown(gap);
    };
    if (!swept(moving.bounds).overlaps(fixed.bounds)) return distance;

    for (std::size_t a = 0; a < moving.polygons.size(); ++a) {
      for (std::size_t b = 0; b < fixed.polygons.size() && distance > 0; ++b) {
        if (!swept(moving.polygon_bounds[a]).overlaps(fixed.polygon_bounds[b])) continue;
        distance = std::min(distance, free_distance(moving.polygons[a], offset, fixed.polygons[b], direction, gap,
                                                    layout_.tolerance()));
      }
    }
    return distance;
  }

  Layout& layout_;
  std::vector<Pose> poses_;  // of all bodies
};

}  // namespace

void tidy(Layout& layout, Random& random) {
  undo_tilts(layout, random);
  Pusher(layout).run();
}

}  // namespace hyperpack::nesting
