// Which column of a Table gives which field.

#include <algorithm>
#include <set>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/column_values.hpp"
#include "common/io/readers/sheet_shapes.hpp"
#include "common/io/readers/table.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

std::set<Field> fields_of(Listing listing) {
  std::set fields{Field::length, Field::width, Field::height, Field::depth, Field::size, Field::unit};
  if (listing == Listing::defects) {
    fields.insert({Field::bin, Field::x, Field::y});
    return fields;
  }
  fields.insert({Field::name, Field::number, Field::quantity, Field::thickness, Field::material, Field::grain,
                 Field::fixed, Field::rotate, Field::enabled});
  if (listing == Listing::stock) {
    fields.insert(
        {Field::cost, Field::trim, Field::kerf, Field::clamps, Field::density, Field::cut_speed, Field::pierce_time});
  } else {
    fields.insert({Field::extra, Field::value, Field::file, Field::angles, Field::mirror, Field::pair,
                   Field::fill_holes, Field::in_holes});
  }
  return fields;
}

/// Every column of these fields is read.
bool is_read_as_set(Field field, Listing listing) {
  return listing == Listing::stock ? field == Field::trim : listing == Listing::parts && field == Field::banding;
}

/// Whether "2x4" is a section, as against the width and thickness of a panel. The flattest lumber is 1 x 12.
bool is_section(std::string_view text) {
  constexpr int flattest = 13;
  const auto sides = split_sides(text);
  if (sides.size() != 2 || !is_measure(sides[0]) || !is_measure(sides[1])) return false;
  const Length one = parse_measure(sides[0], DecimalMark::point).value;
  const Length other = parse_measure(sides[1], DecimalMark::point).value;
  return std::max(one, other) / flattest < std::min(one, other);
}

}  // namespace

void Table::choose_columns() {
  auto fields = fields_of(listing_);
  if (hints_.takes_bars) fields.insert(Field::section);
  if (listing_ == Listing::parts && hints_.reads_priorities) fields.insert({Field::priority, Field::due});
  const auto& all = columns();
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!fields.contains(all[i].field)) continue;
    Source& source = sources_.emplace(all[i].field, Source{i}).first->second;
    if (all[i].rank > all[source.column].rank) source.column = i;
  }
  if (has(Field::number)) sources_.emplace(Field::name, sources_.extract(Field::number).mapped());
  if (!hints_.fills && !has(Field::extra)) sources_.erase(Field::value);
  // "Unit" may as well be a cabinet's name.
  const auto names_unit = [&](const CsvRow& row) { return unit_named(cell(row, Field::unit)).has_value(); };
  if (std::ranges::none_of(rows(), names_unit)) sources_.erase(Field::unit);
}

/// Of two vague columns the first is read, and the other is warned of. That would not do for sizes and counts.
void Table::require_one_column_each() const {
  for (std::size_t i = 0; i < columns().size(); ++i) {
    const Column& other = columns()[i];
    const Field field = other.field;
    if (!has(field) || index_of(field) == i || field == Field::name || field == Field::trim) continue;
    if (field == Field::priority || field == Field::due) continue;  // the first is read
    const Column& chosen = column(field);
    const bool may_pass = other.rank < 0 && !is_side(field) && field != Field::quantity;
    const auto agrees = [&](const CsvRow& row) { return row.at(i) == row.at(index_of(field)); };
    if (chosen.field != field || chosen.rank != other.rank || may_pass || std::ranges::all_of(rows(), agrees)) continue;
    throw InputError("columns {} and {} both give the {}; rename one, or name the columns with --columns",
                     quote(chosen.header), quote(other.header), name_of(field))
        .at_line(cells_.first_line);
  }
}

/// Beside a length, "Section" is a bar's, and so is a "Size" that holds no sizes of panels.
void Table::choose_section() {
  if (!has(Field::length) || !has(Field::size) || has(Field::section)) return;
  const ColumnValues values(cells_, sample_rows(cells_), index_of(Field::size));
  const bool is_about_bars = values.all([](std::string_view text) { return is_section(text) || !holds_size(text); });
  if (column(Field::size).rank == -1 || (is_about_bars && !has(Field::width)))
    sources_.emplace(Field::section, sources_.extract(Field::size).mapped());
}

