#include "common/io/readers/other_goods.hpp"

#include <algorithm>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/words.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr double least_tape_slenderness = 8;
constexpr double widest_tape = 60;
constexpr double widest_lumber = 300;
constexpr double planing_allowance = 0.25;  // a 2x4 is 3 1/2 wide

/// The number, whatever its unit, or 0.
double rough_length(std::string_view text) {
  return is_measure(text) ? in_units(parse_measure(text, DecimalMark::point).value) : 0;
}

/// Whether a material such as "2x4 pine" is the section of a part of this width, and not the size of a sheet.
bool is_section_of(std::string_view material, double width) {
  const auto words = words_of(material);
  for (std::size_t i = 1; i + 1 < words.size(); ++i) {
    if (words[i] != "x") continue;
    const double one = rough_length(words[i - 1]);
    const double other = rough_length(words[i + 1]);
    const double wider = std::max(one, other);
    if (std::min(one, other) <= 0 || wider > widest_lumber) continue;
    if (width == 0 || (width <= wider && width >= wider * (1 - planing_allowance))) return true;
  }
  return false;
}

bool is_other_kind(std::string_view text) { return says(text, Word::other_goods) || says(text, Word::solid_wood); }

}  // namespace

OtherGoods::OtherGoods(const Table& table) : table_(table) {
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Column& column = table.columns()[i];
    const bool is_about_material = column.field == Field::material && mentions(column.header, Field::kind);
    if (is_about_material || (column.field == Field::kind && !column.is_loose)) kind_columns_.push_back(i);
  }
  has_several_materials_ = std::ranges::any_of(table.rows(), [&](const CsvRow& row) {
    const auto material = table.cell(row, Field::material);
    return !material.empty() && !says(material, Word::other_goods) && !is_section_of(material, 0);
  });
  for (const CsvRow& row : table.rows()) {
    if (has_size(row)) sized_kinds_.insert(kinds_of(row));
  }
}

bool OtherGoods::has_size(const CsvRow& row) const {
  return !table_.cell(row, table_.along_x()).empty() || !table_.cell(row, table_.along_y()).empty();
}

std::string OtherGoods::kinds_of(const CsvRow& row) const {
  std::string kinds(table_.cell(row, Field::material));
  for (const std::size_t column : kind_columns_) kinds += row.at(column);
  return folded(kinds);
}

bool OtherGoods::is_bar(const CsvRow& row, std::string_view heading) const {
  if (is_of_a_drawing(row)) return false;
  if (!table_.has(table_.along_y())) return true;
  if (!has_digit(table_.cell(row, table_.along_x()))) return false;
  const auto material = table_.cell(row, Field::material);
  const auto y = table_.cell(row, table_.along_y());
  const auto is_lumber = [](std::string_view text) { return says(text, Word::lumber) || says(text, Word::solid_wood); };
  const auto is_lumber_in = [&](std::size_t column) { return is_lumber(row.at(column)); };
  if (is_lumber(heading) || std::ranges::any_of(kind_columns_, is_lumber_in)) return true;

  const std::string kind = kind_of(row, heading);
  if (kind == "lumber" || (!kind.empty() && is_lumber(material))) return true;
  if (!kind.empty() && kind != "hardware") return false;
  const bool has_section = is_section_of(table_.cell(row, Field::section), rough_length(y)) || is_section_of(y, 0) ||
                           is_section_of(material, rough_length(y));
  // With neither a material nor a section, it is a panel whose width was forgotten.
  const bool is_named = !material.empty() || !table_.cell(row, Field::section).empty();
  return has_section || (y.empty() && kind.empty() && is_named);
}

std::string OtherGoods::kind_of(const CsvRow& row, std::string_view heading) const {
  if (is_of_a_drawing(row)) return "";
  if (is_other_kind(heading)) return "under " + quote(heading);
  for (const std::size_t column : kind_columns_) {
    if (is_other_kind(row.at(column))) return printable(row.at(column));
  }
  const auto material = table_.cell(row, Field::material);
  // A list of nothing but "Timber" is meant to be laid out on boards.
  if (has_several_materials_ && says(material, Word::other_goods)) return printable(material);

  const auto name = table_.cell(row, Field::name);
  const auto y = table_.cell(row, table_.along_y());
  const auto [width, length] = std::minmax({rough_length(table_.cell(row, table_.along_x())), rough_length(y)});
  const auto is_named = [&](Word word) { return mentions(name, word) || mentions(material, word); };
  if (width == 0 && (length == 0 || y.empty()) && is_named(Word::hardware)) return "hardware";
  // "Rail with edge banding" is a rail.
  const bool is_slender = width <= widest_tape && length >= least_tape_slenderness * width;
  if (is_slender && is_named(Word::edge_tape) && !is_named(Word::with) && !is_named(Word::without))
    return "edge banding";
  if (!has_size(row) && !sized_kinds_.empty() && !kinds_of(row).empty() && !sized_kinds_.contains(kinds_of(row)))
    return "no size, and like no other row";
  const bool has_section = is_section_of(y, 0) || (has_digit(material) && is_section_of(material, width));
  return has_section && (has_several_materials_ || width == 0) ? "lumber" : "";
}

}  // namespace hyperpack
