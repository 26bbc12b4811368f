#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/io/drawings/sketch.hpp"

namespace hyperpack::drawings {

/// What stands in for the file's own word.
struct DxfHints {
  std::string code_page = {};
  std::optional<Unit> unit = {};
  RuleBook rules = {};
};

/// The model space of a DXF file, as text or binary, with its blocks drawn out. Throws InputError.
Sketch read_dxf(std::string_view bytes, const DxfHints& hints = {});

}  // namespace hyperpack::drawings
