#pragma once

#include <algorithm>
#include <vector>

namespace hyperpack {

/// Evenly spaced ranks, as the corners of a hypercube, which may be incomplete. Corner 0 is their manager.
///
/// A corner's parent is the corner without its lowest bit. So each step from parent to child runs along one dimension,
/// and no corner is more than log2(size) steps from the manager.
struct Subcube {
  int first = 0;
  int stride = 1;
  int size = 1;

  int rank_at(int corner) const { return first + corner * stride; }
  int corner_of(int rank) const { return (rank - first) / stride; }
  bool has_worker(int rank) const { return rank > first && (rank - first) % stride == 0 && corner_of(rank) < size; }

  static int parent_of(int corner) { return corner & (corner - 1); }
  /// The one with most corners behind it comes first.
  std::vector<int> children_of(int corner) const {
    std::vector<int> children;
    for (int bit = 1; (corner & bit) == 0 && corner + bit < size; bit *= 2) children.push_back(corner + bit);
    std::ranges::reverse(children);
    return children;
  }

  auto operator<=>(const Subcube&) const = default;
  void serialize(auto& archive, unsigned /*version*/) { archive & first & stride & size; }
};

/// Consecutive ranks from 0 on, dealt into subcubes. The last may be smaller.
struct Partition {
  int ranks = 1;
  int ranks_in_each = 1;

  /// As few subcubes as there can be, and as even.
  static Partition with_at_most(int most, int ranks) {
    const int count = (ranks - 1) / most + 1;
    return {ranks, (ranks - 1) / count + 1};
  }

  Subcube managers() const { return {0, ranks_in_each, (ranks - 1) / ranks_in_each + 1}; }
  Subcube managed_by(int rank) const { return {rank, 1, std::min(ranks_in_each, ranks - rank)}; }

  void serialize(auto& archive, unsigned /*version*/) { archive & ranks & ranks_in_each; }
};

}  // namespace hyperpack
