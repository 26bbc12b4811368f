// Which rows of a Table are its entries.
//
// Every row has a filled last cell, and the rows are in the order of their lines. A row is passed over only if it is
// surely no entry: one that may be a damaged part is kept, so that it is refused with its line and its cause.
// The examples stand under the header "Name,Length,Width,Qty".

#include <algorithm>
#include <cassert>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/other_goods.hpp"
#include "common/io/readers/table.hpp"
#include "common/io/readers/words.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

std::vector<std::string> filled_cells(const CsvRow& row) {
  std::vector<std::string> filled = row.cells;
  std::erase(filled, "");
  return filled;
}

/// "Total,,,14".
bool says_total(const CsvRow& row) {
  return std::ranges::any_of(row.cells, [](const std::string& cell) { return says(cell, Word::total); });
}

/// "Name,Length,Width,Qty" again, as atop each page of a printed list.
bool repeats_header(const CsvRow& row, const std::vector<Column>& columns) {
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    // A header of two rows is kept as "upper lower", and either row may come again.
    const auto header = i < columns.size() ? folded(columns[i].header) : "";
    const auto text = folded(row.cells[i]);
    if (!header.ends_with(text) && !header.starts_with(text)) return false;
  }
  return true;
}

/// "-----,-----" or "=========".
bool is_ruled_line(const CsvRow& row) { return joined(row.cells, "").find_first_not_of("-=:+ ") == std::string::npos; }

/// "Material:,Birch".
bool is_labelled_value(const CsvRow& row) {
  const auto filled = filled_cells(row);
  return filled.size() == 2 && (filled[0].ends_with(':') || column_headed(filled[0]).field == Field::material);
}

/// "# Drawers", but not a spreadsheet's "#REF!".
bool starts_with_hash(std::string_view text) { return text.starts_with('#') && !is_error_value(text); }

/// "Side;720;560" in one cell: an entry that was typed with the wrong separator.
bool holds_several_measures(std::string text) {
  std::ranges::replace_if(text, [](char c) { return c == ',' || c == ';' || c == '\t' || c == 'x'; }, ' ');
  return std::ranges::count_if(split(text, ' '), is_measure) > 1;
}

/// "Total,5400,2240,14". A part may have the word in another cell, such as its notes, so above the last row only the
/// name counts.
bool is_total_with_sums(const Table& table, const CsvRow& row) {
  const bool is_last = &row == &table.rows().back();
  return is_last ? says_total(row) : says(table.cell(row, Field::name), Word::total);
}

/// "Part,Length,Depth,Count": the header again in other words, but for the one over the first side.
bool repeats_header_of_side(const Table& table, const CsvRow& row) {
  return table.has(table.along_x()) && table.cell(row, table.along_x()) == table.column(table.along_x()).header;
}

/// Under "File,Qty": "lid.pdf", "lid,2" and ",2,Steel" are parts whose drawings are wrongly named or forgotten.
bool is_meant_as_drawing(const Table& table, const CsvRow& row) {
  if (!table.has(Field::file)) return false;
  const auto file = table.cell(row, Field::file);
  const bool has_ending = file.size() > 4 && file[file.size() - 4] == '.' && file.find(' ') == std::string_view::npos;
  return has_ending || (filled_cells(row).size() > 1 && has_digit(table.cell(row, Field::quantity)));
}

/// "Drawers,,,see plan". With a name and a count, as "Shelf,,,2", it is a part that lacks its sizes.
bool is_heading_of_several_cells(const Table& table, const CsvRow& row) {
  const bool has_sides = !table.cell(row, table.along_x()).empty() || !table.cell(row, table.along_y()).empty();
  const bool is_counted_part = !table.cell(row, Field::name).empty() && has_digit(table.cell(row, Field::quantity));
  return !has_sides && !is_counted_part;
}

/// "Drawers". A lone side, as ",720", is what is left of a part.
bool is_heading_of_one_cell(const Table& table, const CsvRow& row) {
  const std::string& text = row.cells.back();
  if (starts_with_hash(text)) return true;
  const bool is_a_side = is_measure(table.cell(row, table.along_x())) || is_measure(table.cell(row, table.along_y()));
  return !is_a_side && !holds_several_measures(text);
}

/// "Sheet,Length,Width,Price": words alone, of which several surely name columns.
bool looks_like_header(const CsvRow& row) {
  if (row.cells.size() < 2 || std::ranges::any_of(row.cells, holds_size)) return false;
  if (std::ranges::any_of(row.cells, holds_drawing)) return false;
  // "Material,Qty" has the form of a labelled value, but is a header.
  if (is_labelled_value(row) && column_headed(row.cells.back()).field != Field::quantity) return false;
  const auto is_known = [](const Column& column) {
    return (column.field != Field::unknown && !column.is_loose) || says(column.header, Word::drawing);
  };
  return std::ranges::count_if(columns_in(row), is_known) > 1;
}

