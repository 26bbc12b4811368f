#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/io/readers/workbooks/archive.hpp"
#include "common/io/readers/workbooks/workbook.hpp"

namespace hyperpack {

/// The part that the package's relationships name as its workbook, if it has one.
std::optional<std::string> xlsx_main_part(Archive& archive);

/// Reads an Office Open XML workbook. Throws InputError.
std::vector<Worksheet> read_xlsx(Archive& archive, const std::string& main_part);

}  // namespace hyperpack
