#include "common/io/job/job_options.hpp"

#include "common/io/readers/stock_list.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

DecimalMark parse_decimal_mark(const std::string& name) {
  if (is_among(folded(name), "point|.")) return DecimalMark::point;
  if (is_among(folded(name), "comma|,")) return DecimalMark::comma;
  throw InputError("{} is not point or comma", quote(name));
}

DateOrder parse_date_order(const std::string& name) {
  if (is_among(folded(name), "day|dmy")) return DateOrder::day_first;
  if (is_among(folded(name), "month|mdy")) return DateOrder::month_first;
  throw InputError("{} is not day or month", quote(name));
}

}  // namespace

std::optional<Unit> unit_given(const GivenOption& option) {
  return option.get([](const std::string& name) {
    if (const auto unit = unit_named(name)) return *unit;
    throw InputError("{} is not mm, cm, m, in or ft", quote(name));
  });
}

std::optional<Length> length_given(const GivenOption& option, Ruler& ruler) {
  return option.get([&](const std::string& text) { return ruler(parse_option_length(text)); });
}

TableHints table_hints(const JobOptions& options) {
  return {.encoding = options.encoding.text().value_or(""),
          .decimal_mark = options.decimal_mark.get(parse_decimal_mark).value_or(DecimalMark::unknown),
          .unit = unit_given(options.unit),
          .worksheet = options.worksheet.text().value_or(""),
          .stock_worksheet = options.stock_worksheet.text().value_or(""),
          .date_order = options.date_order.get(parse_date_order).value_or(DateOrder::unknown),
          .fills = options.fill.flag(),
          .reads_priorities = !options.no_priorities.flag(),
          .fills_holes = !options.no_parts_in_holes.flag()};
}

}  // namespace hyperpack
