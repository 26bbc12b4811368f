#pragma once

#include <vector>

#include "algorithms/placement/nesting/forms.hpp"
#include "algorithms/placement/shapes/contacts.hpp"

namespace hyperpack::nesting {

/// A sheet, or a band of a strip, and what lies on it.
struct Region {
  int bin = 0;
  Bounds walls;                        // within the bin's usable box
  std::vector<Placed> parts;           // that may move. One that is not within the walls is brought there
  std::vector<Placed> fixed = {};      // that may not
  std::vector<Placed> following = {};  // that keep their distance from the top wall
};

/// Bodies on some sheets or bands of a strip. They keep within their regions' walls, but may overlap each other.
/// The first `part_count()` bodies may move, and the others are obstacles.
class Layout {
 public:
  struct Member {
    Pose pose;
    double gap = 0;  // that parts must keep from it
    int item = -1;   // of a part, fixed or not
    bool is_defect = false;
    bool allow_defects = false;
    bool follows_top = false;
    const std::vector<FormPtr>* forms = nullptr;  // of a part that may move: those worth sampling
  };
  struct Overlap {
    int other = 0;
    float cost = 0;  // before the pair's weight
  };

  /// The parts are numbered region by region. Each must fit its region in its own turn or in a sampled one. Any part
  /// may move to any region, so their materials must agree. Overlaps within `tolerance()` are ignored.
  /// After them come some vacancies, for `put`.
  Layout(Forms& forms, const std::vector<Region>& regions, int vacancies = 0);

  Forms& forms() const { return *forms_; }
  int part_count() const { return parts_; }
  int body_count() const { return static_cast<int>(members_.size()); }
  int region_count() const { return static_cast<int>(regions_.size()); }
  const Member& member(int body) const { return members_[body]; }
  const Pose& pose(int body) const { return members_[body].pose; }
  bool is_vacant(int body) const { return pose(body).form == nullptr; }
  const Bounds& walls(int region) const { return regions_[region].walls; }
  const Raster& raster(int region) const { return regions_[region].raster; }
  double cell_size() const { return cell_size_; }
  double tolerance() const { return tolerance_; }
  const std::vector<Overlap>& overlaps(int part) const { return overlaps_[part]; }
  /// The sum over all overlapping pairs.
  double total_overlap() const;
  std::vector<Pose> poses() const;
  /// The highest that a part reaches; or where the top wall is, if obstacles follow it.
  double needed_top(int region) const;

  /// Where the form's origin may lie in the region; inside out if it does not fit.
  Bounds range_of(const Form& form, int region) const {
    return {walls(region).low - form.extent.low, walls(region).high - form.extent.high};
  }
  bool fits(const Form& form, int region) const {
    const Vec slack = range_of(form, region).size();
    return std::min(slack.x, slack.y) > -rounding_ * form.diameter;
  }
  bool may_overlap(int part, int other) const { return members_[other].is_defect && members_[part].allow_defects; }

  /// Shifts the pose, and turns it if it must. False if the part fits the region in no sampled turn.
  bool bring_within_walls(int part, Pose& pose) const;

  /// Gathers what the part would meet within the radius of a pose. `weights` has one for each body.
  void gather(int part, const Form& form, int region, Vec position, float radius, const float* weights,
              shapes::Contacts& contacts) const;

  void move(int part, Pose to);
  /// Makes a vacancy of the part.
  void remove(int part);
  /// Fills a vacancy.
  void put(int part, int item, Pose at);

  void set_poses(const std::vector<Pose>& poses);
  /// The region must not grow past its first walls. Call `set_poses` next.
  void set_top(int region, double top);

 private:
  static constexpr double rounding_ = 1e-13;

  struct Entry {
    float x0, y0, x1, y1;  // from the walls' corner: the body's bounding box, grown by its gap
    int body;
  };
  struct Space {
    Bounds walls;
    Raster raster;
    std::vector<Entry> entries;
  };

  void add_obstacles(const Region& region, int index);
  void lift(int part, bool erases, bool leaves);
  void set_down(int part, bool draws);
  Entry entry_of(int body) const;
  void draw(int body, bool erases);
  void find_overlaps(int part, int from);
  bool is_symmetric(int part) const;

  Forms* forms_;
  std::vector<Space> regions_;
  std::vector<Member> members_;
  int parts_ = 0;
  double cell_size_;
  double tolerance_;
  std::vector<std::vector<Overlap>> overlaps_;  // of each part; one between two parts is in both their lists
  std::vector<float> ones_;
  shapes::Contacts contacts_;
  mutable std::vector<int> near_;
};

}  // namespace hyperpack::nesting
