#include "algorithms/placement/nesting/layout.hpp"

#include <algorithm>
#include <cassert>
#include <span>
#include <utility>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::nesting {

Layout::Layout(Forms& forms, const std::vector<Region>& regions, int vacancies)
    : forms_(&forms), cell_size_(forms.cell_size()), tolerance_(tuning::tolerance * forms.usual_size()) {
  const Problem& problem = forms.problem();
  for (const Region& region : regions) {
    const int index = region_count();
    regions_.push_back({region.walls, Raster(region.walls, cell_size_), {}});
    for (const Placed& placed : region.parts) {
      const Item& item = problem.items[placed.item];
      members_.push_back({.pose = forms.pose_of(placed, index),
                          .gap = in_units(problem.type_of(placed.item).kerf),
                          .item = placed.item,
                          .allow_defects = item.allow_defects,
                          .forms = &forms.sampled_for(placed.item)});
      bring_within_walls(parts_++, members_.back().pose);
    }
  }
  parts_ += vacancies;
  members_.resize(parts_);
  for (int index = 0; index < region_count(); ++index) add_obstacles(regions[index], index);
  overlaps_.resize(parts_);
  ones_.assign(members_.size(), 1);
  near_.resize(members_.size() + 1);
  set_poses(poses());
}

void Layout::add_obstacles(const Region& region, int index) {
  const double kerf = in_units(forms_->problem().bins[region.bin].kerf);
  const StockShape& stock = forms_->problem().bins[region.bin].shape;
  const int first = body_count();
  for (const Placed& placed : region.fixed) members_.push_back({forms_->pose_of(placed, index), kerf, placed.item});
  for (const Placed& placed : region.following)
    members_.push_back({.pose = forms_->pose_of(placed, index), .gap = kerf, .item = placed.item, .follows_top = true});
  if (const auto outside = forms_->outside_of(region.bin)) members_.push_back({*outside, in_units(stock.trim)});
  for (const Box& defect : stock.defects) members_.push_back({.pose = forms_->obstacle(defect), .is_defect = true});
  for (int body = first; body < body_count(); ++body) members_[body].pose.region = index;
}

double Layout::needed_top(int region) const {
  double top = walls(region).low.y;
  for (int body = 0; body < body_count(); ++body) {
    if (pose(body).region != region) continue;
    if (members_[body].follows_top) return walls(region).high.y;
    if (body < parts_) top = std::max(top, pose(body).position.y + pose(body).form->extent.high.y);
  }
  return top;
}

bool Layout::bring_within_walls(int part, Pose& pose) const {
  if (!fits(*pose.form, pose.region)) {
    const std::vector<FormPtr>& turns = *members_[part].forms;
    const auto other = std::ranges::find_if(turns, [&](const FormPtr& form) { return fits(*form, pose.region); });
    if (other == turns.end()) return false;
    pose.form = *other;
  }
  pose.position = range_of(*pose.form, pose.region).clamp(pose.position);
  return true;
}

void Layout::set_top(int region, double top) {
  const double change = top - std::exchange(regions_[region].walls.high.y, top);
  for (Member& member : members_) {
    if (member.follows_top && member.pose.region == region) member.pose.position.y += change;
  }
}

double Layout::total_overlap() const {
  double total = 0;
  for (int part = 0; part < parts_; ++part) {
    for (const auto [other, cost] : overlaps_[part]) total += other > part ? cost : 0;
  }
  return total;
}

std::vector<Pose> Layout::poses() const {
  std::vector<Pose> all;
  all.reserve(parts_);
  for (int part = 0; part < parts_; ++part) all.push_back(pose(part));
  return all;
}

void Layout::gather(int part, const Form& form, int region, Vec position, float radius, const float* weights,
                    shapes::Contacts& contacts) const {
  contacts.clear(radius);
  const Bounds box = form.body.bounds.moved(position - walls(region).low).grown(radius);
  const Entry own{static_cast<float>(box.low.x), static_cast<float>(box.low.y), static_cast<float>(box.high.x),
                  static_cast<float>(box.high.y), part};
  int count = 0;
  for (const Entry& entry : regions_[region].entries) {
    near_[count] = entry.body;
    // All four differences are positive just if the boxes meet, and this has no branch to mispredict.
    const float along_x = std::min(own.x1 - entry.x0, entry.x1 - own.x0);
    const float along_y = std::min(own.y1 - entry.y0, entry.y1 - own.y0);
    count += std::min(along_x, along_y) >= 0 ? 1 : 0;
  }
  for (const int other : std::span(near_).first(count)) {
    if (other == part || may_overlap(part, other)) continue;
    const Member& fixed = members_[other];
    const Form& theirs = *fixed.pose.form;
    const auto jump = static_cast<float>(tuning::cost_at_contact * std::max(form.diameter, theirs.diameter));
    contacts.add(form.body, position - fixed.pose.position, theirs.body, static_cast<float>(fixed.gap - tolerance_),
                 {0, other, weights[other] * form.weight * theirs.weight, jump * jump});
  }
}

