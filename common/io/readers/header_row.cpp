#include "common/io/readers/header_row.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/remarks.hpp"
#include "common/io/readers/words.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

bool holds_sides(Field field) {
  return is_side(field) || field == Field::size || field == Field::x || field == Field::y;
}

int merit_of(const std::vector<Column>& columns) {
  int merit = 0;
  for (const Column& column : columns) {
    if (column.field != Field::unknown) merit += merit_of_exact_header - (column.is_loose ? 1 : 0);
  }
  return merit;
}

/// "Size: 2440x1220" and "Sheet size,2440,1220" stand above tables.
bool states_a_size(const CsvRow& row, const std::vector<Column>& columns) {
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    if (split_sides(row.cells[i]).size() > 1 && holds_size(row.cells[i])) return true;
    if (columns[i].field == Field::size && is_measure(row.at(i + 1))) return true;
  }
  return false;
}

/// "Length,Qty", but not "Bar length,6000" above a table.
bool gives_a_length(const CsvRow& row, const std::vector<Column>& columns) {
  const auto is_length = [](const Column& column) { return column.field == Field::length; };
  return std::ranges::any_of(columns, is_length) && std::ranges::none_of(row.cells, is_measure);
}

/// A drawing counts as one.
int sizes_in(const CsvRow& row, const std::vector<Column>& columns) {
  int sizes = 0;
  for (std::size_t i = 0; i < std::min(columns.size(), row.cells.size()); ++i) {
    sizes += holds_sides(columns[i].field) && holds_size(row.cells[i]) ? 1 : 0;
    sizes += holds_drawing(row.cells[i]) && may_name_drawings(columns[i]) ? 1 : 0;
  }
  return sizes;
}

/// "File" heads many things, so a drawing must be named below it.
bool heads_drawings(const std::vector<Column>& columns, std::span<const CsvRow> below) {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (holds_drawing(columns[i].header)) return false;
    const auto has_one = [&](const CsvRow& row) { return holds_drawing(row.at(i)); };
    if (std::ranges::any_of(below, has_one) && may_name_drawings(columns[i])) return true;
  }
  return false;
}

/// "Cut size" may stand over "Length" and "Width", and "Name" over an empty cell.
std::vector<Column> stacked(const CsvRow& upper, const CsvRow& lower) {
  std::vector<Column> columns;
  std::string_view group;
  for (std::size_t i = 0; i < std::max(upper.cells.size(), lower.cells.size()); ++i) {
    if (!upper.at(i).empty() || lower.at(i).empty()) group = upper.at(i);
    Column own = column_headed(lower.at(i).empty() ? upper.at(i) : lower.at(i));
    if (!lower.at(i).empty() && !group.empty() && group != lower.at(i)) {
      Column both = column_headed(fmt::format("{} {}", group, lower.at(i)));
      const bool adds_to_side = is_side(own.field) && both.field == own.field && !both.is_loose;
      const bool is_heading = own.field == Field::unknown && !upper.at(i).empty();
      if (adds_to_side || is_heading || both.field == Field::banding) own = std::move(both);
    }
    columns.push_back(std::move(own));
  }
  return columns;
}

/// How many different things the columns are known to give.
std::size_t meanings_in(const std::vector<Column>& columns) {
  std::set<std::tuple<Field, SizeStage, std::string_view>> meanings;
  for (const Column& column : columns) {
    if (column.field == Field::unknown) continue;
    meanings.emplace(column.field, column.stage, column.field == Field::banding ? std::string_view(column.header) : "");
  }
  return meanings.size();
}

/// Takes both rows for the header if they say more together.
void try_two_rows(const CsvRow& upper, const CsvRow& lower, HeaderRow& header) {
  const auto is_data = [](const std::string& cell) { return holds_size(cell) || cell.ends_with(':'); };
  const auto filled = [](const CsvRow& row) { return std::ranges::count(row.cells, false, &std::string::empty); };
  if (upper.line + 1 != lower.line || filled(lower) < 2 || upper.cells.size() < 2) return;
  if (std::ranges::any_of(upper.cells, is_data) || std::ranges::any_of(lower.cells, is_data)) return;
  // The upper row has gaps over its groups, or the lower has gaps under the single columns.
  if (filled(upper) >= std::ssize(lower.cells) && filled(lower) >= std::ssize(upper.cells)) return;
  auto columns = stacked(upper, lower);
  if (!gives_a_size(columns) || meanings_in(columns) <= meanings_in(header.columns)) return;
  const int merit = merit_of(columns);
  header = {std::move(columns), upper.line, lower.line + 1, std::max(upper.width, lower.width), merit};
}

