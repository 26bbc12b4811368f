#pragma once

#include <gmock/gmock.h>

#include <string>
#include <utility>
#include <vector>

#include "common/io/readers/cut_list.hpp"
#include "common/io/readers/stock_list.hpp"
#include "common/model/text.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {

using ::testing::HasSubstr;
using Cases = std::vector<std::pair<std::string, std::string>>;

/// A cut list and a stock list as they were read, in a form that a test can spell out.
struct ListReading {
  Instance instance;
  std::string parts;  // "2 Side 900x300 fixed of Oak; ...", or the refusal
  std::string sheets;
  std::string notes;
  std::string warnings;
};

inline std::string spelt(const std::string& id, Size size, bool is_fixed, const std::string& material) {
  return fmt::format("{} {}x{}{}{}", id, format_length(size.width), format_length(size.height),
                     is_fixed ? " fixed" : "", material.empty() ? "" : " of " + material);
}

inline ListReading reading_of(const std::string& parts, const std::string& stock = "length,width\n2440,1220",
                              const TableHints& hints = {}) {
  ListReading reading;
  reading.parts = refusal_of([&] {
    const CutList list = read_cut_list(parts, hints);
    Ruler ruler(list.unit);
    const StockList sheets = read_stock_list(stock, {.stock_worksheet = hints.stock_worksheet}, ruler);
    for (const Remarks& remarks :
         {list.remarks, sheets.remarks, combine_lists(list.parts, sheets.sheets, reading.instance)}) {
      for (const auto& note : remarks.notes) reading.notes += note + "\n";
      for (const auto& warning : remarks.warnings) reading.warnings += warning + "\n";
    }
  });
  std::vector<std::string> lines;
  for (const Part& part : reading.instance.parts)
    lines.push_back(
        fmt::format("{} {}", part.quantity, spelt(part.id, part.figure.size(), part.rotate == false, part.material)));
  if (!lines.empty()) reading.parts = joined(lines, "; ");
  lines.clear();
  for (const Sheet& sheet : reading.instance.sheets) {
    lines.push_back((sheet.quantity ? std::to_string(*sheet.quantity) + " " : "") +
                    spelt(sheet.id, sheet.size, false, sheet.material) +
                    (sheet.cost ? " at " + format_amount(*sheet.cost) : ""));
  }
  reading.sheets = lines.empty() ? reading.parts : joined(lines, "; ");
  return reading;
}

/// Each list gives just these parts, and no warning.
inline void expect_parts(const Cases& cases) {
  for (const auto& [list, parts] : cases) {
    const ListReading reading = reading_of(list);
    EXPECT_EQ(reading.parts, parts) << list;
    EXPECT_EQ(reading.warnings, "") << list;
  }
}

inline void expect_warnings(const Cases& cases) {
  for (const auto& [list, warning] : cases) {
    const ListReading reading = reading_of(list);
    EXPECT_THAT(reading.warnings, HasSubstr(warning)) << list << "\ngave " << reading.parts;
  }
}

inline void expect_refusals(const Cases& cases) {
  for (const auto& [list, cause] : cases) EXPECT_THAT(reading_of(list).parts, HasSubstr(cause)) << list;
}

}  // namespace hyperpack::testing
