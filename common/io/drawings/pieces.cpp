#include "common/io/drawings/pieces.hpp"

#include <map>
#include <set>
#include <utility>

#include "common/io/drawings/double_loops.hpp"
#include "common/io/drawings/joining.hpp"
#include "common/io/drawings/loop_doubts.hpp"
#include "common/io/drawings/loop_tree.hpp"

namespace hyperpack::drawings {
namespace {

using Role = LoopTree::Role;

constexpr double nearly_closed_share = 0.25;  // of an open line's length, that its gap may be
constexpr int probes_of_a_mark = 32;
constexpr double usual_notch_depth = 4;  // in mm
constexpr double deepest_notch = 20;
constexpr double least_corner = pi / 6;  // a point at such a corner is an origin, and no notch

Xy direction_at(const Segment& segment, double share) {
  const Xy way = point_on(segment, std::min(share + 1e-4, 1.0)) - point_on(segment, std::max(share - 1e-4, 0.0));
  return way.length() > 0 ? way * (1 / way.length()) : Xy{};
}

bool has_corner_at(const Path& loop, Xy point, double reach) {
  for (const Segment* before = &loop.back(); const Segment& segment : loop) {
    const Xy way_in = direction_at(*std::exchange(before, &segment), 1);
    if (distance(segment.from, point) <= reach &&
        std::abs(angle_between(way_in, direction_at(segment, 0))) > least_corner)
      return true;
  }
  return false;
}

/// The two ends of an open line that are nearest each other.
std::optional<std::pair<Xy, Xy>> gap_of(const OpenLine& line) {
  const std::size_t count = std::min<std::size_t>(line.ends.size(), 100);
  std::optional<std::pair<Xy, Xy>> gap;
  for (std::size_t one = 0; one < count; ++one) {
    for (std::size_t other = 0; other < one; ++other) {
      if (!gap || distance(line.ends[one], line.ends[other]) < distance(gap->first, gap->second))
        gap = std::minmax(line.ends[one], line.ends[other]);
    }
  }
  return gap;
}

class PieceFinder {
 public:
  PieceFinder(Drawn drawn, Sketch& sketch, const Tolerances& tolerances, WorkLimit& work, Pieces& result)
      : result_(result),
        drawn_(std::move(drawn)),
        sketch_(sketch),
        tolerances_(tolerances),
        work_(work),
        joined_(join(std::move(drawn_.strokes), sketch.pens, sketch.rules, tolerances, work, result_.repairs)),
        tree_(tree_of(std::move(joined_.loops))),
        piece_of_(tree_.nodes().size()) {}

  void find() && {
    add_loops();
    doubt_loops(tree_, sketch_, result_.doubts, result_.notes);
    for (const Xy point : joined_.mixed) {
      result_.doubts.add("mixed loop", fmt::format("the loop through {} is drawn on several layers or colours, and is "
                                                   "cut as on that of its longest line; --mark keeps one apart",
                                                   sketch_.name_of(point)));
    }
    for (OpenLine& line : joined_.open) add_open_line(line);
    std::ranges::sort(drawn_.marks);
    for (Stroke& mark : drawn_.marks) {
      const int part = vote_on(mark).part;
      part < 0 ? sketch_.leave_out("stray mark") : piece(part).marks.push_back(std::move(mark));
    }
    std::ranges::sort(drawn_.texts, {}, [](const Lettering& each) { return std::tie(each.at, each.text); });
    for (Lettering& lettering : drawn_.texts) add_text(std::move(lettering));
    std::ranges::sort(drawn_.dots, {}, &Dot::at);
    for (const Dot& dot : drawn_.dots) add_dot(dot);
  }

 private:
  struct Vote {
    int part = -1;           // the outline whose material has most of the probes
    bool is_inside = false;  // at least half of them are within outlines
    bool is_double = true;   // all are on loops of the same pen
  };

  LoopTree tree_of(std::vector<Stroke> loops) {
    LoopTree as_drawn(std::move(loops), sketch_.pens, sketch_.rules, tolerances_, work_);
    auto as_meant = without_double_loops(as_drawn, sketch_, tolerances_, work_, drawn_.marks, result_.doubts);
    if (!as_meant) return as_drawn;
    return {std::move(*as_meant), sketch_.pens, sketch_.rules, tolerances_, work_};
  }

