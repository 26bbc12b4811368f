#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string_view>

namespace hyperpack {

/// Of the numbers in 03/04/2027.
enum class DateOrder : std::uint8_t { unknown, day_first, month_first };

struct Date {
  int year = 0;  // 0: not given
  int month = 0;
  int day = 0;

  /// A date with no year is taken in the one that brings it nearest to `near`.
  std::chrono::sys_days day_near(std::chrono::sys_days near) const;
  bool operator==(const Date&) const = default;
};

/// Reads 2027-03-04, 4.3.27, 4 March, "Mar 4th, 2027" and a spreadsheet's day number, with any time of day. The order,
/// which must be known, settles 3/4 and 3-4. None if it is no date, or none in that order.
std::optional<Date> parse_date(std::string_view text, DateOrder order);

}  // namespace hyperpack
