#include "algorithms/placement/remainder.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/begun_sheet.hpp"
#include "common/model/demand.hpp"
#include "common/model/errors.hpp"
#include "common/model/outlines.hpp"
#include "common/model/purchases.hpp"
#include "common/model/remnant.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

/// What any of the parts that may go on a sheet needs, at least.
struct LeastPart {
  Area area = 0;
  Length width = 0;  // of an upright square that a band as wide as the part holds, at any angle
};

std::optional<LeastPart> least_part_of(const Instance& instance, const std::string& material) {
  std::optional<LeastPart> least;
  for (const Part& part : instance.parts) {
    if (!material.empty() && !part.material.empty() && part.material != material) continue;
    const auto [width, height] = part.figure.size();
    const double diagonal = std::hypot(static_cast<double>(width), static_cast<double>(height));
    const LeastPart own{part.area(), static_cast<Length>(static_cast<double>(part.area()) / diagonal / 2)};
    least = least ? LeastPart{std::min(least->area, own.area), std::min(least->width, own.width)} : own;
  }
  return least;
}

}  // namespace

Remainder::Remainder(const Instance& whole) : whole_(whole), begun_(fixed_layouts(whole)) {
  if (whole.fixed.empty()) return;
  const auto is_open = [](const FixedSheet& sheet) { return !sheet.is_closed; };
  const bool has_plain_boxes = !whole.strip_width && !whole.needs_guillotine() && !is_checked_as_shapes(whole);
  is_exact_ = has_plain_boxes || std::ranges::none_of(whole.fixed, is_open);

  if (whole.stages && !whole.strip_width) fill_within_stages(whole, begun_);
  begun_value_ = value_of(whole, begun_);
  rest_ = whole;
  rest_->fixed.clear();
  take_off_fixed_parts();
  if (whole.strip_width) {
    continue_strip();
  } else {
    take_off_fixed_sheets();
  }
}

void Remainder::take_off_fixed_parts() {
  std::vector<Part>& parts = rest_->parts;
  const std::vector<int> copies = copies_in(whole_, begun_);
  for (int index = 0; index < count_of(parts); ++index) {
    Part& part = parts[index];
    if (part.extra != any_number) part.extra -= std::max(copies[index] - part.quantity, 0);
    part.quantity = std::max(part.quantity - copies[index], 0);
  }
  std::erase_if(parts, [](const Part& part) { return part.quantity == 0 && part.extra == 0; });
}

/// New parts go beyond the fixed ones, behind a cut across the strip.
void Remainder::continue_strip() {
  const bool has_order = std::ranges::any_of(rest_->parts, &Part::quantity);
  if (whole_.fixed[0].is_closed && has_order)
    throw InputError("the strip is closed, so the other parts have nowhere to go");
  if (whole_.fixed[0].is_closed || (!has_order && !whole_.fill)) rest_->parts.clear();
  if (begun_[0].placements.empty() || rest_->parts.empty()) return;

  const Catalogue catalogue(whole_);
  const Sheet begun = catalogue.stock_of(begun_[0]);
  rest_->margins = whole_.margins_of(begun);
  rest_->margins->bottom = begun.size.height + whole_.kerf;
  if (!whole_.stages) return;

  rest_->first_cut = Direction::horizontal;
  if (whole_.first_cut == Direction::vertical || !keeps_stages(*rest_, catalogue, begun_[0]))
    throw InputError("the strip's fixed parts use up the stages: no cut across it is left to add parts behind");
}

void Remainder::take_off_fixed_sheets() {
  std::map<std::string, int> used;
  for (const Layout& layout : begun_) ++used[layout.sheet];
  for (Sheet& sheet : rest_->sheets) {
    if (sheet.quantity) *sheet.quantity -= used[sheet.id];
    if (whole_.cost_kind() == ObjectiveKind::sheets) sheet.cost = one_amount;  // so that the cost counts them
  }

  // Extra copies never cause a sheet to be cut, but they may fill one that is begun.
  if (!whole_.fill && std::ranges::none_of(rest_->parts, &Part::quantity)) {
    rest_->fill = true;
    for (Sheet& sheet : rest_->sheets) sheet.quantity = 0;
  }

  const Catalogue catalogue(whole_);
  std::vector<Sheet> sheets;
  for (int index = 0; index < count_of(begun_); ++index) {
    if (!whole_.fixed[index].is_closed && !whole_.stages) append(sheets, rooms_on(index, catalogue));
  }
  rest_->sheets.insert(rest_->sheets.begin(), sheets.begin(), sheets.end());
}

