#include "common/model/purchases.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace hyperpack {
namespace {

template <class Test>
std::vector<Purchase> purchases_among(const Solution& solution, const Test& counts) {
  const Catalogue catalogue(solution.instance);
  std::vector<Purchase> purchases;
  std::map<std::pair<std::string, std::string>, std::size_t> known;
  for (const Layout& layout : solution.layouts) {
    if (!counts(layout, catalogue)) continue;
    const auto material = material_of(catalogue, layout);
    const auto [entry, is_new] = known.try_emplace({layout.sheet, material}, purchases.size());
    if (is_new) purchases.emplace_back(Purchase{catalogue.stock_of(layout)}).sheet.material = material;
    ++purchases[entry->second].count;
  }
  return purchases;
}

}  // namespace

bool has_prices(const Instance& instance) {
  return std::ranges::any_of(instance.sheets, [](const Sheet& sheet) { return sheet.cost.value_or(0) > 0; });
}

bool has_only_bars(const Instance& instance) { return std::ranges::all_of(instance.parts, &Part::is_bar); }

std::string material_of(const Catalogue& catalogue, const Layout& layout) {
  for (const Placement& placement : layout.placements) {
    if (const auto& material = catalogue.part(placement.part).material; !material.empty()) return material;
  }
  return catalogue.stock_of(layout).material;
}

std::map<std::string_view, ListedMaterial> materials_by_name(const Instance& instance) {
  std::map<std::string_view, ListedMaterial> materials;
  for (const ListedMaterial& material : instance.materials) materials.emplace(material.name, material);
  return materials;
}

std::vector<Purchase> purchases_of(const Solution& solution) {
  return purchases_among(solution, [](const Layout& /*layout*/, const Catalogue& /*catalogue*/) { return true; });
}

StockSources stock_sources_of(const Solution& solution) {
  const auto is_on_rack = [&](const Layout& layout, const Catalogue& catalogue) {
    if (solution.instance.strip_width) return false;
    const Sheet& sheet = catalogue.sheet(layout.sheet);
    const auto index = &layout - solution.layouts.data();
    const std::vector<FixedSheet>& fixed = solution.instance.fixed;
    const bool is_begun =
        index < std::ssize(fixed) && (fixed[index].pinned == 0 || !fixed[index].already_cut().empty());
    return is_begun || sheet.quantity || is_owned(sheet);
  };
  return {purchases_among(solution, std::not_fn(is_on_rack)), purchases_among(solution, is_on_rack)};
}

}  // namespace hyperpack
