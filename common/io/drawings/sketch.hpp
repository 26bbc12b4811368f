#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/io/drawings/path.hpp"
#include "common/io/drawings/rule_book.hpp"
#include "common/io/text/measure.hpp"

namespace hyperpack::drawings {

inline double millimetres_in(Unit unit) { return static_cast<int>(unit) / 10.0; }

/// For a sentence, in which "in in" would puzzle.
inline std::string_view spelt_out(Unit unit) { return unit == Unit::in ? "inches" : name_of(unit); }

/// A DXF POINT, which may stand for a notch or a drill hole.
struct Dot {
  Xy at;
  double size = 0;  // its depth or diameter, in a garment; 0 if it has none
  int pen = 0;
};

struct Drawn {
  std::vector<Stroke> strokes;
  std::vector<Stroke> marks;  // those that the file itself says are no outlines
  std::vector<Lettering> texts;
  std::vector<Dot> dots;
};

/// What makes one part by itself.
struct DrawnGroup : Drawn {
  std::string name;
};

/// What a drawing shows, in no order, before anything is taken for a part. y runs up.
class Sketch : public Drawn {
 public:
  /// Each throws InputError past a limit.
  int number_of(const Pen& pen);
  /// The same pens in another order, which the caller has given to all that is drawn.
  void replace_pens(const std::vector<Pen>& reordered);
  void add(Path path, int pen, bool is_mark = false);
  void add(Lettering lettering);
  void add_annotation(std::string layer, Path path);
  void add(const Dot& dot);

  /// Until it ends, all that is added goes into the group. Groups do not nest.
  void begin_group(std::string name);
  void end_group() { is_in_group_ = false; }
  bool is_in_group() const { return is_in_group_; }
  /// The sketch's own, and then each group's.
  std::vector<Drawn*> all_drawn();

  /// `what` is a noun that takes an s, such as "dimension".
  void leave_out(const std::string& what) { ++left_out[what]; }
  /// Only the first of a kind is kept.
  void warn(const std::string& kind, const std::string& text) { warnings.try_emplace(kind, text); }

  std::size_t segments() const { return segments_; }
  /// "(12.5, 40)", as the program that drew it shows the point.
  std::string name_of(Xy point) const;

  RuleBook rules;
  std::vector<Pen> pens;
  std::vector<DrawnGroup> groups;
  bool is_garment = false;  // then each group is a piece, and the pens' layers are those of ASTM D6673
  std::vector<std::pair<std::string, Path>> annotations;  // of our own drawings, each with its layer
  std::optional<Xy> plan_page;                            // the size of an SVG that is a plan of ours
  std::optional<Unit> unit;
  std::optional<double> assumed_dpi;  // of an SVG whose size is in pixels
  std::optional<double> page_top;     // where the file measures y down from
  std::map<std::string, long long> left_out;
  std::map<std::string, std::string> warnings;

 private:
  void admit(Path& path);
  void count(std::size_t segments);
  Drawn& target() { return is_in_group_ ? static_cast<Drawn&>(groups.back()) : *this; }

  std::map<Pen, int> pen_numbers_;
  std::size_t segments_ = 0;
  bool is_in_group_ = false;
};

/// To four decimal places, or two digits if it is smaller.
std::string format_rounded(double value);

}  // namespace hyperpack::drawings
