#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/io/readers/header_row.hpp"

namespace hyperpack {

/// A table's cells, as yet only text.
struct Cells {
  char separator = ',';  // ' ' for columns lined up with blanks, and 0 in a workbook
  std::vector<Column> columns;
  int first_line = 0;             // of the header, or of the data where there is none
  std::size_t header_width = 0;   // empty cells included; 0 where there is no header
  std::vector<CsvRow> rows = {};  // below the header
};

/// For bytes that are not Unicode: the code page in which the most headers are known, or else the western one.
std::string likely_code_page(std::string_view bytes);

Cells cells_under(HeaderRow header, std::vector<CsvRow> rows, char separator);

/// Finds the separator and the header, under any title. Throws InputError.
Cells find_cells(std::string_view text, const WantedHeader& wanted);

}  // namespace hyperpack
