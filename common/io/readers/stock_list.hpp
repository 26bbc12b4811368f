#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/io/readers/materials.hpp"

namespace hyperpack {

struct StockList {
  std::vector<Listed<Sheet>> sheets;  // one for each row, even if none is in stock
  bool has_quantities = false;
  bool has_costs = false;
  Remarks remarks;
  std::vector<std::string> disabled = {};  // the sheets that would be in stock, but are switched off
};

/// Reads a table of sheets from a file's bytes. Throws InputError.
StockList read_stock_list(std::string_view bytes, const TableHints& hints, Ruler& ruler);

/// Adds the defects of a table with the columns BIN (the sheet's row, from 0), X, Y, WIDTH and HEIGHT, as PackingSolver
/// writes it. Throws InputError.
Remarks read_defects(std::string_view bytes, const TableHints& hints, Ruler& ruler, StockList& stock);

/// Refuses "1,200" at the start of an option's value. Throws InputError.
void require_one_reading(std::string_view text);

/// A length on the command line, where a point is always the decimal mark. Throws InputError.
Measure parse_option_length(std::string_view text);

/// Reads WxH[:QUANTITY[:COST[:MATERIAL]]]. Throws InputError.
Sheet parse_sheet(std::string_view text, Ruler& ruler);

/// Reads LENGTH[:QUANTITY[:COST[:MATERIAL]]]. Throws InputError.
Sheet parse_bar(std::string_view text, Ruler& ruler);

}  // namespace hyperpack
