#include "common/io/drawings/joining.hpp"

#include <array>
#include <cassert>
#include <map>
#include <span>
#include <utility>

#include "common/io/drawings/contacts.hpp"
#include "common/io/drawings/cycles.hpp"

namespace hyperpack::drawings {
namespace {

/// Closing the gaps between the ends of a hatching's lines makes loops that are a few gaps wide, and far longer.
constexpr double hatching_gaps = 4;
constexpr double hatching_aspect = 5;

template <class Item>
void move_into(std::vector<Item>& target, std::vector<Item>&& items) {
  target.insert(target.end(), std::make_move_iterator(items.begin()), std::make_move_iterator(items.end()));
}

/// Twice the area over the perimeter: the width of a long, thin loop.
double mean_width(const Path& loop) { return 2 * std::abs(signed_area(loop)) / length_of(loop); }

/// Gives the strokes a direction and an order of their own, so that those of the file do not matter.
void normalise(std::vector<Stroke>& strokes) {
  for (Stroke& stroke : strokes) {
    assert(!stroke.path.empty());
    if (stroke.path.back().to < stroke.path.front().from) stroke.path = reversed(std::move(stroke.path));
  }
  std::ranges::sort(strokes);
}

/// The points by which two strokes are compared: the ends, and three between them.
class Probes {
 public:
  explicit Probes(const Path& path) {
    const std::vector<Xy> inner = points_along(path, 3);
    points_ = {path.front().from, inner[0], inner[1], inner[2], path.back().to};
  }

  Xy middle() const { return points_[2]; }

  /// In either direction, as a small error can put the ends of an upright line in the other order.
  bool runs_along(const Probes& other, double reach) const {
    const auto is_near = [&](Xy a, Xy b) { return distance(a, b) <= reach; };
    return std::equal(points_.begin(), points_.end(), other.points_.begin(), is_near) ||
           std::equal(points_.rbegin(), points_.rend(), other.points_.begin(), is_near);
  }

