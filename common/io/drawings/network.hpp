#pragma once

#include <compare>
#include <vector>

#include "common/io/drawings/spatial.hpp"
#include "common/io/drawings/tolerances.hpp"

namespace hyperpack::drawings {

/// One of the two ends of a network's link. It also stands for the way along the link from there.
class LinkEnd {
 public:
  LinkEnd() = default;
  static LinkEnd start_of(int link) { return LinkEnd(2 * link); }
  static LinkEnd numbered(int number) { return LinkEnd(number); }

  /// Counted from 0 over all ends, link by link, the start first. For tables with an entry for each end.
  int number() const { return number_; }
  int link() const { return number_ / 2; }
  /// From its start, a link runs as its stroke was drawn.
  bool is_start() const { return number_ % 2 == 0; }
  LinkEnd opposite() const { return LinkEnd(is_start() ? number_ + 1 : number_ - 1); }

  auto operator<=>(const LinkEnd&) const = default;

 private:
  explicit LinkEnd(int number) : number_(number) {}

  int number_ = 0;
};

/// Open strokes as a graph. Ends that meet share a node, and a gap between two nodes is a link with no stroke.
class Network {
 public:
  /// The strokes must outlive it. They are its first links, in their order.
  Network(const std::vector<Stroke>& strokes, const Tolerances& tolerances, WorkLimit& work);

  /// Links loose ends in pairs, the nearest first.
  void bridge_gaps();
  /// Links each end that is still loose to the nearest node.
  void attach_loose_ends();

  /// A place on a stroke.
  struct Junction {
    int stroke;
    int segment;
    double share;

    auto operator<=>(const Junction&) const = default;
  };
  /// Where a node lies on a stroke, or a loose end comes within a gap of one, away from the stroke's ends. In order.
  std::vector<Junction> junctions() const;

  int link_count() const { return static_cast<int>(node_of_.size() / 2); }
  int node_count() const { return static_cast<int>(positions_.size()); }
  int node_of(LinkEnd end) const { return node_of_[end.number()]; }
  Xy position_of(int node) const { return positions_[node]; }
  const std::vector<LinkEnd>& ends_at(int node) const { return ends_at_[node]; }
  bool is_gap(int link) const { return link >= std::ssize(strokes_); }
  const Stroke& stroke_of(int link) const { return strokes_[link]; }
  /// The link's segment of this number, counted from the end and running away from it.
  Segment segment_from(LinkEnd end, std::size_t number = 0) const;

 private:
  /// What lies just behind a loose end on its own line, and so is not across a gap from it.
  struct Trail {
    std::vector<int> nodes;
    std::vector<std::pair<int, int>> segments;  // by stroke and number
  };

  Trail trail_behind(int node, double gap) const;
  bool is_loose(int node) const { return ends_at_[node].size() == 1; }
  std::vector<int> all_nodes() const;
  ExtentIndex index_of(const std::vector<int>& nodes) const;
  void add_gap(int from, int to);

  const std::vector<Stroke>& strokes_;
  const Tolerances& tolerances_;
  WorkLimit& work_;
  std::vector<Xy> positions_;
  std::vector<std::vector<LinkEnd>> ends_at_;
  std::vector<int> node_of_;  // by the end's number
};

}  // namespace hyperpack::drawings
