#include "common/io/readers/workbooks/number_formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "common/model/text.hpp"

namespace hyperpack {

NumberFormat built_in_format(int id) {
  const auto within = [&](int first, int last) { return id >= first && id <= last; };
  return {.is_date = within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58)};
}

NumberFormat parse_number_format(std::string_view code) {
  NumberFormat format;
  std::string letters;  // that are neither quoted nor escaped
  bool has_digits = false;
  bool shows_another_number = false;
  const auto take_through = [&](char end) {
    const auto taken = code.substr(0, code.find(end));
    code.remove_prefix(std::min(taken.size() + 1, code.size()));
    return taken;
  };
  // Sections after the first are for numbers that are not positive.
  while (!code.empty() && !code.starts_with(';')) {
    const char symbol = code.front();
    code.remove_prefix(1);
    if (symbol == '"') {
      format.suffix += take_through('"');
    } else if (symbol == '[') {
      // A colour, a locale or a condition.
      shows_another_number = take_through(']').find_first_of("<>=") == 0 || shows_another_number;
    } else if (symbol == '\\' || symbol == '_' || symbol == '*') {
      if (symbol == '\\') format.suffix += code.substr(0, 1);
      code.remove_prefix(code.empty() ? 0 : 1);
    } else if (std::string_view("0123456789#?").find(symbol) != std::string_view::npos) {
      has_digits = true;
      format.suffix.clear();
    } else {
      // A comma after the last digit divides by a thousand.
      const bool scales = symbol == '%' || (symbol == ',' && has_digits && code.find_first_of("0#?") != 0);
      shows_another_number = shows_another_number || scales;
      letters += symbol;
    }
  }
  if (shows_another_number) format.suffix.clear();
  format.is_date = !has_digits && lower_case(letters).find_first_of("dmyh") != std::string::npos &&
                   lower_case(letters) != "standard";
  return format;
}

std::string date_of_serial(double days, bool from_1904) {
  using namespace std::chrono;
  constexpr double last_day = 2'958'465;  // of the year 9999
  const sys_days start = from_1904 ? sys_days(1904y / January / 1) : sys_days(1899y / December / 30);
  const year_month_day date(start + std::chrono::days(static_cast<int>(std::clamp(days, 0.0, last_day))));
  return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

}  // namespace hyperpack
