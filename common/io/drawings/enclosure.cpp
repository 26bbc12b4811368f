#include "common/io/drawings/enclosure.hpp"

#include <set>

#include "common/io/drawings/curves.hpp"
#include "common/io/drawings/limits.hpp"
#include "common/io/drawings/untangle.hpp"
#include "common/model/outlines.hpp"

namespace hyperpack::drawings {
namespace {

constexpr double share_of_width = 5e-4;  // that the packed shape may stand off a thin part, so its area stays true

Length billionths_in(double units) { return std::llround(units * one_unit); }
Xy units_in(Length x, Length y) { return {in_units(x), in_units(y)}; }

/// The standoff for a piece, by its mean width.
double standoff_for(const std::vector<Stroke>& cuts, const Tolerances& tolerances) {
  double area = 0;
  double length = 0;
  for (const Stroke& cut : cuts) {
    area += std::abs(signed_area(cut.path)) * (&cut == cuts.data() ? 1 : -1);
    length += length_of(cut.path);
  }
  return std::clamp(share_of_width * 2 * area / length, tolerances.curve / 25, tolerances.curve);
}

/// Puts one arc in place of each run of segments that it can stand for.
void merge_runs(std::span<const Segment> run, Lean lean, double tolerance, Path& merged) {
  if (run.size() == 1) return merged.push_back(run[0]);
  const auto arc_through = [&](std::size_t stride) {
    std::vector<Xy> points;
    for (std::size_t index = 0; index < run.size(); index += stride) {
      for (const double share : {0.0, 0.01, 0.25, 0.5, 0.75, 0.99}) points.push_back(point_on(run[index], share));
    }
    points.push_back(run.back().to);
    return arc_beside(points, lean, tolerance);
  };
  if (const auto arc = arc_through(run.size() / 4 + 1) ? arc_through(1) : std::nullopt) return merged.push_back(*arc);
  merge_runs(run.first(run.size() / 2), lean, tolerance, merged);
  merge_runs(run.subspan(run.size() / 2), lean, tolerance, merged);
}

class Encloser {
 public:
  Encloser(const std::vector<Stroke>& cuts, bool is_stock, const Tolerances& tolerances)
      : cuts_(cuts), is_stock_(is_stock), tolerances_(tolerances), standoff_(standoff_for(cuts, tolerances)) {}

  Enclosure enclose() && {
    std::size_t room = limits::shape_corners;
    for (const Stroke& cut : cuts_) {
      const bool is_outline = &cut == cuts_.data();
      Loop loop = room >= 2 ? loop_for(cut.path, is_outline, room) : Loop();
      if (loop.empty() && is_outline) {
        result_.is_box = true;
        loop = box_for(cut.path);
      }
      if (loop.empty()) {
        ++result_.holes_past_limit;
        continue;
      }
      const auto [tiny_loops, crossing] =
          untangle(loop, billionths_in(tolerances_.tiny_loop), billionths_in(tolerances_.line));
      result_.tiny_loops += tiny_loops;
      if (crossing) result_.crossings.push_back(units_in(crossing->x, crossing->y));
      if (crossing && is_outline) return std::move(result_);
      if (crossing) continue;
      room -= std::min(room, loop.size());
      result_.loops.push_back(std::move(loop));
    }
    drop_holes_that_meet();
    return std::move(result_);
  }

 private:
  /// Nothing if it needs more corners than there is room for.
  Loop loop_for(Path path, bool is_outline, std::size_t room) {
    if (signed_area(path) < 0) path = reversed(std::move(path));
    result_.tiny_loops += static_cast<int>(std::erase_if(path, [&](const Segment& segment) {
      return path.size() > 1 && segment.from == segment.to && extent_of(segment).span() <= tolerances_.tiny_loop;
    }));
    const Lean lean = is_outline == is_stock_ ? Lean::left : Lean::right;
    const Path exact = without_cubics(path, lean, standoff_);
    path = exact;
    for (const double coarseness : {1, 10, 100}) {
      if (path.size() <= room) break;
      path.clear();
      merge_runs(exact, lean, coarseness * tolerances_.curve, path);
    }
    if (path.size() > room) return {};
    Loop loop;
    for (const Segment& edge : path)
      loop.push_back({billionths_in(edge.from.x), billionths_in(edge.from.y), edge.bulge});
    drop_repeated_corners(loop);
    return loop;
  }

  Loop box_for(const Path& outline) const {
    const auto [least, most] = extent_of(without_cubics(outline, Lean::middle, standoff_)).widened(standoff_);
    return loop_of({billionths_in(least.x), billionths_in(least.y), billionths_in(most.x), billionths_in(most.y)});
  }

  void drop_holes_that_meet() {
    std::vector<Loop>& loops = result_.loops;
    while (loops.size() > 1) {
      std::set<int, std::greater<>> dropped;
      for (const Meeting& meeting : meetings_of(loops, limits::shape_corners)) {
        if (meeting.other_loop == 0 || dropped.contains(meeting.loop) || !dropped.insert(meeting.other_loop).second)
          continue;
        result_.crossings.push_back(units_in(meeting.point.x, meeting.point.y));
      }
      if (dropped.empty()) return;
      for (const int hole : dropped) loops.erase(loops.begin() + hole);
    }
  }

  const std::vector<Stroke>& cuts_;
  bool is_stock_;
  const Tolerances& tolerances_;
  double standoff_;
  Enclosure result_;
};

}  // namespace

Enclosure enclose(const std::vector<Stroke>& cuts, bool is_stock, const Tolerances& tolerances) {
  return Encloser(cuts, is_stock, tolerances).enclose();
}

Enclosure enclose_together(const std::vector<Stroke>& cuts, const Tolerances& tolerances) {
  Extent extent;
  for (const Stroke& cut : cuts) extent.add(extent_of(cut.path));
  const double error = std::max(tolerances.curve, 3e-4 * extent.span());

  std::vector<Xy> points;
  for (const Stroke& cut : cuts) {
    for (const Segment& segment : cut.path) {
      std::vector<Xy> along{segment.from};
      flatten(segment, error, along);
      const double margin = segment.is_straight() ? 0 : error;
      for (const Xy point : along) {
        for (const Xy way : {Xy{1, 1}, Xy{1, -1}, Xy{-1, 1}, Xy{-1, -1}}) points.push_back(point + way * margin);
      }
    }
  }

  // Andrew's monotone chain: the lower half from left to right, and then the upper half back.
  std::ranges::sort(points);
  Path hull;
  for (int half = 0; half < 2; ++half, std::ranges::reverse(points)) {
    std::vector<Xy> chain;
    for (const Xy point : points) {
      while (chain.size() > 1 && (chain.back() - chain[chain.size() - 2]).cross(point - chain.back()) <= 0)
        chain.pop_back();
      chain.push_back(point);
    }
    for (std::size_t corner = 1; corner < chain.size(); ++corner) hull.push_back({chain[corner - 1], chain[corner]});
  }
  return enclose({{std::move(hull)}}, false, tolerances);
}

Path path_of(const Loop& loop) {
  Path path;
  for (std::size_t index = 0; index < loop.size(); ++index) {
    const Corner& next = loop[(index + 1) % loop.size()];
    path.push_back({units_in(loop[index].x, loop[index].y), units_in(next.x, next.y), loop[index].bulge});
  }
  return path;
}

}  // namespace hyperpack::drawings
