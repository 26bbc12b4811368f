#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/model/solution.hpp"

namespace hyperpack {

/// With two decimals.
std::string format_money(Amount amount);

/// A value of extra copies. Where it is an area with arcs, it is rounded to twelve digits.
std::string format_value(Amount amount);

/// A plain decimal of so many digits, or of all its whole ones.
std::string with_digits(double value, int digits);

/// A length of cuts or of banding, in metres or feet.
struct TotalLength {
  std::string text;
  /// For a job without a unit: ", if sizes are in mm". Where the stock's size suggests none, `text` is a bare number.
  std::string condition = {};
};
TotalLength total_length(Wide length, const Instance& instance);

/// "1–4, 7", from rising numbers.
std::string format_ranges(std::span<const int> numbers);

/// The text, and then the unit if there is one.
std::string with_unit(std::string text, const Instance& instance);

/// The length of a strip of true shapes has nine decimals, so it is rounded up to five digits.
Length strip_length_shown(Length length, const Instance& instance);
/// The size of a sheet, or of the length of strip that is used.
std::string describe_stock(const Sheet& sheet, const Instance& instance);

/// "sheet", "bar", or "stock piece" where a job has both.
std::string stock_noun(const Instance& instance);
/// "priority 1 on sheet 3, priority 2 on sheet 8": where each is finished. Empty if no part has a priority.
std::string describe_finishes(const Solution& solution);

/// Is the length among the numbers in a name, as 2 is in "ABS 22x2mm" but not in "ABS 0.2"?
bool names_length(std::string_view name, Length length, const Instance& instance);

/// "ABS, 2 mm".
std::string describe(const Band& band, const Instance& instance);
/// "ABS, 2 mm: bottom, top; Oak: left", or nothing.
std::string describe_banding(const Part& part, const Instance& instance);

/// A row of a table, from cells that are markup already.
std::string table_row(const std::vector<std::string>& cells, std::string_view tag = "td");

/// All that comes before the content of a document, which needs no other file.
std::string html_start(std::string_view title, std::string_view style, bool refreshes = false);
constexpr std::string_view html_end = "</body></html>\n";

}  // namespace hyperpack
