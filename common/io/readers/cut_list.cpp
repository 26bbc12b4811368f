#include "common/io/readers/cut_list.hpp"

#include <algorithm>
#include <span>

#include "common/io/readers/banding.hpp"
#include "common/io/readers/bars.hpp"
#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/drawing_columns.hpp"
#include "common/io/readers/priorities.hpp"
#include "common/io/readers/tags.hpp"
#include "common/io/readers/unread_columns.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

/// Some programs write "L,W" for the rotation of two copies, and "Left,Right" for their names. Such a row becomes one
/// for each copy.
std::vector<CsvRow> copies_in(const Table& table, const CsvRow& row, int quantity) {
  const auto has_one_each = [&](std::string_view text) {
    return quantity > 1 && std::ranges::count(text, ',') + 1 == quantity;
  };
  if (!has_one_each(table.cell(row, Field::rotate)) && !has_one_each(table.cell(row, Field::grain))) return {};
  std::vector<CsvRow> copies(quantity,
                             CsvRow{row.line, std::vector<std::string>(row.cells.size()), row.width, row.numbers});
  for (std::size_t i = 0; i < std::min(row.cells.size(), table.columns().size()); ++i) {
    if (!table.is_read(i)) continue;
    const Field field = table.columns()[i].field;
    const bool may_split = field == Field::name || (field >= Field::grain && field <= Field::banding);
    const auto pieces =
        may_split && has_one_each(row.cells[i]) ? split(row.cells[i], ',') : std::vector<std::string_view>();
    if (pieces.empty() && row.cells[i].size() > limits::name_bytes) return {};
    for (int copy = 0; copy < quantity; ++copy)
      copies[copy].cells[i] = pieces.empty() ? row.cells[i] : trimmed(pieces[copy]);
  }
  return copies;
}

class PartReader {
 public:
  PartReader(const Table& table, const TableHints& hints)
      : table_(table), hints_(hints), dimensions_(table), banding_(table), tags_(table) {}

  CutList read() {
    list_ = {{}, table_.unit(), table_.remarks};
    list_.has_raw_sizes = has_sides() && table_.column(table_.along_x()).stage == SizeStage::raw;
    list_.has_drawings = table_.has(Field::file);
    urgencies_ = urgencies_in(table_, hints_.date_order, list_.remarks);
    table_.for_each_row([&](const CsvRow& row) { read_row(row); });
    if (past_limit_ > 0)
      throw InputError("the quantity totals more than {} parts, the limit", limits::parts).at_line(past_limit_);
    if (list_.parts.empty()) throw InputError("every part is disabled or has quantity 0");
    report(list_.remarks);
    return std::move(list_);
  }

 private:
  bool has_sides() const { return table_.has(table_.along_x()); }

  /// With a column of extra copies, --fill leaves the quantities as they are.
  bool are_quantities_optional() const { return hints_.fills && !table_.has(Field::extra); }

  int extra_in(const CsvRow& row) const {
    const auto text = table_.cell(row, Field::extra);
    if (text.empty() || truth_of(text) == false) return 0;
    return says_unlimited(text) ? any_number : *table_.count(row, Field::extra, limits::sheet_quantity);
  }

  void read_row(const CsvRow& row) {
    const auto counted_as = table_.cell(row, Field::quantity);
    const bool is_unlimited = are_quantities_optional()
                                  ? says_unlimited(counted_as)
                                  : table_.is_headed(Field::quantity, "COPIES") && counted_as == "-1";
    const int extra = extra_in(row);
    auto quantity = is_unlimited ? 1 : table_.count(row, Field::quantity, limits::parts);
    if (!quantity && extra > 0) quantity = 0;
    if ((quantity == 0 && extra == 0) || table_.flag(row, Field::enabled) == false)
      return left_out_.push_back(row.line);
    if (!quantity && table_.has(Field::quantity)) uncounted_.push_back(row.line);
    if (past_limit_ > 0) return;
    copies_ += quantity.value_or(1);
    if (copies_ > limits::parts) past_limit_ = row.line;

    const std::size_t first = list_.parts.size();
    if (is_unlimited && !are_quantities_optional()) list_.unlimited.push_back({first, row.line});
    const auto copies = table_.is_drawn(row) ? std::vector<CsvRow>() : copies_in(table_, row, quantity.value_or(1));
    for (const CsvRow& copy : copies) add_part(copy, 1);
    if (copies.empty()) add_part(row, quantity.value_or(1));

    list_.parts[first].entry.extra = extra;
    const auto date = urgencies_.dates.find(row.line);
    for (Listed<Part>& listed : std::span(list_.parts).subspan(first)) {
      listed.entry.tags = tags_.read(row, date == urgencies_.dates.end() ? "" : date->second);
      if (list_.has_drawings) read_drawing_rules(table_, row, hints_.fills_holes, listed);
      if (are_quantities_optional()) make_optional(listed.entry, !is_unlimited);
    }
  }

