#include "common/io/writers/html/printed_plan.hpp"

#include <algorithm>
#include <map>

#include "common/io/text/measure.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/model/purchases.hpp"

namespace hyperpack {

PrintedPlan::PrintedPlan(const Solution& valid)
    : solution(valid),
      instance(valid.instance),
      catalogue(instance),
      bands(instance),
      materials(materials_by_name(instance)) {
  std::map<std::string, std::size_t> first_page_of;  // each material
  for (LikeSheets& like : like_sheets_of(solution)) {
    auto material = material_of(catalogue, like.layout);
    first_page_of.try_emplace(material, pages.size());
    pages.push_back({std::move(like), std::move(material)});
    if (instance.needs_guillotine()) pages.back().sequence = plan_cuts(instance, catalogue, pages.back().layout);
  }
  if (!instance.ordered)
    std::ranges::stable_sort(pages, {}, [&](const LayoutPage& page) { return first_page_of.at(page.material); });
}

std::string PrintedPlan::material_name(const std::string& material) const {
  const auto found = materials.find(material);
  if (found == materials.end() || material.size() > found->second.listed.size()) return material;  // it has it already
  if (names_length(material, found->second.thickness, instance)) return material;
  const auto thickness = format_measure(found->second.thickness, instance.unit);
  return material + (material.empty() ? "" : " ") + with_unit(thickness, instance);
}

}  // namespace hyperpack
