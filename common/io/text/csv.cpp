#include "common/io/text/csv.hpp"

#include <algorithm>
#include <array>

#include "common/model/errors.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

class Scanner {
 public:
  Scanner(std::string_view text, char separator)
      : rest_(text), separator_(separator), stops_{separator, '\n', separator == ' ' ? '\t' : '\n'} {}

  bool at_end() const { return rest_.empty(); }

  CsvRow row() {
    line_ += static_cast<int>(take_until(rest_.find_first_not_of('\n')).size());
    CsvRow row{line_, {}};
    for (bool more = true; more;) {
      if (row.cells.size() == limits::table_columns)
        throw InputError("more than {} columns, the limit", limits::table_columns).at_line(line_);
      if (row.cells.emplace_back(trimmed(cell())).size() > limits::cell_bytes)
        throw InputError("a cell has more than {} bytes, the limit", limits::cell_bytes).at_line(row.line);
      more = !rest_.empty() && rest_.front() != '\n';
      rest_.remove_prefix(rest_.empty() ? 0 : 1);
    }
    ++line_;
    row.width = row.cells.size();
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    return row;
  }

 private:
  std::string_view take_until(std::size_t end) {
    const auto taken = rest_.substr(0, end);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string cell() {
    take_until(rest_.find_first_not_of(separator_ == '\t' ? " " : " \t"));
    std::string text;
    for (const int opened = line_; rest_.starts_with('"');) {
      rest_.remove_prefix(1);
      const auto quoted = take_until(rest_.find('"'));
      if (rest_.empty()) throw InputError("a quote is not closed").at_line(opened);
      rest_.remove_prefix(1);
      line_ += static_cast<int>(std::ranges::count(quoted, '\n'));
      text += quoted;
      if (rest_.starts_with('"')) text += '"';
    }
    return text += take_until(std::ranges::find_first_of(rest_, stops_) - rest_.begin());
  }

  std::string_view rest_;
  char separator_;
  std::array<char, 3> stops_;
  int line_ = 1;
};

}  // namespace

std::vector<CsvRow> read_csv(std::string_view text, char separator, std::size_t most_rows) {
  std::vector<CsvRow> rows;
  std::size_t cells = 0;
  for (Scanner scanner(text, separator); !scanner.at_end() && rows.size() < most_rows;) {
    CsvRow row = scanner.row();
    cells += row.width;
    if (cells > limits::table_cells)
      throw InputError("more than {} cells, the limit", limits::table_cells).at_line(row.line);
    if (!row.cells.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

std::string inert(std::string_view text) {
  const auto cell = printable(text);
  const bool is_formula =
      std::string_view("=+-@").find(trimmed(cell).substr(0, 1)) != std::string_view::npos && !trimmed(cell).empty();
  return is_formula ? "'" + cell : cell;
}

std::string csv_line(const std::vector<std::string>& cells) {
  std::vector<std::string> written = cells;
  for (std::string& cell : written) {
    if (cell.find_first_of(",;\"\n") == std::string::npos) continue;
    for (auto mark = cell.find('"'); mark != std::string::npos; mark = cell.find('"', mark + 2))
      cell.insert(mark, 1, '"');
    cell.insert(0, 1, '"').push_back('"');
  }
  return joined(written, ",") + "\n";
}

}  // namespace hyperpack
