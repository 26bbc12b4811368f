#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "algorithms/core/item_type.hpp"
#include "common/model/instance.hpp"

namespace hyperpack {

constexpr int any_material = 0;
constexpr int unlimited = std::numeric_limits<int>::max();

inline bool compatible(int material, int other) {
  return material == any_material || other == any_material || material == other;
}

/// One copy of a part. It repeats what inner loops need of its type.
struct Item {
  Size size;      // of its bounding box at turn 0, grown by the kerf
  Area area = 0;  // that it is sure to take from a bin
  int part = 0;   // in the instance. A part's copies follow one another
  int type = 0;
  int material = any_material;
  bool may_turn = false;
  bool allow_defects = false;

  /// For turns 0 to 3.
  Size size_at(int turn) const { return turn % 2 == 0 ? size : size.turned(); }
  /// Whether a quarter turn is allowed, and changes the bounding box.
  bool turns_usefully() const { return may_turn && size.width != size.height; }
  bool fits_in(Size room) const { return size.fits_in(room) || (may_turn && size.turned().fits_in(room)); }
  void serialize(auto& archive, unsigned /*version*/) {
    archive & size & area & part & type & material & may_turn & allow_defects;
  }
};

/// The true shape of a bin, from its corner and with no kerf. Only a job with true shapes has it.
struct StockShape {
  Box usable;               // its bounding box, less the trim
  std::vector<Loop> loops;  // a drawn outline and its holes, if it has one
  Length trim = 0;          // to keep from those
  std::vector<Box> defects;
  Area area = 0;  // no less than what parts can cover

  void serialize(auto& archive, unsigned /*version*/) { archive & usable & loops & trim & defects & area; }
};

/// A kind of sheet, less its trim and grown by the kerf. A strip is one bin, tall enough for the items end to end.
struct Bin {
  Size size;
  Amount cost = 1;  // 1 where the objective counts sheets
  int quantity = unlimited;
  int material = any_material;
  int sheet = 0;  // in the instance
  /// An item's margin may lie on a defect, so each starts one kerf late. A small one is then inside out, with
  /// x0 >= x1; `Box::overlaps` still gives the right answer.
  std::vector<Box> defects;
  Point origin;  // where its corner lies on the sheet, in the user's lengths
  StockShape shape;
  Length kerf = 0;  // in the model's lengths

  bool takes(const Item& item) const { return compatible(material, item.material) && item.fits_in(size); }
  /// `defect` is where it truly lies, from the bin's corner.
  void add_defect(const Box& defect);
  /// A defect that keeps the item from lying at `box`, if there is one.
  const Box* defect_under(const Item& item, const Box& box) const;
  void serialize(auto& archive, unsigned /*version*/) {
    archive & size & cost & quantity & material & sheet & defects & origin.x & origin.y & shape & kerf;
  }
};

/// What holds for every item and bin of a problem.
struct Rules {
  ObjectiveKind objective = ObjectiveKind::length;
  /// One step of a coordinate, in the model's lengths. It is the largest that loses no plan: the sizes' greatest common
  /// divisor, or 1 with true shapes, which may lie anywhere.
  Length unit = 1;
  /// The widest of the bins', in the model's lengths. Items and bins are grown by their own, so boxes that do not
  /// overlap keep it.
  Length kerf = 0;
  bool has_true_shapes = false;  // then boxes may overlap, as long as the shapes in them keep the kerf
  bool guillotine = false;
  int stages = unlimited;
  /// Only under a limit on stages: without one, any guillotine layout can be begun in either direction.
  std::optional<Direction> first_cut;
  bool ordered = false;
  Preference prefer = Preference::offcut;
  std::optional<Direction> offcut_cut;  // see Instance
  double slack = 0;                     // in percent
  double unpaid_length = 0;  // by how much a strip's cost passes the user's length: the last kerf, less the trim

  bool is_strip() const { return objective == ObjectiveKind::length; }
  void serialize(auto& archive, unsigned /*version*/) {
    archive & objective & unit & kerf & has_true_shapes & guillotine & stages & first_cut & ordered & prefer &
        offcut_cut & slack & unpaid_length;
  }
};

/// What is asked of a problem's stock.
enum class Question : std::uint8_t { cheapest, fill, kits };

/// How much the items of one type are wanted.
struct Want {
  int rank = 0;      // of ordered items, from 0 for the most urgent. Extra copies come after them all
  Amount value = 0;  // of an extra copy, in the user's terms; 0 for an ordered one
  int quantity = 0;  // in one kit; or the extra copies that may be cut, of which there may be fewer items
  int like = 0;      // the first type that has the same shape and rules

  bool is_extra() const { return value > 0; }
  void serialize(auto& archive, unsigned /*version*/) { archive & rank & value & quantity & like; }
};

/// What the algorithms see: whole numbers, with no trim, and no part that fits nowhere. No type lacks items.
struct Problem : Rules {
  std::vector<Item> items;
  std::vector<ItemType> types;
  std::vector<Bin> bins;

  // Only `with_goals` takes a problem that has these. It puts plain problems to the other searches.
  Question question = Question::cheapest;
  std::vector<Want> wants = {};    // of each type
  int ranks = 1;                   // of ordered items
  bool may_spend_a_sheet = false;  // on urgency, beyond the slack

  /// Whether it asks for anything but the cheapest plan of all its items.
  bool has_goals() const { return !wants.empty(); }
  bool is_extra(int type) const { return has_goals() && wants[type].is_extra(); }
  /// No less than what items can cover of one sheet.
  Area room_on(int bin) const { return has_true_shapes ? bins[bin].shape.area : bins[bin].size.area(); }

  const Rules& rules() const { return *this; }
  int item_count() const { return static_cast<int>(items.size()); }
  int bin_count() const { return static_cast<int>(bins.size()); }
  int type_count() const { return static_cast<int>(types.size()); }

  const Item& item_of_type(int type) const { return items[types[type].items[0]]; }
  const ItemType& type_of(int item) const { return types[items[item].type]; }
  const Figure& figure_of(int item) const { return type_of(item).figure; }
  /// Of a type's bounding box at any of its turns, grown by the kerf.
  Size size_at(int type, int turn) const;

  bool has_figures() const;
  Area item_area() const;
  Area area_of(const std::vector<int>& some_items) const;
  /// The most that a plan may cost for the sake of what is preferred, if the cheapest costs this.
  Amount with_slack(Amount cost) const;

  /// The item's type must be there.
  void add_copies(const Item& item, int count);
  /// Makes a strip's bin as tall as the items end to end.
  void fit_strip_to_items();

  void serialize(auto& archive, unsigned /*version*/) {
    archive& static_cast<Rules&>(*this) & items & types & bins & question & wants & ranks & may_spend_a_sheet;
  }
};

/// The one place where kerf, trim, clamps, the rules on holes and units are applied. The instance has no fixed sheets.
/// `solution_of` undoes it. Any instance may be taken as one of true shapes.
Problem problem_of(const Instance& instance, bool has_true_shapes);
inline Problem problem_of(const Instance& instance) { return problem_of(instance, instance.has_true_shapes()); }

/// For a problem whose unit is 1, and that has no true shapes.
void use_largest_unit(Problem& problem);

/// Some items of a problem with no true shapes, on the same bins. Item i, of type i, is `items[i]`.
Problem problem_of_items(const Problem& whole, const std::vector<int>& items);
/// The same items and bins, for searches to which two sheets are alike only if they hold the same parts. Not for true
/// shapes.
Problem with_a_type_for_each_part(const Problem& problem);

}  // namespace hyperpack
