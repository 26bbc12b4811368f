#include "common/model/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/model/errors.hpp"
#include "common/model/real.hpp"

namespace hyperpack {

std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(result, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
  return result;
}

std::string quote(std::string_view text) {
  std::size_t shown = std::min<std::size_t>(text.size(), 60);
  while (shown > 0 && shown < text.size() && is_utf8_continuation(text[shown])) --shown;
  return fmt::format("\"{}{}\"", printable(text.substr(0, shown)), shown < text.size() ? "..." : "");
}

std::string_view trimmed(std::string_view text) {
  const auto is_ink = [](char byte) { return byte > ' ' && byte <= '~'; };
  if (text.empty() || (is_ink(text.front()) && is_ink(text.back()))) return text;
  constexpr std::array<std::string_view, 6> blanks{" ", "\t", "\r", "\n", "\u00A0", "\u202F"};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const auto blank : blanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    pieces.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  pieces.push_back(text);
  return pieces;
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
  std::string result;
  for (const auto& word : words) {
    if (&word != words.data()) result += separator;
    result += word;
  }
  return result;
}

std::string counted(long long count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

double parse_number_in(std::string_view text, double least, double most) {
  const std::string digits(text.substr(text.starts_with('+') ? 1 : 0));
  double value = 0;
  const auto [end, error] = read_real(digits, value);
  if (error != std::errc() || *end != '\0') throw InputError("{} is not a number", quote(text));
  if (value >= least && value <= most) return value;
  throw InputError("must be from {} to {}, not {}", least, most, text);
}

}  // namespace hyperpack
