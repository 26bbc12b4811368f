#include "common/io/drawings/dxf_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "common/io/text/encoding.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

/// Removes a prefix and a number of so many digits, if the text starts so.
std::optional<unsigned> take_escape(std::string_view& text, std::string_view prefix, std::size_t digits, int base) {
  if (!text.starts_with(prefix) || text.size() < prefix.size() + digits) return std::nullopt;
  unsigned value = 0;
  const char* end = text.data() + prefix.size() + digits;
  if (std::from_chars(end - digits, end, value, base).ptr != end) return std::nullopt;
  text.remove_prefix(prefix.size() + digits);
  return value;
}

/// Removes \M+, the digit of a code page and two bytes of it, if the text starts so.
std::optional<std::string> take_multibyte_escape(std::string_view& text) {
  constexpr std::array code_pages{"CP932", "CP950", "CP949", "CP1361", "CP936"};
  std::string_view rest = text;
  const unsigned digits = take_escape(rest, "\\M+", 5, 16).value_or(0);
  const unsigned page = digits >> 16U;
  if (page < 1 || page > code_pages.size()) return std::nullopt;
  try {
    std::string character =
        converted(std::string{static_cast<char>(digits >> 8U), static_cast<char>(digits)}, code_pages.at(page - 1));
    text = rest;
    return character;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string with_unicode_escapes(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    if (const auto character = take_escape(text, "\\U+", 4, 16)) {
      result += utf8_of(*character);
    } else if (const auto asian = take_multibyte_escape(text)) {
      result += *asian;
    } else {
      result += text[0];
      text.remove_prefix(1);
    }
  }
  return result;
}

}  // namespace

DxfDecoder::DxfDecoder(const std::string& code_page)
    : code_page_(code_page.empty() ? western_code_page : code_page), is_fixed_(!code_page.empty()) {}

void DxfDecoder::set_code_page(std::string_view name) {
  if (is_fixed_) return;
  const std::string word = lower_case(name);
  if (word.starts_with("ansi_")) code_page_ = "CP" + word.substr(5);
  if (word.starts_with("dos")) code_page_ = "CP" + word.substr(3);
  if (word.starts_with("iso8859") || word == "big5" || word == "gb2312") code_page_ = word;
}

std::string DxfDecoder::operator()(std::string_view bytes) {
  if (is_ascii(bytes)) return with_unicode_escapes(bytes);
  if (const auto found = known_.find(bytes); found != known_.end()) return found->second;
  std::string text;
  try {
    text = decode_text("  " + std::string(bytes), code_page_).text.substr(2);  // the blanks rule out a byte-order mark
  } catch (const InputError&) {
    if (is_fixed_) throw InputError("a name or text is not valid {}", printable(code_page_));
    for (const char byte : bytes) text += utf8_of(static_cast<unsigned char>(byte));  // names must at least stay apart
  }
  return known_[std::string(bytes)] = with_unicode_escapes(text);
}

std::string plain_dxf_text(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> codes{{{"%%d", "°"},
                                                                                 {"%%c", "Ø"},
                                                                                 {"%%p", "±"},
                                                                                 {"%%%", "%"},
                                                                                 {"%%u", ""},
                                                                                 {"%%o", ""},
                                                                                 {"%%k", ""},
                                                                                 {"^ ", "^"},
                                                                                 {"^i", " "},
                                                                                 {"^j", " "}}};
  std::string result;
  while (!text.empty()) {
    const std::string start = lower_case(text.substr(0, 3));
    const auto* code = std::ranges::find_if(codes, [&](const auto& each) { return start.starts_with(each.first); });
    if (code != codes.end()) {
      result += code->second;
      text.remove_prefix(code->first.size());
    } else if (const auto character = take_escape(text, "%%", 3, 10)) {
      result += utf8_of(*character);
    } else {
      result += text[0];
      text.remove_prefix(1);
    }
  }
  return printable(result);
}

std::vector<std::string> lines_of_mtext(std::string_view text) {
  const auto is_one_of = [](char letter, std::string_view letters) {
    return letters.find(letter) != std::string_view::npos;
  };
  std::vector<std::string> lines(1);
  for (std::size_t index = 0; index < text.size(); ++index) {
    if (text[index] != '\\' || index + 1 == text.size()) {
      if (!is_one_of(text[index], "{}")) lines.back() += text[index];
      continue;
    }
    const char command = text[++index];
    if (is_one_of(command, "PNX")) {
      lines.emplace_back();
    } else if (is_one_of(command, "ACcFfHQTWpS")) {  // these run up to a semicolon
      const std::size_t end = std::min(text.find(';', index), text.size());
      if (command == 'S') {  // a stacked fraction
        for (const char byte : text.substr(index + 1, end - index - 1))
          lines.back() += is_one_of(byte, "^#") ? '/' : byte;
      }
      index = end;
    } else if (!is_one_of(command, "LlOoKk")) {
      lines.back() += command == '~' ? ' ' : command;
    }
  }
  for (std::string& line : lines) line = plain_dxf_text(line);
  return lines;
}

}  // namespace hyperpack::drawings
