#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/model/figure.hpp"
#include "common/model/layout.hpp"
#include "common/model/loop.hpp"

namespace hyperpack {

struct Artwork;

/// The edge banding on one edge of a rectangle.
struct Band {
  std::string kind;      // empty: the edge is bare
  Length thickness = 0;  // 0: not known

  auto operator<=>(const Band&) const = default;
};

/// Text under names, such as an order's number. No name is repeated.
using Tags = std::vector<std::pair<std::string, std::string>>;

/// How far parts keep from each edge of the stock.
struct Margins {
  Length left = 0;
  Length bottom = 0;
  Length right = 0;
  Length top = 0;

  static Margins all(Length width) { return {width, width, width, width}; }
  Length widest() const { return std::max({left, bottom, right, top}); }
  /// It may be inside out.
  Box within(const Box& box) const { return {box.x0 + left, box.y0 + bottom, box.x1 - right, box.y1 - top}; }
  auto operator<=>(const Margins&) const = default;
};

/// What a quote needs to know of a material and its machine. No search uses it.
struct CuttingData {
  std::optional<Length> thickness = {};
  std::optional<double> density = {};         // in g/cm³
  std::optional<double> cut_speed = {};       // in the job's unit a minute
  std::optional<double> pierce_seconds = {};  // for each loop

  bool operator==(const CuttingData&) const = default;
};

/// For `Part::extra`.
constexpr int any_number = std::numeric_limits<int>::max();

struct Part {
  std::string id;
  Figure figure;
  std::vector<std::string> rows = {};  // at most one of these two: the figure as the user gave it
  std::vector<Point> outline = {};
  int quantity = 1;
  std::optional<bool> rotate = {};
  bool allow_defects = false;
  std::string material = {};  // empty: goes with any
  /// An outline that no figure can stand for, and then its holes. `figure` is then only its bounding box.
  std::vector<Loop> loops = {};
  std::optional<Angles> angles = {};  // in place of `rotate`
  std::optional<bool> mirror = {};
  /// On the bottom, top, left and right edges of the part as it is listed. The first two are as long as its width.
  std::array<Band, 4> banding = {};
  /// What its drawing showed: the curves to cut, their layers, and the marks that travel with it.
  std::shared_ptr<const Artwork> artwork = {};
  int extra = 0;                     // copies beyond `quantity` that may be cut
  std::optional<Amount> value = {};  // of one such copy
  std::optional<int> priority = {};  // from 1, the most urgent; none comes last
  bool is_bar = false;               // a length of a bar: a rectangle as high as its bar, which never turns
  Tags tags = {};
  bool fill_holes = true;  // other parts may lie in its holes
  bool in_holes = true;    // it may lie in another part's hole

  Area area() const { return loops.empty() ? figure.area() : area_within(loops); }
  Amount worth() const { return value ? *value : area(); }
  /// Of its bounding box, once it is mirrored and turned.
  Size size_at(Angle angle, bool mirrored) const;
};

struct Sheet {
  std::string id;
  Size size;
  std::optional<int> quantity = {};  // none: unlimited
  std::optional<Amount> cost = {};
  std::optional<Length> trim = {};
  std::vector<Box> defects = {};
  std::string material = {};
  /// A drawn outline, and then its holes. `size` is then its bounding box's, which need not lie at the origin.
  std::vector<Loop> loops = {};
  bool is_bar = false;                  // its width is its length, and only its ends are trimmed
  std::optional<Margins> margins = {};  // in place of `trim`
  std::optional<Length> kerf = {};      // in place of the instance's
  std::vector<Box> clamps = {};         // every part keeps the kerf from them
  CuttingData cutting = {};             // what it leaves open is the instance's

  Area area() const { return loops.empty() ? size.area() : area_within(loops); }
  Amount price() const { return cost ? *cost : area(); }
};

enum class ObjectiveKind : std::uint8_t { length, sheets, cost, value, kits };

/// Whether more is better.
inline bool is_maximised(ObjectiveKind kind) { return kind >= ObjectiveKind::value; }

/// What the lists said of a material, whose name in the plan has its thickness only where that tells parts apart.
struct ListedMaterial {
  std::string name;      // in the plan, such as "Oak 18 mm"
  std::string listed;    // "Oak"
  Length thickness = 0;  // 0: not given
};

/// What comes first among plans of equal cost.
enum class Preference : std::uint8_t { offcut, sawing, layouts };

/// What to cut, from what, and by which rules, in the user's own lengths.
struct Instance {
  std::string name;
  std::string unit;  // only a label, such as "mm"
  bool rotate = true;
  bool guillotine = false;
  std::optional<int> stages;
  Length kerf = 0;
  Length trim = 0;
  bool ordered = false;
  std::optional<Length> strip_width;  // in place of sheets
  std::vector<Sheet> sheets;
  std::vector<Part> parts;
  std::optional<Angles> angles = {};  // in place of `rotate`
  bool mirror = false;
  std::optional<Direction> first_cut = {};  // of the first round of cuts on each sheet
  Preference prefer = Preference::offcut;
  double slack = 0;                        // how many percent more a plan may cost for the sake of what is preferred
  std::optional<Size> least_offcut = {};   // the least size worth keeping
  std::vector<std::string> warnings = {};  // doubts about how the input was read
  std::vector<ListedMaterial> materials = {};  // those with a thickness
  /// Of the cut that frees the offcut: horizontal leaves it at the top, and vertical at the right. By default the
  /// larger.
  std::optional<Direction> offcut_cut = {};
  bool fill = false;                        // all the stock is there to be used, for the greatest value of extra copies
  bool kits = false;                        // the quantities make one kit, and as many as the stock holds are wanted
  std::optional<Length> strip_length = {};  // for `fill` and `kits`
  bool is_slack_given = false;  // if not, a large plan may take one more sheet to finish urgent parts far sooner
  std::optional<Margins> margins = {};  // in place of `trim`
  std::vector<FixedSheet> fixed = {};   // the plan's first sheets
  CuttingData cutting = {};

  // These are not stored with a plan.
  std::vector<std::string> disabled_stock = {};  // the rows of a stock list that were switched off
  std::string outline_layer = {};                // for every outline in a cutting file, in place of its drawing's
  std::string hole_layer = {};                   // likewise for holes

  bool may_rotate(const Part& part) const { return part.rotate.value_or(rotate); }
  Angles angles_of(const Part& part) const;
  bool may_mirror(const Part& part) const { return part.mirror.value_or(mirror); }
  /// Has it a slanted edge, an arc, a hole, an angle that is no quarter turn, a sheet with an outline, or a mirror on a
  /// part that is no rectangle? Kerf and trim are then straight-line distances.
  bool has_true_shapes() const;
  bool has_clamps() const;
  /// The margins that hold. A bar has them only at its ends, a strip none at its far end, and drawn stock keeps the
  /// widest all around.
  Margins margins_of(const Sheet& sheet) const;
  /// The widest of those.
  Length trim_of(const Sheet& sheet) const { return margins_of(sheet).widest(); }
  Length kerf_of(const Sheet& sheet) const { return sheet.kerf.value_or(kerf); }
  bool needs_guillotine() const { return guillotine || stages.has_value() || first_cut.has_value(); }
  ObjectiveKind objective_kind() const;
  /// What the stock that a plan uses is measured in.
  ObjectiveKind cost_kind() const;
};

std::string_view name_of(ObjectiveKind kind);

/// Throws InputError unless the instance is whole, consistent and within the limits.
void check_instance(const Instance& instance);

}  // namespace hyperpack
