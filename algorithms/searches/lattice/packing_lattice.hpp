#pragma once

#include <optional>
#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/core/random.hpp"
#include "algorithms/placement/columns/board.hpp"

namespace hyperpack::lattice {

using columns::Cluster;
using columns::Offset;
using columns::Order;
using columns::Profile;
using columns::Site;

/// Copies of a cluster at i × along + j × up, for all whole i and j, of which no two meet.
struct Lattice {
  Cluster cluster;
  Offset along;  // from one cluster of a row to the next; its column is positive
  Offset up;     // from one row to the next
  double parts_in_a_row = 0;

  /// The mean height that a row adds.
  double pitch() const { return static_cast<double>(up.y) - static_cast<double>(along.y) * up.column / along.column; }
};

/// The lattice that takes the least length for the copies, or that puts most on a sheet which cannot hold them all.
/// It is of no use once `effort` is interrupted.
std::optional<Lattice> best_lattice(const Order& order, int trials, Random& random, Effort& effort);

/// The lattice's sites within the room, the lowest first: all of them, or at least the lowest `wanted`.
std::vector<Site> sites_of(const Lattice& lattice, const Order& order, int wanted);

}  // namespace hyperpack::lattice
