#include "common/model/purchases.hpp"

#include <algorithm>
#include <map>

namespace hyperpack {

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
  const Catalogue catalogue(solution.instance);
  std::vector<Purchase> purchases;
  std::map<std::pair<std::string, std::string>, std::size_t> known;
  for (const Layout& layout : solution.layouts) {
    const auto material = material_of(catalogue, layout);
    const auto [entry, is_new] = known.try_emplace({layout.sheet, material}, purchases.size());
    if (is_new) purchases.emplace_back(Purchase{catalogue.stock_of(layout)}).sheet.material = material;
    ++purchases[entry->second].count;
  }
  return purchases;
}

}  // namespace hyperpack
