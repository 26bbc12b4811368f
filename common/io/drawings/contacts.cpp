#include "common/io/drawings/contacts.hpp"

#include <map>
#include <set>
#include <utility>

namespace hyperpack::drawings {
namespace {

/// Finds the loops that a line ends on.
class LoopFinder {
 public:
  LoopFinder(const std::vector<Stroke>& loops, const Tolerances& tolerances, WorkLimit& work)
      : loops_(loops), tolerances_(tolerances), work_(work), index_(extents_of(loops), work) {}

  /// None unless every end is on a loop of the line's pen, and the line runs outside all of them.
  std::set<int> closed_by(const OpenLine& line) {
    if (line.ends.size() < 2) return {};
    std::set<int> touched;
    for (const Xy end : line.ends) {
      bool is_loose = true;
      index_.for_each_in(Extent::around(end, tolerances_.gap), [&](int loop) {
        if (loops_[loop].pen != line.pieces[0].pen || !contour_of(loop).passes_within(end, tolerances_.gap)) return;
        is_loose = false;
        touched.insert(loop);
      });
      if (is_loose) return {};
    }

    const Xy middle = points_along(line.pieces[0].path, 1)[0];
    const auto holds_it = [&](int loop) {
      return contour_of(loop).encloses(middle) || contour_of(loop).passes_within(middle, tolerances_.gap);
    };
    return std::ranges::any_of(touched, holds_it) ? std::set<int>() : touched;
  }

 private:
  static std::vector<Extent> extents_of(const std::vector<Stroke>& loops) {
    std::vector<Extent> extents;
    for (const Stroke& loop : loops) extents.push_back(extent_of(loop.path));
    return extents;
  }

  const Contour& contour_of(int loop) {
    return contours_.try_emplace(loop, loops_[loop].path, tolerances_.line, work_).first->second;
  }

  const std::vector<Stroke>& loops_;
  const Tolerances& tolerances_;
  WorkLimit& work_;
  ExtentIndex index_;
  std::map<int, Contour> contours_;
};

}  // namespace

bool ends_on_itself(const Path& path, double reach) {
  // A stretch this near to the end along the path is the end's own.
  const double own_length = 10 * reach;
  const auto meets = [&](Xy end, auto first, const auto& last) {
    double walked = 0;
    for (; first != last; walked += length_of(*first++)) {
      if (walked > own_length && extent_of(*first).widened(reach).contains({end, end}) &&
          distance(point_on(*first, nearest_share(*first, end)), end) <= reach)
        return true;
    }
    return false;
  };
  return meets(path.front().from, path.begin(), path.end()) || meets(path.back().to, path.rbegin(), path.rend());
}

std::vector<Network::Junction> crossings_of(const std::vector<Stroke>& strokes, WorkLimit& work) {
  std::vector<Network::Junction> starts;
  std::vector<Extent> extents;
  for (int stroke = 0; stroke < std::ssize(strokes); ++stroke) {
    for (int number = 0; number < std::ssize(strokes[stroke].path); ++number) {
      if (!strokes[stroke].path[number].is_straight()) continue;
      starts.push_back({stroke, number, 0});
      extents.push_back(extent_of(strokes[stroke].path[number]));
    }
  }

  const ExtentIndex index(extents, work);
  const auto segment_at = [&](const Network::Junction& start) { return strokes[start.stroke].path[start.segment]; };
  std::vector<Network::Junction> crossings;
  for (std::size_t own = 0; own < starts.size(); ++own) {
    const Segment line = segment_at(starts[own]);
    index.for_each_in(extents[own], [&](int other) {
      const Segment across = segment_at(starts[other]);
      const double turn = (line.to - line.from).cross(across.to - across.from);
      if (starts[other].stroke == starts[own].stroke || turn == 0) return;
      const double share = (across.from - line.from).cross(across.to - across.from) / turn;
      const double other_share = (across.from - line.from).cross(line.to - line.from) / turn;
      if (share < 0 || share > 1 || other_share < 0 || other_share > 1) return;
      work.spend(100);  // each makes a stroke
      crossings.push_back({starts[own].stroke, starts[own].segment, share});
    });
  }
  std::ranges::sort(crossings);
  return crossings;
}

std::vector<Stroke> take_shared_edges(Joined& joined, const std::vector<Pen>& pens, const Tolerances& tolerances,
                                      WorkLimit& work) {
  if (joined.open.empty()) return {};
  std::vector<Stroke> taken;
  std::set<int> touched;
  LoopFinder finder(joined.loops, tolerances, work);
  std::erase_if(joined.open, [&](const OpenLine& line) {
    const Pen& pen = pens[line.pieces[0].pen];
    std::set<int> loops = pen.dashed || names_marking(pen.layer) ? std::set<int>() : finder.closed_by(line);
    if (loops.empty()) return false;
    touched.merge(loops);
    taken.insert(taken.end(), line.pieces.begin(), line.pieces.end());
    return true;
  });

  for (const int loop : touched) taken.push_back(std::exchange(joined.loops[loop], {}));
  std::erase_if(joined.loops, [](const Stroke& loop) { return loop.path.empty(); });
  return taken;
}

}  // namespace hyperpack::drawings
