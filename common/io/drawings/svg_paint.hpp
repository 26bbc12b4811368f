#pragma once

#include <optional>

#include "common/io/drawings/rule_book.hpp"
#include "common/io/drawings/svg_style.hpp"
#include "common/model/artwork.hpp"

namespace hyperpack::drawings {

/// How a style paints a shape. A gradient or a pattern counts as black.
struct Paint {
  std::optional<std::uint32_t> stroke;
  std::optional<std::uint32_t> fill;
  bool is_dashed = false;

  static Paint of(const Style& style, RuleBook& rules);
  bool is_seen() const { return stroke || fill; }
  Pen pen_on(std::string layer) const {
    return {std::move(layer), stroke.value_or(fill.value_or(0)), 0, stroke && is_dashed, !stroke && fill};
  }
};

/// Is the value a number that is 0 or less, as an opacity or a width?
bool is_zero(std::string_view value);

}  // namespace hyperpack::drawings
