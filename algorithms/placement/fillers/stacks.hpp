#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "algorithms/core/random.hpp"
#include "algorithms/placement/fillers/pool.hpp"

namespace hyperpack::fillers {

/// Items of nearly one width, one on top of the other: a column of a level. A lone item is a stack too.
struct Stack {
  static constexpr int most_members = 4;

  Size size;
  double value = 0;
  std::array<int, most_members> members{};  // entries of the pool, from the bottom
  std::uint8_t count = 0;
  std::uint8_t turns = 0;  // a bit for each member
  bool allow_defects = false;

  int turn_of(int member) const { return (turns >> member) & 1; }
  /// Takes so many of this stack from the pool, or none if it lacks them.
  bool take(Pool& pool, int copies = 1) const;
  void give_back(Pool& pool, int copies = 1) const;
  bool is_available(const Pool& pool) const {
    for (int member = 0; member < count; ++member) {
      if (pool.left[members[member]] <= 0) return false;
    }
    return true;
  }
};

/// The stacks of a pool that waste least, by falling value for their width. Some may since have lost an item.
class Stacks {
 public:
  /// Up to about `wanted` stacks of several items, besides the lone ones. With `transposed`, x and y change places.
  void build(const Pool& pool, Size room, bool transposed, int wanted);

  int size() const { return static_cast<int>(stacks_.size()); }
  const Stack& operator[](int index) const { return stacks_[index]; }
  /// The first stack that is no higher than this; `size()` if there is none.
  int first_within(Coord height) const;
  /// The next one from `index` on.
  int next_within(int index, Size room) const {
    while (index < size() && !sizes_[index].fits_in(room)) ++index;
    return index;
  }
  /// No stack is narrower or lower.
  Size least() const { return least_; }

 private:
  void add_joined(const Pool& pool, Coord height, int wanted);
  void sort();

  std::vector<Stack> stacks_;
  std::vector<Size> sizes_;    // the stacks' again, close together for scanning
  std::vector<Coord> lowest_;  // of the stacks up to each
  Size least_;
};

}  // namespace hyperpack::fillers