 private:
  std::array<Xy, 5> points_;
};

/// Leaves the first of the strokes that run along each other from end to end, and puts them in an order of their own.
void drop_doubles(std::vector<Stroke>& strokes, const Tolerances& tolerances, WorkLimit& work, Repairs& repairs) {
  normalise(strokes);

  std::vector<Probes> probes;
  std::vector<Extent> middles;
  for (const Stroke& stroke : strokes) {
    const Xy middle = probes.emplace_back(stroke.path).middle();
    middles.push_back({middle, middle});
  }
  const ExtentIndex index(middles, work);

  std::vector<bool> is_double(strokes.size());
  std::vector<Stroke> kept;
  for (int own = 0; own < std::ssize(strokes); ++own) {
    if (is_double[own]) continue;
    // Short strokes that follow each other are close too, so the reach shrinks with the stroke.
    const double reach = std::min(tolerances.line, length_of(strokes[own].path) / 4);
    index.for_each_in(middles[own].widened(reach), [&](int other) {
      if (other <= own || is_double[other] || !probes[other].runs_along(probes[own], reach)) return;
      is_double[other] = true;
      ++repairs.doubles;
    });
    kept.push_back(std::move(strokes[own]));
  }
  assert(std::ssize(kept) == std::ranges::count(is_double, false));
  strokes = std::move(kept);
}

using Junctions = std::span<const Network::Junction>;

/// Removes from the front of `junctions` those that lie on this segment, and returns them.
Junctions take_junctions(Junctions& junctions, int stroke, int segment) {
  std::size_t count = 0;
  while (count < junctions.size() && junctions[count].stroke == stroke && junctions[count].segment == segment) ++count;
  const Junctions taken = junctions.first(count);
  junctions = junctions.subspan(count);
  return taken;
}

/// Cuts the strokes at the junctions, so that lines meet only at their ends. A cut that would leave no more than
/// `least_length` of a segment moves to the segment's end, or to the cut before it.
std::vector<Stroke> split_at(const std::vector<Stroke>& strokes, Junctions junctions, double least_length) {
  assert(std::ranges::is_sorted(junctions));
  std::vector<Stroke> pieces;
  for (int stroke = 0; stroke < std::ssize(strokes); ++stroke) {
    const Path& path = strokes[stroke].path;
    Path piece;
    const auto finish_piece = [&] {
      if (!piece.empty()) pieces.push_back({std::exchange(piece, {}), strokes[stroke].pen});
    };

    for (int number = 0; number < std::ssize(path); ++number) {
      const Segment& segment = path[number];
      const auto is_long = [&](double from, double to) { return (to - from) * length_of(segment) > least_length; };
      double done = 0;  // the share of the segment that is in pieces
      bool is_cut_at_end = false;
      for (const Network::Junction& junction : take_junctions(junctions, stroke, number)) {
        is_cut_at_end = !is_long(junction.share, 1);
        if (is_cut_at_end) continue;
        if (is_long(done, junction.share)) {
          piece.push_back(piece_of(segment, done, junction.share));
          done = junction.share;
        }
        finish_piece();
      }

      piece.push_back(done == 0 ? segment : piece_of(segment, done, 1));
      if (is_cut_at_end) finish_piece();
    }
    finish_piece();
  }
  assert(junctions.empty() && pieces.size() >= strokes.size());
  return pieces;
}

/// How well the segment takes having an end moved across the gap; none if it is too short for that. A line beats an
/// arc, and the more so the more it lies in line with the gap, as it is then only lengthened and not turned.
std::optional<double> fitness_to_stretch(const Segment& segment, Xy gap) {
  const Xy chord = segment.to - segment.from;
  if (chord.length() <= 2 * gap.length()) return std::nullopt;
  if (!segment.is_straight()) return 0;
  const double alignment = std::abs(chord.dot(gap)) / chord.length() / gap.length();
  return 1 + alignment;
}

/// Closes the gap from the last segment to `next`: a narrow one by moving an end, and a wide one with a line.
void close_gap(Path& path, Segment& next, const Tolerances& tolerances) {
  assert(!path.empty());
  Segment& last = path.back();
  const Xy gap = next.from - last.to;
  if (gap == Xy{}) return;

  const auto last_fitness = fitness_to_stretch(last, gap);
  const auto next_fitness = fitness_to_stretch(next, gap);
  if (gap.length() > tolerances.line || (!last_fitness && !next_fitness)) {
    path.push_back({last.to, next.from});
  } else if (last_fitness > next_fitness) {
    last.to = next.from;
  } else {
    next.from = last.to;
  }
  assert(path.back().to == next.from);
}

/// The strokes of a cycle as one closed path.
struct TracedLoop {
  Stroke stroke;             // with the pen of the longest; its path is empty if the cycle has only gaps
  std::vector<double> gaps;  // the widths of those that were closed
  bool has_several_pens = false;

