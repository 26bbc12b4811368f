#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "common/model/instance.hpp"

namespace hyperpack {

/// How a part lies: mirrored if it is, and then turned counter-clockwise.
struct Orientation {
  Angle angle = 0;
  bool mirrored = false;

  auto operator<=>(const Orientation&) const = default;
  void serialize(auto& archive, unsigned /*version*/) { archive & angle & mirrored; }
};

/// Items that can stand in for each other, and the geometry that they share.
///
/// A `turn` names an orientation, in the same way in every job. Turns 0 to 3 are the quarter turns of `figure`, and are
/// all that a search of rectangles knows. Nesting uses the later ones, which name the allowed angles one by one.
struct ItemType {
  static constexpr int box_turns = 4;
  static constexpr Angle free_step = 1000;  // a free angle is a whole number of these
  static constexpr std::size_t most_angles_tried = 72;

  std::vector<int> items;
  /// What surely holds the part at turn 0, grown by the kerf: its own figure, or else its bounding box.
  Figure figure;
  std::array<Orientation, box_turns> quarter_turns{};
  Length kerf = 0;  // in the model's lengths. Every bin that may take it has the same

  // The true shape, at the user's size and with no kerf. Only a job with true shapes has these.
  std::vector<Loop> loops;  // its outline, and then the holes that might take a part; or else
  std::vector<Box> boxes;   // the rectangles of a figure
  Angles angles;
  bool may_mirror = false;
  /// The turns worth trying, each of which fits some bin's usable box. If it turns finely, the first `aligned` put an
  /// edge along a side of the stock, or are the only ones to fit; the others are spread evenly.
  std::vector<int> turns;
  int aligned = 0;

  int count() const { return static_cast<int>(items.size()); }
  Orientation orientation(int turn) const;
  Angle angle_of(int turn) const { return orientation(turn).angle; }
  double degrees_of(int turn) const { return static_cast<double>(angle_of(turn)) / one_degree; }
  bool is_mirrored(int turn) const { return orientation(turn).mirrored; }
  bool allows(int turn) const;

  /// The turn that nesting uses for an orientation, if that is allowed. The angle may pass a full turn.
  std::optional<int> turn_for(Orientation wanted) const;
  /// Whether there are too many angles to try them all. `turns` then has a choice of them.
  bool turns_finely() const { return angles.any || angles.listed.size() > most_angles_tried; }
  /// The allowed turn that is nearest to any number of degrees.
  int nearest_turn(double degrees, bool mirrored) const;
  /// Of the true shape's bounding box, exactly as the model has it.
  Size true_size_at(int turn) const;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & items & figure & kerf & loops & boxes & angles & may_mirror & turns & aligned;
    for (Orientation& quarter : quarter_turns) archive & quarter;
  }
};

/// What each of some parts needs of a hole, at least.
struct LeastGuest {
  double area = 0;  // within its outline
  double width = 0;

  /// Of the parts for which `counts` holds.
  static LeastGuest of(const Instance& instance, const std::function<bool(const Part&)>& counts);
  bool might_fit(const Loop& hole, Length kerf) const;
};

/// The part's true shape, with the turns in which it fits any of these sizes. It has none if it fits nowhere. Its holes
/// are left to the caller.
ItemType true_shape_of(const Instance& instance, const Part& part, const std::vector<Size>& rooms);

}  // namespace hyperpack
