#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/drawings/sketch.hpp"

namespace hyperpack::drawings {

/// The height of a capital, as a share of the font's size. It is near this in the usual fonts.
constexpr double capital_height = 0.72;

struct SvgHints {
  std::optional<double> dpi = {};        // for a file whose size is in pixels
  std::vector<std::string> layers = {};  // ids of groups that count as layers, beside Inkscape's
  std::string code_page = {};            // in place of the file's own
  RuleBook rules = {};
};

/// What an SVG file shows, in millimetres; the SVG of a plan keeps its unit. Throws InputError.
Sketch read_svg(std::string_view bytes, const SvgHints& hints = {});

}  // namespace hyperpack::drawings
