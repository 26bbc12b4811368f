#include "algorithms/core/algorithm.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace hyperpack {

std::vector<Feature> every_feature() {
  std::vector<Feature> features;
  for (int feature = 0; feature <= static_cast<int>(Feature::materials); ++feature) {
    features.push_back(static_cast<Feature>(feature));
  }
  return features;
}

std::vector<Feature> features_of(const Problem& problem) {
  std::vector<Feature> features{problem.is_strip() ? Feature::strip : Feature::sheets};
  const auto add_if = [&](bool present, Feature feature) {
    if (present) features.push_back(feature);
  };
  std::set<int> materials;
  for (const Item& item : problem.items) materials.insert(item.material);
  for (const Bin& bin : problem.bins) materials.insert(bin.material);
  materials.erase(any_material);
  const auto is_flawed = [](const Bin& bin) { return !bin.defects.empty(); };
  const auto can_run_out = [&](const Bin& bin) { return bin.quantity < problem.item_count(); };
  add_if(std::ranges::any_of(problem.wants, &Want::is_extra), Feature::extras);
  add_if(problem.question == Question::kits, Feature::kits);
  add_if(problem.ranks > 1, Feature::priorities);
  add_if(problem.has_true_shapes, Feature::true_shapes);
  add_if(problem.has_figures(), Feature::figures);
  add_if(problem.guillotine, Feature::guillotine);
  add_if(problem.stages != unlimited, problem.stages == 1 ? Feature::one_stage : Feature::two_stages);
  add_if(std::ranges::any_of(problem.bins, is_flawed), Feature::defects);
  add_if(problem.bins.size() > 1, Feature::mixed_stock);
  add_if(!problem.is_strip() && std::ranges::any_of(problem.bins, can_run_out), Feature::limited_stock);
  add_if(materials.size() > 1, Feature::materials);
  return features;
}

std::string name_of(Feature feature) {
  static constexpr std::array names{"strips",
                                    "sheets",
                                    "figures",
                                    "guillotine cuts",
                                    "a limit on stages",
                                    "a single stage",
                                    "defects",
                                    "several kinds of sheet",
                                    "limited stock",
                                    "several materials",
                                    "true shapes",
                                    "extra copies",
                                    "kits",
                                    "priorities"};
  return names.at(static_cast<std::size_t>(feature));
}

std::optional<std::string> Algorithm::obstacle(const Problem& problem) const {
  for (const Feature feature : features_of(problem)) {
    if (!has(feature)) return name_of(feature);
  }
  // Its parts would all lie side by side, and every search counts on a strip having room for all.
  if (problem.is_strip() && problem.stages == 1 && problem.first_cut == Direction::vertical)
    return "a single stage of cuts along a strip";
  if (std::string limit = limit_passed ? limit_passed(problem) : ""; !limit.empty()) return limit;
  return std::nullopt;
}

}  // namespace hyperpack
