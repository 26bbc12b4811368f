#include "common/io/readers/table.hpp"

#include <algorithm>
#include <set>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/column_values.hpp"
#include "common/io/readers/unread_columns.hpp"
#include "common/io/text/decimal_mark.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr std::size_t most_faults = 20;  // a screenful

/// The mm of "720 x 560 mm" is that of each side. Feet and metres are rather the length's own, as in "1 x 6 x 8'".
std::optional<Unit> unit_of_all_sides(std::string_view size, DecimalMark mark) {
  const auto last = split_sides(size).back();
  const auto unit = is_measure(last)
                        ? parse_measure(last, mark == DecimalMark::unknown ? DecimalMark::point : mark).unit
                        : std::nullopt;
  return unit == Unit::ft || (unit == Unit::m && split_sides(size).size() > 2) ? std::nullopt : unit;
}

}  // namespace

Table::Table(std::string_view bytes, const TableHints& hints, Listing listing)
    : listing_(listing), hints_(hints), mark_(hints.decimal_mark), unit_(hints.unit) {
  auto [cells, worksheet] = load_table(bytes, hints, listing, remarks);
  cells_ = std::move(cells);
  worksheet_ = std::move(worksheet);
  if (worksheet_.empty()) {
    interpret();
  } else {
    at_place(worksheet_, [&] { interpret(); });
  }
}

void Table::interpret() {
  const std::size_t columns_note = remarks.notes.size();
  drop_later_tables();
  drop_comments();
  settle_sides(cells_);
  if (listing_ == Listing::parts) settle_drawings(cells_, hints_.takes_bars, remarks);
  settle_columns(cells_, listing_);
  choose_columns();
  if (hints_.takes_bars) choose_section();
  choose_sides();
  require_one_column_each();
  remarks.notes.insert(remarks.notes.begin() + static_cast<std::ptrdiff_t>(columns_note), describe_columns());
  keep_data_rows();
  if (rows().empty()) return;
  fill_dittos();
  const std::size_t narrowest = std::ranges::min_element(rows(), {}, &CsvRow::width)->width;
  row_width_ = std::max(cells_.header_width > 0 ? cells_.header_width : columns().size(), narrowest);
  if (mark_ == DecimalMark::unknown) find_decimal_mark();
  if (!unit_) find_unit();
  if (listing_ != Listing::defects)
    std::ranges::move(doubts_about_unread_columns(*this), std::back_inserter(remarks.warnings));
}

/// A bare comma or blank within a cell shifts those after it, and they would still read as numbers.
std::optional<std::string> Table::misalignment_of(const CsvRow& row) const {
  if (cells_.separator == ' ' && row.cells.size() != columns().size()) {
    return fmt::format("{} under {}; put a name with blanks in quotes, and - in an empty cell",
                       counted(std::ssize(row.cells), "cell"), counted(std::ssize(columns()), "column"));
  }
  const std::size_t width = cells_.header_width > 0 ? std::max(cells_.header_width, columns().size()) : row_width_;
  if (cells_.separator == ',' && (row.cells.size() > width || row.width > row_width_)) {
    return fmt::format("{} under {}; put a name or a number that holds a comma in quotes",
                       counted(static_cast<long long>(row.width), "cell"),
                       counted(static_cast<long long>(width), "column"));
  }
  return std::nullopt;
}

void Table::for_each_row(const std::function<void(const CsvRow&)>& read_row) const {
  std::vector<InputError> faults;
  for (const CsvRow& row : rows()) {
    try {
      if (const auto fault = misalignment_of(row)) throw InputError("{}", *fault).at_line(row.line);
      read_row(row);
    } catch (const InputError& error) {
      faults.push_back(error);
    }
    if (faults.size() <= most_faults) continue;
    faults.back() = InputError("and more, from line {} on", row.line);
    break;
  }
  if (faults.empty()) return;

  const auto heading = fmt::format("{}{} rows cannot be read", faults.size() > most_faults ? "over " : "",
                                   std::min(faults.size(), most_faults));
  const InputError all = InputError::of_several(heading, faults);
  throw worksheet_.empty() ? all : all.at(worksheet_);
}

