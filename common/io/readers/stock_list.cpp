#include "common/io/readers/stock_list.hpp"

#include <algorithm>
#include <utility>

#include "common/io/readers/bars.hpp"
#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/machine_columns.hpp"
#include "common/io/readers/sheet_shapes.hpp"
#include "common/io/readers/unread_columns.hpp"
#include "common/io/readers/words.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

Length in_job_unit(const Table& table, const CsvRow& row, Field field, Measure measure, Ruler& ruler) {
  if (!measure.unit) measure.unit = table.unit();
  return at_place(table.place(row, field), [&] { return ruler(measure); });
}

Size size_in(const Table& table, const CsvRow& row, Ruler& ruler) {
  const auto side = [&](Field field) { return in_job_unit(table, row, field, table.side(row, field), ruler); };
  return {side(table.along_x()), side(table.along_y())};
}

std::string name_by_size(const Sheet& sheet) {
  return format_length(sheet.size.width) + (sheet.is_bar ? "" : "x" + format_length(sheet.size.height));
}

/// Its sizes and its grain.
Listed<Sheet> shape_in(const Table& table, const CsvRow& row, DimensionReader& dimensions, Ruler& ruler) {
  if (table.is_bar(row)) {
    const Length length = in_job_unit(table, row, table.along_x(), table.side(row, table.along_x()), ruler);
    return {.entry = {.size = {length, one_unit}, .is_bar = true}, .line = row.line, .section = section_in(table, row)};
  }
  const Dimensions sizes = dimensions.read(row);
  const Size size = at_place(fmt::format("line {}", row.line), [&] { return Size{ruler(sizes.x), ruler(sizes.y)}; });
  const Grain grain = grain_of(table, row, sizes);
  Sheet sheet{.size = size};
  return {std::move(sheet), thickness_of(sizes.thickness, ruler.unit()), grain, row.line};
}

Listed<Sheet> sheet_in(const Table& table, const CsvRow& row, DimensionReader& dimensions, Ruler& ruler) {
  Listed<Sheet> listed = shape_in(table, row, dimensions, ruler);
  Sheet& sheet = listed.entry;
  sheet.id = table.text(row, Field::name);
  sheet.material = table.text(row, Field::material);
  // With no other name, "Board" may hold either.
  const bool may_be_name = !table.has(Field::name) && table.has(Field::material) &&
                           table.column(Field::material).rank < 0 &&
                           !mentions(table.column(Field::material).header, Field::material);
  if (sheet.id.empty()) sheet.id = may_be_name && !sheet.material.empty() ? sheet.material : name_by_size(sheet);
  if (listed.grain == Grain::along_y) sheet.size = sheet.size.turned();
  if (!says_unlimited(table.cell(row, Field::quantity)))
    sheet.quantity = table.count(row, Field::quantity, limits::sheet_quantity);
  sheet.cost = table.read(row, Field::cost, [&](auto text) {
    const bool costs_its_area = table.is_headed(Field::cost, "COST") && is_among(text, "-1|-1.0");
    return costs_its_area ? sheet.size.area() : parse_price(text, table.decimal_mark(row, table.index_of(Field::cost)));
  });
  read_sheet_shapes(table, row, ruler, listed);
  read_machine_columns(table, row, ruler, listed);
  listed.may_be_name = may_be_name;
  return listed;
}

/// The fields after the size in --sheet and --bar.
Sheet with_terms(Sheet sheet, std::vector<std::string_view> fields) {
  fields.resize(4);
  sheet.id = name_by_size(sheet);
  if (!says_unlimited(fields[1]))
    sheet.quantity = at_place("quantity", [&] { return parse_integer(trimmed(fields[1]), 0, limits::sheet_quantity); });
  if (!trimmed(fields[2]).empty()) sheet.cost = parse_price(fields[2], DecimalMark::point);
  sheet.material = trimmed(fields[3]);
  return sheet;
}

/// An empty quantity is unlimited, which no offcut is.
void check_quantities(const Table& table, StockList& list) {
  if (const auto column = table.has(Field::quantity) ? std::nullopt : possible_quantity_column(table)) {
    return list.remarks.warnings.push_back(
        fmt::format("column {} is not used, so every sheet is unlimited; if it is the count, head it Quantity",
                    quote(table.columns()[*column].header)));
  }
  std::vector<int> lines;
  for (std::size_t i = 0; i < list.sheets.size(); ++i) {
    const Sheet& sheet = list.sheets[i].entry;
    const bool is_offcut = mentions(sheet.id, Word::offcut) || (sheet.cost == 0 && list.sheets.size() > 1);
    if (is_offcut && !sheet.quantity && table.cell(table.rows()[i], Field::quantity).empty())
      lines.push_back(list.sheets[i].line);
  }
  if (!lines.empty())
    list.remarks.warnings.push_back(describe_lines(lines) +
                                    ": an offcut or a free sheet with no quantity is used any number of times");
}

}  // namespace