void Table::choose_sides() {
  std::vector<Field> sides{Field::length, Field::width, Field::height, Field::depth};
  std::erase_if(sides, [&](Field field) { return !has(field); });
  // "Cabinet height" beside a length and a width is no size of the part.
  const auto is_loose = [&](Field field) { return column(field).is_loose; };
  const bool has_plain_size = has(Field::size) && !is_loose(Field::size);
  if (has_plain_size || std::ssize(sides) - std::ranges::count_if(sides, is_loose) > 1) {
    std::erase_if(sides, [&](Field field) { return is_loose(field) && sources_.erase(field) > 0; });
  }
  if (auto size = sources_.extract(Field::size); size && sides.size() < 2)
    return take_sides_from_size(size.mapped().column, sides);
  if (hints_.takes_bars && sides == std::vector{Field::length}) return;
  if (sides.size() < 2 && has(Field::file)) {
    for (const Field side : sides) sources_.erase(side);
    return;
  }
  if (sides.size() < 2) throw InputError("the columns must include two of length, width and height");
  along_x_ = sides[0];
  along_y_ = sides[1];
  if (sides.size() > 2) third_ = sides[2];
  if (sides.size() > 3) sources_.erase(sides[3]);
}

void Table::take_sides_from_size(std::size_t size_column, const std::vector<Field>& other_sides) {
  const std::optional<Source> other =
      other_sides.empty() ? std::nullopt : std::optional(sources_.extract(other_sides[0]).mapped());
  const auto order = sides_in_order(columns()[size_column]);
  for (std::size_t i = 0; i < order.size(); ++i) sources_[order.at(i)] = {size_column, i};
  third_ = Field::height;

  const ColumnValues values(cells_, sample_rows(cells_), size_column);
  if (!other || values.any([](std::string_view text) { return split_sides(text).size() > 2; })) return;
  if (other_sides[0] != Field::length) {
    sources_[Field::height] = *other;
    return;
  }
  if (values.all(is_section)) {
    throw InputError(
        "{} and {} are a length and a section, as of lumber; give the bars with --bar LENGTH, or in a stock "
        "list",
        quote(columns()[other->column].header), quote(columns()[size_column].header))
        .at_line(cells_.first_line);
  }
  sources_[Field::length] = *other;
  sources_[Field::width] = {size_column, 0};
  sources_[Field::height] = {size_column, 1};
}

bool Table::is_read(std::size_t column) const {
  if (listing_ == Listing::stock && is_shape_header(columns()[column].header)) return true;
  return is_read_as_set(columns()[column].field, listing_) ||
         std::ranges::any_of(sources_, [&](const auto& entry) { return entry.second.column == column; });
}

std::string Table::describe_columns() const {
  std::vector<std::string> read;
  for (const auto& [field, source] : sources_) {
    if (is_read_as_set(field, listing_) || (field == third_ && source.side)) continue;
    std::string_view meaning = field == along_x_ ? "x" : name_of(field);
    if (field == along_y_) meaning = "y";
    if (field == third_) meaning = has(Field::thickness) ? "a third size" : "thickness";
    if (field == Field::x || field == Field::y) meaning = "position";
    read.push_back(fmt::format("{} as {}", quote(columns()[source.column].header), meaning));
  }
  std::vector<std::string> unread;
  for (std::size_t i = 0; i < columns().size(); ++i) {
    const Column& each = columns()[i];
    if (is_read_as_set(each.field, listing_))
      read.push_back(fmt::format("{} as {}", quote(each.header), name_of(each.field)));
    if (!is_read(i) && !each.header.empty()) unread.push_back(quote(each.header));
  }
  return joined(read) + (unread.empty() ? "" : "; not used: " + joined(unread));
}

}  // namespace hyperpack
