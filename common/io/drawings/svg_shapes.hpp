#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string_view>
#include <vector>

#include "common/io/drawings/path.hpp"
#include "common/io/drawings/svg_style.hpp"

namespace hyperpack::drawings {

/// Reads an element's lengths, in its user units. Each function throws InputError.
struct SvgLengths {
  pugi::xml_node element;
  Xy viewport;  // what percentages are of
  double font_size = 0;
  double dpi = 0;                // for lengths in millimetres and the like
  const Style* style = nullptr;  // the element's, where that may give its geometry

  std::optional<double> get(const char* attribute, double whole) const;
  /// One that is missing is as in `otherwise`.
  Xy point(const char* x, const char* y, Xy otherwise = {}) const;
};

/// What a <path> or a basic shape draws; nothing for another element. Throws InputError.
std::optional<std::vector<Path>> paths_of_shape(std::string_view tag, const SvgLengths& lengths);

}  // namespace hyperpack::drawings