  double widest_gap() const { return gaps.empty() ? 0 : std::ranges::max(gaps); }
};

TracedLoop trace_loop(const Network& network, const Cycle& cycle, const Tolerances& tolerances) {
  TracedLoop loop;
  Path& whole = loop.stroke.path;
  const auto lead_to = [&](Segment& next) {
    if (const double gap = distance(whole.back().to, next.from); gap > tolerances.point) loop.gaps.push_back(gap);
    close_gap(whole, next, tolerances);
  };

  double longest = 0;
  for (const LinkEnd end : cycle.ends) {
    if (network.is_gap(end.link())) continue;
    const Stroke& stroke = network.stroke_of(end.link());
    Path path = end.is_start() ? stroke.path : reversed(stroke.path);
    if (!whole.empty()) {
      lead_to(path.front());
      loop.has_several_pens = loop.has_several_pens || stroke.pen != loop.stroke.pen;
    }
    if (const double length = length_of(path); length > longest) {
      longest = length;
      loop.stroke.pen = stroke.pen;
    }
    move_into(whole, std::move(path));
  }
  if (whole.empty()) return loop;

  // A copy, as closing the last gap may add a segment, which would leave a reference dangling.
  Segment first = whole.front();
  lead_to(first);
  whole.front().from = first.from;
  assert(whole.back().to == whole.front().from);
  tidy(whole, tolerances.point);
  return loop;
}

/// No wider than a line, or than a gap that it was closed across: two strokes side by side.
bool is_sliver(const TracedLoop& loop, const Tolerances& tolerances) {
  return mean_width(loop.stroke.path) <= std::max(loop.widest_gap(), tolerances.line);
}

/// Long and narrow, and closed across gaps at both ends: two neighbouring lines of a hatching.
bool is_hatching(const TracedLoop& loop) {
  const double width = mean_width(loop.stroke.path);
  return loop.gaps.size() > 1 && width <= hatching_gaps * loop.widest_gap() &&
         extent_of(loop.stroke.path).span() > hatching_aspect * width;
}

/// Gathers the open links that hang together with the node, and marks their nodes as seen. `is_open` and `is_chord`
/// have an entry for each link.
OpenLine trace_open_line(const Network& network, int first_node, const std::vector<bool>& is_open,
                         const std::vector<bool>& is_chord, std::vector<bool>& is_seen) {
  assert(!is_seen[first_node]);
  OpenLine line;
  std::vector<Xy> bridged_ends;  // from which only a gap leads on
  bool has_chord = false;
  bool touches_loop = false;

  std::vector<int> nodes{first_node};  // grows as it is walked
  is_seen[first_node] = true;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    const int node = nodes[index];
    int open_links = 0;
    int drawn_links = 0;
    for (const LinkEnd end : network.ends_at(node)) {
      if (!is_open[end.link()]) {
        touches_loop = true;
        continue;
      }
      ++open_links;
      has_chord = has_chord || is_chord[end.link()];
      if (!network.is_gap(end.link())) {
        ++drawn_links;
        // The walk meets a stroke at both ends, and must take it once.
        if (end.is_start()) line.pieces.push_back(network.stroke_of(end.link()));
      }

      const int neighbour = network.node_of(end.opposite());
      if (!is_seen[neighbour]) nodes.push_back(neighbour);
      is_seen[neighbour] = true;
    }
    assert(open_links > 0);
    if (open_links == 1) line.ends.push_back(network.position_of(node));
    if (drawn_links == 1) bridged_ends.push_back(network.position_of(node));
  }

  // A cycle that was too thin for a loop has no loose ends, so its gaps are shown to the user as the ends.
  if (line.ends.empty()) line.ends = std::move(bridged_ends);
  line.is_chord = has_chord && touches_loop;
  return line;
}

/// Sorts open strokes into loops and open lines. A link of their network that no loop takes is in just one line.
class Joiner {
 public:
  Joiner(const Tolerances& tolerances, WorkLimit& work, Repairs& repairs)
      : tolerances_(tolerances), work_(work), repairs_(repairs) {}

  /// Takes the outer boundary of lines that hang together for their loop, and what runs across it for open lines.
  Joined outlines(std::vector<Stroke> strokes) && { return std::move(*this).join(std::move(strokes), outer_cycles); }

  /// Takes each face for a loop. The strokes may be closed, and may cross.
  Joined faces(std::vector<Stroke> strokes) && {
    strokes = split_at(strokes, crossings_of(strokes, work_), 2 * tolerances_.point);
    return std::move(*this).join(std::move(strokes), inner_faces);
  }

