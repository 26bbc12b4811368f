#include "common/model/demand.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "common/model/artwork.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"

namespace hyperpack {
namespace {

constexpr double usual_waste = 0.15;
constexpr double most_waste = 3;          // of an order's plan, in areas of its parts' boxes
constexpr double most_fillers = 100'000;  // in the waste of one order

/// The area in which extra copies or kits may lie.
double room_of(const Instance& instance, double waste) {
  if (instance.strip_length) return in_units(*instance.strip_width) * in_units(*instance.strip_length);

  double stock = 0;
  double largest = 0;
  for (const Sheet& sheet : instance.sheets) {
    stock += in_whole_amounts(sheet.area()) * sheet.quantity.value_or(limits::parts);
    largest = std::max(largest, in_whole_amounts(sheet.area()));
  }
  if (instance.fill || instance.kits) return stock;

  double boxes = 0;
  std::set<std::string_view> materials;
  for (const Part& part : instance.parts) {
    if (part.quantity == 0) continue;
    const auto [width, height] = part.figure.size();
    boxes += in_units(width + instance.kerf) * in_units(height + instance.kerf) * part.quantity;
    materials.insert(part.material);
    if (instance.strip_width) largest = std::max(largest, in_units(*instance.strip_width) * in_units(width + height));
  }
  return waste * boxes + largest * static_cast<double>(materials.size());
}

/// How many plain parts one copy counts for against the limits.
double weight_of(const Part& part) {
  const std::size_t corners = std::max(corner_count(part.loops), part.artwork ? part.artwork->segments() : 0);
  const double for_corners = static_cast<double>(corners) * limits::parts / limits::placed_corners;
  const double for_boxes = static_cast<double>(part.figure.boxes().size()) * limits::parts / limits::all_boxes;
  return std::max({1.0, for_corners, for_boxes});
}

constexpr double rounding = 1 + 1e-9;

int most_kits(const Instance& instance) {
  double area = 0;
  double weight = 0;
  for (const Part& part : instance.parts) {
    area += in_whole_amounts(part.area()) * part.quantity;
    weight += weight_of(part) * part.quantity;
  }
  return static_cast<int>(std::max(1.0, std::min(rounding * room_of(instance, 0) / area, limits::parts / weight)));
}

/// Where the limits allow fewer than would fit, the parts that want most share what the others leave.
void add_extras(const Instance& instance, double room, std::vector<int>& copies) {
  double allowed = limits::parts;
  std::vector<std::pair<double, std::size_t>> wishes;
  for (std::size_t index = 0; index < instance.parts.size(); ++index) {
    const Part& part = instance.parts[index];
    allowed -= weight_of(part) * part.quantity;
    const double by_area = std::floor(rounding * room / in_whole_amounts(part.area()));
    if (part.extra > 0 && part.worth() > 0) wishes.emplace_back(std::min<double>(part.extra, by_area), index);
  }
  if (!instance.fill) allowed = std::min(allowed, most_fillers);

  std::ranges::sort(wishes);
  for (auto waiting = static_cast<double>(wishes.size()); const auto& [wish, index] : wishes) {
    const double weight = weight_of(instance.parts[index]);
    const auto granted = static_cast<int>(std::clamp(allowed / waiting-- / weight, 0.0, wish));
    copies[index] += granted;
    allowed -= granted * weight;
  }
}

std::vector<int> copies_for(const Instance& instance, double waste) {
  const int kits = instance.kits ? most_kits(instance) : 1;
  std::vector<int> copies;
  for (const Part& part : instance.parts) copies.push_back(kits * part.quantity);
  if (has_extras(instance)) add_extras(instance, room_of(instance, waste), copies);
  return copies;
}

}  // namespace

bool has_extras(const Instance& instance) { return std::ranges::any_of(instance.parts, &Part::extra); }

bool has_priorities(const Instance& instance) {
  std::set<std::optional<int>> priorities;
  for (const Part& part : instance.parts) {
    if (part.quantity > 0) priorities.insert(part.priority);
  }
  return priorities.size() > 1;
}

std::vector<int> most_copies(const Instance& instance) { return copies_for(instance, most_waste); }

std::vector<int> likely_copies(const Instance& instance) {
  std::vector<int> copies = copies_for(instance, usual_waste);
  if (!has_extras(instance)) return copies;

  // Each part has been given all the room.
  const auto beyond = [&](std::size_t index) { return copies[index] - instance.parts[index].quantity; };
  double area = 0;
  for (std::size_t index = 0; index < copies.size(); ++index)
    area += beyond(index) * in_whole_amounts(instance.parts[index].area());
  const double excess = 1 - std::min(room_of(instance, usual_waste) / std::max(area, 1e-30), 1.0);
  for (std::size_t index = 0; index < copies.size(); ++index) copies[index] -= static_cast<int>(excess * beyond(index));
  return copies;
}

std::vector<Layout> fixed_layouts(const Instance& instance) {
  std::vector<Layout> layouts(instance.fixed.size());
  std::ranges::transform(instance.fixed, layouts.begin(), &FixedSheet::layout);
  return layouts;
}

std::vector<int> copies_in(const Instance& instance, const std::vector<Layout>& layouts) {
  const Catalogue catalogue(instance);
  std::vector<int> copies(instance.parts.size());
  for (const Layout& layout : layouts) {
    for (const Placement& placement : layout.placements)
      ++copies[&catalogue.part(placement.part) - instance.parts.data()];
  }
  return copies;
}

int kits_in(const Instance& instance, const std::vector<Layout>& layouts) {
  const std::vector<int> copies = copies_in(instance, layouts);
  int kits = any_number;
  for (std::size_t index = 0; index < copies.size(); ++index)
    kits = std::min(kits, copies[index] / instance.parts[index].quantity);
  return kits;
}

Extras extras_in(const Instance& instance, const std::vector<Layout>& layouts) {
  Extras extras;
  if (!has_extras(instance)) return extras;
  const std::vector<int> copies = copies_in(instance, layouts);
  for (std::size_t index = 0; index < copies.size(); ++index) {
    const Part& part = instance.parts[index];
    const int beyond = std::max(copies[index] - part.quantity, 0);
    extras.copies += beyond;
    extras.value += beyond * part.worth();
  }
  return extras;
}

void mark_extra_copies(Solution& solution) {
  if (!has_extras(solution.instance)) return;
  std::unordered_map<std::string_view, int> ordered;
  for (const Part& part : solution.instance.parts) ordered[part.id] = part.quantity;
  for (Layout& layout : solution.layouts) {
    for (Placement& placement : layout.placements) placement.is_extra = ordered[placement.part]-- <= 0;
  }
}

std::vector<Finish> finishes_of(const Solution& solution) {
  const Catalogue catalogue(solution.instance);
  std::map<int, int> last_sheets;
  for (int sheet = 0; const Layout& layout : solution.layouts) {
    ++sheet;
    for (const Placement& placement : layout.placements) {
      const auto& priority = catalogue.part(placement.part).priority;
      if (priority && !placement.is_extra) last_sheets[*priority] = sheet;
    }
  }

  std::vector<Finish> finishes;
  for (const auto& [priority, sheet] : last_sheets) finishes.push_back({priority, sheet});
  return finishes;
}

}  // namespace hyperpack
