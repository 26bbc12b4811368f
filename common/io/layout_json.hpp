#pragma once

#include <string>

#include "common/io/text/json.hpp"
#include "common/model/layout.hpp"

namespace hyperpack {

/// An entry of a solution's "sheets".
Layout read_layout_json(const Json& object);
/// An entry of an instance's "fixed".
FixedSheet read_fixed_sheet_json(const Json& object);

std::string write_layout_json(const Layout& layout, int depth);
std::string write_fixed_sheet_json(const FixedSheet& sheet, int depth);

}  // namespace hyperpack
