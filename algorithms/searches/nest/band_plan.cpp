#include "algorithms/searches/nest/band_plan.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"

namespace hyperpack::nest {
namespace {

constexpr double least_room_to_gain = 0.25;  // of a band's height
constexpr double tile_shrink = 0.8;

Coord share_of(Coord length, double share) { return static_cast<Coord>(static_cast<double>(length) * share); }

}  // namespace

BandPlan::BandPlan(const Problem& problem, const std::vector<Placed>& placed)
    : placed_(placed.size()),
      sizes_(placed.size()),
      left_(problem.bins[0].shape.usable.x0),
      right_(problem.bins[0].shape.usable.x1),
      kerf_(problem.kerf) {
  for (const Placed& part : placed) {
    placed_.at(part.item) = part;
    sizes_[part.item] = problem.type_of(part.item).true_size_at(part.turn);
  }
  measure();
}

std::optional<Window> BandPlan::band_from(Coord bottom, int parts, int most_parts) const {
  std::vector<Coord> tops;
  for (std::size_t item = 0; item < placed_.size(); ++item) {
    if (placed_[item].y >= bottom) tops.push_back(box_at(item).y1);
  }
  for (; parts <= most_parts; parts += parts / 2) {
    // The last band takes what would be too few for another.
    if (count_of(tops) <= parts + parts / 2) return Window{{left_, bottom, right_, length_}, true};
    std::ranges::nth_element(tops, tops.begin() + parts);
    const Window band{{left_, bottom, right_, tops[parts]}, true};
    const Excerpt contents = excerpt(band);
    if (count_of(contents.parts) > most_parts) break;
    if (contents.most_gain >= share_of(band.box.y1 - bottom, least_room_to_gain)) return band;
  }
  return std::nullopt;
}

Window BandPlan::tile_from(Point corner, int parts, int most_parts) const {
  const double area = real_area(Size{right_ - left_, length_}) * parts / count_of(placed_);
  const double height = std::min(std::sqrt(area), static_cast<double>(length_));
  Size size{static_cast<Coord>(std::min(area / height, static_cast<double>(right_ - left_))),
            static_cast<Coord>(height)};
  while (true) {
    Box box = Box::at(corner, size);
    if (box.x1 + size.width / 3 > right_) box.x1 = right_;
    if (box.y1 + size.height / 3 > length_) box.y1 = length_;
    if (count_within(box) <= most_parts) return {box, false};
    size = {share_of(size.width, tile_shrink), share_of(size.height, tile_shrink)};
  }
}

Coord BandPlan::bottom_of_parts_above(Coord y) const {
  Coord bottom = y;
  for (std::size_t item = 0; item < placed_.size(); ++item) {
    if (box_at(item).y1 > y) bottom = std::min(bottom, placed_[item].y);
  }
  return bottom;
}

Excerpt BandPlan::excerpt(const Window& window) const {
  Excerpt contents;
  const Box around = with_margin(window.box, kerf_);
  Coord staying_top = window.box.y0;
  Coord following_bottom = around.y1;
  for (std::size_t item = 0; item < placed_.size(); ++item) {
    const Box box = box_at(item);
    if (!box.overlaps(around)) continue;
    Placed part = placed_[item];
    part.y -= window.box.y0;
    if (window.box.contains(box)) {
      contents.parts.push_back(part);
    } else if (window.is_band && box.y1 > window.box.y1) {
      contents.following.push_back(part);
      following_bottom = std::min(following_bottom, box.y0);
    } else {
      contents.fixed.push_back(part);
      staying_top = std::max(staying_top, box.y1);
    }
  }
  if (window.is_band && window.box.y1 < length_) contents.most_gain = following_bottom - staying_top - kerf_;
  return contents;
}

void BandPlan::replace(const Window& window, const std::vector<Placed>& parts, const std::vector<Size>& sizes,
                       Coord gain) {
  for (std::size_t item = 0; window.is_band && item < placed_.size(); ++item) {
    if (box_at(item).y1 > window.box.y1) placed_[item].y -= gain;
  }
  for (std::size_t index = 0; index < parts.size(); ++index) {
    Placed& part = placed_.at(parts[index].item) = parts[index];
    part.y += window.box.y0;
    sizes_[part.item] = sizes.at(index);
  }
  measure();
}

int BandPlan::count_within(const Box& box) const {
  int count = 0;
  for (std::size_t item = 0; item < placed_.size(); ++item) count += box.contains(box_at(item)) ? 1 : 0;
  return count;
}

void BandPlan::measure() {
  length_ = 0;
  for (std::size_t item = 0; item < placed_.size(); ++item) length_ = std::max(length_, box_at(item).y1);
}

}  // namespace hyperpack::nest
