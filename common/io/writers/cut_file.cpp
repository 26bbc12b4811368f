#include "common/io/writers/cut_file.hpp"

#include <algorithm>
#include <cmath>

#include "common/model/outlines.hpp"

namespace hyperpack {

SheetGrid sheet_grid(const Catalogue& catalogue, std::span<const Layout> layouts, int first_number) {
  SheetGrid grid;
  Size largest;
  for (const Layout& layout : layouts) {
    Sheet sheet = catalogue.stock_of(layout);
    largest = holding_both(largest, sheet.size);
    const Box bounds = bounds_of(sheet);
    grid.sheets.push_back({&layout, first_number++, std::move(sheet), bounds});
  }
  grid.gap = std::min(largest.width, largest.height) / 10 + 1;
  const auto columns = static_cast<int>(std::ceil(std::sqrt(static_cast<double>(layouts.size()))));
  for (int index = 0; index < std::ssize(layouts); ++index) {
    SheetInFile& own = grid.sheets[index];
    own.x = Wide{index % columns} * (largest.width + grid.gap) + grid.sheets[0].bounds.x0 - own.bounds.x0;
    own.y = -Wide{index / columns} * (largest.height + grid.gap) + grid.sheets[0].bounds.y0 - own.bounds.y0;
  }
  return grid;
}

bool has_artwork(const Instance& instance) {
  return std::ranges::any_of(instance.parts, [](const Part& part) { return part.artwork != nullptr; });
}

}  // namespace hyperpack
