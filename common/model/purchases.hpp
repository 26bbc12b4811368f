#pragma once

#include <map>
#include <string>
#include <vector>

#include "common/model/solution.hpp"

namespace hyperpack {

/// The sheets of one kind and one material that a plan uses.
struct Purchase {
  Sheet sheet;  // with the material of the parts on it
  int count = 0;
};

/// Is it one that cannot be bought again? So is one that is free, or that is counted but has no price.
inline bool is_owned(const Sheet& sheet) { return sheet.cost ? *sheet.cost == 0 : sheet.quantity.has_value(); }

/// Without prices, a cost is an area.
bool has_prices(const Instance& instance);

bool has_only_bars(const Instance& instance);

/// The sheet's own material, or else that of its parts.
std::string material_of(const Catalogue& catalogue, const Layout& layout);

/// What the lists said of each material with a thickness, by its name in the plan.
std::map<std::string_view, ListedMaterial> materials_by_name(const Instance& instance);

/// In the order of first use.
std::vector<Purchase> purchases_of(const Solution& solution);

/// The same, by where the sheets come from. One that is counted, free or begun is on the rack, whatever its price.
struct StockSources {
  std::vector<Purchase> to_buy;
  std::vector<Purchase> on_rack;
};
StockSources stock_sources_of(const Solution& solution);

}  // namespace hyperpack
