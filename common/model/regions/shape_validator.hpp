#pragma once

#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <vector>

#include "common/model/regions/region.hpp"
#include "common/model/solution.hpp"

namespace hyperpack::regions {

/// The part and its position, for a message.
std::string describe(const Placement& placement);

/// Checks where the parts lie, by the rules of true shapes.
class ShapeValidator {
 public:
  ShapeValidator(const Instance& instance, const Catalogue& catalogue) : instance_(instance), catalogue_(catalogue) {}

  /// Throws InputError at the first fault. Each angle must be from 0 to under a full turn.
  void check(const Sheet& sheet, const std::vector<Placement>& placements);

 private:
  /// What a part must keep off.
  struct Stock {
    Box bounds;
    std::optional<Region> outside;
    std::vector<Region> defects;
    std::vector<Region> clamps;
  };

  const Stock& stock_of(const Sheet& sheet);
  std::shared_ptr<const Region> region_of(const Placement& placement);
  void check_holes(const Placement& host, const Placement& guest);
  void check_position(const Sheet& sheet, const Region& region, const Placement& placement);

  const Instance& instance_;
  const Catalogue& catalogue_;
  std::map<std::string, Stock> stock_;
  std::map<std::tuple<const Part*, Angle, bool>, std::shared_ptr<const Region>> turned_;  // for the next copies
  std::size_t kept_edges_ = 0;
};

}  // namespace hyperpack::regions
