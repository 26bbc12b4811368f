#include "common/io/writers/stock_csv.hpp"

#include <algorithm>

#include "common/io/readers/sheet_shapes.hpp"
#include "common/io/text/csv.hpp"
#include "common/io/text/measure.hpp"
#include "common/io/writers/plan_csv.hpp"
#include "common/model/limits.hpp"
#include "common/model/offcuts.hpp"

namespace hyperpack {
namespace {

/// The columns up to Notes are always there. Each of the others is, if some sheet has a cell in it.
constexpr std::size_t constant_stock_columns = 10;

/// A reader could take 1.125 for a thousand and more, but not 1.1250.
std::string unmistakable(std::string number) {
  if (const auto point = number.find('.'); point != std::string::npos && number.size() - point == 4) number += '0';
  return number;
}

std::string length_cell(std::optional<Length> length) { return length ? unmistakable(format_length(*length)) : ""; }

std::string figure_cell(std::optional<double> value) {
  if (!value) return "";
  std::string digits = fmt::format("{:.6f}", *value);
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.ends_with('.')) digits.pop_back();
  return unmistakable(digits);
}

std::vector<std::string> stock_header(const std::string& in_unit) {
  return {"Name", "Length" + in_unit, "Width" + in_unit, "Quantity", "Price", "Material", "Thickness" + in_unit,
          "Trim" + in_unit, "Enabled", "Notes",
          // Only where they are needed:
          "Left trim" + in_unit, "Bottom trim" + in_unit, "Right trim" + in_unit, "Top trim" + in_unit,
          "Kerf" + in_unit, "Clamps", "Density", "Cut speed", "Pierce time", std::string(defects_header),
          std::string(outline_header)};
}

std::vector<std::string> stock_row(const Sheet& sheet) {
  const auto margin = [&](Length Margins::* side) { return sheet.margins ? length_cell(*sheet.margins.*side) : ""; };
  const std::string outline = outline_cell(sheet.loops);
  const bool fits = outline.size() < limits::cell_bytes;
  return {inert(sheet.id),
          length_cell(sheet.size.width),
          sheet.is_bar ? "" : length_cell(sheet.size.height),
          sheet.quantity ? std::to_string(*sheet.quantity) : "unlimited",
          sheet.cost ? unmistakable(format_amount(*sheet.cost)) : "",
          inert(sheet.material),
          length_cell(sheet.cutting.thickness),
          sheet.margins ? "" : length_cell(sheet.trim),
          fits ? "yes" : "no",
          fits ? "" : "its outline is too long for a cell; a .stock.json holds it",
          margin(&Margins::left),
          margin(&Margins::bottom),
          margin(&Margins::right),
          margin(&Margins::top),
          length_cell(sheet.kerf),
          boxes_cell(sheet.clamps),
          figure_cell(sheet.cutting.density),
          figure_cell(sheet.cutting.cut_speed),
          figure_cell(sheet.cutting.pierce_seconds),
          boxes_cell(sheet.defects),
          fits ? outline : ""};
}

}  // namespace

std::string write_stock_csv(const Solution& solution) {
  const auto unit = unit_named(solution.instance.unit);
  std::vector<std::vector<std::string>> rows{stock_header(unit ? " (" + std::string(name_of(*unit)) + ")" : "")};
  for (const Sheet& sheet : remaining_stock_as_listed(solution)) rows.push_back(stock_row(sheet));

  for (std::size_t column = rows[0].size() - 1; column >= constant_stock_columns; --column) {
    if (std::any_of(rows.begin() + 1, rows.end(), [&](const auto& row) { return !row[column].empty(); })) continue;
    for (auto& row : rows) row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
  }

  std::string text;
  for (const auto& row : rows) text += csv_line(row);
  return with_mark_if_needed(text);
}

}  // namespace hyperpack
