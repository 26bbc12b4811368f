#include "common/io/readers/header_search.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "common/io/text/encoding.hpp"
#include "common/model/errors.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr std::size_t searched_bytes = 1U << 16U;

struct Dialect {
  char separator;
  bool aligned = false;  // two or more spaces part the cells, so that a name may hold one
};

std::string with_tabs(std::string_view text) {
  std::string result;
  for (std::size_t gap = text.find("  "); gap != std::string_view::npos; gap = text.find("  ")) {
    result += text.substr(0, gap);
    if (!result.empty() && result.back() != '\n') result += '\t';
    text.remove_prefix(std::min(text.find_first_not_of(' ', gap), text.size()));
  }
  return result += text;
}

std::vector<CsvRow> rows_of(std::string_view text, Dialect dialect, std::size_t most_rows) {
  return dialect.aligned ? read_csv(with_tabs(text), '\t', most_rows) : read_csv(text, dialect.separator, most_rows);
}

/// Excel's "sep=;" line names the one to try.
std::vector<Dialect> dialects_for(std::string_view text) {
  if (text.starts_with('"')) text.remove_prefix(1);
  if (text.size() > 4 && lower_case(text.substr(0, 4)) == "sep=" && text[4] != '\n' && text[4] != '"')
    return {{text[4]}};
  return {{'\t'}, {';'}, {','}, {'|'}, {' ', true}, {' '}};
}

bool holds_separator(std::string_view text, Dialect dialect) {
  const std::string separator(dialect.aligned ? 2 : 1, dialect.separator);
  return text.substr(0, searched_bytes).find(separator) != std::string_view::npos;
}

/// The top of the text. Under the wrong separator, or cut off, a quote may stay open. The rows above it still count.
std::vector<CsvRow> top_rows(std::string_view text, Dialect dialect) {
  for (std::size_t most = searched_rows; most > 0; most /= 2) {
    try {
      return rows_of(text.substr(0, searched_bytes), dialect, most);
    } catch (const InputError&) {
      continue;
    }
  }
  return {};
}

struct Candidate {
  Dialect dialect;
  HeaderRow header;
};

std::optional<Candidate> best_candidate(std::string_view text, const WantedHeader& wanted) {
  std::optional<Candidate> best;
  bool has_tried_whole_lines = false;
  for (const Dialect dialect : dialects_for(text)) {
    // Every separator that the text lacks gives the same rows, and looking up their words is most of a small job's
    // time.
    const bool is_absent = !holds_separator(text, dialect);
    if (is_absent && std::exchange(has_tried_whole_lines, true)) continue;

    // Split at single spaces, "Part name" would count twice.
    const bool counts_once = dialect.separator == ' ' && !dialect.aligned && wanted.given.empty();
    if (counts_once && best && best->header.merit >= merit_of_exact_header) continue;

    auto header = find_header(top_rows(text, dialect), wanted);
    if (!header) continue;
    if (counts_once) header->merit = merit_of_exact_header;
    if (!best || header->merit > best->header.merit) best = Candidate{dialect, std::move(*header)};
  }
  return best;
}

/// How well the header reads in a code page. In any but the western one, a word beyond ASCII must be known.
int merit_in(std::string_view bytes, const std::string& code_page) {
  try {
    const auto best = best_candidate(decode_text(bytes, code_page).text, {.drawings_suffice = true});
    const auto is_proof = [](const Column& column) {
      return column.field != Field::unknown && !column.is_loose && !is_ascii(column.header);
    };
    const bool counts = best && (code_page == western_code_page || std::ranges::any_of(best->header.columns, is_proof));
    return counts ? best->header.merit : 0;
  } catch (const InputError&) {
    return 0;
  }
}

/// DXF's group codes and values would pass for a header and its rows.
bool is_drawing(std::string_view text) {
  const std::string_view top = trimmed(text.substr(0, searched_bytes));
  if (top.starts_with('<')) return top.find("<svg") != std::string_view::npos;

  const auto lines = split(top, '\n');
  std::size_t code = 0;
  while (code < lines.size() && trimmed(lines[code]) == "999") code += 2;  // a comment
  return code + 1 < lines.size() && trimmed(lines[code]) == "0" && trimmed(lines[code + 1]) == "SECTION";
}

}  // namespace

std::string likely_code_page(std::string_view bytes) {
  if (bytes.size() > searched_bytes) bytes = bytes.substr(0, bytes.find_last_of("\r\n", searched_bytes) + 1);
  std::string best = western_code_page;
  if (is_ascii(bytes)) return best;
  int best_merit = merit_in(bytes, best);
  for (const char* code_page : {"WINDOWS-1250", "WINDOWS-1251", "WINDOWS-1254", "GB18030", "BIG5", "CP932"}) {
    if (const int merit = merit_in(bytes, code_page); merit > best_merit) {
      best = code_page;
      best_merit = merit;
    }
  }
  return best;
}

Cells cells_under(HeaderRow header, std::vector<CsvRow> rows, char separator) {
  std::erase_if(rows, [&](const CsvRow& row) { return row.line < header.first_data_line; });
  return {separator, std::move(header.columns), header.line, header.width, std::move(rows)};
}

Cells find_cells(std::string_view text, const WantedHeader& wanted) {
  if (trimmed(text).empty()) throw InputError("the file is empty");
  if (is_drawing(text))
    throw InputError("this is a drawing, not a list; a drawing's file name must end in .dxf or .svg");
  if (text.starts_with("<?xml") || lower_case(text.substr(0, 5)) == "<html" || text.starts_with("%PDF"))
    throw InputError("this is a document, not plain text; save it as .xlsx, .ods or CSV");
  auto best = best_candidate(text, {wanted.given, false, wanted.drawings_suffice});
  if (!best && wanted.length_suffices) best = best_candidate(text, wanted);
  if (!best) {
    std::vector<CsvRow> tried;
    for (const Dialect dialect : dialects_for(text))
      std::ranges::move(top_rows(text, dialect), std::back_inserter(tried));
    throw InputError("{}", why_no_header(tried, wanted.given, text.substr(0, text.find('\n'))));
  }
  auto rows = rows_of(text, best->dialect, limits::table_rows + 1);
  if (rows.size() > limits::table_rows)
    throw InputError("more than {} rows, the limit", limits::table_rows).at_line(rows.back().line);
  return cells_under(std::move(best->header), std::move(rows), best->dialect.separator);
}

}  // namespace hyperpack
