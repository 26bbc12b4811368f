#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "common/io/drawings/rule_book.hpp"
#include "common/io/drawings/spatial.hpp"
#include "common/io/drawings/tolerances.hpp"

namespace hyperpack::drawings {

/// Which loops lie within which. They are outline and hole in turn, from the outside in. Loops may touch.
class LoopTree {
 public:
  enum class Role : std::uint8_t { outline, hole, mark, twin };

  struct Node {
    Stroke loop;
    Extent extent;
    double area = 0;
    Role role = Role::outline;
    int parent = -1;   // the smallest outline or hole around it; for a mark, the one that it lies in or on
    int crossed = -1;  // a larger loop that it crosses, or another pen's outline that it touches from within
    Xy crossing = {};  // near where
    std::optional<Rule> rule = {};  // that made it a mark
  };

  /// Throws InputError.
  LoopTree(std::vector<Stroke> loops, const std::vector<Pen>& pens, const RuleBook& rules, const Tolerances& tolerances,
           WorkLimit& work);

  /// The largest first, so that each comes after its parent.
  const std::vector<Node>& nodes() const { return nodes_; }
  /// The outline of the part that an outline, a hole or a mark belongs to.
  int part_of(int node) const;

  struct Place {
    int loop = -1;  // the smallest outline or hole that the point is in or on
    bool is_on_edge = false;
  };
  Place place_of(Xy point);

 private:
  enum class Relation : std::uint8_t { apart, within, touching_within, along, mostly_within, mostly_apart };

  void classify_all();
  void classify(int node);
  std::optional<Rule> marking_rule(int pen, int outline_pen) const;
  bool settle(int node, int other, Relation relation);
  Relation relation_of(int node, int other, Xy& crossing);
  std::vector<int> larger_loops_near(const Extent& window, int count) const;
  const Contour& contour_of(int node);

  const std::vector<Pen>& pens_;
  const RuleBook& rules_;
  const Tolerances& tolerances_;
  WorkLimit& work_;
  std::vector<Node> nodes_;
  std::optional<ExtentIndex> index_;
  std::vector<std::unique_ptr<Contour>> contours_;  // each is made when it is first needed
  /// Of each pen: its loops cross another pen's outlines, so those within such outlines are marks too.
  std::vector<bool> is_marking_pen_;
  std::vector<bool> is_named_for_marking_;
};

/// The same for values that differ only by rounding, but for a few: a key that orders them alike in any unit.
inline double coarse(double value) { return std::round(1e5 * std::log(std::max(value, 1e-300))); }

}  // namespace hyperpack::drawings
