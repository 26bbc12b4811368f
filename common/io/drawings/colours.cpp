#include "common/io/drawings/colours.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <vector>

#include "common/model/real.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

constexpr std::string_view css_colours =
    " aliceblue=f0f8ff antiquewhite=faebd7 aqua=00ffff aquamarine=7fffd4 azure=f0ffff beige=f5f5dc bisque=ffe4c4"
    " black=000000 blanchedalmond=ffebcd blue=0000ff blueviolet=8a2be2 brown=a52a2a burlywood=deb887"
    " cadetblue=5f9ea0 chartreuse=7fff00 chocolate=d2691e coral=ff7f50 cornflowerblue=6495ed cornsilk=fff8dc"
    " crimson=dc143c cyan=00ffff darkblue=00008b darkcyan=008b8b darkgoldenrod=b8860b darkgray=a9a9a9"
    " darkgreen=006400 darkkhaki=bdb76b darkmagenta=8b008b darkolivegreen=556b2f darkorange=ff8c00"
    " darkorchid=9932cc darkred=8b0000 darksalmon=e9967a darkseagreen=8fbc8f darkslateblue=483d8b"
    " darkslategray=2f4f4f darkturquoise=00ced1 darkviolet=9400d3 deeppink=ff1493 deepskyblue=00bfff dimgray=696969"
    " dodgerblue=1e90ff firebrick=b22222 floralwhite=fffaf0 forestgreen=228b22 fuchsia=ff00ff gainsboro=dcdcdc"
    " ghostwhite=f8f8ff gold=ffd700 goldenrod=daa520 gray=808080 green=008000 greenyellow=adff2f honeydew=f0fff0"
    " hotpink=ff69b4 indianred=cd5c5c indigo=4b0082 ivory=fffff0 khaki=f0e68c lavender=e6e6fa lavenderblush=fff0f5"
    " lawngreen=7cfc00 lemonchiffon=fffacd lightblue=add8e6 lightcoral=f08080 lightcyan=e0ffff"
    " lightgoldenrodyellow=fafad2 lightgray=d3d3d3 lightgreen=90ee90 lightpink=ffb6c1 lightsalmon=ffa07a"
    " lightseagreen=20b2aa lightskyblue=87cefa lightslategray=778899 lightsteelblue=b0c4de lightyellow=ffffe0"
    " lime=00ff00 limegreen=32cd32 linen=faf0e6 magenta=ff00ff maroon=800000 mediumaquamarine=66cdaa"
    " mediumblue=0000cd mediumorchid=ba55d3 mediumpurple=9370db mediumseagreen=3cb371 mediumslateblue=7b68ee"
    " mediumspringgreen=00fa9a mediumturquoise=48d1cc mediumvioletred=c71585 midnightblue=191970 mintcream=f5fffa"
    " mistyrose=ffe4e1 moccasin=ffe4b5 navajowhite=ffdead navy=000080 oldlace=fdf5e6 olive=808000 olivedrab=6b8e23"
    " orange=ffa500 orangered=ff4500 orchid=da70d6 palegoldenrod=eee8aa palegreen=98fb98 paleturquoise=afeeee"
    " palevioletred=db7093 papayawhip=ffefd5 peachpuff=ffdab9 peru=cd853f pink=ffc0cb plum=dda0dd powderblue=b0e0e6"
    " purple=800080 rebeccapurple=663399 red=ff0000 rosybrown=bc8f8f royalblue=4169e1 saddlebrown=8b4513"
    " salmon=fa8072 sandybrown=f4a460 seagreen=2e8b57 seashell=fff5ee sienna=a0522d silver=c0c0c0 skyblue=87ceeb"
    " slateblue=6a5acd slategray=708090 snow=fffafa springgreen=00ff7f steelblue=4682b4 tan=d2b48c teal=008080"
    " thistle=d8bfd8 tomato=ff6347 turquoise=40e0d0 violet=ee82ee wheat=f5deb3 white=ffffff whitesmoke=f5f5f5"
    " yellow=ffff00 yellowgreen=9acd32";

std::optional<std::uint32_t> hexadecimal_colour(std::string_view digits) {
  std::string six(digits.substr(0, 6));
  if (digits.size() == 3 || digits.size() == 4) {
    six = {digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]};
  } else if (digits.size() != 6 && digits.size() != 8) {
    return std::nullopt;
  }
  std::uint32_t colour = 0;
  const char* end = six.data() + six.size();
  return std::from_chars(six.data(), end, colour, 16).ptr == end ? std::optional(colour) : std::nullopt;
}

struct Argument {
  double value = 0;
  bool is_percent = false;
};

