#include "common/io/drawings/svg_paint.hpp"

#include "common/io/drawings/colours.hpp"
#include "common/io/drawings/svg_values.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

/// The lengths are of dashes and gaps in turn, and an odd list is repeated, so "1 0" is a whole line.
bool has_gaps(std::string dashes) {
  std::ranges::replace(dashes, ',', ' ');
  std::vector<std::string_view> lengths = split(dashes, ' ');
  std::erase(lengths, "");
  for (std::size_t index = 0; index < lengths.size(); ++index) {
    const bool is_gap = index % 2 == 1 || lengths.size() % 2 == 1;
    if (is_gap && SvgScanner(lengths[index]).is_at_number() && !is_zero(lengths[index])) return true;
  }
  return false;
}

}  // namespace

bool is_zero(std::string_view value) {
  SvgScanner scanner(value);
  return scanner.is_at_number() && scanner.number() <= 0;
}

Paint Paint::of(const Style& style, RuleBook& rules) {
  const auto colour_of = [&](std::string_view text, bool is_clear) -> std::optional<std::uint32_t> {
    if (text == "none" || text == "transparent") return std::nullopt;
    if (lower_case(text) == "currentcolor") text = style[Property::color];
    if ((is_clear || is_clear_colour(text)) && rules.decides(Rule::clear_paint)) return std::nullopt;
    return parse_colour(text).value_or(0);
  };
  const std::string_view stroke = style[Property::stroke];
  return {colour_of(stroke.empty() ? "none" : stroke,
                    is_zero(style[Property::stroke_opacity]) || is_zero(style[Property::stroke_width])),
          colour_of(style[Property::fill], is_zero(style[Property::fill_opacity])),
          has_gaps(std::string(style[Property::stroke_dasharray]))};
}

}  // namespace hyperpack::drawings