 private:
  Joined join(std::vector<Stroke> strokes, Cycles (*cycles_of)(const Network&)) && {
    drop_doubles(strokes, tolerances_, work_, repairs_);
    std::optional<Network> network(std::in_place, strokes, tolerances_, work_);
    network->bridge_gaps();

    if (const auto junctions = network->junctions(); !junctions.empty()) {
      strokes = split_at(strokes, junctions, 2 * tolerances_.point);
      // Strokes that overlapped in part now have pieces that are doubles.
      drop_doubles(strokes, tolerances_, work_, repairs_);
      network.emplace(strokes, tolerances_, work_).bridge_gaps();
    }
    network->attach_loose_ends();

    const Cycles found = cycles_of(*network);
    std::vector<bool> is_open(network->link_count(), true);
    for (const Cycle& cycle : found.cycles) {
      if (!take_loop(trace_loop(*network, cycle, tolerances_), cycle.has_branches)) continue;
      for (const LinkEnd end : cycle.ends) is_open[end.link()] = false;
    }

    add_open_lines(*network, is_open, found.is_chord);
    return std::move(result_);
  }

  /// Keeps the loop, or drops it as too small. False if it is too thin for its gaps to be faults: its strokes then stay
  /// open.
  bool take_loop(TracedLoop loop, bool touches_other_loops) {
    const Path& path = loop.stroke.path;
    if (path.empty()) return false;

    const double span = extent_of(path).span();
    if (span <= tolerances_.speck) {
      ++repairs_.specks;
      return true;
    }
    if (touches_other_loops && span <= tolerances_.tiny_loop) {
      ++repairs_.tiny_loops;
      return true;
    }
    if (is_sliver(loop, tolerances_) || is_hatching(loop)) return false;

    repairs_.gaps += std::ssize(loop.gaps);
    repairs_.widest_gap = std::max(repairs_.widest_gap, loop.widest_gap());
    if (loop.has_several_pens) result_.mixed.push_back(path[0].from);
    result_.loops.push_back(std::move(loop.stroke));
    return true;
  }

  void add_open_lines(const Network& network, const std::vector<bool>& is_open, const std::vector<bool>& is_chord) {
    assert(std::ssize(is_open) == network.link_count() && is_chord.size() == is_open.size());
    std::vector<bool> is_seen(network.node_count());
    for (int link = 0; link < network.link_count(); ++link) {
      const int node = network.node_of(LinkEnd::start_of(link));
      if (is_open[link] && !is_seen[node]) add_open_line(trace_open_line(network, node, is_open, is_chord, is_seen));
    }
  }

  void add_open_line(OpenLine line) {
    if (line.pieces.empty()) return;
    Extent extent;
    for (const Stroke& piece : line.pieces) extent.add(extent_of(piece.path));
    if (extent.span() <= tolerances_.speck) {
      ++repairs_.specks;
    } else {
      result_.open.push_back(std::move(line));
    }
  }

