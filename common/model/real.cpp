#include "common/model/real.hpp"

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>

namespace hyperpack {

std::from_chars_result read_real_by_strtod(std::string_view text, double& value) {
  // strtod gets only what may belong to a decimal number, as it would also take blanks, a plus and hexadecimal.
  std::size_t length = 0;
  const auto take_one_of = [&](std::string_view symbols) {
    const bool is_there = length < text.size() && symbols.find(text[length]) != std::string_view::npos;
    if (is_there) ++length;
    return is_there;
  };
  const auto take_digits = [&] { length = std::min(text.find_first_not_of("0123456789", length), text.size()); };
  take_one_of("-");
  take_digits();
  if (take_one_of(".")) take_digits();
  if (take_one_of("eE")) {
    take_one_of("+-");
    take_digits();
  }

  std::string numeral(text.substr(0, length));
  std::ranges::replace(numeral, '.', *std::localeconv()->decimal_point);  // a program that links us may set a locale
  char* end = nullptr;
  errno = 0;
  const double number = std::strtod(numeral.c_str(), &end);
  const char* const rest = text.data() + (end - numeral.c_str());
  if (end == numeral.c_str()) return {rest, std::errc::invalid_argument};
  if (errno == ERANGE && (number == 0 || std::isinf(number))) return {rest, std::errc::result_out_of_range};
  value = number;
  return {rest, std::errc{}};
}

}  // namespace hyperpack
