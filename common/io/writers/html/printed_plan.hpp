#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/io/writers/like_sheets.hpp"
#include "common/io/writers/picture/bands.hpp"
#include "common/model/cut_sequence.hpp"

namespace hyperpack {

/// The sheets that are cut alike.
struct LayoutPage : LikeSheets {
  std::string material;
  std::optional<CutSequence> sequence = {};  // of a guillotine plan
};

/// A valid solution, arranged as the plan and the labels show it.
struct PrintedPlan {
  explicit PrintedPlan(const Solution& valid);

  /// With its thickness, where that is known.
  std::string material_name(const std::string& material) const;

  const Solution& solution;
  const Instance& instance;
  Catalogue catalogue;
  BandLines bands;
  std::map<std::string_view, ListedMaterial> materials;
  /// By material, unless the sheets must be cut in their order.
  std::vector<LayoutPage> pages;
};

}  // namespace hyperpack