void Table::find_decimal_mark() {
  DecimalMarkSurvey survey(cells_.separator);
  for (const Field field : {along_x_, along_y_, third_.value_or(along_y_), Field::thickness, Field::quantity,
                            Field::cost, Field::value, Field::trim}) {
    if (!has(field)) continue;
    const auto unit = column(field).unit;
    for (const CsvRow& row : rows()) {
      if (row.is_number(index_of(field))) {
        survey.add_stored(cell(row, field));
      } else {
        survey.add(cell(row, field), unit ? unit : unit_);
      }
    }
  }
  mark_ = survey.verdict();
  if (mark_ != DecimalMark::unknown && !survey.doubtful().empty()) {
    remarks.notes.push_back(fmt::format("{} is {}; if not, give --decimal-mark {}", quote(survey.doubtful()),
                                        plain_numeral(survey.doubtful(), mark_),
                                        mark_ == DecimalMark::point ? "comma" : "point"));
  }
}

void Table::find_unit() {
  std::set<Unit> units;
  std::size_t bare = 0;
  std::string first_bare;
  std::string its_place;
  for (const CsvRow& row : rows()) {
    if (misalignment_of(row) || is_drawn(row)) continue;
    for (const Field field : {along_x_, along_y_}) {
      if (field == along_y_ && is_bar(row)) continue;  // a 2x4 is 8' long
      std::optional<Measure> size;
      try {
        size = measure(row, field);
      } catch (const InputError&) {
        continue;  // `for_each_row` names it among the others
      }
      if (size && size->unit) units.insert(*size->unit);
      if (size && !size->unit && bare++ == 0) {
        first_bare = quote(cell(row, field));
        its_place = place(row, field);
      }
    }
  }
  if (units.empty()) return;
  const bool mixes_systems = std::ranges::any_of(units, is_imperial) && !std::ranges::all_of(units, is_imperial);
  unit_ = mixes_systems ? Unit::mm : *units.begin();  // inches go into millimetres exactly
  // A few sizes with a coarse unit are more likely the exceptions than the rule.
  const bool spreads = unit_ == Unit::mm || (bare <= rows().size() && unit_ != Unit::ft && unit_ != Unit::m);
  if (bare > 0 && (mixes_systems || !spreads))
    throw InputError("{} has no unit, but other sizes do; give the unit of bare numbers with --unit", first_bare)
        .at(its_place);
}

std::string_view Table::cell(const CsvRow& row, Field field) const {
  const auto source = sources_.find(field);
  if (source == sources_.end()) return {};
  const auto text = row.at(source->second.column);
  if (!source->second.side) return text == "-" ? "" : text;
  const auto sides = split_sides(text);
  return *source->second.side < sides.size() ? sides[*source->second.side] : "";
}

std::string Table::place(const CsvRow& row, Field field) const {
  return fmt::format("line {}, column {}", row.line, quote(column(field).header));
}

void Table::refuse(const CsvRow& row, Field field, std::string_view cause) const {
  throw InputError("{}", spreadsheet_fault(cell(row, field)).value_or(std::string(cause))).at(place(row, field));
}

std::string Table::text(const CsvRow& row, Field field) const {
  const auto parse = [&](std::string_view text) {
    if (text.size() > limits::name_bytes) throw InputError("longer than {} bytes, the limit", limits::name_bytes);
    if (!is_error_value(text)) return printable(text);
    if (field == Field::name) return std::string();  // a part can do without
    throw InputError("{} is no name", quote(text));
  };
  return read(row, field, parse).value_or("");
}

std::optional<Measure> Table::measure(const CsvRow& row, Field field) const {
  return read(row, field, [&](std::string_view text) {
    const auto& [index, side] = sources_.at(field);
    if (side && split_sides(row.at(index)).size() > 3)
      throw InputError("{} has more than three sizes", quote(row.at(index)));
    Measure measure = parse_measure(text, decimal_mark(row, index));
    if (!measure.unit && side) measure.unit = unit_of_all_sides(row.at(index), mark_);
    if (!measure.unit) measure.unit = columns()[index].unit;
    if (!measure.unit) measure.unit = unit_named(cell(row, Field::unit));
    return measure;
  });
}

Measure Table::side(const CsvRow& row, Field field) const {
  auto size = measure(row, field);
  if (!size) throw InputError("the size is missing").at(place(row, field));
  if (size->value <= 0) throw InputError("must be positive, not {}", printable(cell(row, field))).at(place(row, field));
  if (!size->unit) size->unit = unit_;
  return *size;
}

std::optional<int> Table::count(const CsvRow& row, Field field, int most) const {
  return read(row, field,
              [&](std::string_view text) { return parse_count(text, decimal_mark(row, index_of(field)), most); });
}

std::optional<bool> Table::flag(const CsvRow& row, Field field) const {
  return read(row, field, [](std::string_view text) {
    if (const auto truth = truth_of(text)) return *truth;
    throw InputError("{} is neither yes nor no", quote(text));
  });
}

}  // namespace hyperpack
