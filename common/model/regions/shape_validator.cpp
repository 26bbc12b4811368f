#include "common/model/regions/shape_validator.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "common/model/errors.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"

namespace hyperpack::regions {
namespace {

constexpr std::size_t most_kept_edges = 50'000;

struct Laid {
  const Placement* placement;
  Box box;
  std::shared_ptr<const Region> region = {};  // only while it is needed, as regions are large
};

/// Orders the parts as a BoxTree wants them: each of its nodes splits them across their longer spread.
void order_by_place(std::span<Laid> parts) {
  if (parts.size() < 3) return;
  const auto x = [](const Laid& laid) { return laid.box.x0; };
  const auto y = [](const Laid& laid) { return laid.box.y0; };
  const auto spread = [&](const auto& key) {
    const auto [least, most] = std::ranges::minmax_element(parts, {}, key);
    return key(*most) - key(*least);
  };
  const std::size_t half = std::bit_ceil(parts.size()) / 2;
  const auto middle = parts.begin() + static_cast<std::ptrdiff_t>(half);
  if (spread(x) > spread(y)) {
    std::ranges::nth_element(parts, middle, {}, x);
  } else {
    std::ranges::nth_element(parts, middle, {}, y);
  }
  order_by_place(parts.first(half));
  order_by_place(parts.subspan(half));
}

}  // namespace

std::string describe(const Placement& placement) {
  return fmt::format("part {} at ({}, {})", quote(placement.part), format_length(placement.x),
                     format_length(placement.y));
}

void ShapeValidator::check(const Sheet& sheet, const std::vector<Placement>& placements) {
  std::vector<Laid> parts;
  for (const Placement& placement : placements) parts.push_back({&placement, catalogue_.bounding_box(placement)});
  order_by_place(parts);
  std::vector<Box> boxes(parts.size());
  std::ranges::transform(parts, boxes.begin(), &Laid::box);
  const BoxTree tree(boxes);
  const auto region = [&](Laid& laid) -> const Region& {
    if (!laid.region) laid.region = region_of(*laid.placement);
    return *laid.region;
  };
  for (std::size_t index = 0; index < parts.size(); ++index) {
    Laid& one = parts[index];
    check_position(sheet, region(one), *one.placement);
    tree.any_in(widened(one.box, instance_.kerf), [&](std::size_t other_index) {
      Laid& other = parts[other_index];
      const Point offset{other.box.x0 - one.box.x0, other.box.y0 - one.box.y0};
      if (other_index <= index || !region(one).conflicts_with(region(other), offset, instance_.kerf)) return false;
      throw InputError("{} and {} overlap{}", describe(*one.placement), describe(*other.placement),
                       instance_.kerf > 0 ? " or are closer than the kerf" : "");
    });
    one.region.reset();
  }
}

const ShapeValidator::Stock& ShapeValidator::stock_of(const Sheet& sheet) {
  const auto [entry, is_new] = stock_.try_emplace(sheet.id);
  Stock& stock = entry->second;
  if (!is_new) return stock;
  stock.bounds = bounds_of(sheet);
  if (!sheet.loops.empty()) stock.outside = Region::around(sheet.loops);
  for (const Box& defect : sheet.defects) stock.defects.emplace_back(std::vector<Loop>{loop_of(defect)});
  return stock;
}

std::shared_ptr<const Region> ShapeValidator::region_of(const Placement& placement) {
  if (kept_edges_ > most_kept_edges) {
    turned_.clear();
    kept_edges_ = 0;
  }
  const Part& part = catalogue_.part(placement.part);
  auto& region = turned_[{&part, placement.angle(), placement.mirror}];
  if (!region) {
    region = std::make_shared<const Region>(loops_of(part), placement.angle(), placement.mirror);
    kept_edges_ += region->edges().size();
  }
  return region;
}

void ShapeValidator::check_position(const Sheet& sheet, const Region& region, const Placement& placement) {
  const Stock& stock = stock_of(sheet);
  const Length trim = instance_.trim_of(sheet);
  const Point corner{placement.x, placement.y};
  const Box bounds = stock.bounds.moved(-corner.x, -corner.y);
  const Length side_trim = instance_.side_trim_of(sheet);
  const Box usable{bounds.x0 + trim, bounds.y0 + side_trim, bounds.x1 - trim, bounds.y1 - side_trim};
  const bool is_within_bounds = std::max(usable.x0, usable.y0) <= tolerance &&
                                region.far_corner().x <= usable.x1 + tolerance &&
                                (instance_.strip_width || region.far_corner().y <= usable.y1 + tolerance);
  if (!is_within_bounds || (stock.outside && stock.outside->conflicts_with(region, corner, trim)))
    throw InputError("{} leaves the usable area", describe(placement));
  if (catalogue_.part(placement.part).allow_defects) return;
  const Box box = region.tree().bounds().moved(corner.x, corner.y);
  for (const Region& defect : stock.defects) {
    if (defect.tree().bounds().overlaps(box) && defect.conflicts_with(region, corner, 0))
      throw InputError("{} covers a defect", describe(placement));
  }
}

}  // namespace hyperpack::regions
