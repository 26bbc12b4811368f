#include "common/io/text/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>

#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

using namespace std::string_view_literals;

struct Conversion {
  std::string text;  // as far as it went
  bool whole;
};

Conversion to_utf8(std::string_view bytes, const std::string& encoding) {
  if (encoding == "UTF-8" && is_ascii(bytes)) return {std::string(bytes), true};
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) throw InputError("the encoding {} is not known", encoding);
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 65536> block{};
  char* from = const_cast<char*>(bytes.data());  // iconv does not write to it
  for (std::size_t left = bytes.size(); left > 0;) {
    char* to = block.data();
    std::size_t room = block.size();
    const bool stopped = iconv(converter.get(), &from, &left, &to, &room) == static_cast<std::size_t>(-1);
    const bool undecodable = stopped && errno != E2BIG;
    text.append(block.data(), to);
    if (undecodable) return {text, false};
  }
  return {text, true};
}

/// By the byte-order mark, or else by where the first character, which is nearly always ASCII, has its zeros.
std::string unicode_form(std::string_view bytes) {
  if (bytes.size() < 2) return "UTF-8";
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.substr(1).starts_with("\0\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return "UTF-16BE";
  return "UTF-8";
}

/// Then a code page would garble them, and the fault is a stray byte.
bool has_utf8_letters(std::string_view bytes) {
  const auto is_letter = [](char lead, char next) { return lead == '\xC3' && is_utf8_continuation(next); };
  return bytes.starts_with("\uFEFF") || std::ranges::adjacent_find(bytes, is_letter) != bytes.end();
}

std::string with_plain_lines(std::string_view text) {
  while (text.starts_with("\uFEFF")) text.remove_prefix(3);
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // DOS's end of file
  if (text.find('\r') == std::string_view::npos) return std::string(text);
  std::string plain;
  plain.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      plain += text[i];
    } else if (!text.substr(i).starts_with("\r\n") && !text.substr(i).starts_with("\r\r\n")) {
      plain += '\n';
    }
  }
  return plain;
}

}  // namespace

std::string converted(std::string_view bytes, const std::string& code_page) {
  auto [text, whole] = to_utf8(bytes, code_page);
  if (!whole) throw InputError("it is not valid {}", code_page);
  return std::move(text);
}

std::string utf8_of(unsigned character) {
  const auto byte = [](unsigned bits) { return static_cast<char>(bits); };
  if (character >= 0xD800 && character < 0xE000) character = 0xFFFD;
  if (character < 0x80) return {byte(std::max(character, unsigned{' '}))};
  const char last = byte(0x80U | (character & 0x3FU));
  if (character < 0x800) return {byte(0xC0U | character >> 6U), last};
  return {byte(0xE0U | character >> 12U), byte(0x80U | (character >> 6U & 0x3FU)), last};
}

DecodedText decode_text(std::string_view bytes, const std::string& code_page) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError("this is a workbook or an archive, not text");
  }
  std::string encoding = unicode_form(bytes);
  Conversion result = to_utf8(bytes, encoding);
  if (!result.whole && encoding == "UTF-8" && !code_page.empty() &&
      !(code_page == western_code_page && has_utf8_letters(bytes))) {
    encoding = code_page;
    result = to_utf8(bytes, encoding);
  }
  auto text = with_plain_lines(result.text);
  if (!result.whole) {
    throw InputError("the text is not valid {}; save the file as UTF-8", encoding)
        .at_line(std::ranges::count(text, '\n') + 1);
  }
  if (const auto nul = std::ranges::find(text, '\0'); nul != text.end())
    throw InputError("a NUL byte, so this is not a text file").at_line(std::count(text.begin(), nul, '\n') + 1);
  return {std::move(text), encoding};
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

void require_western(std::string_view bytes) {
  // Western words seldom have four bytes beyond ASCII in a row, unless they are these.
  constexpr std::string_view usual = "\xA0\xC4\xD6\xDC\xDF\xE0\xE4\xE7\xE8\xE9\xF1\xF6\xFC";
  int run = 0;
  int unusual = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const bool plain = is_ascii(bytes.substr(i, 1));
    run = plain ? 0 : run + 1;
    unusual = plain ? 0 : unusual + (usual.find(bytes[i]) == std::string_view::npos ? 1 : 0);
    if (run < 4 || unusual < 2) continue;
    throw InputError("the code page is unclear; save the file as UTF-8, or give --encoding, such as CP1251 or GBK")
        .at_line(std::ranges::count(bytes.substr(0, i), '\n') + 1);
  }
}

}  // namespace hyperpack
