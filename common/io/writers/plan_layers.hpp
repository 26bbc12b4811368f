#pragma once

#include <optional>
#include <string>

#include "common/io/drawings/plan_tags.hpp"
#include "common/model/artwork.hpp"
#include "common/model/instance.hpp"

namespace hyperpack {

/// Which layer of a cutting file everything goes on. A layer that the plan adds is never one that a drawing or an
/// option uses for something else.
class PlanLayers {
 public:
  explicit PlanLayers(const Instance& instance);

  /// With a layer for every pen, and with the cuts on the layers that the options name.
  Artwork applied_to(Artwork artwork) const;
  /// For a part that has no artwork.
  const Pen& plain_pen(bool is_outline) const;

  // These are not cut.
  std::string sheets = drawings::tags::sheets_layer;
  std::string labels = "LABELS";
  std::string defects = drawings::tags::defects_layer;
  std::string clamps = "CLAMPS";
  std::string fixed = "FIXED";

 private:
  Pen parts_;
  std::string marks_ = "MARKS";
  std::optional<Pen> outlines_;
  std::optional<Pen> holes_;
};

}  // namespace hyperpack