  void add_part(const CsvRow& row, int quantity) {
    Part& part = list_.parts.emplace_back(shape_in(row)).entry;
    part.id = table_.text(row, Field::name);
    if (part.id.empty() && !table_.is_drawn(row)) part.id = fmt::format("part {}", list_.parts.size());
    part.quantity = quantity;
    part.material = table_.text(row, Field::material);
    part.value = table_.read(row, Field::value, [&](std::string_view text) {
      try {
        return parse_price(text, table_.decimal_mark(row, table_.index_of(Field::value)));
      } catch (const InputError&) {
        throw InputError("{} is not a value, such as 12 or 0.40", quote(text));
      }
    });
    const auto priority = urgencies_.priorities.find(row.line);
    if (priority != urgencies_.priorities.end()) part.priority = priority->second;
  }

  Listed<Part> shape_in(const CsvRow& row) {
    if (table_.is_drawn(row)) return drawing_in(table_, row);
    if (list_.has_drawings && table_.cell(row, table_.along_x()).empty() && table_.cell(row, table_.along_y()).empty())
      throw InputError("the row has neither a drawing nor a size").at(table_.place(row, Field::file));
    return table_.is_bar(row) ? length_in(row) : panel_in(row);
  }

  Listed<Part> length_in(const CsvRow& row) const {
    const Size size{table_.side(row, table_.along_x()).in(list_.unit), one_unit};
    return {.entry = {.figure = Figure(size), .is_bar = true}, .line = row.line, .section = section_in(table_, row)};
  }

  Listed<Part> panel_in(const CsvRow& row) {
    const Dimensions sizes = dimensions_.read(row);
    const Size size{sizes.x.in(list_.unit), sizes.y.in(list_.unit)};
    const Grain grain = grain_of(table_, row, sizes);
    const bool turns = grain == Grain::along_y;
    if (turns) turned_.push_back(row.line);

    Part part{.figure = Figure(turns ? size.turned() : size)};
    if (grain >= Grain::fixed) part.rotate = false;
    part.banding = banding_.read(row, sizes);
    if (turns) part.banding = turned(part.banding);
    return {std::move(part), thickness_of(sizes.thickness, list_.unit), grain, row.line};
  }

  void report(Remarks& remarks) const {
    auto& notes = remarks.notes;
    if (!table_.has(Field::quantity))
      notes.emplace_back(hints_.fills ? "no quantity column: any number of each" : "no quantity column: one of each");
    if (!left_out_.empty()) notes.push_back("left out, as disabled or of quantity 0: " + describe_lines(left_out_));
    if (!uncounted_.empty()) notes.push_back("no quantity, so one: " + describe_lines(uncounted_));
    if (!turned_.empty()) notes.push_back("turned, so that the grain runs along x: " + describe_lines(turned_));
    std::ranges::move(doubts_about_names(table_), std::back_inserter(remarks.warnings));
    dimensions_.report(remarks);
    banding_.report(remarks);
    tags_.report(remarks);
  }

  const Table& table_;
  const TableHints& hints_;
  DimensionReader dimensions_;
  BandingReader banding_;
  TagReader tags_;
  CutList list_;
  Urgencies urgencies_;
  std::vector<int> left_out_;
  std::vector<int> uncounted_;
  std::vector<int> turned_;
  int copies_ = 0;
  int past_limit_ = 0;  // the line at which the copies pass the limit
};

}  // namespace

CutList read_cut_list(std::string_view bytes, const TableHints& hints) {
  const Table table(bytes, hints, Listing::parts);
  if (table.rows().empty()) throw InputError("there are no parts below the header");
  if (const auto column = table.has(Field::quantity) ? std::nullopt : possible_quantity_column(table)) {
    throw InputError("column {} ({}) may be the quantity; head it Quantity if so, or else ID or Notes", *column + 1,
                     quote(table.columns()[*column].header));
  }
  return PartReader(table, hints).read();
}

std::vector<std::string> count_unlimited_parts(CutList& list, const std::vector<Listed<Sheet>>& sheets) {
  Amount largest = 0;
  for (const auto& sheet : sheets) largest = std::max(largest, sheet.entry.size.area());
  std::vector<int> lines;
  for (const auto& [index, line] : list.unlimited) {
    const auto place = fmt::format("line {}, column \"COPIES\"", line);
    if (largest == 0) throw InputError("-1 means enough to cover a sheet, but a strip has no end").at(place);
    Part& part = list.parts[index].entry;
    const Amount copies = (largest - 1) / std::max(part.figure.size().area(), Amount{1}) + 1;
    if (copies > limits::parts)
      throw InputError("-1 means enough to cover a sheet, which is more than {} parts, the limit", limits::parts)
          .at(place);
    part.quantity = static_cast<int>(copies);
    lines.push_back(line);
  }
  if (lines.empty()) return {};
  return {"COPIES is -1, so enough are cut to cover the largest sheet: " + describe_lines(lines)};
}

}  // namespace hyperpack
