#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "algorithms/core/packing.hpp"
#include "algorithms/placement/nesting/raster.hpp"
#include "algorithms/placement/shapes/shape.hpp"

namespace hyperpack::nesting {

using shapes::Bounds;
using shapes::Vec;

/// A part in one turn, or an obstacle.
struct Form {
  int turn = 0;
  shapes::Body body;
  Bounds extent;  // the true bounding box
  Footprint footprint;
  float weight = 1;  // grows with its convex hull's area, so that large parts are freed first
  float size = 1;    // the square root of its area, and the kerf
  float diameter = 1;
};
using FormPtr = std::shared_ptr<const Form>;

/// Where a body lies.
struct Pose {
  FormPtr form;
  int region = 0;
  Vec position;  // of its origin
};

/// A problem's geometry, made when it is first needed. What it keeps never changes an answer.
class Forms {
 public:
  /// If it is transposed, x and y change places in every form, pose and obstacle, and in each `Placed` that it takes or
  /// gives. What lowers the top then moves the right side in.
  explicit Forms(const Problem& problem, bool is_transposed = false);

  const Problem& problem() const { return problem_; }
  /// The side of a square as large as a usual part, which sets the scale of all steps and tolerances.
  double usual_size() const { return usual_size_; }
  double cell_size() const { return cell_size_; }

  /// A part whose holes are closed, as it carries what lies in them. It keeps its turn.
  struct Host {
    int turn = 0;
    Area area = 0;  // with its guests
  };
  /// By their items, until it is called again.
  void set_hosts(std::map<int, Host> hosts) { hosts_ = std::move(hosts); }
  bool is_host(int item) const { return hosts_.contains(item); }
  double area_of(int item) const {
    return in_whole_amounts(is_host(item) ? hosts_.at(item).area : problem_.items[item].area);
  }
  const std::vector<FormPtr>& sampled_for(int item);

  /// The type's forms that are worth sampling; the likelier ones come several times.
  const std::vector<FormPtr>& sampled(int type);
  FormPtr form(int type, int turn);
  /// A new form, with no footprint yet: most that are tried at a free angle are dropped.
  Form draft(int type, int turn);
  FormPtr finish(Form draft) const;
  /// What lies outside a drawn sheet; none for a plain one.
  std::optional<Pose> outside_of(int bin);
  Pose obstacle(std::vector<shapes::Polygon> pieces) const;
  Pose obstacle(const Box& defect) const;

  Size true_size_of(const Placed& placed) const;
  Box true_box_of(const Placed& placed) const { return Box::at({placed.x, placed.y}, true_size_of(placed)); }
  Box usable_box(int bin) const {
    const Box& usable = problem_.bins[bin].shape.usable;
    return is_transposed_ ? usable.transposed() : usable;
  }
  Pose pose_of(const Placed& placed, int region);
  /// Rounded to the nearest billionth, so it may overlap what the pose only touches.
  static Placed placed_at(int item, const Pose& pose);

  /// Frees the memory of a job of very many shapes. No list from `sampled` may be in use.
  void forget_if_full();

 private:
  const shapes::Shape& shape(int type);
  Form draft(const shapes::Shape& plain, int type, int turn) const;

  const Problem& problem_;
  bool is_transposed_;
  double usual_size_ = 1;
  double cell_size_ = 1;
  std::vector<std::optional<shapes::Shape>> shapes_;  // for each type
  std::vector<std::vector<FormPtr>> sampled_;         // for each type
  std::vector<std::optional<Pose>> outsides_;         // for each bin
  std::map<int, Host> hosts_;
  std::map<std::pair<int, int>, std::vector<FormPtr>> closed_;  // the one form of a host, by its type and turn
  std::size_t pieces_kept_ = 0;
};

}  // namespace hyperpack::nesting
