#pragma once

#include <map>
#include <optional>
#include <vector>

#include "algorithms/core/pattern.hpp"

namespace hyperpack::shapes {

/// True shapes that keep their places among each other, and are packed as one box. Their materials agree.
struct Group {
  std::vector<Piece> members;  // from the box's corner
  int count = 1;

  bool operator==(const Group&) const = default;
  void serialize(auto& archive, unsigned /*version*/) { archive & members & count; }
};

/// The groups that make the plan one of boxes: pieces whose boxes overlap, and those at angles of their own.
std::vector<Group> groups_in(const Problem& problem, const Packing& packing);

/// A problem of true shapes as one of rectangles and figures, any plan of which is a plan of the shapes. Each group is
/// a part, and so is each type for the copies that no group holds. What lies outside drawn stock becomes defects.
class Boxes {
 public:
  explicit Boxes(const Problem& shapes, const std::vector<Group>& groups = {});

  const Problem& problem() const { return boxes_; }
  /// From a plan of boxes to one of shapes.
  Packing unpacked(const Packing& of_boxes) const;
  /// And back. None if the plan has other groups, or a box would lie on a defect.
  std::optional<Packing> packed(const Packing& of_shapes) const;

 private:
  struct Part {
    std::vector<std::vector<Piece>> members;  // at each turn of the box
    int first_item = 0;
  };

  void add_single(int type, int count);
  void add_group(const Group& group);
  void add_part(Part part, Item item, const Figure& figure, int count);

  const Problem& shapes_;
  Problem boxes_;
  bool is_drawn_ = false;  // some bin is
  std::vector<Part> parts_;
  std::map<std::vector<Piece>, int> part_of_;  // by its members at turn 0
  std::map<std::tuple<std::vector<Box>, int, bool, bool>, int> type_of_;
};

}  // namespace hyperpack::shapes