void Layout::move(int part, Pose to) {
  Pose& now = members_[part].pose;
  const Raster& picture = raster(now.region);
  const bool looks_the_same =
      to.form == now.form && to.region == now.region && picture.cell_of(to.position) == picture.cell_of(now.position);
  const bool leaves =
      to.form != now.form || to.region != now.region || norm(to.position - now.position) > 2 * cell_size_;
  lift(part, !looks_the_same, leaves);
  now = std::move(to);
  set_down(part, !looks_the_same);
}

void Layout::remove(int part) {
  lift(part, true, true);
  members_[part] = {};
}

void Layout::put(int part, int item, Pose at) {
  assert(is_vacant(part));
  const Problem& problem = forms_->problem();
  members_[part] = {.pose = std::move(at),
                    .gap = in_units(problem.type_of(item).kerf),
                    .item = item,
                    .allow_defects = problem.items[item].allow_defects,
                    .forms = &forms_->sampled_for(item)};
  set_down(part, true);
}

void Layout::lift(int part, bool erases, bool leaves) {
  if (erases) draw(part, true);
  for (const auto [other, cost] : overlaps_[part]) {
    if (leaves) draw(other, false);  // the part may have hidden some of it
    if (other < parts_) std::erase_if(overlaps_[other], [&](const Overlap& overlap) { return overlap.other == part; });
  }
  overlaps_[part].clear();
  auto& entries = regions_[pose(part).region].entries;
  swap_remove(entries, std::ranges::find(entries, part, &Entry::body) - entries.begin());
}

void Layout::set_down(int part, bool draws) {
  regions_[pose(part).region].entries.push_back(entry_of(part));
  if (draws) draw(part, false);
  find_overlaps(part, 0);
  assert(is_symmetric(part));
}

/// Whether each part that this one overlaps knows of it too.
bool Layout::is_symmetric(int part) const {
  return std::ranges::all_of(overlaps_[part], [&](const Overlap& overlap) {
    return overlap.other >= parts_ || std::ranges::count(overlaps_[overlap.other], part, &Overlap::other) == 1;
  });
}

void Layout::set_poses(const std::vector<Pose>& poses) {
  for (Space& region : regions_) {
    region.raster.clear();
    region.entries.clear();
  }
  for (int part = 0; part < parts_; ++part) {
    members_[part].pose = poses[part];
    overlaps_[part].clear();
  }
  for (int body = body_count() - 1; body >= 0; --body) {
    if (is_vacant(body)) continue;
    regions_[pose(body).region].entries.push_back(entry_of(body));
    draw(body, false);
  }
  for (int part = 0; part < parts_; ++part) {
    if (!is_vacant(part)) find_overlaps(part, part + 1);
  }
}

Layout::Entry Layout::entry_of(int body) const {
  const Pose& at = pose(body);
  const Bounds box = at.form->body.bounds.moved(at.position - walls(at.region).low).grown(members_[body].gap);
  return {static_cast<float>(box.low.x), static_cast<float>(box.low.y), static_cast<float>(box.high.x),
          static_cast<float>(box.high.y), body};
}

void Layout::draw(int body, bool erases) {
  const Pose& at = pose(body);
  Raster& picture = regions_[at.region].raster;
  const auto label = static_cast<Raster::Label>(body + 1);
  picture.relabel(at.form->footprint, picture.cell_of(at.position), erases ? label : 0, erases ? 0 : label);
}

/// With the bodies from an index on.
void Layout::find_overlaps(int part, int from) {
  const Pose& at = pose(part);
  gather(part, *at.form, at.region, at.position, 0, ones_.data(), contacts_);
  int pair = 0;
  for (const auto& [end, other, weight, floor] : contacts_.neighbours) {
    float overlap = 0;
    for (; pair < end; ++pair)
      overlap += contacts_.constants[contacts_.least_function(pair, 0, 0)] * contacts_.pairs[pair].weight;
    if (other < from) continue;
    const float cost = weight * std::sqrt(floor + overlap);
    overlaps_[part].push_back({other, cost});
    if (other < parts_) overlaps_[other].push_back({part, cost});
  }
}

}  // namespace hyperpack::nesting
