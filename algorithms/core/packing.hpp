#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "algorithms/core/problem.hpp"
#include "common/model/solution.hpp"

namespace hyperpack {

/// One of the problem's items in its place: the lower left corner of its turned bounding box, from the bin's corner.
struct Placed {
  int item = 0;
  int turn = 0;  // see ItemType
  Coord x = 0;
  Coord y = 0;

  static constexpr bool flat = true;
  bool operator==(const Placed&) const = default;
};

struct PackedBin {
  int bin = 0;
  std::vector<Placed> placed;

  bool operator==(const PackedBin&) const = default;
  void serialize(auto& archive, unsigned /*version*/) { archive & bin & placed; }
};

/// An algorithm's answer. Items that it does not mention are unplaced.
using Packing = std::vector<PackedBin>;

/// Grown by the kerf.
inline Box box_of(const Problem& problem, const Placed& placed) {
  const Item& item = problem.items[placed.item];
  const bool is_quarter_turn = placed.turn < ItemType::box_turns;
  return Box::at({placed.x, placed.y},
                 is_quarter_turn ? item.size_at(placed.turn) : problem.size_at(item.type, placed.turn));
}
/// How far right and up the items reach.
Size extent_of(const Problem& problem, const PackedBin& bin);
/// The larger of the free bands along a sheet's top and its right side, or the one that the rules ask for.
struct Offcut {
  Direction cut = Direction::horizontal;  // that frees it
  Area area = 0;
  Size rest;  // of the sheet

  static Offcut of(const Problem& problem, const PackedBin& packed);
};

Area area_of(const Problem& problem, const PackedBin& bin);
std::vector<int> items_of(const PackedBin& bin);
std::vector<int> unplaced_items(const Problem& problem, const Packing& packing);

/// The one material that the sheet or its items have, or `any_material`.
int material_of(const Problem& problem, const PackedBin& bin);
/// The sheets that hold anything. In ordered stock they are in the list's order, among the empty ones that they skip.
Packing with_skipped_sheets(const Problem& problem, Packing packing);

/// What matters most of a plan: the first members of its `Score`.
struct Standing {
  Area unplaced_area = 0;
  Amount cost = 0;

  auto operator<=>(const Standing&) const = default;
};

/// The most urgent rank among the sheet's items.
int rank_of(const Problem& problem, const PackedBin& bin);
/// What a problem with goals maximises: its whole kits, or else the value of its extra copies.
Amount gain_of(const Problem& problem, const Packing& packing);

/// Less is better, member by member.
struct Score {
  /// Only where the problem has goals: the unplaced area of each rank, and then the gain, the cost and the sheets that
  /// finish each rank, in the order that its question gives them.
  std::vector<Amount> goals = {};
  Area unplaced_area = 0;
  Amount cost = 0;      // in the problem's units: a length, a count of bins, or their cost
  Area stock_area = 0;  // so that the smaller of two free remnants is cut
  Area minus_offcut = 0;
  int layouts = 0;

  Standing standing() const { return {unplaced_area, cost}; }
  auto operator<=>(const Score&) const = default;
  void serialize(auto& archive, unsigned /*version*/) {
    archive & goals & unplaced_area & cost & stock_area & minus_offcut & layouts;
  }
};

/// Under goals, any cost up to the allowed one matters less than finishing the urgent items sooner.
Score score_of(const Problem& problem, const Packing& packing, Amount allowed_cost = 0);

/// The same packing, but bins of one kind that hold the same parts are all cut like the first of them.
Packing with_fewer_layouts(const Problem& problem, Packing packing);

/// The best packing so far.
class Incumbent {
 public:
  explicit Incumbent(const Problem& problem) : problem_(problem) {}

  /// Keeps the packing if it is the best yet, and says so.
  bool offer(Packing packing);
  bool exists() const { return exists_; }
  bool is_complete() const { return exists_ && score_.unplaced_area == 0; }
  /// Whether no plan can cost less, by this lower bound.
  bool meets(Amount bound) const { return is_complete() && score_.cost <= bound; }
  /// Whether some other search has got further than one whose own plan stands so.
  bool is_ahead_of(const Standing& own) const { return exists_ && score_.standing() < own; }
  const Packing& packing() const { return packing_; }
  const Score& score() const { return score_; }
  void reset() { exists_ = false; }
  /// See `score_of`.
  void allow_cost(Amount cost);
  Amount allowed_cost() const { return allowed_cost_; }

 private:
  const Problem& problem_;
  bool exists_ = false;
  Packing packing_;
  Score score_;
  Amount allowed_cost_ = 0;
};

/// A cost in the problem's units as the instance's objective.
Amount objective_value(const Instance& instance, const Problem& problem, Amount cost);

/// The packing in the user's lengths, with its objective and its unplaced parts. The upper bound is on its gain.
Solution solution_of(const Instance& instance, const Problem& problem, const Packing& packing, Amount lower_bound,
                     Amount upper_bound = 0);

}  // namespace hyperpack
