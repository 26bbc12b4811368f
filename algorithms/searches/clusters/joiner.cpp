#include "algorithms/searches/clusters/joiner.hpp"

#include <optional>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::clusters {
namespace {

using shapes::Polygon;
using shapes::Vec;

constexpr double tolerance = 2e-5;  // of a cluster's diameter, by which lengths may differ and corners may be bent
constexpr double clearance = 1e-8;  // of that, and in the user's units: covers rounding
constexpr int most_corners = 16;    // of a part's outline
constexpr int most_members = 32;
constexpr double most_scale = 1.5;  // by which a cluster is spread for the kerf
constexpr int partners_tried = 8;   // for each edge, in a round

struct Member {
  int item = 0;
  int quarters = 0;  // by which it is turned
  Polygon hull;      // about its centroid
  Vec position;      // of that
};

/// A convex polygon of parts that touch.
struct Cluster {
  std::vector<Member> members;
  Polygon hull;
  int material = any_material;
  double diameter = 0;
};

struct Edge {
  int group = 0;
  int corner = 0;  // at which it starts
  double length = 0;
};

Vec vector_of(const Polygon& hull, int corner) { return hull[(corner + 1) % hull.size()] - hull[corner]; }

Cluster group_of(std::vector<Member> members, Polygon corners, int material) {
  Polygon hull = shapes::convex_hull(std::move(corners));
  const double diameter = norm(shapes::bounds_of(hull).size());
  for (int corner = count_of(hull) - 1; corner >= 0 && hull.size() > 3; --corner) {
    const Vec before = hull[(corner + hull.size() - 1) % hull.size()];
    const Vec chord = hull[(corner + 1) % hull.size()] - before;
    if (std::abs(cross(chord, hull[corner] - before)) < tolerance * diameter * norm(chord))
      hull.erase(hull.begin() + corner);
  }
  return {std::move(members), std::move(hull), material, diameter};
}

class Joiner {
 public:
  explicit Joiner(const Problem& problem) : problem_(problem) {
    for (int item = 0; item < problem.item_count(); ++item) add_part(item);
  }

  /// Each group takes part in at most one join. False if there was none.
  bool join_some(Effort& effort) {
    const std::vector<Edge> edges = slanted_edges();
    std::vector<Cluster> joined;
    for (int first = 0; first < count_of(edges) && !effort.interrupted(); ++first) {
      Cluster& own = groups_[edges[first].group];
      const double longest = edges[first].length + tolerance * own.diameter;
      int tried = 0;
      for (int second = first + 1; second < count_of(edges) && edges[second].length <= longest; ++second) {
        Cluster& other = groups_[edges[second].group];
        if (own.members.empty() || tried == partners_tried) break;
        if (&other == &own || other.members.empty()) continue;
        ++tried;
        if (auto both = join(own, edges[first].corner, other, edges[second].corner)) {
          joined.push_back(std::move(*both));
          own = other = {};
        }
      }
    }
    std::erase_if(groups_, [](const Cluster& group) { return group.members.empty(); });
    append(groups_, joined);
    return !joined.empty();
  }

  std::vector<shapes::Group> clusters() const {
    std::vector<shapes::Group> all;
    for (const Cluster& group : groups_) {
      if (auto cluster = group.members.size() > 1 ? fitted(group) : std::nullopt) all.push_back(std::move(*cluster));
    }
    return all;
  }

 private:
  const ItemType& rules_of(int item) const { return problem_.types[problem_.items[item].type]; }

  /// -1 if the part may not turn so.
  int turn_of(int item, int quarters) const { return rules_of(item).turn_for({quarters * quarter_turn}).value_or(-1); }

  void add_part(int item) {
    const std::vector<Loop>& loops = rules_of(item).loops;
    if (loops.empty() || count_of(loops[0]) > most_corners) return;
    Polygon corners;
    for (const Corner& corner : loops[0]) {
      if (corner.bulge != 0) return;
      corners.push_back(shapes::to_vec(corner.x - loops[0][0].x, corner.y - loops[0][0].y));
    }
    Polygon hull = shapes::convex_hull(std::move(corners));
    const Vec centroid = shapes::centroid_of(hull);
    for (Vec& corner : hull) corner = corner - centroid;
    const Cluster part = group_of({{item, 0, hull, {}}}, hull, problem_.items[item].material);
    for (int quarters = 0; quarters < 4; ++quarters) {
      if (auto allowed = turned(part, quarters)) return groups_.push_back(std::move(*allowed));
    }
  }