std::optional<HeaderRow> first_data(std::span<const CsvRow> rows, const std::vector<Column>& given) {
  for (const CsvRow& row : rows) {
    if (const int sizes = sizes_in(row, given); sizes > 0)
      return HeaderRow{given, row.line, row.line, 0, sizes + (row.cells.size() == given.size() ? 1 : 0)};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Column> columns_in(const CsvRow& row) {
  std::vector<Column> columns(row.cells.size());
  std::ranges::transform(row.cells, columns.begin(), column_headed);
  return columns;
}

bool gives_a_size(const std::vector<Column>& columns) {
  std::set<Field> fields;
  for (const Column& column : columns) fields.insert(column.field);
  return std::ranges::count_if(fields, is_side) > 1 || fields.contains(Field::size) ||
         (fields.contains(Field::x) && fields.contains(Field::y));
}

std::optional<HeaderRow> find_header(std::span<const CsvRow> rows, const WantedHeader& wanted) {
  rows = rows.first(std::min(rows.size(), searched_rows));
  if (!wanted.given.empty()) return first_data(rows, wanted.given);
  // A title may pass for a header too, so the best one above the first sizes is taken.
  std::optional<HeaderRow> best;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const CsvRow& row = rows[i];
    if (best && sizes_in(row, best->columns) > 0) break;
    HeaderRow header{columns_in(row), row.line, row.line + 1, row.width};
    const bool suffices =
        gives_a_size(header.columns) || (wanted.length_suffices && gives_a_length(row, header.columns));
    const bool has_drawings = wanted.drawings_suffice && heads_drawings(header.columns, rows.subspan(i + 1));
    if ((!suffices && !has_drawings) || states_a_size(row, header.columns)) continue;
    header.merit = merit_of(header.columns) + (has_drawings ? merit_of_exact_header : 0);
    if (i > 0) try_two_rows(rows[i - 1], row, header);
    if (i + 1 < rows.size() && header.line == row.line) try_two_rows(row, rows[i + 1], header);
    if (!best || (header.merit >= best->merit && header.line > best->line)) best = std::move(header);
  }
  return best;
}

std::string why_no_header(std::span<const CsvRow> rows, const std::vector<Column>& given, std::string_view first_line) {
  if (!given.empty()) return "no line has sizes where --columns puts them";
  constexpr std::string_view advice = "name the columns in order, as in --columns name,length,width,quantity";
  for (const CsvRow& row : rows) {
    const auto columns = columns_in(row);
    const auto file = std::ranges::find_if(row.cells, [](const auto& cell) { return says(cell, Word::drawing); });
    const auto side = std::ranges::find_if(columns, is_side, &Column::field);
    if (file != row.cells.end() && side == columns.end())
      return fmt::format("line {}: no row under {} names a part's .dxf or .svg file", row.line, quote(*file));
    if (side == columns.end() || merit_of(columns) < 2 * merit_of_exact_header) continue;
    std::vector<std::string> unknown;
    for (const Column& column : columns) {
      if (column.field == Field::unknown && !column.header.empty()) unknown.push_back(quote(column.header));
    }
    const auto start = fmt::format("line {}: the header has only one side, {}", row.line, quote(side->header));
    if (unknown.empty()) return start + "; a part that is cut from a sheet needs two";
    return fmt::format("{}, and these are not known: {}; rename the other side, or {}", start, describe_some(unknown),
                       advice);
  }
  return fmt::format(
      "line 1: {} and the lines below it hold no header with two of Length, Width and Height; add one, or {}",
      quote(first_line), advice);
}

}  // namespace hyperpack
