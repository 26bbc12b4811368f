#include "common/io/readers/column_values.hpp"

#include <fmt/format.h>

#include <set>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/grain.hpp"
#include "common/io/readers/words.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

// These rank below every header that says so outright.
constexpr int board_rank = -7;
constexpr int colour_rank = -8;

bool has_field(const Cells& cells, Field field) { return std::ranges::count(cells.columns, field, &Column::field) > 0; }

std::size_t plain_sides_in(const Cells& cells) {
  std::set<Field> sides;
  for (const Column& column : cells.columns) {
    if (is_side(column.field) && !column.is_loose) sides.insert(column.field);
  }
  return sides.size();
}

bool is_truth(std::string_view text) { return truth_of(text).has_value(); }

/// A date or a failed formula must be refused, and must not hide what its column is.
bool is_spoilt(std::string_view text) { return spreadsheet_fault(text).has_value(); }

/// "Dimensions,,," over "500,x,300", or over a cell for each side.
void spread_size(Cells& cells, std::size_t first) {
  const auto sample = sample_rows(cells);
  if (!ColumnValues(cells, sample, first).mostly(is_measure)) return;
  std::vector<std::size_t> spanned{first};
  for (std::size_t i = first + 1; i <= first + 4 && (i >= cells.columns.size() || cells.columns[i].header.empty());
       ++i) {
    if (ColumnValues(cells, sample, i).mostly(is_measure) && spanned.size() < 3) spanned.push_back(i);
  }
  if (spanned.size() < 2) return;
  const Column size = cells.columns[first];
  const auto order = sides_in_order(size);
  cells.columns.resize(std::max(cells.columns.size(), spanned.back() + 1));
  for (std::size_t i = 0; i < spanned.size(); ++i) (cells.columns[spanned[i]] = size).field = order[i];
}

/// Whether a header that has other senses too is borne out by the values.
bool is_borne_out(const Column& column, const ColumnValues& values) {
  if (column.rank - static_cast<int>(column.stage) >= 0 || values.empty() || values.any(is_spoilt)) return true;
  if (column.field == Field::grain || column.field == Field::fixed || column.field == Field::rotate)
    return values.mostly(is_grain_word);
  if (column.field == Field::thickness || column.field == Field::depth) return values.mostly(is_measure);
  return column.field != Field::quantity || column.rank == -1 || values.mostly(has_digit);
}

bool is_amount(std::string_view text) { return is_count(text) || says_unlimited(text) || is_error_value(text); }

/// "Stock" is a count, or a yes, or else the material.
void settle_on_hand(Column& column, const ColumnValues& values, Listing listing) {
  if (values.empty() || values.mostly(is_amount)) {
    column.field = Field::quantity;
    column.rank -= 1;
  } else if (listing == Listing::stock && values.all(is_truth)) {
    column.field = Field::enabled;
    column.rank -= 1;
  } else {
    column.field = Field::board;
  }
}

/// "Board" is the material, unless it numbers the boards or names the rows. It then stays as it is, and is not read.
void settle_board(Column& column, const ColumnValues& values, bool has_names) {
  if (values.mostly(looks_like_material) ||
      (has_names && column.rank >= 0 && !values.empty() && !values.mostly(holds_size))) {
    column.field = Field::material;
    column.rank = board_rank;
  } else if (!has_names) {
    column.field = Field::name;
    column.rank = -1;
  }
}

/// In Japan a cross beside circles says no.
void settle_crosses(Cells& cells, std::size_t column, const ColumnValues& values) {
  if (!values.any([](std::string_view text) { return is_among(text, "○|〇"); })) return;
  for (CsvRow& row : cells.rows) {
    if (row.at(column) == "×") row.cells[column] = "no";
  }
}

/// Under a header that says File or the like, or else under the names.
std::optional<std::size_t> column_of_drawings(const Cells& cells) {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < cells.columns.size(); ++i) {
    const Column& column = cells.columns[i];
    if (!may_name_drawings(column)) continue;
    if (std::ranges::none_of(cells.rows, [&](const CsvRow& row) { return holds_drawing(row.at(i)); })) continue;
    if (column.field != Field::name) return i;
    found = found.value_or(i);
  }
  return found;
}

bool has_sizes(const CsvRow& row, const std::vector<Column>& columns, bool takes_bars) {
  int sides = 0;
  for (std::size_t i = 0; i < std::min(row.cells.size(), columns.size()); ++i) {
    const Field field = columns[i].field;
    if ((is_side(field) || field == Field::size) && holds_size(row.cells[i]))
      sides += static_cast<int>(split_sides(row.cells[i]).size());
  }
  return sides >= (takes_bars ? 1 : 2);
}

/// Some headers have another sense beside drawings.
void settle_beside_drawings(Column& column, const ColumnValues& values, bool has_angles) {
  const auto tells_angles = [](std::string_view text) {
    return is_truth(text) || says(text, Word::any_way) || (has_digit(text) && text != "2");
  };
  if (column.field == Field::rotate && key_of_phrase(column.header) == "flip") column = {column.header, Field::mirror};
  if (column.field == Field::rotate && !has_angles && values.all(tells_angles)) column = {column.header, Field::angles};
  // A drawing has a better name than "Order no." or "Description" gives.
  if (column.field == Field::number || (column.field == Field::name && column.rank < -1))
    column.field = Field::irrelevant;
}

}  // namespace