  /// A notch gets a layer of its own, or the machine would cut it as it does the outline.
  void add_dot(Dot dot) {
    const auto [loop, is_on_edge] = tree_.place_of(dot.at);
    if (!is_on_edge || tree_.nodes()[loop].role != Role::outline) return sketch_.leave_out("point");
    const Path& outline = tree_.nodes()[loop].loop.path;
    work_.spend(outline.size());
    if (has_corner_at(outline, dot.at, tolerances_.gap) || !sketch_.rules.decides(Rule::notches))
      return sketch_.leave_out("point");
    if (cutting_pens_.contains(dot.pen))
      dot.pen = sketch_.number_of({.layer = "NOTCHES", .colour = sketch_.pens[dot.pen].colour});
    piece(loop).marks.push_back(notch_at(dot, outline, tolerances_, work_));
  }

  Artwork& piece(int outline) { return result_.found[piece_of_[outline]]; }

  void add_loops() {
    for (int number = 0; number < std::ssize(tree_.nodes()); ++number) {
      const LoopTree::Node& node = tree_.nodes()[number];
      if (node.role == Role::outline) {
        piece_of_[number] = result_.found.size();
        result_.found.emplace_back();
      }
      if (node.rule) sketch_.rules.decides(*node.rule);
      if (node.role == Role::twin) {
        ++result_.repairs.doubles;
      } else if (node.role == Role::mark) {
        piece(tree_.part_of(number)).marks.push_back(node.loop);
      } else {
        piece(tree_.part_of(number)).cuts.push_back(node.loop);
        cutting_pens_.insert(node.loop.pen);
      }
    }
  }

  Vote vote_on(const std::vector<Xy>& probes, int pen) {
    Vote vote;
    std::map<int, int> counts;
    std::size_t inside = 0;
    for (const Xy point : probes) {
      const auto [loop, is_on_edge] = tree_.place_of(point);
      vote.is_double = vote.is_double && is_on_edge && tree_.nodes()[loop].loop.pen == pen;
      if (loop < 0) continue;
      ++inside;
      if (is_on_edge || tree_.nodes()[loop].role == Role::outline) ++counts[tree_.part_of(loop)];
    }
    if (!counts.empty()) vote.part = std::ranges::max_element(counts, {}, [](auto each) { return each.second; })->first;
    vote.is_inside = 2 * inside >= probes.size();
    return vote;
  }

  /// Most marks lie plainly within one part, which a few probes show.
  Vote vote_on(const Stroke& mark) {
    const std::vector<Xy> few = points_along(mark.path, 3);
    const auto place_of = [&](Xy point) {
      const LoopTree::Place place = tree_.place_of(point);
      return place.is_on_edge ? -2 : place.loop;
    };
    const int first = place_of(few[0]);
    const bool agree = place_of(few[1]) == first && place_of(few[2]) == first;
    if (agree && first >= 0 && tree_.nodes()[first].role == Role::outline) return {first, true, false};
    return vote_on(points_along(mark.path, probes_of_a_mark), mark.pen);
  }

  void add_text(Lettering lettering) {
    // A letter is about three quarters as wide as it is high.
    const Xy run = lettering.along * (0.75 * static_cast<double>(lettering.text.size()));
    const Xy start = lettering.at + lettering.up * 0.5 - run * (static_cast<int>(lettering.anchor) / 2.0);
    const Vote vote = vote_on({start + run * 0.1, start + run * 0.5, start + run * 0.9, lettering.at}, lettering.pen);
    if (vote.part < 0 || !vote.is_inside) return sketch_.leave_out("stray text");
    piece(vote.part).texts.push_back(std::move(lettering));
  }

