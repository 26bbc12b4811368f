#include "common/io/drawings/double_loops.hpp"

#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

constexpr double least_bore_share = 0.3;      // of its counterbore's diameter
constexpr double widest_line_ribbon = 0.5;    // in mm, for a wall that is drawn as two lines
constexpr double widest_filled_ribbon = 1.5;  // and for one that is painted
constexpr double most_ribbon_share = 0.03;    // of its span

using TreeNode = LoopTree::Node;

/// Of each node: its one hole or island, or -1 if it has none, or -2 if it has several.
std::vector<int> only_children(const std::vector<TreeNode>& nodes) {
  std::vector<int> children(nodes.size(), -1);
  for (int node = 0; node < std::ssize(nodes); ++node) {
    const bool is_cut = nodes[node].role == LoopTree::Role::outline || nodes[node].role == LoopTree::Role::hole;
    if (is_cut && nodes[node].parent >= 0)
      children[nodes[node].parent] = children[nodes[node].parent] == -1 ? node : -2;
  }
  return children;
}

bool are_concentric(const TreeNode& outer, const TreeNode& inner, double least_share, const Tolerances& tolerances) {
  const auto wide = circle_of(outer.loop.path, tolerances.line);
  const auto narrow = wide ? circle_of(inner.loop.path, tolerances.line) : std::nullopt;
  return narrow && distance(wide->centre, narrow->centre) <= tolerances.line &&
         narrow->radius >= least_share * wide->radius;
}

/// The wall's width, if it is thin and the same all around.
std::optional<double> ribbon_width(const TreeNode& outer, const TreeNode& inner, const Pen& pen,
                                   const Tolerances& tolerances) {
  if (outer.loop.pen != inner.loop.pen) return std::nullopt;
  const double width = 2 * (outer.area - inner.area) / (length_of(outer.loop.path) + length_of(inner.loop.path));
  const double widest = (pen.filled ? widest_filled_ribbon : widest_line_ribbon) * tolerances.millimetre;
  const bool is_even =
      inner.extent.widened(3 * width).contains(outer.extent) && outer.extent.contains(inner.extent.widened(width / 2));
  return is_even && width <= std::min(widest, most_ribbon_share * outer.extent.span()) ? std::optional(width)
                                                                                       : std::nullopt;
}

/// The outer loop, with each corner moved half way to the inner one.
Path middle_line(Path outer, const Path& inner, WorkLimit& work) {
  std::vector<Extent> extents;
  for (const Segment& segment : inner) extents.push_back(extent_of(segment));
  const ExtentIndex index(extents, work);
  const double reach = 8 * (extent_of(outer).span() - extent_of(inner).span());

  const auto shift_at = [&](Xy point) {
    std::pair nearest(reach, Xy{});
    index.for_each_in(Extent::around(point, reach), [&](int number) {
      work.spend(10);
      const Xy way = point_on(inner[number], nearest_share(inner[number], point)) - point;
      nearest = std::min(nearest, {way.length(), way * 0.5});
    });
    return nearest.second;
  };
  for (Segment& segment : outer) {
    const Xy at_start = shift_at(segment.from);
    const Xy at_end = shift_at(segment.to);
    segment.from = segment.from + at_start;
    segment.to = segment.to + at_end;
    if (segment.is_cubic)
      std::tie(segment.first, segment.second) = std::pair(segment.first + at_start, segment.second + at_end);
  }
  return outer;
}

}  // namespace

std::optional<std::vector<Stroke>> without_double_loops(const LoopTree& tree, Sketch& sketch,
                                                        const Tolerances& tolerances, WorkLimit& work,
                                                        std::vector<Stroke>& marks, Doubts& doubts) {
  const std::vector<TreeNode>& nodes = tree.nodes();
  const std::vector<int> only_child = only_children(nodes);
  std::vector<bool> is_gone(nodes.size());
  std::vector<bool> is_in_counterbore(nodes.size());
  std::vector<std::pair<int, Path>> middles;
  std::vector<Xy> counterbores;

  for (int node = 0; node < std::ssize(nodes); ++node) {
    const int child = only_child[node];
    if (child < 0 || is_gone[node]) continue;
    const TreeNode& outer = nodes[node];
    const Xy place = outer.loop.path[0].from;

    if (const auto width = ribbon_width(outer, nodes[child], sketch.pens[outer.loop.pen], tolerances)) {
      is_gone[child] = sketch.rules.decides(Rule::ribbons);
      if (is_gone[child]) {
        middles.emplace_back(node, middle_line(outer.loop.path, nodes[child].loop.path, work));
      } else {
        doubts.add(
            "thin wall",
            fmt::format("the wall through {} is only {} wide; if it is a stroke that was turned into a path, give {}",
                        sketch.name_of(place), format_rounded(*width), RuleBook::option_for(Rule::ribbons)));
      }
      continue;
    }

    // Rings within rings are parts; so is a disc in a hole if it has holes of its own.
    const bool is_on = sketch.rules.is_on(Rule::counterbores);
    const bool may_be_one =
        is_in_counterbore[node] || (outer.role == LoopTree::Role::hole && (is_on || only_child[child] == -1));
    if (!may_be_one || !are_concentric(outer, nodes[child], is_on ? 0 : least_bore_share, tolerances)) continue;
    if (sketch.rules.decides(Rule::counterbores)) {
      is_gone[node] = is_in_counterbore[child] = true;
      marks.push_back(outer.loop);
    } else if (!are_concentric(nodes[outer.parent], outer, 0, tolerances)) {
      counterbores.push_back(between(outer.extent.least, outer.extent.most, 0.5));
    }
  }

  if (!counterbores.empty()) {
    doubts.add("counterbore", fmt::format("{} of concentric circles, as at {}: the wide one is cut through, and the "
                                          "narrow one is a part; if they are counterbores, give {}",
                                          counted(std::ssize(counterbores), "pair"), sketch.name_of(counterbores[0]),
                                          RuleBook::option_for(Rule::counterbores)));
  }
  if (std::ranges::count(is_gone, true) == 0) return std::nullopt;

  std::vector<Stroke> loops;
  for (const TreeNode& node : nodes) loops.push_back(node.loop);
  for (auto& [node, path] : middles) {
    loops[node].path = std::move(path);
    Pen line = sketch.pens[loops[node].pen];
    line.filled = false;
    loops[node].pen = sketch.number_of(line);
  }
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (is_gone[node]) loops[node].path.clear();
  }
  std::erase_if(loops, [](const Stroke& loop) { return loop.path.empty(); });
  return loops;
}

}  // namespace hyperpack::drawings
