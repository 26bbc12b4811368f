#include "common/io/readers/priorities.hpp"

#include <algorithm>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/words.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr int comes_last = any_number;
constexpr int at_once = std::numeric_limits<int>::min();

/// None if it cannot be read.
std::optional<int> priority_of(std::string_view text) {
  constexpr std::size_t most_digits = 9;
  if (text.size() <= most_digits && text.find_first_not_of("0123456789") == std::string_view::npos) {
    const auto number = static_cast<int>(parse_integer(text, 0, limits::priority));
    return number > 0 ? std::optional(number) : std::nullopt;
  }
  if (const auto truth = truth_of(text)) return *truth ? 1 : comes_last;
  if (says(text, Word::urgent)) return 1;
  if (says(text, Word::normal)) return 2;
  return says(text, Word::low) ? std::optional(3) : std::nullopt;
}

/// One date that reads only one way, such as 25/12, settles the others, unless another contradicts it.
DateOrder order_of_dates(const Table& table) {
  std::set<DateOrder> possible{DateOrder::day_first, DateOrder::month_first};
  const CsvRow* doubtful = nullptr;
  for (const CsvRow& row : table.rows()) {
    const auto day_first = parse_date(table.cell(row, Field::due), DateOrder::day_first);
    const auto month_first = parse_date(table.cell(row, Field::due), DateOrder::month_first);
    if (day_first && !month_first) possible.erase(DateOrder::month_first);
    if (month_first && !day_first) possible.erase(DateOrder::day_first);
    if (day_first && month_first && day_first != month_first && doubtful == nullptr) doubtful = &row;
  }
  if (possible.size() == 1) return *possible.begin();
  if (doubtful == nullptr) return DateOrder::unknown;
  throw InputError("the date {} reads two ways; give --date-order day or --date-order month, for what comes first",
                   quote(table.cell(*doubtful, Field::due)))
      .at(table.place(*doubtful, Field::due));
}

class DueReader {
 public:
  DueReader(const Table& table, DateOrder order) : order_(order == DateOrder::unknown ? order_of_dates(table) : order) {
    for (const CsvRow& row : table.rows()) {
      const auto date = date_in(table.cell(row, Field::due));
      if (date && (!near_ || date->year > 0)) near_ = date->day_near({});
    }
  }

  /// In days. None if it cannot be read.
  std::optional<int> day_of(std::string_view text) const {
    if (const auto date = date_in(text)) return static_cast<int>(date->day_near(*near_).time_since_epoch().count());
    return says(text, Word::urgent) ? std::optional(at_once) : std::nullopt;
  }

  /// Empty unless it is a date with a year.
  std::string plain_date(std::string_view text) const {
    const auto date = date_in(text);
    return date && date->year > 0 ? fmt::format("{}-{:02}-{:02}", date->year, date->month, date->day) : "";
  }

 private:
  /// The order is unknown only if no date has two readings.
  std::optional<Date> date_in(std::string_view text) const {
    if (order_ != DateOrder::unknown) return parse_date(text, order_);
    const auto day_first = parse_date(text, DateOrder::day_first);
    return day_first ? day_first : parse_date(text, DateOrder::month_first);
  }

  DateOrder order_;
  std::optional<std::chrono::sys_days> near_;  // one of the dates, with a year if any has one
};

}  // namespace

Urgencies urgencies_in(const Table& table, DateOrder order, Remarks& remarks) {
  if (!table.has(Field::priority) && !table.has(Field::due)) return {};
  const DueReader due(table, order);
  Urgencies urgencies;
  std::map<Field, std::vector<int>> unread;
  std::map<std::pair<int, int>, std::vector<int>> lines;  // by priority and day
  for (const CsvRow& row : table.rows()) {
    const auto key_in = [&](Field field, const auto& parse) {
      const std::optional<int> key = table.read(row, field, parse).value_or(comes_last);
      if (!key) unread[field].push_back(row.line);
      return key.value_or(comes_last);
    };
    const int day = key_in(Field::due, [&](std::string_view text) { return due.day_of(text); });
    lines[{key_in(Field::priority, priority_of), day}].push_back(row.line);
    if (auto date = due.plain_date(table.cell(row, Field::due)); !date.empty())
      urgencies.dates[row.line] = std::move(date);
  }
  lines.erase({comes_last, comes_last});

  for (const auto& [field, which] : unread) {
    remarks.warnings.push_back(fmt::format("{}: column {} holds no {}, and counts as empty", describe_lines(which),
                                           quote(table.column(field).header),
                                           field == Field::due ? "date" : "priority from 1"));
  }

  for (int rank = 0; const auto& [key, which] : lines) {
    ++rank;
    for (const int line : which) urgencies.priorities[line] = table.has(Field::due) ? rank : key.first;
  }
  if (table.has(Field::due) && !lines.empty())
    remarks.notes.emplace_back("the earliest date is priority 1, the next 2, and so on");
  return urgencies;
}

}  // namespace hyperpack
