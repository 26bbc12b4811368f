#include "common/io/drawings/cycles.hpp"

#include <span>

namespace hyperpack::drawings {
namespace {

constexpr int most_rounds = 8;  // lines that are deeper in a grid stay open

class CycleFinder {
 public:
  explicit CycleFinder(const Network& network)
      : network_(network),
        is_left_(network.link_count(), true),
        degree_(network.node_count()),
        next_(2 * is_left_.size()),
        depth_in_walk_(network.node_count(), -1),
        result_{{}, std::vector<bool>(network.link_count())} {
    for (int node = 0; node < network.node_count(); ++node)
      degree_[node] = static_cast<int>(network.ends_at(node).size());
  }

  Cycles outer_cycles() && {
    take_lone_links();
    for (int round = 0; round < most_rounds; ++round) {
      prune(round > 0);
      if (std::ranges::count(is_left_, true) == 0) break;
      link_faces();
      for (const std::vector<Walk>& faces : faces_by_piece()) split({faces[0], faces.size() > 2});
    }
    return std::move(result_);
  }

  Cycles inner_faces() && {
    take_lone_links();
    prune(false);
    link_faces();
    const std::vector<std::vector<Walk>> pieces = faces_by_piece();
    for (const std::vector<Walk>& faces : pieces) {
      for (const Walk& face : std::span(faces).subspan(1)) split({face, faces.size() > 2});
    }
    return std::move(result_);
  }

 private:
  using Walk = std::vector<LinkEnd>;

  /// A link from a node to itself may be too short to have a direction, and would confuse the faces there.
  void take_lone_links() {
    for (int link = 0; link < network_.link_count(); ++link) {
      const LinkEnd start = LinkEnd::start_of(link);
      const int node = network_.node_of(start);
      if (node != network_.node_of(start.opposite())) continue;
      result_.cycles.push_back({{start}, degree_[node] > 2});
      remove(link);
    }
  }

  void remove(int link) {
    if (!is_left_[link]) return;
    is_left_[link] = false;
    const LinkEnd start = LinkEnd::start_of(link);
    for (const LinkEnd end : {start, start.opposite()}) --degree_[network_.node_of(end)];
  }

  std::vector<LinkEnd> ends_left_at(int node) const {
    std::vector<LinkEnd> ends = network_.ends_at(node);
    std::erase_if(ends, [&](LinkEnd end) { return !is_left_[end.link()]; });
    return ends;
  }

  /// Removes the lines that lead nowhere.
  void prune(bool are_chords) {
    for (int first = 0; first < network_.node_count(); ++first) {
      for (int node = first; degree_[node] == 1;) {
        const LinkEnd end = ends_left_at(node)[0];
        remove(end.link());
        result_.is_chord[end.link()] = are_chords;
        node = network_.node_of(end.opposite());
      }
    }
  }

  /// Curves may leave a node in one direction, so each is judged some way along, and all equally far.
  void sort_counter_clockwise(std::vector<LinkEnd>& ends) const {
    double reach = HUGE_VAL;
    for (const LinkEnd end : ends) reach = std::min(reach, length_of(network_.segment_from(end)) / 2);
    std::vector<std::pair<double, LinkEnd>> angles;
    for (const LinkEnd end : ends) {
      const Segment segment = network_.segment_from(end);
      const Xy way = point_on(segment, reach > 0 ? reach / length_of(segment) : 1) - segment.from;
      angles.emplace_back(std::atan2(way.y, way.x), end);
    }
    std::ranges::sort(angles);
    std::ranges::transform(angles, ends.begin(), &std::pair<double, LinkEnd>::second);
  }

  /// Following `next_` then keeps a face on the left.
  void link_faces() {
    for (int node = 0; node < network_.node_count(); ++node) {
      if (degree_[node] == 0) continue;
      std::vector<LinkEnd> ends = ends_left_at(node);
      if (ends.size() > 2) sort_counter_clockwise(ends);
      for (std::size_t index = 0; index < ends.size(); ++index)
        next_[ends[(index + 1) % ends.size()].opposite().number()] = ends[index];
    }
  }

  double area_of(const std::vector<LinkEnd>& walk) const {
    const auto position = [&](LinkEnd end) {
      return network_.position_of(network_.node_of(end)) - network_.position_of(network_.node_of(walk[0]));
    };
    double area = 0;
    for (const LinkEnd end : walk) {
      area += position(end).cross(position(end.opposite())) / 2;
      if (!network_.is_gap(end.link()))
        area += signed_area(network_.stroke_of(end.link()).path) * (end.is_start() ? 1 : -1);
    }
    return area;
  }

  /// The faces of each connected piece. The outer one, which alone runs clockwise, comes first.
  std::vector<std::vector<Walk>> faces_by_piece() const {
    std::vector<std::vector<Walk>> pieces;
    std::vector<bool> is_walked(next_.size());
    for (int number = 0; number < std::ssize(next_); ++number) {
      const LinkEnd first = LinkEnd::numbered(number);
      if (!is_left_[first.link()] || is_walked[number]) continue;
      std::vector<Walk>& faces = pieces.emplace_back();
      double least = HUGE_VAL;
      for (std::vector<LinkEnd> waiting{first}; !waiting.empty();) {
        std::vector<LinkEnd> walk;
        LinkEnd end = waiting.back();
        for (waiting.pop_back(); !is_walked[end.number()]; end = next_[end.number()]) {
          is_walked[end.number()] = true;
          walk.push_back(end);
          waiting.push_back(end.opposite());
        }
        if (walk.empty()) continue;
        const double area = area_of(walk);
        faces.push_back(std::move(walk));
        if (area < least) std::swap(faces.front(), faces.back());
        least = std::min(least, area);
      }
    }
    return pieces;
  }

  /// A walk comes to a node twice where two outlines touch, or where a line joins them.
  void split(const Cycle& walk) {
    std::vector<LinkEnd> stack;
    for (const LinkEnd end : walk.ends) {
      depth_in_walk_[network_.node_of(end)] = static_cast<int>(stack.size());
      stack.push_back(end);
      remove(end.link());
      const int depth = depth_in_walk_[network_.node_of(end.opposite())];
      if (depth < 0) continue;
      Cycle cycle{{stack.begin() + depth, stack.end()}, walk.has_branches};
      stack.resize(depth);
      for (const LinkEnd each : cycle.ends) depth_in_walk_[network_.node_of(each)] = -1;
      const bool is_there_and_back = cycle.ends.size() == 2 && cycle.ends[0].link() == cycle.ends[1].link();
      if (!is_there_and_back) result_.cycles.push_back(std::move(cycle));
    }
  }

  const Network& network_;
  std::vector<bool> is_left_;  // of each link
  std::vector<int> degree_;    // of each node, in the links that are left
  std::vector<LinkEnd> next_;  // by the end's number
  std::vector<int> depth_in_walk_;
  Cycles result_;
};

}  // namespace

Cycles outer_cycles(const Network& network) { return CycleFinder(network).outer_cycles(); }

Cycles inner_faces(const Network& network) { return CycleFinder(network).inner_faces(); }

}  // namespace hyperpack::drawings
