#pragma once

#include <vector>

#include "algorithms/core/packing.hpp"
#include "algorithms/core/pattern.hpp"
#include "algorithms/searches/lattice/packing_lattice.hpp"

namespace hyperpack::lattice {

/// One sheet or the strip, as what is taken in each column. A part goes only where its profile meets nothing, so the
/// layout is always valid. Each way of laying parts stops early if `effort` is interrupted.
class Board {
 public:
  Board(std::vector<Intervals> obstacles, const Box& usable, bool searches_deep, Effort& effort)
      : columns_(std::move(obstacles)), usable_(usable), searches_deep_(searches_deep), effort_(effort) {}

  const std::vector<Piece>& parts() const { return parts_; }

  /// Lays the lattice as low as its first rows go, and fills its free sites. Returns how many parts it laid.
  int lay_block(int type, const Order& order, const Lattice& lattice);
  /// Puts clusters, one at a time, each in the lowest gap that holds any of them. Returns how many parts it laid.
  int drop(int type, const Order& order, const std::vector<Cluster>& clusters);

 private:
  struct Spot {
    const Cluster* cluster = nullptr;
    Offset at;
    Coord middle = std::numeric_limits<Coord>::max();  // the height of its centre
  };

  /// The least y from `at.y` on at which the site is free; or any above `most`, if that is.
  Coord lowest(const Profile& profile, Offset at, Coord most) const;
  Coord lowest(const Order& order, const Cluster& cluster, Offset at, Coord most) const;
  void find_spot(const Order& order, const Cluster& cluster, int centre, std::vector<Coord>& floors, Spot& best) const;
  Coord surface(int column) const { return columns_[column].empty() ? 0 : columns_[column].back().high; }
  int low_column();
  void put(int type, const Order& order, const Site& site, Offset shift);

  std::vector<Intervals> columns_;
  Box usable_;
  bool searches_deep_;
  Effort& effort_;
  Random random_;
  std::vector<Piece> parts_;
  Coord top_ = 0;
};

}  // namespace hyperpack::lattice
