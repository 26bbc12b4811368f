#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/readers/table_source.hpp"
#include "common/model/errors.hpp"

namespace hyperpack {

/// A spreadsheet's rows of rectangles or drawings, with cells found by meaning. Every fault is an InputError that names
/// the line and the column, and every choice that it makes is in `remarks`.
class Table {
 public:
  Table(std::string_view bytes, const TableHints& hints, Listing listing);

  Listing listing() const { return listing_; }
  const Cells& cells() const { return cells_; }
  /// Without headings, totals, comments and what is not cut from sheets.
  const std::vector<CsvRow>& rows() const { return cells_.rows; }
  /// Whether the row says that it is lumber or a profile. Only a table that takes bars has such rows.
  bool is_bar(const CsvRow& row) const { return bar_lines_.contains(row.line); }
  /// Whether the row has anything in the column of drawings. Its sizes, if any, are then not read.
  bool is_drawn(const CsvRow& row) const { return !cell(row, Field::file).empty(); }
  const std::vector<Column>& columns() const { return cells_.columns; }
  bool has(Field field) const { return sources_.contains(field); }
  /// For a field that it has.
  std::size_t index_of(Field field) const { return sources_.at(field).column; }
  const Column& column(Field field) const { return columns()[index_of(field)]; }
  bool is_read(std::size_t column) const;
  /// PackingSolver's special values hold only under its own headers. In a workshop's list they are mistakes.
  bool is_headed(Field field, std::string_view header) const { return has(field) && column(field).header == header; }
  /// The fields that give a rectangle's sides along x and y, and a third size, if there is one. A list of
  /// drawings may have no columns for them.
  Field along_x() const { return along_x_; }
  Field along_y() const { return along_y_; }
  std::optional<Field> third() const { return third_; }
  /// The unit that the sizes are brought to, which is also that of bare numbers.
  std::optional<Unit> unit() const { return unit_; }
  DecimalMark decimal_mark(const CsvRow& row, std::size_t column) const {
    return row.is_number(column) ? DecimalMark::point : mark_;
  }

  /// Reads every row, and then throws the faults of all of them as one.
  void for_each_row(const std::function<void(const CsvRow&)>& read_row) const;

  /// Empty where there is no such column.
  std::string_view cell(const CsvRow& row, Field field) const;

  /// The cell as `parse` reads it, unless it is empty.
  template <class Parse>
  auto read(const CsvRow& row, Field field, const Parse& parse) const -> std::optional<decltype(parse(""))> {
    const auto text = cell(row, field);
    if (text.empty()) return std::nullopt;
    try {
      return parse(text);
    } catch (const InputError& error) {
      refuse(row, field, error.what());
    }
  }
  std::string text(const CsvRow& row, Field field) const;
  std::optional<Measure> measure(const CsvRow& row, Field field) const;
  /// A length that must be there, and be positive.
  Measure side(const CsvRow& row, Field field) const;
  std::optional<int> count(const CsvRow& row, Field field, int most) const;
  std::optional<bool> flag(const CsvRow& row, Field field) const;
  std::string place(const CsvRow& row, Field field) const;

  Remarks remarks;

 private:
  struct Source {
    std::size_t column = 0;
    std::optional<std::size_t> side = {};  // within "1800 x 300"
  };

  void interpret();
  void find_decimal_mark();
  void find_unit();
  std::optional<std::string> misalignment_of(const CsvRow& row) const;
  [[noreturn]] void refuse(const CsvRow& row, Field field, std::string_view cause) const;

  // In table_columns.cpp.
  void choose_columns();
  void require_one_column_each() const;
  void choose_section();
  void choose_sides();
  void take_sides_from_size(std::size_t size_column, const std::vector<Field>& other_sides);
  std::string describe_columns() const;

  // In table_rows.cpp.
  void drop_later_tables();
  void drop_comments();
  void take_units();
  bool is_remark(const CsvRow& row) const;
  std::string heading_in(const CsvRow& row) const;
  void keep_data_rows();
  void fill_dittos();
  void warn_of_headings(const std::vector<std::string>& headings);

  Listing listing_;
  TableHints hints_;
  std::set<int> bar_lines_;
  Cells cells_;
  std::string worksheet_;
  std::map<Field, Source> sources_;
  Field along_x_ = Field::length;
  Field along_y_ = Field::width;
  std::optional<Field> third_;
  std::size_t row_width_ = 0;  // the most cells that a row may have, empty ones included
  DecimalMark mark_;
  std::optional<Unit> unit_;
};

}  // namespace hyperpack
