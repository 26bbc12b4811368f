#include <gtest/gtest.h>

#include <map>
#include <set>

#include "common/io/instance_json.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using Counts = std::array<int, 3>;  // of each part
using CountSet = std::set<Counts>;

/// Every combination of parts that a tiny sheet holds, by trying all layouts on its grid.
class AllLayouts {
 public:
  AllLayouts(const Instance& instance, Counts most) : most_(most) {
    for (int part = 0; part < 3; ++part) {
      const Size size{instance.parts[part].figure.size().width / one_unit,
                      instance.parts[part].figure.size().height / one_unit};
      sizes_.emplace(part, size);
      if (instance.rotate) sizes_.emplace(part, size.turned());
    }
  }

  CountSet sums(const CountSet& one, const CountSet& other) const {
    CountSet all;
    for (const Counts& left : one) {
      for (const Counts& right : other)
        all.insert({std::min(left[0] + right[0], most_[0]), std::min(left[1] + right[1], most_[1]),
                    std::min(left[2] + right[2], most_[2])});
    }
    return all;
  }

  const CountSet& by_cuts(Size room) {
    if (by_size_.contains(room)) return by_size_[room];
    CountSet all{{}};
    for (const auto& [part, size] : sizes_) {
      if (size.fits_in(room)) all.insert(one_of(part));
    }
    for (Coord x = 1; x < room.width; ++x)
      all.merge(sums(by_cuts({x, room.height}), by_cuts({room.width - x, room.height})));
    for (Coord y = 1; y < room.height; ++y)
      all.merge(sums(by_cuts({room.width, y}), by_cuts({room.width, room.height - y})));
    return by_size_[room] = all;
  }

  /// The first free cell is left empty, or is the corner of a part.
  const CountSet& freely(Size room, unsigned taken = 0) {
    if (by_cells_.contains(taken)) return by_cells_[taken];
    const int cell = std::countr_one(taken);
    if (cell == room.area()) return by_cells_[taken] = {{}};

    CountSet all = freely(room, taken | 1U << cell);
    for (const auto& [part, size] : sizes_) {
      if (!size.fits_in({room.width - cell % room.width, room.height - cell / room.width})) continue;
      unsigned cells = 0;
      for (Coord row = 0; row < size.height; ++row) cells |= ((1U << size.width) - 1) << (cell + row * room.width);
      if ((cells & taken) == 0) all.merge(sums({one_of(part)}, freely(room, taken | cells)));
    }
    return by_cells_[taken] = all;
  }

 private:
  static Counts one_of(int part) { return {part == 0 ? 1 : 0, part == 1 ? 1 : 0, part == 2 ? 1 : 0}; }

  Counts most_;
  std::set<std::pair<int, Size>> sizes_;
  std::map<Size, CountSet> by_size_;
  std::map<unsigned, CountSet> by_cells_;
};

Instance tiny_job(Random& random, Size sheet) {
  Instance instance = rectangles(sheet, {});
  instance.rotate = random.chance(0.5);
  instance.guillotine = random.chance(0.5);
  instance.kits = random.chance(0.3);
  instance.fill = !instance.kits;
  instance.sheets[0].quantity = random.between(1, instance.kits ? 3 : 2);
  for (int index = 0; index < 3; ++index) {
    Part& part = instance.parts.emplace_back(
        Part{std::to_string(index), Figure(Size{random.between(1, 4) * one_unit, random.between(2, 3) * one_unit})});
    if (instance.kits || (index > 0 && random.chance(0.2))) continue;
    part.quantity = 0;
    part.extra = random.between(1, 5);
    if (random.chance(0.7)) part.value = random.between(1, 30) * one_amount / 2;
  }
  return instance;
}

/// None if the ordered parts do not fit.
std::optional<Amount> best_gain(const Instance& instance, Size sheet) {
  Counts most{};
  for (int part = 0; part < 3; ++part)
    most.at(part) = instance.kits ? 12 : instance.parts[part].quantity + instance.parts[part].extra;
  AllLayouts layouts(instance, most);
  const CountSet on_one = instance.guillotine ? layouts.by_cuts(sheet) : layouts.freely(sheet);
  CountSet on_all = on_one;
  for (int more = 1; more < instance.sheets[0].quantity; ++more) on_all = layouts.sums(on_all, on_one);

  std::optional<Amount> best;
  for (const Counts& counts : on_all) {
    Amount value = 0;
    bool has_order = true;
    for (int part = 0; part < 3; ++part) {
      value += (counts.at(part) - instance.parts[part].quantity) * instance.parts[part].worth();
      has_order = has_order && counts.at(part) >= instance.parts[part].quantity;
    }
    if (instance.kits) value = std::ranges::min(counts) * one_amount;
    if (instance.kits || has_order) best = std::max(best.value_or(0), value);
  }
  return best;
}

TEST(UpperBounds, AreNeverBelowTheExhaustiveOptimumWhichTheSearchFinds) {
  Random random(1);
  int met = 0;

  for (int trial = 0; trial < 120; ++trial) {
    const Size sheet{random.between(4, 5), random.between(3, 5)};
    const Instance instance = tiny_job(random, sheet);
    SCOPED_TRACE(write_instance_json(instance));
    const auto optimum = best_gain(instance, sheet);
    if (!optimum) continue;

    const Solution solution = solve(instance, "auto", instance.kits ? 30'000 : 3000);
    ASSERT_TRUE(solution.objective.upper_bound >= *optimum);

    met += solution.objective.upper_bound == *optimum ? 1 : 0;
    // Sharing extra copies between two sheets can take longer.
    EXPECT_TRUE(solution.objective.value == *optimum || (instance.fill && instance.sheets[0].quantity == 2));
  }
  EXPECT_GE(met, 60);
}

}  // namespace
}  // namespace hyperpack::testing
