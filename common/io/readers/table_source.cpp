#include "common/io/readers/table_source.hpp"

#include <algorithm>
#include <climits>

#include "common/io/readers/words.hpp"
#include "common/io/readers/workbooks/workbook.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

std::string_view describe_separator(char separator) {
  if (separator == ',') return "commas";
  if (separator == ';') return "semicolons";
  if (separator == '\t') return "tabs";
  return separator == ' ' ? "blanks" : "bars or the like";
}

bool is_unicode(std::string_view bytes) {
  try {
    decode_text(bytes);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

Cells cells_in_text(std::string_view bytes, const TableHints& hints, Listing listing, Remarks& remarks) {
  const bool guesses = hints.encoding.empty() && !is_ascii(bytes) && !is_unicode(bytes);
  const auto [text, encoding] = decode_text(bytes, guesses ? likely_code_page(bytes) : hints.encoding);
  if (guesses && encoding == western_code_page) require_western(bytes);
  Cells cells = find_cells(text, {hints.columns, hints.takes_bars, listing == Listing::parts});
  remarks.notes.push_back(
      fmt::format("{}, split at {}, from line {}", encoding, describe_separator(cells.separator), cells.first_line));
  if (guesses) remarks.notes.emplace_back("the encoding is a guess; if names look wrong, give --encoding");
  return cells;
}

struct ListSheet {
  Worksheet* worksheet;
  HeaderRow header;
  int fitness = 0;  // above 0 if it seems to list what is wanted, and below if it seems to list the other
};

int fitness_of(const Worksheet& worksheet, const HeaderRow& header, Listing listing) {
  const auto is_of_stock = [](const Column& column) {
    return column.field == Field::cost || column.field == Field::on_hand;
  };
  int for_stock = std::ranges::any_of(header.columns, is_of_stock) ? 1 : 0;
  if (mentions(worksheet.name, Word::parts_list)) {
    for_stock -= 3;
  } else if (mentions(worksheet.name, Word::stock_list)) {
    for_stock += 2;
  }
  return listing == Listing::parts ? -for_stock : for_stock;
}

std::string describe_worksheets(const std::vector<Worksheet>& worksheets) {
  std::vector<std::string> names;
  for (const Worksheet& worksheet : worksheets) names.push_back(quote(worksheet.name));
  return describe_some(names);
}

Worksheet& worksheet_named(std::vector<Worksheet>& worksheets, const std::string& name) {
  const auto found =
      std::ranges::find(worksheets, folded(name), [](const Worksheet& each) { return folded(each.name); });
  if (found != worksheets.end()) return *found;
  for (std::size_t i = 0; i < worksheets.size(); ++i) {
    if (name == std::to_string(i + 1)) return worksheets[i];
  }
  throw InputError("no worksheet is called {}; it has {}", quote(name), describe_worksheets(worksheets));
}

/// Those with a header and rows under it, the fittest first. A hidden worksheet is read only by its name.
std::vector<ListSheet> lists_in(std::vector<Worksheet>& worksheets, const Worksheet* named, const TableHints& hints,
                                Listing listing) {
  std::vector<ListSheet> lists;
  for (Worksheet& worksheet : worksheets) {
    if (named == nullptr ? worksheet.is_hidden : named != &worksheet) continue;
    auto header = find_header(worksheet.rows, {hints.columns, false, listing == Listing::parts});
    if (!header && hints.takes_bars) header = find_header(worksheet.rows, {hints.columns, true});
    if (!header) continue;
    const bool is_empty = worksheet.rows.back().line < header->first_data_line;
    const int fitness = is_empty ? INT_MIN : fitness_of(worksheet, *header, listing);
    lists.push_back({&worksheet, std::move(*header), fitness});
  }
  std::ranges::stable_sort(lists, std::greater{}, &ListSheet::fitness);
  return lists;
}

[[noreturn]] void refuse_workbook(const std::vector<Worksheet>& worksheets, const Worksheet* named,
                                  const TableHints& hints) {
  const auto largest = std::ranges::max_element(
      worksheets, {}, [](const Worksheet& each) { return each.is_hidden ? 0 : each.rows.size(); });
  if (named == nullptr && largest != worksheets.end() && !largest->is_hidden) named = &*largest;
  if (named == nullptr || named->rows.empty())
    throw InputError("{} is empty", named == nullptr ? "the workbook" : "worksheet " + quote(named->name));
  const auto top = std::span(named->rows).first(std::min(named->rows.size(), searched_rows));
  throw InputError("{}", why_no_header(top, hints.columns, joined(top[0].cells, ",")))
      .at("worksheet " + quote(named->name));
}

TableSource source_in_workbook(std::string_view bytes, const TableHints& hints, Listing listing, Remarks& remarks) {
  auto worksheets = read_workbook(bytes);
  const std::string& name = listing == Listing::stock ? hints.stock_worksheet : hints.worksheet;
  const Worksheet* named = name.empty() || listing == Listing::defects ? nullptr : &worksheet_named(worksheets, name);
  auto lists = lists_in(worksheets, named, hints, listing);
  if (lists.empty()) refuse_workbook(worksheets, named, hints);

  auto& [worksheet, header, fitness] = lists.front();
  const auto place = "worksheet " + quote(worksheet->name);
  remarks.notes.push_back(fmt::format("{}, from line {}", place, header.line));
  std::vector<std::string> others;
  for (const ListSheet& other : std::span(lists).subspan(1)) {
    const bool may_be_wanted = listing == Listing::parts ? other.fitness >= 0 : other.fitness > 0;
    if (may_be_wanted || other.fitness == fitness) others.push_back(quote(other.worksheet->name));
  }
  if (!others.empty()) {
    remarks.warnings.push_back(fmt::format("only {} is read, not {}; choose with --{}worksheet", place,
                                           describe_some(others), listing == Listing::stock ? "stock-" : ""));
  }
  if (named == nullptr && fitness < -1) {
    remarks.warnings.push_back(fmt::format("{} is read as the {}, though its name says otherwise", place,
                                           listing == Listing::parts ? "parts" : "stock"));
  }
  std::erase_if(worksheet->hidden_lines, [first = header.first_data_line](int line) { return line < first; });
  if (!worksheet->hidden_lines.empty())
    remarks.warnings.push_back(describe_lines(worksheet->hidden_lines) + ": hidden rows are read too");
  return {cells_under(std::move(header), std::move(worksheet->rows), '\0'), place};
}

}  // namespace

TableSource load_table(std::string_view bytes, const TableHints& hints, Listing listing, Remarks& remarks) {
  if (is_workbook(bytes)) return source_in_workbook(bytes, hints, listing, remarks);
  return {cells_in_text(bytes, hints, listing, remarks)};
}

}  // namespace hyperpack