  void add_open_line(OpenLine& line) {
    const int pen = line.pieces[0].pen;
    const Xy start = line.pieces[0].path[0].from;
    Extent extent;
    double length = 0;
    bool is_carried = false;
    bool is_stray = false;
    for (Stroke& stroke : line.pieces) {
      extent.add(extent_of(stroke.path));
      length += length_of(stroke.path);
      const Vote vote = vote_on(stroke);
      if (vote.is_double) {
        ++result_.repairs.doubles;
      } else if (vote.part >= 0 && vote.is_inside) {
        is_carried = true;
        piece(vote.part).marks.push_back(std::move(stroke));
      } else {
        is_stray = true;
      }
    }
    if (is_stray) sketch_.leave_out("open line");
    if (is_stray ? sketch_.pens[pen].dashed : !(is_carried && cutting_pens_.contains(pen))) return;

    const auto gap = gap_of(line);
    const bool is_nearly_closed = gap && distance(gap->first, gap->second) < nearly_closed_share * length;
    std::string text = describe(gap, is_nearly_closed, start, pen);
    if (!result_.first_open_line || (is_nearly_closed && !has_open_outline_)) result_.first_open_line = text;
    has_open_outline_ = has_open_outline_ || is_nearly_closed;
    if (is_stray && is_nearly_closed && surrounds_a_part(extent)) {
      throw InputError("{}, so its holes would be taken for parts; close it, give a wider --join, or --ignore {}", text,
                       option_value_for(sketch_.pens[pen]));
    }
    const auto is_on_edge = [&](Xy end) { return tree_.place_of(end).is_on_edge; };
    const bool is_across = line.is_chord || (!is_stray && gap && is_on_edge(gap->first) && is_on_edge(gap->second));
    if (is_across) text += ", across a part";
    text += is_stray ? "; it is left out" : "; it travels with its part as a mark";
    if (is_nearly_closed) text += ", unless a wider --join closes it";
    if (is_across) text += "; if it divides two parts, give " + RuleBook::option_for(Rule::faces);
    result_.doubts.add(is_nearly_closed ? "open outline" : "open line", std::move(text));
  }

  std::string describe(const std::optional<std::pair<Xy, Xy>>& gap, bool is_nearly_closed, Xy start, int pen) const {
    const std::string where = name_of_pen(sketch_.pens[pen]);
    if (!gap)
      return fmt::format("the line through {}, on {}, encloses no area or crosses itself", sketch_.name_of(start),
                         where);
    const auto ends = fmt::format("from {} to {}", sketch_.name_of(gap->first), sketch_.name_of(gap->second));
    if (!is_nearly_closed) return fmt::format("an open line on {} runs {}", where, ends);
    return fmt::format("an outline on {} is open by {}, {}", where, format_rounded(distance(gap->first, gap->second)),
                       ends);
  }

  bool surrounds_a_part(const Extent& extent) const {
    work_.spend(tree_.nodes().size() / 16);
    return std::ranges::any_of(
        tree_.nodes(), [&](const LoopTree::Node& node) { return node.parent < 0 && extent.contains(node.extent); });
  }

  Pieces& result_;
  Drawn drawn_;
  Sketch& sketch_;
  const Tolerances& tolerances_;
  WorkLimit& work_;
  Joined joined_;
  LoopTree tree_;
  std::vector<std::size_t> piece_of_;  // of each outline
  std::set<int> cutting_pens_;
  bool has_open_outline_ = false;
};

}  // namespace

void find_pieces(Drawn drawn, Sketch& sketch, const Tolerances& tolerances, WorkLimit& work, Pieces& pieces) {
  PieceFinder(std::move(drawn), sketch, tolerances, work, pieces).find();
}

Stroke notch_at(const Dot& dot, const Path& outline, const Tolerances& tolerances, WorkLimit& work) {
  work.spend(outline.size());
  std::tuple nearest(HUGE_VAL, Xy{}, Xy{});
  for (const Segment& segment : outline) {
    const double share = nearest_share(segment, dot.at);
    const Xy point = point_on(segment, share);
    if (distance(point, dot.at) < std::get<0>(nearest))
      nearest = {distance(point, dot.at), point, direction_at(segment, share)};
  }

  const auto& [away, start, way] = nearest;
  const bool has_depth = dot.size > tolerances.gap && dot.size <= deepest_notch * tolerances.millimetre;
  const double depth = has_depth ? dot.size : usual_notch_depth * tolerances.millimetre;
  return {{{start, start + way.left() * (signed_area(outline) > 0 ? depth : -depth)}}, dot.pen};
}

}  // namespace hyperpack::drawings