std::vector<Sheet> Remainder::rooms_on(int fixed_sheet, const Catalogue& catalogue) {
  const Layout& layout = begun_[fixed_sheet];
  Sheet stock = catalogue.stock_of(layout);
  stock.material = material_of(catalogue, layout);
  // Its pieces must not go to two materials.
  const auto named = std::ranges::find_if(rest_->parts, [](const Part& part) { return !part.material.empty(); });
  if (stock.material.empty() && named != rest_->parts.end()) stock.material = named->material;
  stock.quantity = 1;
  stock.cost = 0;

  const auto least = least_part_of(*rest_, stock.material);
  if (!least ||
      (1 - utilisation(catalogue, layout)) * in_whole_amounts(stock.area()) < 0.999 * in_whole_amounts(least->area))
    return {};

  std::vector<Sheet> rooms;
  const auto add = [&](Sheet room, Point offset) {
    if (room.area() < least->area) return;
    room.id = fmt::format("{}, begun as sheet {}", stock.id, fixed_sheet + 1);
    if (!rooms.empty()) room.id += fmt::format(", piece {}", rooms.size() + 1);
    while (std::ranges::count(whole_.sheets, room.id, &Sheet::id) > 0) room.id += "'";
    rooms_[room.id] = {fixed_sheet, offset};
    rooms.push_back(std::move(room));
  };

  if (layout.placements.empty()) {
    add(stock, {});
  } else if (whole_.needs_guillotine()) {
    for (const Box& box : guillotine_leftovers(whole_, catalogue, layout))
      add(piece_of(whole_, stock, box), {box.x0, box.y0});
  } else if (whole_.has_true_shapes()) {
    const FreeRoomRules rules{whole_.margins_of(stock), true, least->width};
    stock.margins = Margins{};
    stock.clamps.clear();
    for (std::vector<Loop>& loops : free_regions(whole_, catalogue, layout, rules)) {
      set_outline(stock, std::move(loops));
      add(stock, {});
    }
  } else {
    // Other parts keep the kerf from a fixed one, just as from a clamp.
    for (const Placement& placement : layout.placements) {
      const Figure figure =
          placement.mirror ? Figure(catalogue.bounding_box(placement).size()) : catalogue.figure(placement);
      for (const Box& box : figure.boxes()) stock.clamps.push_back(box.moved(placement.x, placement.y));
    }
    add(stock, {});
  }
  return rooms;
}

Amount Remainder::whole_value(Amount own_value) const {
  if (!rest_) return own_value;
  if (rest_->fill != whole_.fill) return begun_value_;
  return whole_.objective_kind() == ObjectiveKind::length ? std::max(begun_value_, own_value)
                                                          : begun_value_ + own_value;
}

Solution Remainder::whole_solution(Solution own) const {
  if (!rest_) return own;
  std::vector<Layout> layouts = begun_;
  for (Layout& layout : own.layouts) {
    const auto found = rooms_.find(layout.sheet);
    if (found == rooms_.end() && !whole_.strip_width) {
      layouts.push_back(std::move(layout));
      continue;
    }
    const Room room = whole_.strip_width ? Room{} : found->second;
    for (Placement& placement : layout.placements) {
      placement.x += room.offset.x;
      placement.y += room.offset.y;
    }
    append(layouts[room.fixed_sheet].placements, layout.placements);
  }

  own.instance = whole_;
  own.layouts = std::move(layouts);
  own.objective = {whole_.objective_kind(), value_of(whole_, own.layouts)};
  mark_extra_copies(own);
  return own;
}

std::optional<std::vector<Layout>> Remainder::own_layouts(const std::vector<Layout>& of_whole) const {
  for (int index = 0; index < count_of(begun_); ++index) {
    const std::size_t fixed = whole_.fixed[index].layout.placements.size();
    if (of_whole.at(index).placements.size() != fixed || begun_[index].placements.size() != fixed) return std::nullopt;
  }
  return std::vector(of_whole.begin() + count_of(begun_), of_whole.end());
}

}  // namespace hyperpack
