#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/readers/materials.hpp"
#include "common/io/readers/table.hpp"

/// How a stock list holds a sheet's outline and defects, each in one cell.
namespace hyperpack {

// A workshop's own list may well have remarks under a plain "Defects".
constexpr std::string_view outline_header = "Outline corners";
constexpr std::string_view defects_header = "Defect boxes";
bool is_shape_header(std::string_view header);

/// "(0 0)(90 0 0.5)(0 60)|(…)": the outline and then its holes, each corner with any bulge.
std::string outline_cell(const std::vector<Loop>& loops);
/// "X,Y,WxH|…".
std::string boxes_cell(const std::vector<Box>& boxes);

/// Gives a sheet, which has its size already, the outline and defects of its row. Throws InputError.
void read_sheet_shapes(const Table& table, const CsvRow& row, Ruler& ruler, Listed<Sheet>& sheet);

/// Converts the outline, defects and clamps to the nearest billionth, if both units are known. Throws InputError.
void convert_shapes(Sheet& sheet, std::optional<Unit> from, std::optional<Unit> to);

}  // namespace hyperpack