/// A header with other columns. One that names no sizes, as "Item,Qty", may be a damaged entry, unless a blank line or
/// a title sets it apart.
bool starts_another_table(const CsvRow& row, const CsvRow& above, const std::vector<Column>& own) {
  if (!looks_like_header(row) || repeats_header(row, own)) return false;
  const bool follows_blank_line = row.line > above.line + 1;
  const bool follows_title = above.cells.size() == 1;
  return follows_blank_line || follows_title || gives_a_size(columns_in(row));
}

/// "// spare", "# spare" or "## Drawers". "#7" and "#Top" may be a part's number or name, so they are comments only
/// where the first column holds sizes or counts.
bool is_comment(const CsvRow& row, const Column& first) {
  const auto text = row.at(0);
  if (text.starts_with("//")) return true;
  if (!starts_with_hash(text)) return false;

  const bool holds_numbers = is_side(first.field) || first.field == Field::size || first.field == Field::quantity;
  const bool is_title = text.starts_with("##") && text.find_first_not_of('#') != std::string_view::npos;
  return holds_numbers || text.starts_with("# ") || is_title;
}

/// "# 18 mm birch". It is a heading rather than a comment, and is warned of as such.
bool names_only_a_material(const CsvRow& row) { return row.cells.size() == 1 && looks_like_material(row.cells[0]); }

/// "Side,720,560,2 # left and right" loses all after the 2. After text, the mark may be part of a name.
void drop_trailing_comment(CsvRow& row) {
  std::string& last = row.cells.back();
  const auto mark = last.find(" # ");
  if (mark == std::string::npos || row.cells.size() == 1) return;
  if (const std::string before = last.substr(0, mark); is_measure(before)) last = trimmed(before);
}

/// "mm", "(mm)" or "[mm]".
std::optional<Unit> unit_in_cell(std::string_view text) {
  const bool is_bracketed = text.size() > 2 && (text.starts_with('(') || text.starts_with('['));
  return unit_named(is_bracketed ? text.substr(1, text.size() - 2) : text);
}

/// ",mm,mm,pcs".
bool is_row_of_units(const Table& table, const CsvRow& row) {
  if (std::ranges::any_of(row.cells, holds_size)) return false;
  return unit_in_cell(table.cell(row, table.along_x())) || unit_in_cell(table.cell(row, table.along_y()));
}

/// "Offcuts" or "Full sheets in stock": it says where sheets come from, and nothing of their material.
bool only_sorts_stock(const std::string& heading) {
  return (mentions(heading, Word::offcut) || mentions(heading, Word::stock_list)) && !looks_like_material(heading);
}

/// Follows the headings down a table. Of several in a row, the last counts.
class HeadingTrail {
 public:
  void add_heading(std::string text) {
    current_ = std::move(text);
    awaits_entry_ = true;
  }

  void add_entry() {
    if (awaits_entry_) {
      over_entries_.push_back(current_);
      divides_entries_ = divides_entries_ || has_entries_;
    }
    awaits_entry_ = false;
    has_entries_ = true;
  }

  /// Empty above the first heading.
  const std::string& current() const { return current_; }
  const std::vector<std::string>& over_entries() const { return over_entries_; }
  /// Does one stand between two entries? A title above them all does not.
  bool divides_entries() const { return divides_entries_; }

 private:
  std::string current_;
  std::vector<std::string> over_entries_;
  bool awaits_entry_ = false;
  bool has_entries_ = false;
  bool divides_entries_ = false;
};

}  // namespace

void Table::drop_later_tables() {
  auto& all = cells_.rows;
  const auto above = std::ranges::adjacent_find(
      all, [&](const CsvRow& one, const CsvRow& next) { return starts_another_table(next, one, columns()); });
  if (above == all.end()) return;

  const auto header = above + 1;
  remarks.warnings.push_back(
      fmt::format("line {}: another table starts here; only the first table is read", header->line));
  all.erase(header, all.end());
}

void Table::drop_comments() {
  assert(std::ranges::is_sorted(rows(), {}, &CsvRow::line));
  const auto is_marked = [&](const CsvRow& row) { return is_comment(row, columns()[0]); };
  // Where every row starts so, the mark belongs to the names.
  const bool marks_comments = !std::ranges::all_of(rows(), is_marked);

  std::vector<int> lines;
  for (CsvRow& row : cells_.rows) {
    assert(!row.cells.empty() && !row.cells.back().empty());
    drop_trailing_comment(row);
    if (marks_comments && is_marked(row) && !names_only_a_material(row)) lines.push_back(row.line);
  }

  std::erase_if(cells_.rows, [&](const CsvRow& row) { return std::ranges::binary_search(lines, row.line); });
  if (!lines.empty()) remarks.notes.push_back("passed over as comments: " + describe_lines(lines));
}

/// A row of units right under the header gives them to its columns, and is dropped.
void Table::take_units() {
  if (rows().empty() || !is_row_of_units(*this, rows().front())) return;
  const CsvRow& row = rows().front();
  for (std::size_t i = 0; i < std::min(row.cells.size(), columns().size()); ++i) {
    if (const auto unit = unit_in_cell(row.cells[i])) cells_.columns[i].unit = unit;
  }
  cells_.rows.erase(cells_.rows.begin());
}

