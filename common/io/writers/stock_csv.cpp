#include "common/io/writers/stock_csv.hpp"

#include "common/io/text/csv.hpp"
#include "common/io/text/measure.hpp"
#include "common/io/writers/plan_csv.hpp"
#include "common/model/offcuts.hpp"
#include "common/model/purchases.hpp"

namespace hyperpack {
namespace {

/// A reader could take 1.125 for a thousand and more, but not 1.1250.
std::string unmistakable(std::string number) {
  if (const auto point = number.find('.'); point != std::string::npos && number.size() - point == 4) number += '0';
  return number;
}

std::string length_cell(Length length) { return unmistakable(format_length(length)); }

/// A stock list holds only sound rectangles, so any other sheet is listed but switched off.
std::string hindrance_of(const Sheet& sheet) {
  if (!sheet.loops.empty()) return "it has a drawn outline";
  return sheet.defects.empty() ? "" : "it has defects";
}

}  // namespace

std::string write_stock_csv(const Solution& solution) {
  const auto unit = unit_named(solution.instance.unit);
  const auto in_unit = unit ? " (" + std::string(name_of(*unit)) + ")" : "";
  auto text = csv_line({"Name", "Length" + in_unit, "Width" + in_unit, "Quantity", "Price", "Material",
                        "Thickness" + in_unit, "Trim" + in_unit, "Enabled", "Notes"});
  const auto materials = materials_by_name(solution.instance);
  for (const Sheet& sheet : remaining_stock(solution)) {
    // A sheet of no material that is bought as needed comes in any thickness.
    const auto listed = sheet.material.empty() && !sheet.quantity ? materials.end() : materials.find(sheet.material);
    const bool has_thickness = listed != materials.end();
    const auto hindrance = hindrance_of(sheet);
    text +=
        csv_line({inert(sheet.id), length_cell(sheet.size.width), sheet.is_bar ? "" : length_cell(sheet.size.height),
                  sheet.quantity ? std::to_string(*sheet.quantity) : "unlimited",
                  sheet.cost ? unmistakable(format_amount(*sheet.cost)) : "",
                  inert(has_thickness ? listed->second.listed : sheet.material),
                  has_thickness ? length_cell(listed->second.thickness) : "",
                  sheet.trim ? length_cell(*sheet.trim) : "", hindrance.empty() ? "yes" : "no", hindrance});
  }
  return with_mark_if_needed(text);
}

}  // namespace hyperpack