/// The numbers within "rgb(10%, 0, 0)" or "hsl(120deg 50% 50% / 0.5)", as far as they can be read.
std::vector<Argument> arguments_of(std::string_view text) {
  std::vector<Argument> arguments;
  for (text.remove_prefix(text.find('(') + 1); arguments.size() < 4;) {
    text.remove_prefix(std::min(text.find_first_not_of(" ,%/deg"), text.size()));
    double value = 0;
    const auto [end, error] = read_real(text, value);
    if (error != std::errc{} || !std::isfinite(value)) break;
    text.remove_prefix(static_cast<std::size_t>(end - text.data()));
    arguments.push_back({value, text.starts_with('%')});
  }
  return arguments;
}

std::optional<std::uint32_t> colour_by_function(std::string_view text) {
  const std::vector<Argument> arguments = arguments_of(text);
  if (arguments.size() < 3) return std::nullopt;
  const double lightness = std::clamp(arguments[2].value / 100, 0.0, 1.0);
  const double chroma = std::clamp(arguments[1].value / 100, 0.0, 1.0) * (1 - std::abs(2 * lightness - 1));

  std::uint32_t colour = 0;
  for (int channel = 0; channel < 3; ++channel) {
    const double pure =
        std::clamp(2 - std::abs(std::remainder(arguments[0].value - 120 * channel, 360)) / 60, 0.0, 1.0);
    const double value = text.starts_with("hsl")
                             ? 255 * (lightness + chroma * (pure - 0.5))
                             : arguments[channel].value * (arguments[channel].is_percent ? 2.55 : 1);
    colour = colour << 8U | static_cast<std::uint32_t>(std::lround(std::clamp(value, 0.0, 255.0)));
  }
  return colour;
}

bool is_colour_function(std::string_view word) {
  return word.find('(') != std::string_view::npos && (word.starts_with("rgb") || word.starts_with("hsl"));
}

}  // namespace

std::uint32_t indexed_colour(int index) {
  constexpr std::array<std::uint32_t, 10> first{0,        0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF,
                                                0x0000FF, 0xFF00FF, 0,        0x808080, 0xC0C0C0};
  constexpr std::array<std::uint32_t, 6> greys{0x33, 0x5B, 0x84, 0xAD, 0xD6, 0xFF};
  if (index < 10) return first.at(index);
  if (index >= 250) return greys.at(index - 250) * 0x010101U;
  // 24 hues, each in five shades, and each of those pure and pale.
  constexpr std::array shades{255.0, 204.0, 153.0, 127.0, 76.0};
  const int hue = index / 10 - 1;
  std::uint32_t colour = 0;
  for (const int peak : {0, 8, 16}) {
    const double pure = std::clamp(2 - std::abs(std::remainder(hue - peak, 24)) / 4, 0.0, 1.0);
    colour =
        colour << 8U | static_cast<std::uint32_t>(shades.at(index % 10 / 2) * (index % 2 == 0 ? pure : (1 + pure) / 2));
  }
  return colour;
}

int nearest_colour_index(std::uint32_t colour) {
  const auto difference = [&](int index) {
    int sum = 0;
    for (const unsigned shift : {0U, 8U, 16U}) {
      const int step =
          static_cast<int>(colour >> shift & 255U) - static_cast<int>(indexed_colour(index) >> shift & 255U);
      sum += step * step;
    }
    return sum;
  };
  int best = 1;
  for (int index = 2; index <= 255; ++index) {
    if (difference(index) < difference(best)) best = index;
  }
  return best;
}

std::optional<std::uint32_t> parse_colour(std::string_view text) {
  std::string word = lower_case(trimmed(text));
  if (word.starts_with('#')) return hexadecimal_colour(word.substr(1, word.find(' ') - 1));
  if (is_colour_function(word)) return colour_by_function(word);
  if (word.ends_with("grey")) word[word.size() - 2] = 'a';
  const auto found = css_colours.find(" " + word + "=");
  if (found == std::string_view::npos) return std::nullopt;
  return hexadecimal_colour(css_colours.substr(found + word.size() + 2, 6));
}

bool is_clear_colour(std::string_view text) {
  const std::string word = lower_case(trimmed(text));
  if (word.starts_with('#'))
    return (word.size() == 5 && word.ends_with('0')) || (word.size() == 9 && word.ends_with("00"));
  const auto arguments = is_colour_function(word) ? arguments_of(word) : std::vector<Argument>();
  return arguments.size() == 4 && arguments[3].value <= 0;
}

std::string format_colour(std::uint32_t colour) { return fmt::format("#{:06x}", colour); }

}  // namespace hyperpack::drawings
