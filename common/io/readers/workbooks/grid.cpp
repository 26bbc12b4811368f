#include "common/io/readers/workbooks/grid.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "common/io/text/encoding.hpp"
#include "common/io/text/measure.hpp"
#include "common/model/errors.hpp"
#include "common/model/limits.hpp"
#include "common/model/real.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr std::size_t most_worksheets = 1'000;

/// Spreadsheets show 15 digits. More than nine decimal places are noise too, as in a text file.
std::string without_noise(double number) {
  auto text = fmt::format("{:.15g}", number);
  const bool is_plain = text.find('e') == std::string::npos;
  if (std::abs(number) >= 1e15 ||
      (is_plain && text.size() - std::min(text.find('.'), text.size()) <= 1 + length_places))
    return text;
  text = fmt::format("{:.6f}", number);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

/// A row with no more than a further note belongs to the part above it, and must not become a second one.
bool is_own_entry(const CsvRow& row, std::size_t merged_column) {
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    if (!row.cells[i].empty() && (i < merged_column || is_measure(split_sides(row.cells[i])[0]))) return true;
  }
  return false;
}

void require_utf8(const Worksheet& worksheet) {
  std::string text = "  " + worksheet.name;  // the blanks keep it from being taken for a byte-order mark
  for (const CsvRow& row : worksheet.rows) {
    for (const auto& cell : row.cells) {
      if (!is_ascii(cell)) text.append(" ").append(cell);
    }
  }
  try {
    decode_text(text);
  } catch (const InputError&) {
    throw InputError("the workbook is damaged: its text is not valid Unicode");
  }
}

}  // namespace

std::optional<double> stored_number(std::string_view stored) {
  std::string_view text = trimmed(stored);
  if (text.starts_with('+')) text.remove_prefix(1);
  double number = 0;
  const auto [end, error] = read_real(text, number);
  const bool is_number = error == std::errc() && end == text.data() + text.size() && std::isfinite(number);
  return is_number ? std::optional(number) : std::nullopt;
}

GridCell number_cell(std::string_view stored, std::string_view suffix) {
  const auto number = stored_number(stored);
  if (!number) return {std::string(stored)};
  const auto unit = unit_named(suffix);
  return {without_noise(*number) + (unit ? fmt::format(" {}", name_of(*unit)) : ""), true};
}

void CellGrid::start_worksheet(std::string_view name, bool is_hidden) {
  finish_worksheet();
  if (worksheets_.size() == most_worksheets) throw InputError("more than {} worksheets, the limit", most_worksheets);
  worksheets_.push_back({printable(name), is_hidden});
}

void CellGrid::put(std::int64_t line, std::int64_t column, const GridCell& cell) {
  const auto text = trimmed(cell.text);
  if (text.empty()) return;
  auto& rows = worksheets_.back().rows;
  if (line < 1 || line > most_lines || (!rows.empty() && line < rows.back().line))
    throw InputError("the workbook is damaged: row {} is out of order", line);
  if (column >= static_cast<std::int64_t>(limits::table_columns))
    throw InputError("more than {} columns, the limit", limits::table_columns).at_line(line);
  if (text.size() > limits::cell_bytes)
    throw InputError("a cell has more than {} bytes, the limit", limits::cell_bytes).at_line(line);
  if (rows.empty() || rows.back().line != line) rows.push_back({static_cast<int>(line), {}});
  if (rows.size() > limits::table_rows)
    throw InputError("more than {} rows, the limit", limits::table_rows).at_line(line);
  set(rows.back(), column, text, cell.is_number);
}

void CellGrid::hide(std::int64_t line) {
  Worksheet& worksheet = worksheets_.back();
  if (!worksheet.rows.empty() && worksheet.rows.back().line == line)
    worksheet.hidden_lines.push_back(static_cast<int>(line));
}

void CellGrid::clear_covered(std::int64_t line, std::int64_t column, std::int64_t last_line, std::int64_t last_column) {
  auto& rows = worksheets_.back().rows;
  auto row = std::ranges::lower_bound(rows, line, {}, [](const CsvRow& any) { return std::int64_t{any.line}; });
  for (; row != rows.end() && row->line <= last_line; ++row) {
    const std::int64_t first = column + (row->line == line ? 1 : 0);
    const std::int64_t end = std::min(last_column + 1, std::int64_t{std::ssize(row->cells)});
    count_cells(1 + std::max<std::int64_t>(end - first, 0) / 16);  // merges may overlap
    for (std::int64_t covered = first; covered < end; ++covered) {
      row->cells[covered].clear();
      row->numbers[covered] = false;
    }
  }
}

void CellGrid::merge_down(std::int64_t line, std::int64_t column, std::int64_t last_line) {
  if (last_line <= line) return;
  count_cells(1);
  merges_.push_back({line, static_cast<std::size_t>(column), last_line});
}

std::vector<Worksheet> CellGrid::finish() {
  finish_worksheet();
  return std::move(worksheets_);
}

void CellGrid::count_cells(std::size_t more) {
  cells_ += more;
  if (cells_ > limits::table_cells) throw InputError("more than {} cells, the limit", limits::table_cells);
}

void CellGrid::set(CsvRow& row, std::size_t column, std::string_view text, bool is_number) {
  count_cells(column < row.width ? 1 : column + 1 - row.width);
  bytes_ += text.size();
  if (bytes_ > workbook_bytes) throw InputError("its cells hold more than {} MiB, the limit", workbook_bytes >> 20U);
  row.width = std::max(row.width, column + 1);
  row.cells.resize(row.width);
  row.numbers.resize(row.width);
  row.cells[column] = text;
  row.numbers[column] = is_number;
}

/// A material that is merged down beside several parts is that of each. A cell that is merged across is a heading,
/// and stays in its first column.
void CellGrid::fill_merged_cells() {
  auto& rows = worksheets_.back().rows;
  // From the right, so that a filled cell is never taken for the row's own.
  std::ranges::stable_sort(merges_, std::greater{}, &Merge::column);
  std::vector<std::optional<bool>> is_entry(rows.size());
  for (const auto& [line, column, last_line] : merges_) {
    const auto first =
        std::ranges::lower_bound(rows, line, {}, [](const CsvRow& row) { return std::int64_t{row.line}; });
    if (first == rows.end() || first->line != line || first->at(column).empty()) continue;
    for (auto row = first + 1; row != rows.end() && row->line <= last_line; ++row) {
      auto& is_own = is_entry[row - rows.begin()];
      if (!is_own) is_own = is_own_entry(*row, column);
      count_cells(1);
      if (*is_own && row->at(column).empty()) set(*row, column, first->at(column), first->is_number(column));
    }
  }
  merges_.clear();
}

void CellGrid::finish_worksheet() {
  if (worksheets_.empty()) return;
  require_utf8(worksheets_.back());
  fill_merged_cells();
}

}  // namespace hyperpack
