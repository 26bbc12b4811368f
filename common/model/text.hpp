#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hyperpack {

/// The user's text with control characters shown as spaces, so that it stays on one line and steers no terminal.
std::string printable(std::string_view text);
/// The user's text for a message: printable, in quotes, and shortened if long.
std::string quote(std::string_view text);
/// Without blanks at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);
/// ASCII letters in lower case.
std::string lower_case(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& words, std::string_view separator = ", ");
/// "1 sheet", "2 sheets".
std::string counted(long long count, std::string_view noun);
/// A finite number from `least` to `most`. Throws InputError.
double parse_number_in(std::string_view text, double least, double most);

inline bool is_utf8_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

}  // namespace hyperpack