  const Tolerances& tolerances_;
  WorkLimit& work_;
  Repairs& repairs_;
  Joined result_;
};

/// Moves the strokes that are loops by themselves to `loops`, and returns the others by pen.
std::map<int, std::vector<Stroke>> take_closed(std::vector<Stroke> strokes, const Tolerances& tolerances,
                                               Repairs& repairs, std::vector<Stroke>& loops) {
  std::map<int, std::vector<Stroke>> open;
  for (Stroke& stroke : strokes) {
    Path& path = stroke.path;
    const double span = extent_of(path).span();
    const bool ends_meet = distance(path.front().from, path.back().to) <= tolerances.point;

    // Fine lines may be made of strokes that are shorter than a point, so only the network can judge open ones.
    const bool comes_back = is_closed(path) || (ends_meet && span > tolerances.point);
    if (comes_back && span <= tolerances.speck) {
      ++repairs.specks;
      continue;
    }

    if (ends_meet && span > tolerances.speck) path.back().to = path.front().from;
    tidy(path, tolerances.point);
    if (!is_closed(path) && !ends_on_itself(path, tolerances.point)) {
      open[stroke.pen].push_back(std::move(stroke));
    } else if (is_closed(path) && mean_width(path) > tolerances.line) {
      loops.push_back(std::move(stroke));
    } else if (span <= tolerances.tiny_loop) {
      ++repairs.specks;
    } else {  // a line that is drawn there and back, or that runs on past its start
      for (const Segment& segment : path) open[stroke.pen].push_back({{segment}, stroke.pen});
    }
  }
  return open;
}

/// A fill closes its path, however wide the gap. False if the line stays open.
bool close_if_filled(OpenLine& line, const std::vector<Pen>& pens, const Tolerances& tolerances) {
  if (line.pieces.size() != 1 || !pens[line.pieces[0].pen].filled) return false;

  Path path = line.pieces[0].path;
  if (!is_closed(path)) path.push_back({path.back().to, path.front().from});
  if (mean_width(path) <= tolerances.line) return false;
  line.pieces[0].path = std::move(path);
  return true;
}

/// Tries the lines that no pen closed by itself together, as an outline may be drawn on several layers. They must come
/// in the order of their pens. Returns those that stay open.
std::vector<OpenLine> join_across_pens(std::vector<OpenLine> lines, const Tolerances& tolerances, WorkLimit& work,
                                       Repairs& repairs, Joined& result) {
  const auto pen_of = [](const OpenLine& line) { return line.pieces[0].pen; };
  assert(std::ranges::is_sorted(lines, {}, pen_of));
  if (lines.empty() || pen_of(lines.front()) == pen_of(lines.back())) return lines;

  std::vector<Stroke> strokes;
  for (const OpenLine& line : lines) strokes.insert(strokes.end(), line.pieces.begin(), line.pieces.end());

  // An attempt that closes nothing leaves the lines as they were, so its repairs must not be reported.
  Repairs with_attempt = repairs;
  Joined joined = Joiner(tolerances, work, with_attempt).outlines(std::move(strokes));
  if (joined.loops.empty()) return lines;

  repairs = with_attempt;
  move_into(result.loops, std::move(joined.loops));
  result.mixed = std::move(joined.mixed);
  return std::move(joined.open);
}

/// Adds the faces that each pen's strokes enclose.
void add_faces(std::vector<Stroke> strokes, const Tolerances& tolerances, WorkLimit& work, Repairs& repairs,
               Joined& result) {
  std::map<int, std::vector<Stroke>> by_pen;
  for (Stroke& stroke : strokes) by_pen[stroke.pen].push_back(std::move(stroke));
  for (auto& [pen, own] : by_pen) {
    Joined joined = Joiner(tolerances, work, repairs).faces(std::move(own));
    move_into(result.loops, std::move(joined.loops));
    move_into(result.open, std::move(joined.open));
  }
}

}  // namespace

Joined join(std::vector<Stroke> strokes, const std::vector<Pen>& pens, RuleBook& rules, const Tolerances& tolerances,
            WorkLimit& work, Repairs& repairs) {
  Joined result;
  auto open = take_closed(std::move(strokes), tolerances, repairs, result.loops);
  if (rules.decides(Rule::faces)) {
    std::vector<Stroke> all = std::exchange(result.loops, {});
    for (auto& [pen, own] : open) move_into(all, std::move(own));
    add_faces(std::move(all), tolerances, work, repairs, result);
    return result;
  }

  std::vector<OpenLine> unfinished;  // lines that may yet be part of an outline
  for (auto& [pen, own] : open) {
    Joined joined = Joiner(tolerances, work, repairs).outlines(std::move(own));
    assert(joined.mixed.empty());
    move_into(result.loops, std::move(joined.loops));

    for (OpenLine& line : joined.open) {
      if (close_if_filled(line, pens, tolerances)) {
        result.loops.push_back(std::move(line.pieces[0]));
      } else if (pens[pen].dashed || line.is_chord) {  // a bend or a centre line, and no outline
        result.open.push_back(std::move(line));
      } else {
        unfinished.push_back(std::move(line));
      }
    }
  }

  move_into(result.open, join_across_pens(std::move(unfinished), tolerances, work, repairs, result));

  if (!rules.is_on(Rule::shared_edges)) return result;
  std::vector<Stroke> sharing = take_shared_edges(result, pens, tolerances, work);
  if (!sharing.empty() && rules.decides(Rule::shared_edges))
    add_faces(std::move(sharing), tolerances, work, repairs, result);
  return result;
}

}  // namespace hyperpack::drawings
