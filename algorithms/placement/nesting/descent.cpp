#include "algorithms/placement/nesting/descent.hpp"

#include <algorithm>
#include <numbers>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"

namespace hyperpack::nesting {
namespace {

using shapes::Lanes;
using shapes::lanes;

constexpr int ring_count = 16;

/// Patterns of places around the origin, within a distance of 1, each turned a little further. Lane 0 is the origin.
const std::array<std::array<Lanes, 2>, ring_count>& rings() {
  static const auto all = [] {
    std::array<std::array<Lanes, 2>, ring_count> patterns{};
    for (int ring = 0; ring < ring_count; ++ring) {
      for (int lane = 1; lane < lanes; ++lane) {
        const bool is_outer = lane <= 8;
        const int eighths = ring < 8 ? 0 : ring - 8;  // half of the patterns keep to the axes and diagonals
        const double degrees = is_outer ? 45.0 * (lane + eighths / 8.0) : 360.0 / 7 * (lane + 0.37 * ring);
        const Vec place = shapes::Rotation(degrees, false)(Vec{is_outer ? 1 : tuning::inner_ring, 0});
        patterns[ring][0][lane] = static_cast<float>(place.x);
        patterns[ring][1][lane] = static_cast<float>(place.y);
      }
    }
    return patterns;
  }();
  return all;
}

}  // namespace

Candidate Descent::run(int part, Candidate start, float step, const float* weights, float to_beat) {
  part_ = part;
  weights_ = weights;
  range_ = layout_.range_of(**start.form, start.region);
  best_ = {start.form, start.region, range_.clamp(start.position)};
  const auto last_step = static_cast<float>(tuning::last_step * (*start.form)->size);
  gather(static_cast<float>(tuning::steps_in_radius) * step);
  float hope = tuning::hope;
  for (int round = 0; round < tuning::most_rounds && best_.cost > 0; ++round) {
    if (norm(best_.position - centre_) + step > contacts_.radius)
      gather(static_cast<float>(tuning::steps_in_radius) * step);
    const float before = best_.cost;
    try_ring(step);
    if (best_.cost < before * static_cast<float>(1 - tuning::least_gain) || best_.cost == 0) continue;
    if (best_.cost > to_beat * (1 + hope)) break;
    hope *= tuning::hope_decay;
    narrow(std::min<float>(step, contacts_.radius - norm(best_.position - centre_)));
    try_contacts();
    step *= static_cast<float>(tuning::step_shrink);
    if (step < last_step) break;
  }
  return best_;
}

void Descent::gather(float radius) {
  centre_ = best_.position;
  layout_.gather(part_, **best_.form, best_.region, centre_, radius, weights_, contacts_);
}

void Descent::narrow(float radius) {
  const Vec shift = best_.position - centre_;
  contacts_.narrow(static_cast<float>(shift.x), static_cast<float>(shift.y), radius);
  centre_ = best_.position;
}

bool Descent::try_ring(float step) {
  const auto& [x, y] = rings()[random_.next() % ring_count];
  const auto from_x = static_cast<float>(best_.position.x - centre_.x);
  const auto from_y = static_cast<float>(best_.position.y - centre_.y);
  for (int lane = 0; lane < lanes; ++lane) {
    dx_[lane] = from_x + step * x[lane];
    dy_[lane] = from_y + step * y[lane];
  }
  return take_best();
}

/// The centre must be the best place. Each pair of pieces touches along a line; this tries the nearest point of the
/// nearest lines, and where they cross.
bool Descent::try_contacts() {
  constexpr int most_lines = 5;
  struct Line {
    float x, y, depth;
  };
  std::array<Line, most_lines + 1> lines{};
  int count = 0;
  const auto add = [&](Line line) {
    for (int index = 0; index < count; ++index) {
      // Of two that are parallel, only the deeper counts.
      if (lines[index].x * line.x + lines[index].y * line.y < 0.9999F) continue;
      if (line.depth > lines[index].depth) lines[index] = line;
      return;
    }
    int place = count;
    for (; place > 0 && std::abs(lines[place - 1].depth) > std::abs(line.depth); --place)
      lines[place] = lines[place - 1];
    lines[place] = line;
    count = std::min(count + 1, most_lines);
  };
  const auto tolerance = static_cast<float>(layout_.tolerance());
  for (int pair = 0; pair < count_of(contacts_.pairs); ++pair) {
    const int function = contacts_.least_function(pair, 0, 0);
    if (const float depth = contacts_.constants[function] + tolerance; depth < contacts_.radius)
      add({contacts_.slopes_x[function], contacts_.slopes_y[function], depth});
  }
  if (count == 0) return false;
  const Bounds walls = range_.moved(centre_ * -1);
  for (const Line wall :
       {Line{-1, 0, static_cast<float>(walls.low.x)}, Line{1, 0, static_cast<float>(-walls.high.x)},
        Line{0, -1, static_cast<float>(walls.low.y)}, Line{0, 1, static_cast<float>(-walls.high.y)}}) {
    if (wall.depth > -contacts_.radius) add(wall);
  }

  dx_ = dy_ = {};
  int lane = 0;
  const auto offer = [&](float x, float y) {
    if (x * x + y * y > contacts_.radius * contacts_.radius) return;
    dx_[lane] = x;
    dy_[lane++] = y;
  };
  for (int first = 0; first < count; ++first) {
    const Line& a = lines[first];
    offer(-a.depth * a.x, -a.depth * a.y);
    for (int second = 0; second < first; ++second) {
      const Line& b = lines[second];
      const float sine = a.x * b.y - a.y * b.x;
      if (std::abs(sine) > 1e-3F) offer((b.depth * a.y - a.depth * b.y) / sine, (a.depth * b.x - b.depth * a.x) / sine);
    }
  }
  return lane > 0 && take_best();
}

bool Descent::take_best() {
  const Bounds walls = range_.moved(centre_ * -1);
  const auto [x0, y0, x1, y1] = std::array{static_cast<float>(walls.low.x), static_cast<float>(walls.low.y),
                                           static_cast<float>(walls.high.x), static_cast<float>(walls.high.y)};
  for (int lane = 0; lane < lanes; ++lane) {
    dx_[lane] = std::max(x0, std::min(dx_[lane], x1));
    dy_[lane] = std::max(y0, std::min(dy_[lane], y1));
  }
  Lanes costs;
  contacts_.cost(dx_, dy_, costs);
  // The bits of a float that is not negative sort as it does, and the lowest four can name its lane.
  std::uint32_t least = ~0U;
  for (unsigned lane = 0; lane < lanes; ++lane)
    least = std::min(least, (std::bit_cast<std::uint32_t>(costs[lane]) & ~15U) | lane);
  const unsigned lane = least & 15U;
  if (costs[lane] >= best_.cost) return false;
  best_.cost = costs[lane];
  best_.position = range_.clamp(centre_ + Vec{dx_[lane], dy_[lane]});
  return true;
}

}  // namespace hyperpack::nesting
