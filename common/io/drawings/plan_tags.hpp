#pragma once

#include <string_view>

/// How the DXF and SVG of a plan tell what is no part, so that they read back as the same parts.
namespace hyperpack::drawings::tags {

constexpr std::string_view dxf_application = "HYPERPACK";  // of an entity's extended data
constexpr const char* svg_attribute = "data-hyperpack";
constexpr const char* svg_unit_attribute = "data-hyperpack-unit";

constexpr std::string_view mark = "mark";
constexpr std::string_view annotation = "annotation";  // a sheet, a defect, a clamp or a label
constexpr std::string_view fixed = "fixed";            // a cut of a fixed placement

// A fixed placement is drawn in a pen that does not cut. These give the pen that it is read in.
constexpr int dxf_layer_code = 1003;
constexpr int dxf_index_code = 1070;
constexpr int dxf_colour_code = 1071;
constexpr const char* svg_layer_attribute = "data-hyperpack-layer";
constexpr const char* svg_colour_attribute = "data-hyperpack-colour";

constexpr std::string_view remnants = "remnants";  // an SVG that shows stock, not parts

// The layers of annotations that tell of a plan's stock.
constexpr const char* sheets_layer = "SHEETS";
constexpr const char* defects_layer = "DEFECTS";

/// For the list of what was left out.
constexpr const char* annotation_noun = "plan annotation";

}  // namespace hyperpack::drawings::tags
