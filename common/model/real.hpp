#pragma once

#include <charconv>
#include <string_view>

namespace hyperpack {

/// As `std::from_chars`, for finite numbers.
std::from_chars_result read_real_by_strtod(std::string_view text, double& value);

/// Reads the number at the start of the text. libc++ 19 has no `std::from_chars` for a double.
inline std::from_chars_result read_real(std::string_view text, double& value) {
#ifdef __cpp_lib_to_chars
  return std::from_chars(text.data(), text.data() + text.size(), value);
#else
  return read_real_by_strtod(text, value);
#endif
}

}  // namespace hyperpack
