#include "common/io/drawings/network.hpp"

#include <map>
#include <numeric>
#include <tuple>

namespace hyperpack::drawings {
namespace {

constexpr double trail_length = 3;        // in gaps
constexpr std::size_t most_partners = 4;  // that are tried for a loose end
constexpr std::size_t steps_to_project = 20;

/// The distance to a straight segment's line is a bound that needs no root and no division.
bool is_surely_beyond(const Segment& segment, Xy point, double reach) {
  const Xy way = segment.to - segment.from;
  const double across = way.cross(point - segment.from);
  return segment.is_straight() && across * across > reach * reach * way.dot(way);
}

/// Boxes that hold all within the margin of a segment. One box around a long slanting line would hold far more.
std::vector<Extent> windows_along(const Segment& segment, double margin) {
  constexpr double least_side = 20;  // in margins
  constexpr double most_windows = 16;
  const Xy size = extent_of(segment).size();
  const int count = static_cast<int>(std::clamp(std::min(size.x, size.y) / (least_side * margin), 1.0, most_windows));
  std::vector<Extent> windows;
  for (int index = 0; index < count; ++index)
    windows.push_back(extent_of(piece_of(segment, 1.0 * index / count, (index + 1.0) / count)).widened(margin));
  return windows;
}

}  // namespace

Network::Network(const std::vector<Stroke>& strokes, const Tolerances& tolerances, WorkLimit& work)
    : strokes_(strokes), tolerances_(tolerances), work_(work), node_of_(2 * strokes.size(), -1) {
  std::vector<Extent> ends;
  for (const Stroke& stroke : strokes) {
    for (const Xy point : {stroke.path.front().from, stroke.path.back().to}) ends.push_back({point, point});
  }
  const ExtentIndex index(ends, work);
  for (std::size_t end = 0; end < ends.size(); ++end) {
    if (node_of_[end] >= 0) continue;
    const Xy position = ends[end].least;
    std::vector<LinkEnd>& gathered = ends_at_.emplace_back();
    index.for_each_in(Extent::around(position, tolerances.point), [&](int other) {
      if (node_of_[other] >= 0 || distance(ends[other].least, position) > tolerances.point) return;
      node_of_[other] = node_count();
      gathered.push_back(LinkEnd::numbered(other));
    });
    positions_.push_back(position);
  }
}

Segment Network::segment_from(LinkEnd end, std::size_t number) const {
  if (is_gap(end.link())) return {positions_[node_of(end)], positions_[node_of(end.opposite())]};
  const Path& path = strokes_[end.link()].path;
  return end.is_start() ? path[number] : piece_of(path[path.size() - 1 - number], 1, 0);
}

Network::Trail Network::trail_behind(int node, double gap) const {
  Trail trail{{node}, {}};
  double left = trail_length * gap;
  for (LinkEnd end = ends_at_[node][0];;) {
    const int count = is_gap(end.link()) ? 1 : static_cast<int>(strokes_[end.link()].path.size());
    for (int number = 0; number < count; ++number) {
      work_.spend(steps_to_project);
      trail.segments.emplace_back(end.link(), end.is_start() ? number : count - 1 - number);
      left -= length_of(segment_from(end, number));
      if (left < 0) return trail;
    }
    const LinkEnd arrival = end.opposite();
    trail.nodes.push_back(node_of(arrival));
    const std::vector<LinkEnd>& onward = ends_at_[node_of(arrival)];
    if (onward.size() != 2) return trail;
    end = onward[0] == arrival ? onward[1] : onward[0];
  }
}

std::vector<int> Network::all_nodes() const {
  std::vector<int> nodes(positions_.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

ExtentIndex Network::index_of(const std::vector<int>& nodes) const {
  std::vector<Extent> points;
  for (const int node : nodes) points.push_back({positions_[node], positions_[node]});
  return {points, work_};
}

void Network::add_gap(int from, int to) {
  for (const int node : {from, to}) {
    ends_at_[node].push_back(LinkEnd::numbered(static_cast<int>(node_of_.size())));
    node_of_.push_back(node);
  }
}

void Network::bridge_gaps() {
  std::vector<int> loose;
  for (int node = 0; node < node_count(); ++node) {
    if (is_loose(node)) loose.push_back(node);
  }
  const ExtentIndex index = index_of(loose);
  using Gap = std::tuple<double, int, int>;
  std::vector<Gap> gaps;
  std::vector<Gap> own;
  for (const int node : loose) {
    own.clear();
    index.for_each_in(Extent::around(positions_[node], tolerances_.gap), [&](int other) {
      const double width = distance(positions_[node], positions_[loose[other]]);
      if (loose[other] != node && width <= tolerances_.gap + tolerances_.point)
        own.emplace_back(width, node, loose[other]);
    });
    const auto last = own.begin() + static_cast<std::ptrdiff_t>(std::min(own.size(), most_partners));
    std::partial_sort(own.begin(), last, own.end());
    gaps.insert(gaps.end(), own.begin(), last);
  }
  std::ranges::sort(gaps);
  for (const auto& [width, from, to] : gaps) {
    if (is_loose(from) && is_loose(to) && std::ranges::count(trail_behind(from, width).nodes, to) == 0)
      add_gap(from, to);
  }
}

void Network::attach_loose_ends() {
  const std::vector<int> nodes = all_nodes();
  if (std::ranges::none_of(nodes, [&](int node) { return is_loose(node); })) return;
  const ExtentIndex index = index_of(nodes);
  for (const int node : nodes) {
    if (!is_loose(node)) continue;
    std::vector<int> behind = trail_behind(node, tolerances_.gap).nodes;
    std::ranges::sort(behind);
    std::pair nearest(tolerances_.gap, -1);
    index.for_each_in(Extent::around(positions_[node], tolerances_.gap), [&](int other) {
      if (!std::ranges::binary_search(behind, other))
        nearest = std::min(nearest, {distance(positions_[node], positions_[other]), other});
    });
    if (nearest.second >= 0) add_gap(node, nearest.second);
  }
}

std::vector<Network::Junction> Network::junctions() const {
  if (std::ranges::all_of(ends_at_, [](const std::vector<LinkEnd>& ends) { return ends.size() == 2; })) return {};
  const ExtentIndex index = index_of(all_nodes());
  std::vector<double> least(positions_.size());  // from each node to the nearest segment so far
  for (int node = 0; node < node_count(); ++node)
    least[node] = is_loose(node) ? tolerances_.gap : 2 * tolerances_.point;
  std::map<int, std::optional<Junction>> nearest;
  const double reach = tolerances_.gap + tolerances_.line;
  for (int stroke = 0; stroke < std::ssize(strokes_); ++stroke) {
    const Path& path = strokes_[stroke].path;
    const auto is_at_an_end = [&](Xy point) {
      return std::min(distance(point, path.front().from), distance(point, path.back().to)) <= tolerances_.line;
    };
    const auto consider = [&](int number, int node) {
      if (is_surely_beyond(path[number], positions_[node], reach) || is_at_an_end(positions_[node])) return;
      if (!path[number].is_straight()) work_.spend(steps_to_project);
      const double share = nearest_share(path[number], positions_[node]);
      const Xy foot = point_on(path[number], share);
      if (distance(foot, positions_[node]) > least[node]) return;
      if (is_loose(node) &&
          std::ranges::count(trail_behind(node, tolerances_.gap).segments, std::pair(stroke, number)) > 0)
        return;
      least[node] = distance(foot, positions_[node]);
      nearest[node] = is_at_an_end(foot) ? std::nullopt : std::optional(Junction{stroke, number, share});
    };
    for (int number = 0; number < std::ssize(path); ++number) {
      for (const Extent& window : windows_along(path[number], reach))
        index.for_each_in(window, [&](int node) { consider(number, node); });
    }
  }
  std::vector<Junction> found;
  for (const auto& [node, junction] : nearest) {
    if (junction) found.push_back(*junction);
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace hyperpack::drawings
