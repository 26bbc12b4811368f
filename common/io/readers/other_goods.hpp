#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/readers/table.hpp"

namespace hyperpack {

/// Tells the rows that are not cut from sheets: hardware, edge banding and lumber.
class OtherGoods {
 public:
  explicit OtherGoods(const Table& table);

  /// What the row is, under this heading. Empty for a sheet or a sheet's part.
  std::string kind_of(const CsvRow& row, std::string_view heading) const;

  /// Whether it is lumber or a profile: it has a length, and a section or no width.
  bool is_bar(const CsvRow& row, std::string_view heading) const;

 private:
  /// Without columns for sizes, even a row that names none is meant for one.
  bool is_of_a_drawing(const CsvRow& row) const { return table_.is_drawn(row) || !table_.has(table_.along_x()); }
  bool has_size(const CsvRow& row) const;
  /// Its material and its type, as one key.
  std::string kinds_of(const CsvRow& row) const;

  const Table& table_;
  std::vector<std::size_t> kind_columns_;  // Type, Category, Material type
  std::set<std::string> sized_kinds_;
  bool has_several_materials_ = false;
};

}  // namespace hyperpack
