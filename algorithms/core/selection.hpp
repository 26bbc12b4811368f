#pragma once

#include <vector>

#include "algorithms/core/pattern.hpp"

namespace hyperpack {

/// Some of the items of a problem with goals, and some of its stock.
struct Selection {
  enum class Aim : std::uint8_t {
    cheapest,  // a plain problem
    any_plan,  // a plain problem in which every sheet costs 1, and their order is free
    goals,     // it keeps its goals
  };

  Aim aim = Aim::cheapest;
  std::vector<int> copies;  // of each type
  std::vector<int> sheets;  // of each bin
  Coord length = 0;         // if it is not 0, a strip becomes one sheet of this length
  /// Further sheets of each bin, or none. Only they take the items up to `urgent_rank`. All must be of one material.
  std::vector<int> first_sheets = {};
  int urgent_rank = -1;
  int premium = 0;  // by how many percent those sheets cost more

  /// Every ordered item, on all the stock.
  static Selection of_order(const Problem& whole);

  bool operator==(const Selection&) const = default;
  void serialize(auto& archive, unsigned /*version*/) {
    archive & aim & copies & sheets & length & first_sheets & urgent_rank & premium;
  }
};

/// A selection as a problem of its own. In a plain one, types that differ only in how much they are wanted are one.
class SelectedProblem {
 public:
  SelectedProblem(const Problem& whole, const Selection& selection);

  const Problem& problem() const { return own_; }
  /// Of like items, the most wanted go on the first sheets, and are the last to be left out.
  Plan in_whole(const Packing& packing) const;
  /// As much of the plan as the selection holds. Its earliest sheets become the first ones.
  Plan from_whole(const Plan& plan) const;

 private:
  static constexpr int none = -1;

  void add_bins(const Selection& selection, const std::vector<int>& sheets, std::vector<int>& own_bins, int material);
  void add_types(const Selection& selection);

  const Problem& whole_;
  Problem own_;
  std::vector<int> whole_bins_;   // of each own bin
  std::vector<int> whole_types_;  // of each own item
  std::vector<int> own_types_;    // of each whole type, or `none`
  std::vector<int> own_bins_;     // of each whole bin, likewise
  std::vector<int> own_first_bins_;
};

/// The types of a problem with goals: the ordered ones by rank and then the largest first, and then the extra ones by
/// their value for their area.
std::vector<int> most_wanted_first(const Problem& problem);

}  // namespace hyperpack
