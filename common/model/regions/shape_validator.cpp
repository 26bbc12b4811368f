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
  const Length kerf = instance_.kerf_of(sheet);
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
    tree.any_in(widened(one.box, kerf), [&](std::size_t other_index) {
      Laid& other = parts[other_index];
      const Point offset{other.box.x0 - one.box.x0, other.box.y0 - one.box.y0};
      if (other_index <= index) return false;
      if (region(one).conflicts_with(region(other), offset, kerf)) {
        throw InputError("{} and {} overlap{}", describe(*one.placement), describe(*other.placement),
                         kerf > 0 ? " or are closer than the kerf" : "");
      }
      if (one.box.overlaps(other.box)) {
        check_holes(*one.placement, *other.placement);
        check_holes(*other.placement, *one.placement);
      }
      return false;
    });
    one.region.reset();
  }
}

/// The two are known not to overlap, so a guest that meets the host's outline lies in a hole.
void ShapeValidator::check_holes(const Placement& host, const Placement& guest) {
  const Part& part = catalogue_.part(host.part);
  if (part.loops.size() < 2 || (part.fill_holes && catalogue_.part(guest.part).in_holes)) return;
  const Region solid({part.loops[0]}, host.angle(), host.mirror);
  if (solid.conflicts_with(*region_of(guest), {guest.x - host.x, guest.y - host.y}, 0))
    throw InputError("{} lies in a hole of {}", describe(guest), describe(host));
}

const ShapeValidator::Stock& ShapeValidator::stock_of(const Sheet& sheet) {
  const auto [entry, is_new] = stock_.try_emplace(sheet.id);
  Stock& stock = entry->second;
  if (!is_new) return stock;
  stock.bounds = bounds_of(sheet);
  if (!sheet.loops.empty()) stock.outside = Region::around(sheet.loops);
  for (const Box& defect : sheet.defects) stock.defects.emplace_back(std::vector<Loop>{loop_of(defect)});
  for (const Box& clamp : sheet.clamps) stock.clamps.emplace_back(std::vector<Loop>{loop_of(clamp)});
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
  const Box usable = instance_.margins_of(sheet).within(stock.bounds.moved(-corner.x, -corner.y));
  const bool is_within_bounds = std::max(usable.x0, usable.y0) <= tolerance &&
                                region.far_corner().x <= usable.x1 + tolerance &&
                                (instance_.strip_width || region.far_corner().y <= usable.y1 + tolerance);
  if (!is_within_bounds || (stock.outside && stock.outside->conflicts_with(region, corner, trim)))
    throw InputError("{} leaves the usable area", describe(placement));

  const Box box = region.tree().bounds().moved(corner.x, corner.y);
  const auto meets = [&](const std::vector<Region>& zones, Length gap) {
    return std::ranges::any_of(zones, [&](const Region& zone) {
      return zone.tree().bounds().overlaps(widened(box, gap)) && zone.conflicts_with(region, corner, gap);
    });
  };
  if (!catalogue_.part(placement.part).allow_defects && meets(stock.defects, 0))
    throw InputError("{} covers a defect", describe(placement));
  if (meets(stock.clamps, instance_.kerf_of(sheet)))
    throw InputError("{} is within the kerf of a clamp", describe(placement));
}

}  // namespace hyperpack::regions