/// A heading, a ruled line, a total or the header again. The row must be one of `rows()`, not a copy.
bool Table::is_remark(const CsvRow& row) const {
  assert(&row >= &rows().front() && &row <= &rows().back());
  if (holds_drawing(cell(row, Field::file))) return false;
  const bool has_both_sides = has_digit(cell(row, along_x_)) && (!has(along_y_) || has_digit(cell(row, along_y_)));
  if (has_both_sides) return is_total_with_sums(*this, row);

  const bool is_header = repeats_header_of_side(*this, row) || repeats_header(row, columns());
  if (is_header || says_total(row) || is_ruled_line(row) || is_labelled_value(row)) return true;
  if (is_meant_as_drawing(*this, row)) return false;

  return filled_cells(row).size() > 1 ? is_heading_of_several_cells(*this, row) : is_heading_of_one_cell(*this, row);
}

/// What a remark says about the rows under it, if anything: "Backs 6mm" for "Backs,6mm,,3".
std::string Table::heading_in(const CsvRow& row) const {
  const auto says_nothing = [](const std::string& text) {
    const bool is_bare_number = is_measure(text) && !mentions_length(text);
    return is_bare_number || key_of_phrase(text).empty();
  };
  auto words = filled_cells(row);
  std::erase_if(words, says_nothing);
  if (words.empty()) return "";

  const bool is_total = mentions(words[0], Word::total) || says_total(row);
  return is_total || repeats_header(row, columns()) ? "" : joined(words, " ");
}

void Table::keep_data_rows() {
  take_units();
  const OtherGoods other_goods(*this);

  std::vector<CsvRow> entries;
  std::vector<int> remark_lines;
  std::vector<std::string> others;  // hardware, edge banding and lumber, as they are named to the user
  HeadingTrail headings;
  for (CsvRow& row : cells_.rows) {
    if (is_remark(row)) {
      remark_lines.push_back(row.line);
      if (auto text = heading_in(row); !text.empty()) headings.add_heading(std::move(text));
    } else if (hints_.takes_bars && other_goods.is_bar(row, headings.current())) {
      headings.add_entry();
      bar_lines_.insert(row.line);
      entries.push_back(std::move(row));
    } else if (const auto kind = other_goods.kind_of(row, headings.current()); !kind.empty()) {
      const auto name = cell(row, Field::name);
      others.push_back(fmt::format("line {}{} ({})", row.line, name.empty() ? "" : " " + quote(name), kind));
    } else {
      headings.add_entry();
      entries.push_back(std::move(row));
    }
  }
  // No row is lost without a word to the user.
  assert(entries.size() + remark_lines.size() + others.size() == rows().size());
  cells_.rows = std::move(entries);

  if (!remark_lines.empty())
    remarks.notes.push_back("passed over as headings or totals: " + describe_lines(remark_lines));
  if (!others.empty() && rows().empty()) throw InputError("no row is cut from a sheet: {}", describe_some(others));
  if (!others.empty()) remarks.warnings.push_back("passed over, as not cut from sheets: " + describe_some(others));
  if (headings.divides_entries()) warn_of_headings(headings.over_entries());
}

/// A material that is given as " or as "ditto" is that of the row above.
void Table::fill_dittos() {
  if (!has(Field::material)) return;
  const std::size_t index = index_of(Field::material);
  for (std::size_t i = 1; i < rows().size(); ++i) {
    const auto text = rows()[i].at(index);
    const bool is_ditto = is_among(folded(text), "\"|''") || says(text, Word::ditto);
    if (!is_ditto) continue;
    assert(index < rows()[i].cells.size());
    cells_.rows[i].cells[index] = rows()[i - 1].at(index);
  }
}

/// Headings are not read as materials, so parts under "Oak" and under "MDF" would share a sheet. That needs a warning,
/// unless the columns already say what the headings may.
void Table::warn_of_headings(const std::vector<std::string>& headings) {
  assert(!headings.empty() && rows().size() > 1);
  const CsvRow& first = rows().front();
  const bool lacks_materials =
      std::ranges::any_of(rows(), [&](const CsvRow& row) { return cell(row, Field::material).empty(); });
  const bool has_thickness = has(Field::thickness) || (third_ && !cell(first, *third_).empty()) ||
                             mentions_length(cell(first, Field::material));
  const bool lacks_thickness = !has_thickness && std::ranges::any_of(headings, mentions_length);
  if (!lacks_materials && !lacks_thickness) return;
  if (listing_ == Listing::stock && std::ranges::all_of(headings, only_sorts_stock)) return;

  std::vector<std::string> quoted(headings.size());
  std::ranges::transform(headings, quoted.begin(), quote);
  remarks.warnings.push_back(
      fmt::format("the headings do not keep rows apart: {}; if they name materials, put them in a Material column",
                  describe_some(quoted)));
}

}  // namespace hyperpack
