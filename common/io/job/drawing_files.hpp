#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "common/io/drawings/reading.hpp"
#include "common/io/job/input.hpp"
#include "common/io/job/job_options.hpp"

/// Reading one drawing under the options, be it of parts or of stock.
namespace hyperpack {

/// A drawing's name, and what follows its colon: "lid.svg" and "4:Oak" in "lid.svg:4:Oak".
struct DrawingOperand {
  std::filesystem::path path;
  std::string fields;
};

/// None unless it names a .dxf, .svg or .dwg file.
std::optional<DrawingOperand> as_drawing(const std::filesystem::path& operand);
inline bool names_drawing(const std::filesystem::path& operand) { return as_drawing(operand).has_value(); }

drawings::Sketch read_sketch(const std::filesystem::path& path, const JobOptions& options);
drawings::ReadingRules reading_rules(const JobOptions& options, Unit unit);
/// Adds the file, its notes and its warnings to `input`.
void record_reading(const std::filesystem::path& path, const drawings::Reading& reading, Input& input);

}  // namespace hyperpack
