#include "algorithms/core/machine_rules.hpp"

#include <algorithm>
#include <span>

namespace hyperpack {

Kerfs::Kerfs(const Instance& instance) : widest_(instance.sheets.empty() ? instance.kerf : 0) {
  for (const Sheet& sheet : instance.sheets) {
    Length& kerf = by_material_[sheet.material];
    kerf = std::max(kerf, instance.kerf_of(sheet));
    widest_ = std::max(widest_, kerf);
  }
  const auto goes_anywhere = [](const Part& part) { return part.material.empty(); };
  if (by_material_.contains("") || std::ranges::any_of(instance.parts, goes_anywhere)) by_material_.clear();
}

Length Kerfs::of(const std::string& material) const {
  const auto found = by_material_.find(material);
  return found == by_material_.end() ? widest_ : found->second;
}

std::vector<Loop> OpenHoles::of(const Part& part, Length kerf) {
  if (part.loops.size() < 2 || !part.fill_holes) return {};
  const auto [entry, is_new] = guests_.try_emplace(part.material);
  if (is_new) {
    const auto may_meet = [&](const Part& other) {
      return part.material.empty() || other.material.empty() || other.material == part.material;
    };
    entry->second = {LeastGuest::of(instance_, [&](const Part& other) { return other.in_holes && may_meet(other); }),
                     LeastGuest::of(instance_, [&](const Part& other) { return !other.in_holes && may_meet(other); })};
  }

  std::vector<Loop> holes;
  for (const Loop& hole : std::span(part.loops).subspan(1)) {
    if (entry->second.allowed.might_fit(hole, kerf) && !entry->second.barred.might_fit(hole, kerf))
      holes.push_back(hole);
  }
  return holes;
}

std::optional<Instance> relaxation_of(const Instance& instance) {
  const Kerfs kerfs(instance);
  const auto is_widened = [&](const Sheet& sheet) { return instance.kerf_of(sheet) < kerfs.of(sheet.material); };
  const bool widens_kerfs = std::ranges::any_of(instance.sheets, is_widened);
  const bool closes_holes =
      !std::ranges::all_of(instance.parts, &Part::in_holes) && std::ranges::any_of(instance.parts, &Part::in_holes);
  const bool clamps_cost_room = instance.has_clamps() && std::ranges::any_of(instance.parts, &Part::allow_defects);
  if (!widens_kerfs && !closes_holes && !clamps_cost_room) return std::nullopt;

  Instance relaxed = instance;
  Length narrowest = kerfs.widest();
  for (const Sheet& sheet : instance.sheets) narrowest = std::min(narrowest, instance.kerf_of(sheet));
  for (Sheet& sheet : relaxed.sheets) {
    if (widens_kerfs) sheet.kerf = narrowest;
    sheet.clamps.clear();
  }
  for (Part& part : relaxed.parts) part.in_holes = true;
  return relaxed;
}

}  // namespace hyperpack
