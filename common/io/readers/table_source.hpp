#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/readers/header_search.hpp"
#include "common/io/readers/remarks.hpp"
#include "common/io/text/date.hpp"

namespace hyperpack {

/// What a table lists. Some headers mean one thing for parts and another for stock.
enum class Listing : std::uint8_t { parts, stock, defects };

/// What the user says where a file leaves it open.
struct TableHints {
  std::string encoding;
  std::vector<Column> columns;
  DecimalMark decimal_mark = DecimalMark::unknown;
  std::optional<Unit> unit;
  std::string worksheet = {};  // of the parts: a name, or a number from 1
  std::string stock_worksheet = {};
  DateOrder date_order = DateOrder::unknown;
  bool takes_bars = false;  // lumber and profiles are entries too, and need no width
  bool fills = false;       // the quantities are the most to cut
  bool reads_priorities = true;
  bool fills_holes = true;  // of a drawing whose row does not say
};

struct TableSource {
  Cells cells;
  std::string worksheet = {};  // for messages; empty for a text file
};

/// Finds the table in a text file or a workbook. Throws InputError.
TableSource load_table(std::string_view bytes, const TableHints& hints, Listing listing, Remarks& remarks);

}  // namespace hyperpack
