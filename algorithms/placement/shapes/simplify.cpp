#include <optional>
#include <queue>
#include <tuple>

#include "algorithms/placement/shapes/linked_loops.hpp"

namespace hyperpack::shapes {
namespace {

constexpr double reflex_worth = 4;  // in convex corners
constexpr int block_size = 64;

/// Takes the cheapest step again and again. Each adds a triangle of material that touches no other part of the loops.
class Simplifier {
 public:
  Simplifier(const std::vector<Polygon>& loops, double area_per_corner)
      : loops_(loops),
        limit_(area_per_corner),
        added_(loops_.size()),
        revisions_(loops_.size()),
        blocks_(loops_.size() / block_size + 1) {
    for (int corner = 0; corner < loops_.size(); ++corner) cover_edge(corner);
  }

  std::vector<Polygon> run() {
    for (int corner = 0; corner < loops_.size(); ++corner) enqueue(corner);
    while (!queue_.empty()) {
      const auto [cost, corner, revision] = queue_.top();
      queue_.pop();
      if (loops_.is_removed(corner) || revision != revisions_[corner]) continue;
      if (const auto step = step_at(corner); step && is_clear(corner, *step)) take(corner, *step);
    }
    return loops_.loops();
  }

 private:
  /// Removes a corner. A reflex one just goes; a convex one goes by extending the edges beside the edge from it.
  struct Step {
    double area = 0;  // with what earlier steps have added along the same edges
    double cost = 0;
    std::optional<Vec> apex;  // where the extended edges meet
  };

  std::optional<Step> step_at(int corner) const {
    const int previous = loops_.previous(corner);
    const int next = loops_.next(corner);
    if (loops_.next(next) == previous) return std::nullopt;
    if (const double turn = loops_.turn_at(corner); turn <= 0) {
      const double area = -turn / 2 + added_[previous] + added_[corner];
      return Step{area, turn == 0 ? 0 : area / reflex_worth};
    }
    const Vec before = loops_.edge_into(corner);
    const Vec edge = loops_.edge_from(corner);
    const Vec after = loops_.edge_from(next);
    if (cross(edge, after) <= 0 || cross(before, after) <= 0) return std::nullopt;
    const Vec extension = before * (cross(edge, after) / cross(before, after));
    const double area = cross(extension, edge) / 2 + added_[corner];
    // A long thin spike has little area, but is much in the way.
    if (dot(extension, extension) > dot(edge, edge)) return std::nullopt;
    return Step{area, area, loops_.at(corner) + extension};
  }

  bool is_clear(int corner, const Step& step) const {
    const int first = step.apex ? corner : loops_.previous(corner);
    const int last = loops_.next(corner);
    // Counter-clockwise.
    const Vec a = loops_.at(first);
    const Vec b = step.apex ? *step.apex : loops_.at(last);
    const Vec c = step.apex ? loops_.at(last) : loops_.at(corner);
    const Bounds bounds = bounds_of({a, b, c});
    const auto crosses = [&](Vec p, Vec q, Vec from, Vec to) {
      return (cross(to - from, p - from) > 0) != (cross(to - from, q - from) > 0) &&
             (cross(q - p, from - p) > 0) != (cross(q - p, to - p) > 0);
    };
    for (int other = 0; other < loops_.size(); ++other) {
      if (other % block_size == 0 && !touches(blocks_[other / block_size], bounds)) {
        other += block_size - 1;
        continue;
      }
      if (loops_.is_removed(other) || other == first || other == corner || other == last) continue;
      const Vec p = loops_.at(other);
      const bool is_inside =
          bounds.clamp(p) == p && cross(b - a, p - a) >= 0 && cross(c - b, p - b) >= 0 && cross(a - c, p - c) >= 0;
      if (is_inside) return false;
      // Only an apex is a new point, past which an edge could run with both its ends outside the triangle.
      if (step.apex && loops_.next(other) != first && crosses(p, loops_.at(loops_.next(other)), a, b)) return false;
    }
    return true;
  }

  void take(int corner, const Step& step) {
    const int previous = loops_.previous(corner);
    const int next = loops_.next(corner);
    if (step.apex) {
      loops_.corners[next].point = *step.apex;
      added_[previous] += step.area / 2;
      added_[next] += step.area / 2;
    } else {
      added_[previous] = step.area;
    }
    loops_.remove(corner);
    cover_edge(previous);
    cover_edge(next);
    for (const int changed : {loops_.previous(previous), previous, next, loops_.next(next)}) enqueue(changed);
  }

  void cover_edge(int corner) {
    blocks_[corner / block_size].add(loops_.at(corner));
    blocks_[corner / block_size].add(loops_.at(loops_.next(corner)));
  }

  static bool touches(const Bounds& one, const Bounds& other) {
    return one.low.x <= other.high.x && other.low.x <= one.high.x && one.low.y <= other.high.y &&
           other.low.y <= one.high.y;
  }

  void enqueue(int corner) {
    ++revisions_[corner];
    if (const auto step = step_at(corner); step && step->cost <= limit_)
      queue_.emplace(-step->cost, corner, revisions_[corner]);
  }

  LinkedLoops loops_;
  double limit_;
  std::vector<double> added_;   // the area that lies between the edge from each corner and the true outline
  std::vector<int> revisions_;  // of each corner's step; an entry of the queue with an older one is void
  std::vector<Bounds> blocks_;  // each holds the edges from so many consecutive corners
  std::priority_queue<std::tuple<double, int, int>> queue_;
};

}  // namespace

std::vector<Polygon> simplified(const std::vector<Polygon>& loops, double area_per_corner) {
  return Simplifier(loops, area_per_corner).run();
}

}  // namespace hyperpack::shapes
