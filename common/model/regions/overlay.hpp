#pragma once

#include <optional>
#include <vector>

#include "common/model/regions/polygon.hpp"

/// Unions and differences, in floating point. They are reliable only while no corner lies on another shape's edge. A
/// fault that shows in the areas gives no result, but others may pass, so a caller must check what it gets.
namespace hyperpack::regions {

/// The polygon and the convex hulls of the sets of points, as one.
std::optional<std::vector<Polygon>> with_hulls(const Polygon& polygon, const std::vector<Ring>& point_sets);
/// The connected pieces that those hulls leave of the polygon.
std::optional<std::vector<Polygon>> without_hulls(const Polygon& polygon, const std::vector<Ring>& point_sets);

}  // namespace hyperpack::regions
