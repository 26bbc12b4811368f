#pragma once

#include <optional>
#include <vector>

#include "common/io/drawings/dxf_records.hpp"
#include "common/io/drawings/dxf_text.hpp"
#include "common/io/drawings/path.hpp"

/// The geometry of single DXF entities, as seen from above. Each function throws InputError.
namespace hyperpack::drawings {

/// A line that rises by less is foreshortened by under a ten-thousandth.
constexpr double least_slope = 0.01;

/// From the entity's own plane, which its extrusion gives.
Affine plane_of(const DxfRecord& record);
/// Does the entity or its plane lean, so that it is seen foreshortened?
bool is_tilted(const DxfRecord& record);

/// Of a LINE, ARC, CIRCLE, ELLIPSE, SPLINE or LWPOLYLINE; nothing for another type. It may be empty.
std::optional<Path> curve_of(const DxfRecord& record);

struct Vertex {
  Xy at;
  double bulge = 0;
};
Path polyline_through(const std::vector<Vertex>& vertices, bool closed);

/// Of a TEXT, ATTRIB or MTEXT; nothing for another type.
std::optional<std::vector<Lettering>> lettering_of(const DxfRecord& record, DxfDecoder& decode);

}  // namespace hyperpack::drawings
