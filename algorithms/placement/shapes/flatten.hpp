#pragma once

#include <vector>

#include "algorithms/core/problem.hpp"
#include "algorithms/placement/shapes/shape.hpp"

/// From the model's exact loops to polygons in the user's units, and back.
namespace hyperpack::shapes {

inline Vec to_vec(Length x, Length y) { return {in_units(x), in_units(y)}; }
inline Bounds to_bounds(const Box& box) { return {to_vec(box.x0, box.y0), to_vec(box.x1, box.y1)}; }
inline Length to_length(double units) { return std::llround(units * one_unit); }

/// Polygons that enclose a part, with its bounding box at the origin. An arc becomes tangents or chords, whichever keep
/// outside the material. A figure gives a polygon for each box.
std::vector<Polygon> flattened(const ItemType& type);
Shape shape_of(const ItemType& type);
/// Convex pieces that cover all of a drawn sheet's bounding box that is not sheet, in its own coordinates.
std::vector<Polygon> outside_of(const StockShape& stock);

}  // namespace hyperpack::shapes