  /// By rising length. An edge along an axis is left alone, as it suits the stock's sides and any box.
  std::vector<Edge> slanted_edges() const {
    std::vector<Edge> edges;
    for (int group = 0; group < count_of(groups_); ++group) {
      for (int corner = 0; corner < count_of(groups_[group].hull); ++corner) {
        const Vec edge = vector_of(groups_[group].hull, corner);
        if (std::min(std::abs(edge.x), std::abs(edge.y)) > tolerance * groups_[group].diameter)
          edges.push_back({group, corner, norm(edge)});
      }
    }
    std::ranges::stable_sort(edges, {}, &Edge::length);
    return edges;
  }

  std::optional<Cluster> turned(Cluster group, int quarters) const {
    const shapes::Rotation rotation(90.0 * quarters, false);
    for (Member& member : group.members) {
      member = {member.item, (member.quarters + quarters) % 4, rotation(member.hull), rotation(member.position)};
      if (turn_of(member.item, member.quarters) < 0) return std::nullopt;
    }
    group.hull = rotation(group.hull);
    return group;
  }

  /// Along the edges that start at these corners.
  std::optional<Cluster> join(const Cluster& own, int own_corner, const Cluster& other, int other_corner) const {
    if (!compatible(own.material, other.material) || count_of(own.members) + count_of(other.members) > most_members)
      return std::nullopt;
    const Vec edge = vector_of(own.hull, own_corner);
    const double slack = tolerance * std::max(own.diameter, other.diameter);
    for (int quarters = 0; quarters < 4; ++quarters) {
      if (norm(edge + shapes::Rotation(90.0 * quarters, false)(vector_of(other.hull, other_corner))) > slack) continue;
      auto mate = turned(other, quarters);
      if (!mate) return std::nullopt;
      const Vec shift = own.hull[own_corner] + edge - mate->hull[other_corner];
      for (Member& member : mate->members) member.position = member.position + shift;
      for (Vec& corner : mate->hull) corner = corner + shift;
      append(mate->members, own.members);
      append(mate->hull, own.hull);
      Cluster both = group_of(std::move(mate->members), std::move(mate->hull), std::max(own.material, other.material));
      const double waste = signed_area(both.hull) - signed_area(own.hull) - signed_area(other.hull);
      if (waste < 2 * slack * both.diameter && fitted(both)) return both;
    }
    return std::nullopt;
  }

  /// In the first quarter turn in which some bin takes it.
  std::optional<shapes::Group> fitted(const Cluster& group) const {
    for (int quarters = 0; quarters < 4; ++quarters) {
      const auto allowed = turned(group, quarters);
      if (!allowed) continue;
      auto cluster = spread(*allowed);
      if (!cluster) break;
      Item box{.material = group.material};
      for (const auto& [type, turn, x, y] : cluster->members) {
        const Size size = problem_.size_at(type, turn);
        box.size = holding_both(box.size, {x + size.width, y + size.height});
      }
      if (std::ranges::any_of(problem_.bins, [&](const Bin& bin) { return bin.takes(box); })) return cluster;
    }
    return std::nullopt;
  }

  /// Scaling their centroids' positions moves any two convex parts apart. This takes the least scale that keeps the
  /// kerf between all; none if the parts are too thin for that.
  std::optional<shapes::Group> spread(const Cluster& group) const {
    const double gap = in_units(problem_.kerf) + clearance * (1 + group.diameter);
    double scale = 1;
    for (auto first = group.members.begin(); first != group.members.end(); ++first) {
      for (auto second = group.members.begin(); second != first; ++second) {
        const Vec offset = first->position - second->position;
        const auto [depth, normal] = shapes::penetration(first->hull, offset, second->hull);
        const double distance = -dot(normal, offset);
        if (distance <= 0 || depth + gap > (most_scale - 1) * distance) return std::nullopt;
        scale = std::max(scale, 1 + (depth + gap) / distance);
      }
    }
    const auto corner_of = [&](const Member& member) {
      return member.position * scale + shapes::bounds_of(member.hull).low;
    };
    shapes::Bounds corners;
    for (const Member& member : group.members) corners.add(corner_of(member));
    shapes::Group cluster;
    for (const Member& member : group.members) {
      const Vec corner = corner_of(member) - corners.low;
      cluster.members.push_back({problem_.items[member.item].type, turn_of(member.item, member.quarters),
                                 shapes::to_length(corner.x), shapes::to_length(corner.y)});
    }
    return cluster;
  }

  const Problem& problem_;
  std::vector<Cluster> groups_;
};

}  // namespace

std::vector<shapes::Group> join_parts(const Problem& problem, Effort& effort) {
  Joiner joiner(problem);
  for (int round = 1; round < most_members && joiner.join_some(effort);) ++round;
  return joiner.clusters();
}

}  // namespace hyperpack::clusters
