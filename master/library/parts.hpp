#pragma once

#include <string>
#include <vector>

#include "common/model/instance.hpp"

// Parts and sheets whose sizes agree with their shapes. Lengths are in your own unit. Each function throws InputError
// for a shape that is none, such as an outline that crosses itself.

namespace hyperpack {

/// To the nearest billionth of the unit.
Length length_of(double units);

struct Vertex {
  double x = 0;
  double y = 0;
  double bulge = 0;  // of the edge to the next vertex: 0 is straight, and 1 a half circle counter-clockwise
};
/// A closed curve, in either direction.
using Ring = std::vector<Vertex>;

/// With its centre at (x, y).
Ring circle(double diameter, double x = 0, double y = 0);

Part rectangle_part(std::string id, double width, double height, int quantity = 1);
/// From unit cells drawn with '#' and '.', top row first.
Part figure_part(std::string id, std::vector<std::string> rows, int quantity = 1);
Part shaped_part(std::string id, const Ring& outline, const std::vector<Ring>& holes = {}, int quantity = 1);

/// There is no end to such sheets until `quantity` is set.
Sheet rectangle_sheet(std::string id, double width, double height);
Sheet shaped_sheet(std::string id, const Ring& outline, const std::vector<Ring>& holes = {});

}  // namespace hyperpack
