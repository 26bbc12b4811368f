#include "common/io/text/date.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <string>
#include <vector>

#include "common/io/text/folding.hpp"
#include "common/model/decimal.hpp"

namespace hyperpack {
namespace {

/// How they start in English, German, French, Spanish, Italian, Portuguese and Dutch, once folded.
constexpr std::array month_names{
    "jan|ene|gen", "feb|fev", "mar|mae|mrz|maa|mrt", "apr|avr|abr", "may|mai|mag|mei", "jun|juin|giu", "jul|juil|lug",
    "aug|aou|ago", "sep|set", "oct|okt|ott|out",     "nov",         "dec|dez|dic"};

// A spreadsheet's days from 1990 to 2100. Other numbers are more likely something else.
constexpr int first_serial = 32'874;
constexpr int last_serial = 73'051;

/// What a date is written with.
struct DateTokens {
  std::vector<std::string> numbers;
  int month = 0;  // that is named
  bool has_points = false;
};

int month_named(std::string_view word) {
  for (std::size_t index = 0; index < month_names.size(); ++index) {
    if (is_among(word.substr(0, 3), month_names.at(index)) || is_among(word.substr(0, 4), month_names.at(index)))
      return static_cast<int>(index) + 1;
  }
  return 0;
}

DateTokens tokens_of(std::string text) {
  const auto is_digit = [](unsigned char byte) { return std::isdigit(byte) != 0; };
  const auto is_letter = [](unsigned char byte) { return byte >= 'a' && byte <= 'z'; };
  if (auto hour = text.find(':'); hour != std::string::npos) {
    while (hour > 0 && is_digit(text[hour - 1])) --hour;
    text.resize(hour);
  }

  DateTokens tokens{.has_points = text.find('.') != std::string::npos};
  for (auto next = text.begin(); next != text.end();) {
    const auto first = next;
    if (is_digit(*first)) {
      next = std::find_if_not(first, text.end(), is_digit);
      tokens.numbers.emplace_back(first, next);
    } else if (is_letter(*first)) {
      next = std::find_if_not(first, text.end(), is_letter);
      // The last counts, as "mardi" and "martes" come before the month.
      if (const int month = month_named(std::string(first, next)); month > 0) tokens.month = month;
    } else {
      ++next;
    }
  }
  return tokens;
}

std::optional<Date> date_of_number(int number) {
  using namespace std::chrono;
  if (number > 19'000'000) return Date{number / 10'000, number / 100 % 100, number % 100};
  if (number < first_serial || number > last_serial) return std::nullopt;
  const year_month_day date(sys_days(1899y / December / 30) + days(number));
  return Date{static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
              static_cast<int>(static_cast<unsigned>(date.day()))};
}

std::optional<Date> date_of(const DateTokens& tokens, bool is_eastern, DateOrder order) {
  const auto is_too_long = [](const std::string& number) { return number.size() > 8; };
  if (tokens.numbers.empty() || std::ranges::any_of(tokens.numbers, is_too_long)) return std::nullopt;
  std::vector<int> numbers;
  for (const std::string& number : tokens.numbers) numbers.push_back(std::stoi(number));
  const std::size_t count = numbers.size() + (tokens.month > 0 ? 1 : 0);
  if (count == 1) return date_of_number(numbers[0]);
  if (count > 3) return std::nullopt;

  const bool is_year_first = tokens.numbers[0].size() == 4;
  numbers.resize(3);
  if (tokens.month > 0)
    return is_year_first ? Date{numbers[0], tokens.month, numbers[1]} : Date{numbers[1], tokens.month, numbers[0]};
  if (is_year_first) return Date{numbers[0], numbers[1], numbers[2]};
  // Nobody who writes points puts the month first.
  const bool is_day_first = !is_eastern && (tokens.has_points || order == DateOrder::day_first);
  return is_day_first ? Date{numbers[2], numbers[1], numbers[0]} : Date{numbers[2], numbers[0], numbers[1]};
}

std::chrono::year_month_day calendar_day(int year, const Date& date) {
  return {std::chrono::year(year), std::chrono::month(date.month), std::chrono::day(date.day)};
}

}  // namespace

std::chrono::sys_days Date::day_near(std::chrono::sys_days near) const {
  if (year > 0) return calendar_day(year, *this);
  const int middle = static_cast<int>(std::chrono::year_month_day(near).year());
  const auto distance = [&](int guess) { return abs(std::chrono::sys_days(calendar_day(guess, *this)) - near); };
  return calendar_day(std::ranges::min({middle - 1, middle, middle + 1}, {}, distance), *this);
}

std::optional<Date> parse_date(std::string_view text, DateOrder order) {
  constexpr int leap_year = 2000;
  auto date = date_of(tokens_of(folded(text)), text.find("月") != std::string_view::npos, order);
  if (!date || date->month > 12 || date->day > 31 || date->year > 9999) return std::nullopt;
  if (date->year > 0 && date->year < 100) date->year += 2000;
  return calendar_day(date->year > 0 ? date->year : leap_year, *date).ok() ? date : std::nullopt;
}

}  // namespace hyperpack