StockList read_stock_list(std::string_view bytes, const TableHints& hints, Ruler& ruler) {
  const Table table(bytes, hints, Listing::stock);
  if (table.rows().empty()) throw InputError("there are no sheets below the header");
  if (std::ssize(table.rows()) > limits::sheet_kinds)
    throw InputError("more than {} kinds of sheet, the limit", limits::sheet_kinds);
  StockList list{{}, table.has(Field::quantity), table.has(Field::cost), table.remarks};
  DimensionReader dimensions(table);
  std::vector<int> turned_lines;
  table.for_each_row([&](const CsvRow& row) {
    Sheet& sheet = list.sheets.emplace_back(sheet_in(table, row, dimensions, ruler)).entry;
    if (table.flag(row, Field::enabled) == false && std::exchange(sheet.quantity, 0) != 0)
      list.disabled.push_back(sheet.id);
    if (list.sheets.back().grain == Grain::along_y) turned_lines.push_back(row.line);
  });
  if (!turned_lines.empty())
    list.remarks.notes.push_back("turned, so that the grain runs along x: " + describe_lines(turned_lines));
  dimensions.report(list.remarks);
  check_quantities(table, list);
  return list;
}

Remarks read_defects(std::string_view bytes, const TableHints& hints, Ruler& ruler, StockList& stock) {
  const Table table(bytes, hints, Listing::defects);
  for (const Field field : {Field::bin, Field::x, Field::y}) {
    if (!table.has(field)) throw InputError("the header has no column {}", quote(name_of(field)));
  }
  table.for_each_row([&](const CsvRow& row) {
    const auto required = [&](Field field, auto value) {
      if (!value) throw InputError("the cell is empty").at(table.place(row, field));
      return *value;
    };
    const auto position = [&](Field field) {
      return in_job_unit(table, row, field, required(field, table.measure(row, field)), ruler);
    };
    const int bin = required(Field::bin, table.count(row, Field::bin, static_cast<int>(stock.sheets.size()) - 1));
    Sheet& sheet = stock.sheets[bin].entry;
    Box defect = Box::at({position(Field::x), position(Field::y)}, size_in(table, row, ruler));
    defect = as_laid(defect, stock.sheets[bin]);
    if (!defect.overlaps(bounds_of(sheet))) throw InputError("it lies outside its sheet").at_line(row.line);
    sheet.defects.push_back(defect);
  });
  return table.remarks;
}

void require_one_reading(std::string_view text) {
  auto rest = trimmed(text);
  if (const auto numeral = take_numeral(rest); is_ambiguous(numeral) && numeral.find(',') != std::string_view::npos)
    throw InputError("{} reads two ways; write it without the comma, or with a decimal point", quote(numeral));
}

Measure parse_option_length(std::string_view text) {
  require_one_reading(text);
  return parse_measure(text, DecimalMark::point);
}

Sheet parse_sheet(std::string_view text, Ruler& ruler) {
  const auto fields = split(text, ':');
  const auto sides = split_sides(fields[0]);
  if (sides.size() != 2 || fields.size() > 4)
    throw InputError("expected WxH[:QUANTITY[:COST[:MATERIAL]]], such as 2440x1220, but found {}", quote(text));
  Measure width = parse_option_length(sides[0]);
  const Measure height = parse_option_length(sides[1]);
  if (!width.unit) width.unit = height.unit;  // as in 244x122cm
  if (width.value <= 0 || height.value <= 0) throw InputError("the sides of {} must be positive", quote(text));

  return with_terms({"", {ruler(width), ruler(height)}}, fields);
}

Sheet parse_bar(std::string_view text, Ruler& ruler) {
  const auto fields = split(text, ':');
  if (split_sides(fields[0]).size() != 1 || fields.size() > 4)
    throw InputError("expected LENGTH[:QUANTITY[:COST[:MATERIAL]]], such as 6000, but found {}", quote(text));
  const Measure length = parse_option_length(fields[0]);
  if (length.value <= 0) throw InputError("the length of {} must be positive", quote(text));
  return with_terms({.size = {ruler(length), one_unit}, .is_bar = true}, fields);
}

}  // namespace hyperpack
