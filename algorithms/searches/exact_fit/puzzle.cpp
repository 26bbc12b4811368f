#include "algorithms/searches/exact_fit/puzzle.hpp"

#include <set>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/exact_fit/tuning.hpp"

namespace hyperpack::exact_fit {
namespace {

bool is_plain(const std::vector<Loop>& loops) {
  int corners = 0;
  for (const Loop& loop : loops) corners += count_of(loop);
  const auto is_straight = [](const Loop& loop) {
    return std::ranges::all_of(loop, [](const Corner& corner) { return corner.bulge == 0; });
  };
  return corners <= tuning::most_corners_of_a_part && std::ranges::all_of(loops, is_straight);
}

std::vector<int> quarter_turns_of(const ItemType& type) {
  std::vector<int> turns;
  if (type.angles.any) {
    for (int quarter = 0; quarter < 4; ++quarter) {
      turns.push_back(type.nearest_turn(90 * quarter, false));
      if (type.may_mirror) turns.push_back(type.nearest_turn(90 * quarter, true));
    }
    return turns;
  }
  for (const int turn : type.turns) {
    if (type.angle_of(turn) % quarter_turn == 0) turns.push_back(turn);
  }
  return turns;
}

/// Edges that have the material to their left, but no direction yet.
Boundary edges_of(const std::vector<Loop>& loops, const std::vector<Box>& boxes) {
  Boundary edges;
  for (const Loop& loop : loops) {
    const bool is_backwards = (signed_area(loop) > 0) != (&loop == loops.data());
    for (int index = 0; index < count_of(loop); ++index) {
      const Corner& next = loop[(index + 1) % count_of(loop)];
      Edge edge{{loop[index].x, loop[index].y}, {next.x, next.y}};
      if (is_backwards) std::swap(edge.from, edge.to);
      if (edge.from != edge.to) edges.push_back(edge);
    }
  }
  for (const auto& [x0, y0, x1, y1] : boxes) {
    edges.insert(edges.end(), {{{x0, y0}, {x1, y0}}, {{x1, y0}, {x1, y1}}, {{x1, y1}, {x0, y1}}, {{x0, y1}, {x0, y0}}});
  }
  return edges;
}

Boundary turned_edges(const ItemType& type, int turn) {
  const bool is_mirrored = type.is_mirrored(turn);
  Boundary edges = edges_of(type.loops, type.boxes);
  Point low{std::numeric_limits<Coord>::max(), std::numeric_limits<Coord>::max()};
  for (Edge& edge : edges) {
    if (is_mirrored) edge = {{-edge.to.x, edge.to.y}, {-edge.from.x, edge.from.y}};
    for (Angle angle = 0; angle < type.angle_of(turn); angle += quarter_turn)
      edge = {{-edge.from.y, edge.from.x}, {-edge.to.y, edge.to.x}};
    low = {std::min(low.x, edge.from.x), std::min(low.y, edge.from.y)};
  }
  for (Edge& edge : edges) edge = {minus(edge.from, low), minus(edge.to, low)};
  return edges;
}

/// With directions, without the edges between a figure's boxes, and without corners on a straight line.
Boundary tidied(const Compass& compass, Boundary edges) {
  for (Edge& edge : edges) edge = compass.edge(edge.to, edge.from);
  Boundary boundary;
  compass.subtract(boundary, edges, {});
  return boundary;
}

void index_corners(Puzzle& puzzle) {
  const Compass& compass = puzzle.compass;
  puzzle.leaving.resize(compass.size());
  puzzle.arriving.resize(compass.size());
  puzzle.lengths.resize(compass.size());
  std::vector<Wedge> wedges;
  for (int index = 0; index < count_of(puzzle.poses); ++index) {
    const Pose& pose = puzzle.poses[index];
    compass.find_wedges(pose.edges, wedges);
    for (const Wedge wedge : wedges) {
      const Edge& out = pose.edges[wedge.leaving];
      const Edge& in = pose.edges[wedge.arriving];
      const int angle = compass.angle(out.direction, compass.opposite(in.direction));
      puzzle.leaving[out.direction].push_back({pose.type, index, out.from, out.length(), in.length(), angle});
      puzzle.arriving[in.direction].push_back({pose.type, index, out.from, in.length(), out.length(), angle});
    }
    for (const Edge& edge : pose.edges) puzzle.lengths[edge.direction].emplace_back(edge.length(), pose.type);
  }
  for (auto& lengths : puzzle.lengths) std::ranges::sort(lengths);
}

}  // namespace

std::vector<int> usable_types(const Problem& problem) {
  std::vector<int> types;
  int corners = 0;
  for (int index = 0; index < problem.type_count(); ++index) {
    const ItemType& type = problem.types[index];
    const int box_corners = 4 * count_of(type.boxes);
    if (!is_plain(type.loops) || box_corners > 2 * tuning::most_corners_of_a_part || quarter_turns_of(type).empty())
      continue;
    corners += box_corners;
    for (const Loop& loop : type.loops) corners += count_of(loop);
    if (corners > tuning::most_corners_in_all) return {};
    types.push_back(index);
  }
  return types;
}

std::vector<int> usable_bins(const Problem& problem) {
  std::vector<int> bins;
  // Of ordered stock, only the first kind can be used whatever else the plan holds.
  for (int bin = 0; bin < problem.bin_count() && (bin == 0 || !problem.ordered); ++bin) {
    const StockShape& stock = problem.bins[bin].shape;
    const bool is_exact = stock.loops.empty() || (stock.trim == 0 && is_plain(stock.loops));
    if (is_exact && stock.defects.empty() && stock.area > 0) bins.push_back(bin);
  }
  bins = by_decreasing(bins, [&](int bin) {
    return -static_cast<double>(problem.bins[bin].cost) / static_cast<double>(problem.bins[bin].shape.area);
  });
  bins.resize(std::min(count_of(bins), tuning::most_bins));
  return bins;
}

Puzzle::Puzzle(const Problem& source)
    : problem(source), types(usable_types(source)), bins(usable_bins(source)), sheets(source.bins.size()) {
  std::vector<Pose> all_poses;
  for (const int type : types) {
    const ItemType& shape = problem.types[type];
    for (const int turn : quarter_turns_of(shape)) all_poses.push_back({type, turn, turned_edges(shape, turn)});
  }
  for (const int bin : bins) {
    const StockShape& stock = problem.bins[bin].shape;
    sheets[bin] = stock.loops.empty() ? edges_of({}, {stock.usable}) : edges_of(stock.loops, {});
  }
  std::vector<Point> vectors;
  const auto add_vectors = [&](const Boundary& edges) {
    for (const Edge& edge : edges) vectors.push_back(minus(edge.to, edge.from));
  };
  for (const Pose& pose : all_poses) add_vectors(pose.edges);
  for (const Boundary& sheet : sheets) add_vectors(sheet);
  compass = Compass(std::move(vectors));

  for (Boundary& sheet : sheets) sheet = tidied(compass, sheet);
  std::set<std::pair<int, std::uint64_t>> seen;
  for (Pose& pose : all_poses) {
    pose.edges = tidied(compass, pose.edges);
    if (seen.emplace(pose.type, hash_of(pose.edges)).second) poses.push_back(std::move(pose));
  }
  index_corners(*this);
}

}  // namespace hyperpack::exact_fit
