#include "algorithms/placement/fillers/stacks.hpp"

#include <algorithm>
#include <bit>
#include <boost/sort/spreadsort/integer_sort.hpp>
#include <limits>

#include "algorithms/core/lists.hpp"

namespace hyperpack::fillers {
namespace {

constexpr int waste_classes = 160;
constexpr int classes_per_doubling = 8;
constexpr float least_waste = 0x1p-20F;  // as a share of the stack
constexpr int most_partners = 24;        // that one stack is tried with

/// A logarithmic class, read off the bits of a float.
int class_of(double waste) {
  constexpr int shift = 23 - std::countr_zero(unsigned{classes_per_doubling});
  const auto bits = [](float share) { return static_cast<int>(std::bit_cast<std::uint32_t>(share) >> shift); };
  return std::min(bits(std::max(static_cast<float>(waste), least_waste)) - bits(least_waste), waste_classes - 1);
}

}  // namespace

bool Stack::take(Pool& pool, int copies) const {
  bool suffices = true;
  for (int member = 0; member < count; ++member) suffices &= (pool.left[members[member]] -= copies) >= 0;
  if (!suffices) give_back(pool, copies);
  return suffices;
}

void Stack::give_back(Pool& pool, int copies) const {
  for (int member = 0; member < count; ++member) pool.left[members[member]] += copies;
}

void Stacks::build(const Pool& pool, Size room, bool transposed, int wanted) {
  stacks_.clear();
  least_ = {std::numeric_limits<Coord>::max(), std::numeric_limits<Coord>::max()};
  for (int entry = 0; entry < count_of(pool.items); ++entry) {
    const Item& item = *pool.items[entry];
    for (int turn = 0; pool.left[entry] > 0 && turn < (item.turns_usefully() ? 2 : 1); ++turn) {
      const Size size = item.size_at(turn + (transposed ? 1 : 0));
      if (!size.fits_in(room)) continue;
      stacks_.push_back({size, pool.values[entry], {entry}, 1, static_cast<std::uint8_t>(turn), item.allow_defects});
      least_ = {std::min(least_.width, size.width), std::min(least_.height, size.height)};
    }
  }
  if (wanted > 0) add_joined(pool, room.height, wanted);
  sort();
}

/// Each round puts one more item on the last round's stacks, from those just narrower than their top one.
void Stacks::add_joined(const Pool& pool, Coord height, int wanted) {
  std::ranges::stable_sort(stacks_, std::greater{}, [](const Stack& stack) { return stack.size.width; });
  struct Joined {
    int stack = 0;
    int top = 0;  // a lone item's stack
    double area = 0;
    int waste_class = 0;
  };
  const int lone = size();
  std::vector<Joined> last;
  std::vector<Joined> next;
  for (int index = 0; index < lone; ++index) last.push_back({index, index, real_area(stacks_[index].size)});
  for (int members = 2; members <= Stack::most_members && !last.empty(); ++members) {
    const int quota = wanted >> (members - 1);
    const int partners = std::clamp(ceil_div(3 * quota, count_of(last)), 2, most_partners);
    std::array<int, waste_classes> counts{};
    next.clear();
    for (const Joined& base : last) {
      const Stack& stack = stacks_[base.stack];
      for (int top = base.top; top < std::min(base.top + 1 + partners, lone); ++top) {
        const Stack& item = stacks_[top];
        const Size size{stack.size.width, stack.size.height + item.size.height};
        if (size.height > height) continue;
        const auto copies = std::count(stack.members.begin(), stack.members.begin() + stack.count, item.members[0]);
        if (copies >= pool.left[item.members[0]]) continue;
        const double area = base.area + real_area(item.size);
        next.push_back({base.stack, top, area, class_of(1 - area / real_area(size))});
        ++counts[next.back().waste_class];
      }
    }
    int last_class = 0;
    int room = quota;  // for the last class
    for (; last_class + 1 < waste_classes && counts[last_class] < room; ++last_class) room -= counts[last_class];
    last.clear();
    for (std::int64_t credit = 0; const Joined& joined : next) {
      if (joined.waste_class > last_class) continue;
      if (joined.waste_class == last_class) {
        // Thin this class evenly over the widths.
        credit += room;
        if (credit < counts[last_class]) continue;
        credit -= counts[last_class];
      }
      Stack stack = stacks_[joined.stack];
      const Stack& item = stacks_[joined.top];
      stack.size.height += item.size.height;
      stack.value += item.value;
      stack.turns |= item.turns << stack.count;
      stack.members[stack.count++] = item.members[0];
      stack.allow_defects = stack.allow_defects && item.allow_defects;
      last.push_back({size(), joined.top, joined.area});
      stacks_.push_back(stack);
    }
  }
}

void Stacks::sort() {
  // The bits of a positive float sort as it does; the index below them makes every key differ.
  std::vector<std::uint64_t> keys;
  keys.reserve(stacks_.size());
  for (const Stack& stack : stacks_) {
    const auto density = static_cast<float>(stack.value / static_cast<double>(stack.size.width));
    keys.push_back(std::uint64_t{~std::bit_cast<std::uint32_t>(density)} << 32U | keys.size());
  }
  boost::sort::spreadsort::integer_sort(keys.begin(), keys.end());
  std::vector<Stack> sorted;
  sorted.reserve(keys.size());
  sizes_.clear();
  lowest_.clear();
  for (const std::uint64_t key : keys) {
    const Size size = sorted.emplace_back(stacks_[static_cast<std::uint32_t>(key)]).size;
    sizes_.push_back(size);
    lowest_.push_back(lowest_.empty() ? size.height : std::min(lowest_.back(), size.height));
  }
  stacks_ = std::move(sorted);
}

int Stacks::first_within(Coord height) const {
  return static_cast<int>(std::ranges::lower_bound(lowest_, height, std::greater{}) - lowest_.begin());
}

}  // namespace hyperpack::fillers
