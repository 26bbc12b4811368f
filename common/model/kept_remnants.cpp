#include "common/model/kept_remnants.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "common/model/offcuts.hpp"
#include "common/model/outlines.hpp"
#include "common/model/regions/region.hpp"
#include "common/model/remnant.hpp"

namespace hyperpack {
namespace {

std::vector<std::vector<Loop>> pieces_worth_keeping(const Instance& instance, const Catalogue& catalogue,
                                                    const Layout& layout) {
  const Sheet stock = catalogue.stock_of(layout);
  const std::optional<Size>& least = instance.least_offcut;
  const Area least_area = least ? least->area() : stock.area() / sheet_to_least_offcut_area;
  Area free_area = stock.area();
  for (const Placement& placement : layout.placements) free_area -= catalogue.part(placement.part).area();
  if (stock.is_bar || free_area < least_area) return {};

  const Length least_width = least ? std::min(least->width, least->height)
                                   : std::min(stock.size.width, stock.size.height) / sheet_to_least_offcut_side;
  auto pieces = free_regions(instance, catalogue, layout, {.least_width = least_width});
  std::erase_if(pieces, [&](const std::vector<Loop>& piece) {
    return least ? !holds_rectangle(piece, *least) && !holds_rectangle(piece, least->turned())
                 : area_within(piece) < least_area;
  });
  return pieces;
}

/// Does the edge run along the stock's own edges, no further from them than `reach`?
bool runs_along(const regions::Region& stock, Length reach, const Corner& from, const Corner& to) {
  constexpr int stretches = 8;
  const regions::Vector start = regions::vector_of(from.x, from.y);
  const regions::Vector step = (regions::vector_of(to.x, to.y) - start) * (1.0L / stretches);
  for (int index = 0; index <= stretches; ++index) {
    const regions::Vector point = start + step * index;
    const Box window = regions::widened(Box::at({std::llround(point.x), std::llround(point.y)}, {}), reach);
    const auto is_near = [&](std::size_t edge) {
      return regions::Curve(stock.edges()[edge]).distance_to(point) <= reach;
    };
    if (!stock.tree().any_in(window, is_near)) return false;
  }
  return true;
}

}  // namespace

bool leaves_true_remnants(const Instance& instance) {
  const auto is_drawn_figure = [](const Part& part) { return part.artwork && !part.figure.is_rectangle(); };
  return instance.has_true_shapes() ||
         (!instance.needs_guillotine() && std::ranges::any_of(instance.parts, is_drawn_figure));
}

std::vector<Remnant> kept_remnants(const Solution& solution) {
  const Instance& instance = solution.instance;
  const Catalogue catalogue(instance);
  std::vector<std::vector<std::size_t>> groups;  // of layouts that are cut alike
  std::map<Layout, std::size_t> group_of;
  for (std::size_t index = 0; index < solution.layouts.size(); ++index) {
    Layout layout = solution.layouts[index];
    std::ranges::sort(layout.placements);
    const auto [entry, is_new] = group_of.try_emplace(std::move(layout), groups.size());
    (is_new ? groups.emplace_back() : groups[entry->second]).push_back(index);
  }

  std::set<std::string> ids;
  for (const Sheet& sheet : instance.sheets) ids.insert(sheet.id);
  int number = 0;
  const auto new_id = [&] {
    std::string id;
    while (id.empty() || ids.contains(id)) id = "remnant " + std::to_string(++number);
    return id;
  };

  std::vector<Remnant> remnants;
  for (const std::vector<std::size_t>& group : groups) {
    const Layout& layout = solution.layouts[group[0]];
    for (std::vector<Loop>& piece : pieces_worth_keeping(instance, catalogue, layout)) {
      Sheet sheet = free_piece_of(catalogue, layout);
      sheet.id = new_id();
      sheet.quantity = static_cast<int>(group.size());
      set_outline(sheet, std::move(piece));
      sheet.defects = defects_on(sheet, catalogue.stock_of(layout).defects);
      remnants.push_back({std::move(sheet), group});
    }
  }
  return remnants;
}

std::vector<Box> defects_on(const Sheet& sheet, std::vector<Box> defects) {
  const regions::Region region(sheet.loops);
  std::erase_if(defects,
                [&](const Box& defect) { return !region.conflicts_with(regions::Region({loop_of(defect)}), {}, 0); });
  return defects;
}

std::vector<Loop> crop_lines(const Sheet& remnant, const Sheet& stock) {
  // A remnant follows a drawn outline only roughly, but a rectangle all but exactly.
  const Length reach = std::max(stock.size.width, stock.size.height) / (stock.loops.empty() ? 100'000 : 1000);
  const regions::Region own(stock.loops.empty() ? std::vector<Loop>{loop_of(bounds_of(stock))} : stock.loops);

  std::vector<Loop> lines;
  for (const Loop& loop : remnant.loops) {
    const auto corner = [&](std::size_t index) { return loop[index % loop.size()]; };
    std::vector<bool> is_own(loop.size());
    for (std::size_t edge = 0; edge < loop.size(); ++edge)
      is_own[edge] = runs_along(own, reach, corner(edge), corner(edge + 1));

    // No run is split if the walk starts on one of the stock's edges.
    const auto start = static_cast<std::size_t>(std::find(is_own.begin(), is_own.end(), true) - is_own.begin());
    for (std::size_t edge = start; edge < start + loop.size(); ++edge) {
      if (is_own[edge % loop.size()]) continue;
      if (edge == start || is_own[(edge - 1) % loop.size()]) lines.push_back({corner(edge)});
      lines.back().push_back(corner(edge + 1));
    }
  }
  return lines;
}

}  // namespace hyperpack
