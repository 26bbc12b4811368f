#pragma once

#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/core/packing.hpp"
#include "algorithms/core/pattern.hpp"
#include "algorithms/core/random.hpp"
#include "algorithms/placement/columns/profile.hpp"

namespace hyperpack::columns {

/// A place, or a step between two.
struct Offset {
  int column = 0;
  Coord y = 0;
};

/// One of a type's profiles at a place.
struct Site {
  int profile = 0;
  Offset at;
};
/// Parts of one type that keep their places among each other. Its least column and its least y are 0.
using Cluster = std::vector<Site>;

/// Copies of one type, and the room for them.
struct Order {
  const std::vector<Profile>& profiles;
  Coord column_width = 1;
  Size room;
  int copies = 0;
  double area = 0;  // of one copy

  /// Negative if the profile is too wide.
  int last_column(int profile) const {
    const Coord spare = room.width - profiles[profile].size.width;
    return spare < 0 ? -1 : static_cast<int>(spare / column_width);
  }
};

/// One sheet or the strip, as what is taken in each column. A part goes only where its profile meets nothing, so the
/// layout is always valid. Each way of laying parts stops early if `effort` is interrupted.
class Board {
 public:
  Board(std::vector<Intervals> obstacles, const Box& usable, bool searches_deep, Effort& effort)
      : columns_(std::move(obstacles)), usable_(usable), searches_deep_(searches_deep), effort_(effort) {}

  const std::vector<Piece>& parts() const { return parts_; }

  /// Moves the sites, which come lowest first, up until the first so many are free, and fills all that then are.
  /// Returns how many parts it laid.
  int lay_block(int type, const Order& order, const std::vector<Site>& sites, int leading);
  /// Puts clusters, one at a time, each in the lowest gap that holds any of them. Returns how many parts it laid.
  int drop(int type, const Order& order, const std::vector<Cluster>& clusters, bool tries_every_column = false);

  /// For a site that is known to be free.
  void put(int type, const Order& order, const Site& site, Offset shift = {});
  /// For a piece that is known to fit, though its profile may meet others, and its x need be no whole column.
  void put_exactly(const Piece& piece, const Profile& profile, Coord column_width);

  /// The tallest range that is free in any column.
  Coord tallest_gap() const;

 private:
  struct Spot {
    const Cluster* cluster = nullptr;
    Offset at;
    Coord middle = std::numeric_limits<Coord>::max();  // the height of its centre
  };

  /// The least y from `at.y` on at which the site is free; or any above `most`, if that is.
  Coord lowest(const Profile& profile, Offset at, Coord most) const;
  Coord lowest(const Order& order, const Cluster& cluster, Offset at, Coord most) const;
  void find_spot(const Order& order, const Cluster& cluster, int centre, bool tries_every_column,
                 std::vector<Coord>& floors, Spot& best) const;
  Coord surface(int column) const { return columns_[column].empty() ? 0 : columns_[column].back().high; }
  int low_column();

  std::vector<Intervals> columns_;
  Box usable_;
  bool searches_deep_;
  Effort& effort_;
  Random random_;
  std::vector<Piece> parts_;
  Coord top_ = 0;
};

}  // namespace hyperpack::columns
