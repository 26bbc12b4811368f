#pragma once

#include <string>
#include <string_view>

namespace hyperpack {

/// What Windows writes in Western Europe and the Americas.
constexpr const char* western_code_page = "WINDOWS-1252";

struct DecodedText {
  std::string text;      // UTF-8, with no byte-order mark, and every line ended by '\n' alone
  std::string encoding;  // what the bytes were taken for
};

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Other bytes are read in `code_page`, or
/// refused where that is empty. Throws InputError.
DecodedText decode_text(std::string_view bytes, const std::string& code_page = {});

/// Bytes that are known to be in the code page, as UTF-8. Throws InputError.
std::string converted(std::string_view bytes, const std::string& code_page);
/// One character, below U+10000. A surrogate becomes U+FFFD, and a control character a blank.
std::string utf8_of(unsigned character);

bool is_ascii(std::string_view text);

/// Throws InputError if bytes that were taken for the western code page look like another script's.
void require_western(std::string_view bytes);

}  // namespace hyperpack
