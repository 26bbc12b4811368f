#pragma once

#include "common/io/readers/materials.hpp"

/// The columns that only a list of drawings has. Both throw InputError.
namespace hyperpack {

/// For a row that names a drawing: its file, thickness and grain.
Listed<Part> drawing_in(const Table& table, const CsvRow& row);

/// Adds the row's angles, mirror, pair and holes, be it a drawing or a rectangle. A part that may turn, but is not told
/// how, gets `rotate`.
void read_drawing_rules(const Table& table, const CsvRow& row, bool fills_holes, Listed<Part>& listed);

}  // namespace hyperpack
