#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/readers/columns.hpp"
#include "common/io/text/csv.hpp"

namespace hyperpack {

constexpr std::size_t searched_rows = 100;
constexpr int merit_of_exact_header = 3;

struct HeaderRow {
  std::vector<Column> columns;
  int line = 0;  // of the data, where the columns were given
  int first_data_line = 0;
  std::size_t width = 0;  // empty cells included; 0 where the columns were given
  int merit = 0;          // grows with the columns that are known
};

/// What is looked for.
struct WantedHeader {
  std::vector<Column> given = {};  // columns that replace it
  bool length_suffices = false;    // as for bars
  bool drawings_suffice = false;   // a column of their names, in place of any size
};

std::vector<Column> columns_in(const CsvRow& row);

/// Whether the columns give two sides of a rectangle.
bool gives_a_size(const std::vector<Column>& columns);

/// The header among the first rows, under any title. It may take two rows.
std::optional<HeaderRow> find_header(std::span<const CsvRow> rows, const WantedHeader& wanted);

/// The refusal for rows in which `find_header` finds none.
std::string why_no_header(std::span<const CsvRow> rows, const std::vector<Column>& given, std::string_view first_line);

}  // namespace hyperpack
