#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/readers/workbooks/workbook.hpp"

namespace hyperpack {

struct GridCell {
  std::string text;
  bool is_number = false;
};

/// A stored number without its binary noise. `suffix` is what its format shows after it, and is kept if it is a unit.
GridCell number_cell(std::string_view stored, std::string_view suffix);
std::optional<double> stored_number(std::string_view stored);

/// Gathers a workbook's cells within the limits on tables, which hold for all its worksheets together.
/// Rows count from 1 and columns from 0. Every fault is an InputError.
class CellGrid {
 public:
  static constexpr std::int64_t most_lines = 100'000'000;

  void start_worksheet(std::string_view name, bool is_hidden);
  /// Rows must come in order.
  void put(std::int64_t line, std::int64_t column, const GridCell& cell);
  void hide(std::int64_t line);
  /// Empties a merged range but for its first cell. The others may keep values that nobody sees.
  void clear_covered(std::int64_t line, std::int64_t column, std::int64_t last_line, std::int64_t last_column);
  /// The cell is merged with those under it, down to `last_line`.
  void merge_down(std::int64_t line, std::int64_t column, std::int64_t last_line);
  std::vector<Worksheet> finish();

 private:
  struct Merge {
    std::int64_t line;
    std::size_t column;
    std::int64_t last_line;
  };

  void set(CsvRow& row, std::size_t column, std::string_view text, bool is_number);
  void count_cells(std::size_t more);
  void fill_merged_cells();
  void finish_worksheet();

  std::vector<Worksheet> worksheets_;
  std::vector<Merge> merges_;  // of the last worksheet
  std::size_t cells_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace hyperpack