ColumnValues::ColumnValues(const Cells& cells, const std::vector<std::size_t>& sample, std::size_t column) {
  for (const std::size_t row : sample) {
    if (const auto text = cells.rows[row].at(column); !text.empty() && text != "-") values_.push_back(text);
  }
}

std::vector<std::size_t> sample_rows(const Cells& cells) {
  constexpr std::size_t most_rows = 2'000;
  constexpr std::size_t most_cells = 50'000;
  const std::size_t most = std::min(most_rows, most_cells / cells.columns.size() + 1);
  std::vector<std::size_t> sample;
  for (std::size_t index = 0; index < cells.rows.size() && sample.size() < most; ++index) {
    const CsvRow& row = cells.rows[index];
    for (std::size_t i = 0; i < std::min(row.cells.size(), cells.columns.size()); ++i) {
      const Field field = cells.columns[i].field;
      const bool is_size = (is_side(field) || field == Field::size) && holds_size(row.cells[i]);
      if (!is_size && (field != Field::file || !holds_drawing(row.cells[i]))) continue;
      sample.push_back(index);
      break;
    }
  }
  return sample;
}

void settle_sides(Cells& cells) {
  if (plain_sides_in(cells) > 1) return;
  const auto size = std::ranges::find(cells.columns, Field::size, &Column::field);
  if (size != cells.columns.end()) return spread_size(cells, size - cells.columns.begin());
  if (!has_field(cells, Field::x) || !has_field(cells, Field::y)) return;
  const bool has_side = plain_sides_in(cells) > 0;
  for (Column& column : cells.columns) {
    if (has_side && is_side(column.field)) column.field = Field::depth;  // the third, after X and Y
    if (column.field == Field::x) column.field = Field::length;
    if (column.field == Field::y) column.field = Field::width;
    if (column.field == Field::z) column.field = Field::height;
  }
}

void settle_drawings(Cells& cells, bool takes_bars, Remarks& remarks) {
  const auto index = has_field(cells, Field::file) ? std::nullopt : column_of_drawings(cells);
  if (!index) return;

  Column& column = cells.columns[*index];
  const auto needs_drawing = [&](const CsvRow& row) {
    return holds_drawing(row.at(*index)) && !has_sizes(row, cells.columns, takes_bars);
  };
  if (std::ranges::any_of(cells.rows, needs_drawing)) {
    column = {column.header, Field::file};
  } else if (column.field != Field::name) {
    remarks.warnings.push_back(fmt::format(
        "every row has sizes, so rectangles are cut and not the drawings under {}; for those, take the sizes out",
        quote(column.header)));
  }
}

void settle_columns(Cells& cells, Listing listing) {
  const auto sample = sample_rows(cells);
  const auto is_french = [](const Column& column) { return folded(column.header).starts_with("largeur"); };
  const bool counts_by_nombre = std::ranges::any_of(cells.columns, is_french) && !has_field(cells, Field::quantity);
  for (Column& column : cells.columns) {
    if (counts_by_nombre && folded(column.header) == "nombre") column.field = Field::quantity;  // in Spanish, a name
  }
  const bool has_drawings = has_field(cells, Field::file);
  const bool has_angles = has_field(cells, Field::angles);
  const bool has_names = has_drawings || has_field(cells, Field::name);
  const auto is_edge = [](const Column& column) { return names_an_edge(column.header); };
  const bool has_bare_edges = std::ranges::count_if(cells.columns, is_edge) >= 4;
  for (std::size_t i = 0; i < cells.columns.size(); ++i) {
    Column& column = cells.columns[i];
    const ColumnValues values(cells, sample, i);
    if (has_drawings) settle_beside_drawings(column, values, has_angles);
    if (!has_drawings && is_of_drawings(column.field)) column.field = Field::unknown;
    if (is_of_machine(column.field) && (listing != Listing::stock || (!values.empty() && !values.any(has_digit))))
      column.field = Field::unknown;
    if (has_bare_edges && is_edge(column)) column.field = Field::banding;
    if (column.field == Field::on_hand) settle_on_hand(column, values, listing);
    if (column.field == Field::board) settle_board(column, values, has_names);
    // One colour tells no parts apart, and "#ff8800" only tells them apart on a screen.
    const bool is_colour = column.field == Field::colour && values.vary() && !values.all(is_truth) &&
                           !values.any([](std::string_view text) { return text.starts_with('#'); });
    if (is_colour || (column.field == Field::kind && values.mostly(looks_like_material))) {
      column.field = Field::material;
      column.rank = colour_rank;
    }
    // "Thickness and material" over "18 mm MDF".
    if (!is_borne_out(column, values))
      column.field = column.field == Field::thickness && mentions(column.header, Field::material) ? Field::material
                                                                                                  : Field::unknown;
    // "Extra" may as well head remarks, or an allowance in millimetres.
    if (column.field == Field::extra && (column.unit || !values.mostly(is_amount))) column.field = Field::unknown;
    settle_crosses(cells, i, values);
  }
}

}  // namespace hyperpack
