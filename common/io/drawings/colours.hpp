#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace hyperpack::drawings {

/// DXF's colour 7 is black on paper, and white on a dark screen.
constexpr int black_index = 7;

/// DXF's colour of this number, from 1 to 255, as 0xRRGGBB.
std::uint32_t indexed_colour(int index);
int nearest_colour_index(std::uint32_t colour);

/// Reads a CSS colour: a name, #rgb, #rrggbb, rgb(r, g, b) or hsl(h, s, l). An opacity after it is passed over.
std::optional<std::uint32_t> parse_colour(std::string_view text);
/// Has the colour an opacity of 0?
bool is_clear_colour(std::string_view text);
/// "#00ff00".
std::string format_colour(std::uint32_t colour);

}  // namespace hyperpack::drawings
