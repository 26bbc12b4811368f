#include "common/model/solution.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "common/model/demand.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

double placed_area(const Catalogue& catalogue, const Layout& layout) {
  double area = 0;
  for (const Placement& placement : layout.placements) area += in_whole_amounts(catalogue.part(placement.part).area());
  return area;
}

double stock_area(const Catalogue& catalogue, const Layout& layout) {
  return in_whole_amounts(catalogue.stock_of(layout).area());
}

double share(double part, double whole) { return whole > 0 ? part / whole : 0; }

}  // namespace

Catalogue::Catalogue(const Instance& instance) : instance_(instance) {
  for (const Part& part : instance.parts) parts_.emplace(part.id, &part);
  for (const Sheet& sheet : instance.sheets) sheets_.emplace(sheet.id, &sheet);
}

const Part& Catalogue::part(const std::string& id) const {
  const auto found = parts_.find(id);
  if (found == parts_.end()) throw InputError("unknown part {}", quote(id));
  return *found->second;
}

const Sheet& Catalogue::sheet(const std::string& id) const {
  const auto found = sheets_.find(id);
  if (found == sheets_.end()) throw InputError("unknown sheet {}", quote(id));
  return *found->second;
}

Box Catalogue::bounding_box(const Placement& placement) const {
  return Box::at({placement.x, placement.y}, part(placement.part).size_at(placement.angle(), placement.mirror));
}

Sheet Catalogue::stock_of(const Layout& layout) const {
  if (!instance_.strip_width) return sheet(layout.sheet);
  Length length = 0;
  for (const Placement& placement : layout.placements) length = std::max(length, bounding_box(placement).y1);
  return {std::string(strip_id), {*instance_.strip_width, length}};
}

Size largest_stock(const Catalogue& catalogue, const std::vector<Layout>& layouts) {
  Size largest{1, 1};
  for (const Layout& layout : layouts) {
    const Size size = catalogue.stock_of(layout).size;
    largest = holding_both(largest, size);
  }
  return largest;
}

Amount value_of(const Instance& instance, const std::vector<Layout>& layouts) {
  const ObjectiveKind kind = instance.objective_kind();
  if (kind == ObjectiveKind::sheets) return std::ssize(layouts) * one_amount;
  if (kind == ObjectiveKind::value) return extras_in(instance, layouts).value;
  if (kind == ObjectiveKind::kits) return kits_in(instance, layouts) * one_amount;
  const Catalogue catalogue(instance);
  Amount value = 0;
  for (const Layout& layout : layouts) {
    const Sheet stock = catalogue.stock_of(layout);
    value += kind == ObjectiveKind::cost ? stock.price() : Amount{stock.size.height} * one_unit;
  }
  return value;
}

double utilisation(const Catalogue& catalogue, const Layout& layout) {
  return share(placed_area(catalogue, layout), stock_area(catalogue, layout));
}

double utilisation(const Solution& solution) {
  const Catalogue catalogue(solution.instance);
  double placed = 0;
  double stock = 0;
  for (const Layout& layout : solution.layouts) {
    placed += placed_area(catalogue, layout);
    stock += stock_area(catalogue, layout);
  }
  return share(placed, stock);
}

std::vector<Pattern> distinct_layouts(const Solution& solution) {
  std::vector<Pattern> patterns;
  std::map<Layout, std::size_t> known;
  for (Layout layout : solution.layouts) {
    std::ranges::sort(layout.placements, {}, [](const Placement& p) { return std::tie(p.y, p.x, p.part); });
    const auto [entry, is_new] = known.emplace(layout, patterns.size());
    if (is_new) patterns.push_back({std::move(layout)});
    ++patterns[entry->second].count;
  }
  return patterns;
}

}  // namespace hyperpack
