#include "common/io/drawings/loop_tree.hpp"

#include <tuple>

namespace hyperpack::drawings {
namespace {

constexpr double most_share = 0.4;    // of a crossing loop's length, inside another, that makes it that one's mark
constexpr double small_share = 0.25;  // of an outline's area, under which another pen's loop across it is a mark

}  // namespace

LoopTree::LoopTree(std::vector<Stroke> loops, const std::vector<Pen>& pens, const RuleBook& rules,
                   const Tolerances& tolerances, WorkLimit& work)
    : pens_(pens),
      rules_(rules),
      tolerances_(tolerances),
      work_(work),
      contours_(loops.size()),
      is_marking_pen_(pens.size()) {
  for (const Pen& pen : pens) is_named_for_marking_.push_back(names_marking(pen.layer));
  work.spend(pens.size());

  std::vector<std::tuple<double, bool, Xy, int, std::size_t>> order;
  for (const auto& [path, pen] : loops) {
    const bool is_line = !pens[pen].filled && !pens[pen].dashed;  // of two twins, that is the one to cut
    order.emplace_back(-coarse(std::abs(signed_area(path))), !is_line, extent_of(path).least, pen, order.size());
  }
  std::ranges::sort(order);
  std::vector<Extent> extents;
  for (const auto& key : order) {
    Stroke& loop = loops[std::get<std::size_t>(key)];
    extents.push_back(extent_of(loop.path));
    const double area = std::abs(signed_area(loop.path));
    nodes_.push_back({std::move(loop), extents.back(), area});
  }
  index_.emplace(extents, work);

  classify_all();
  for (const Node& node : nodes_) {
    if (node.role != Role::mark || node.crossed < 0 || node.rule) continue;
    const Node& crossed = nodes_[node.crossed];
    if (crossed.role == Role::outline && crossed.loop.pen != node.loop.pen) is_marking_pen_[node.loop.pen] = true;
  }
  if (std::ranges::count(is_marking_pen_, true) > 0) classify_all();
}

void LoopTree::classify_all() {
  for (int node = 0; node < std::ssize(nodes_); ++node) classify(node);
}

void LoopTree::classify(int node) {
  Node& own = nodes_[node];
  own.role = Role::outline;
  own.parent = own.crossed = -1;
  own.rule.reset();
  for (const int other : larger_loops_near(own.extent, node)) {
    Xy crossing;
    const Relation relation = relation_of(node, other, crossing);
    if (relation != Relation::apart && relation != Relation::within && relation != Relation::along)
      std::tie(own.crossed, own.crossing) = std::pair(other, crossing);
    if (!settle(node, other, relation)) continue;
    own.parent = other;
    return;
  }
}

std::optional<Rule> LoopTree::marking_rule(int pen, int outline_pen) const {
  if (rules_.is_on(Rule::marking_layers) && is_named_for_marking_[pen] && !is_named_for_marking_[outline_pen])
    return Rule::marking_layers;
  if (rules_.is_on(Rule::filled_art) && pens_[pen].filled && !pens_[outline_pen].filled) return Rule::filled_art;
  return std::nullopt;
}

/// Gives the node its role, if the larger loop decides it.
bool LoopTree::settle(int node, int other, Relation relation) {
  Node& own = nodes_[node];
  const Node& larger = nodes_[other];
  const int pen = own.loop.pen;
  const bool has_other_pen = pen != larger.loop.pen;
  const bool is_marking = has_other_pen && (pens_[pen].dashed || is_marking_pen_[pen]);

  // A part in another's hole may be drawn in any way.
  const bool is_on_part = relation != Relation::apart && relation != Relation::along && larger.role == Role::outline;
  if (const auto rule = is_on_part ? marking_rule(pen, larger.loop.pen) : std::nullopt;
      rule && relation != Relation::mostly_apart) {
    own.role = Role::mark;
    own.rule = rule;
    return true;
  }

  switch (relation) {
    case Relation::apart:
      return false;
    case Relation::along:
      own.role = has_other_pen || own.area < larger.area / 2 ? Role::mark : Role::twin;
      return true;
    case Relation::within:
      if (is_marking && (larger.role == Role::outline || nodes_[part_of(other)].loop.pen != pen)) {
        own.role = Role::mark;
      } else {
        own.role = larger.role == Role::outline ? Role::hole : Role::outline;
      }
      return true;
    default:
      break;
  }
  const bool is_small = has_other_pen && own.area < small_share * larger.area;
  if (relation == Relation::mostly_apart && larger.role == Role::outline && !is_small && !is_marking) return false;
  own.role = Role::mark;
  return true;
}

LoopTree::Relation LoopTree::relation_of(int node, int other, Xy& crossing) {
  const Contour& larger = contour_of(other);
  if (!larger.may_enter(nodes_[node].extent.widened(tolerances_.line + larger.error())))
    return larger.encloses(nodes_[node].loop.path[0].from) ? Relation::within : Relation::apart;

  const Contour& own = contour_of(node);
  const double touch = tolerances_.line + larger.error() + own.error();
  double inside = 0;
  double outside = 0;
  std::optional<bool> was_inside;
  std::optional<Xy> contact;
  const std::vector<Xy>& corners = own.corners();
  const int probes_an_edge = corners.size() < 16 ? 8 : 2;
  work_.spend(corners.size());
  for (std::size_t edge = 0; edge + 1 < corners.size(); ++edge) {
    for (int probe = 0; probe < probes_an_edge; ++probe) {
      const Xy point = between(corners[edge], corners[edge + 1], static_cast<double>(probe) / probes_an_edge);
      const bool is_inside = nodes_[other].extent.widened(touch).contains({point, point}) && larger.encloses(point);
      if (larger.passes_within(point, touch)) {
        contact = point;
        continue;
      }
      (is_inside ? inside : outside) += distance(corners[edge], corners[edge + 1]);
      if (was_inside && *was_inside != is_inside) crossing = point;
      was_inside = is_inside;
    }
  }
  if (inside == 0) return outside == 0 ? Relation::along : Relation::apart;
  if (outside == 0) {
    // Such as the bend lines around the floor of a box, which meet at the outline's inner corners.
    if (!contact || nodes_[other].role != Role::outline || nodes_[other].loop.pen == nodes_[node].loop.pen)
      return Relation::within;
    crossing = *contact;
    return Relation::touching_within;
  }
  return inside >= most_share * (inside + outside) ? Relation::mostly_within : Relation::mostly_apart;
}

/// The outlines and holes among the first `count` nodes, the smallest first.
std::vector<int> LoopTree::larger_loops_near(const Extent& window, int count) const {
  std::vector<int> found;
  index_->for_each_in(window, [&](int node) {
    if (node < count && (nodes_[node].role == Role::outline || nodes_[node].role == Role::hole)) found.push_back(node);
  });
  std::ranges::sort(found, std::greater{});
  return found;
}

const Contour& LoopTree::contour_of(int node) {
  if (!contours_[node])
    contours_[node] =
        std::make_unique<Contour>(nodes_[node].loop.path, std::max(tolerances_.curve, tolerances_.line / 2), work_);
  return *contours_[node];
}

int LoopTree::part_of(int node) const {
  while (nodes_[node].role != Role::outline) node = nodes_[node].parent;
  return node;
}

LoopTree::Place LoopTree::place_of(Xy point) {
  for (const int node : larger_loops_near(Extent::around(point, tolerances_.line), static_cast<int>(nodes_.size()))) {
    const Contour& contour = contour_of(node);
    if (contour.passes_within(point, tolerances_.line + contour.error())) return {node, true};
    if (contour.encloses(point)) return {node, false};
  }
  return {};
}

}  // namespace hyperpack::drawings
