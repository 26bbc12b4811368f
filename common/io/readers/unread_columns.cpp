#include "common/io/readers/unread_columns.hpp"

#include <algorithm>
#include <map>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/column_values.hpp"
#include "common/io/readers/grain.hpp"
#include "common/io/readers/words.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

bool is_usual_thickness(std::string_view text) {
  return is_among(text,
                  "3|4|5|6|8|9|10|12|15|16|18|19|21|22|24|25|28|30|32|36|38|40|1/8|1/4|3/8|1/2|5/8|3/4|0.25|0.5|0.75");
}

/// Small whole numbers may be anything.
bool is_plain_thickness(std::string_view text) { return is_usual_thickness(text) && text.size() > 1; }

bool is_size_with_unit(std::string_view text) {
  return holds_size(text) && (mentions_length(text) || split_sides(text).size() > 1);
}

bool names_a_direction(std::string_view text) { return is_grain_word(text) && !truth_of(text) && !has_digit(text); }

/// A word for grain or rotation, with any ending. An ending may negate it, so such a column is never read.
bool hints_at_grain(std::string_view header) {
  constexpr std::size_t least_stem_bytes = 5;
  for (const auto& word : words_of(header)) {
    for (std::size_t size = least_stem_bytes; size < word.size(); ++size) {
      const Field field = term_for(word.substr(0, size)).field;
      if (field == Field::grain || field == Field::rotate) return true;
    }
  }
  return mentions(header, Field::grain) || mentions(header, Field::rotate);
}

/// What one unread column may be.
class Suspect {
 public:
  Suspect(const Table& table, const std::vector<std::size_t>& sample, std::size_t index)
      : table_(table),
        index_(index),
        column_(index < table.columns().size() ? table.columns()[index] : Column{}),
        values_(table.cells(), sample, index) {}

  /// Empty if it would change nothing.
  std::string doubt() const {
    if (values_.empty()) return "";
    const auto what = column_.field == Field::unknown || by_header().empty() ? by_values() : by_header();
    if (what.empty()) return "";
    const auto name = column_.header.empty() ? std::to_string(index_ + 1) : quote(column_.header);
    return fmt::format("column {} is not used, but looks like {}", name, what);
  }

 private:
  std::string by_header() const {
    const Field field = column_.field;
    if ((field == Field::priority || field == Field::due) && table_.listing() == Listing::parts && !table_.has(field))
      return "a priority, which this run does not follow";
    if (field == Field::material || field == Field::board || field == Field::colour) {
      const bool is_for_screen = values_.any([](std::string_view text) { return text.starts_with('#'); });
      const bool is_stock_code = field == Field::board && column_.is_loose && table_.listing() == Listing::stock;
      return is_for_screen || is_stock_code ? "" : as_material();
    }
    if (field == Field::rate && table_.listing() == Listing::stock && !table_.has(Field::cost))
      return "a price by area or length; give the price of a whole sheet under Price";
    if (is_side(field) || field == Field::size) return as_side();
    if (!table_.has(field) || !differs_from(field)) return "";
    if (field == Field::quantity) {
      const bool matters = values_.all(is_count) && values_.any([](std::string_view text) { return text != "1"; });
      return matters ? instead_of("a count", field) : "";
    }
    if (field == Field::thickness)
      return splits_a_material() && column_.stage == SizeStage::plain ? instead_of("a thickness", field) : "";
    return field >= Field::grain && field <= Field::rotate ? instead_of("a grain", field) : "";
  }

  std::string by_values() const {
    if (column_.field == Field::unknown && hints_at_grain(column_.header))
      return "a grain; head it Grain, with length, width or no in each row";
    const bool has_grain = table_.has(Field::grain) || table_.has(Field::fixed) || table_.has(Field::rotate);
    if (!has_grain && (values_.all(names_a_direction) || values_.any([](auto text) { return mentions_grain(text); })))
      return "a grain; if it is, head it Grain";
    const bool is_vague = column_.field == Field::unknown || column_.field == Field::z;
    if (is_vague && values_.all(is_usual_thickness) && values_.any(is_plain_thickness) && splits_a_material())
      return "a thickness; if it is, head it Thickness";
    if (is_vague && values_.all(is_size_with_unit)) return splits_a_material() ? "a size" : "";
    // Beside a material, a note such as "paint white" is no news.
    const bool may_be_material = !table_.has(Field::material) || column_.field == Field::unknown;
    return may_be_material && values_.mostly(looks_like_material) ? as_material() : "";
  }

  std::string as_material() const {
    if (!splits_a_material()) return "";
    const auto remedy =
        table_.has(Field::material) ? "add it to " + quote(table_.column(Field::material).header) : "head it Material";
    return "a material; to keep its kinds on separate sheets, " + remedy;
  }

  /// A finished size beside the one to cut is no news, and nor is a size that only repeats the sides.
  std::string as_side() const {
    if (!table_.has(table_.along_x())) return "";
    const SizeStage read = table_.column(table_.along_x()).stage;
    if (column_.stage < read || !values_.mostly(holds_size)) return "";
    if (column_.field != Field::size) return !table_.has(column_.field) || differs_from(column_.field) ? "a size" : "";
    const bool repeats = std::ranges::all_of(table_.rows(), [&](const CsvRow& row) {
      return row.at(index_).empty() ||
             row.at(index_).find(table_.cell(row, table_.along_x())) != std::string_view::npos;
    });
    return repeats || !values_.vary() ? "" : "a size";
  }

  std::string instead_of(std::string_view what, Field field) const {
    return fmt::format("{}; {} is read in its place", what, quote(table_.column(field).header));
  }

  bool differs_from(Field field) const {
    return std::ranges::any_of(table_.rows(), [&](const CsvRow& row) {
      return !row.at(index_).empty() && row.at(index_) != table_.cell(row, field);
    });
  }

  /// Whether rows of one material and thickness differ in it.
  bool splits_a_material() const {
    std::map<std::pair<std::string, std::string_view>, std::string> seen;
    return std::ranges::any_of(table_.rows(), [&](const CsvRow& row) {
      const auto thickness =
          table_.cell(row, table_.has(Field::thickness) ? Field::thickness : table_.third().value_or(Field::unknown));
      const auto value = folded(row.at(index_));
      return seen.try_emplace({folded(table_.cell(row, Field::material)), thickness}, value).first->second != value;
    });
  }

  /// A note such as "grain vertical" or "do not rotate".
  static bool mentions_grain(std::string_view text) {
    return std::ranges::any_of(phrases_of(text), [](const auto& phrase) {
      const Term term = term_for(phrase);
      return term.rank == 0 && (term.field == Field::grain || term.field == Field::rotate);
    });
  }

  const Table& table_;
  std::size_t index_;
  Column column_;
  ColumnValues values_;
};

bool looks_like_quantities(const Table& table, std::size_t column) {
  const bool is_stock = table.listing() == Listing::stock;  // where an empty cell is unlimited, and 1 is not
  std::vector<int> values;
  for (const CsvRow& row : table.rows()) {
    const auto cell = row.at(column);
    if (cell.empty() && is_stock) continue;
    if (cell.empty() || cell.size() > 3 || cell.find_first_not_of("0123456789") != std::string_view::npos) return false;
    values.push_back(static_cast<int>(parse_integer(cell, 0, 999)));
  }
  if (values.empty()) return false;
  if (is_stock && table.columns()[column].field == Field::unknown) return true;
  const bool rises = std::ranges::adjacent_find(values, std::greater_equal{}) == values.end();
  return std::ranges::max(values) > 1 && (!rises || values.front() > 1);
}

/// "Side x2", "2x side" or "Shelf (3 off)", but not "Rail 2x4".
bool states_a_count(std::string_view name) {
  const auto words = words_of(name);
  const auto numbers = std::ranges::count_if(words, has_digit);
  return numbers == 1 && std::ranges::adjacent_find(words, [](const auto& one, const auto& next) {
                           return (one == "x" && has_digit(next)) || (has_digit(one) && means(next, Word::pieces));
                         }) != words.end();
}

}  // namespace

std::vector<std::string> doubts_about_names(const Table& table) {
  std::map<std::string, std::string> materials;  // each with the first name that has it
  std::vector<int> counted_lines;
  for (const std::size_t index : sample_rows(table.cells())) {
    const CsvRow& row = table.rows()[index];
    const auto name = table.cell(row, Field::name);
    if (!table.has(Field::material)) materials.try_emplace(material_words_in(name), quote(name));
    if (!table.has(Field::quantity) && states_a_count(name)) counted_lines.push_back(row.line);
  }
  materials.erase("");
  std::vector<std::string> doubts;
  if (materials.size() > 1) {
    doubts.push_back(fmt::format("{} and {} may share a sheet; if their materials differ, say so in a Material column",
                                 materials.begin()->second, materials.rbegin()->second));
  }
  if (!counted_lines.empty())
    doubts.push_back(describe_lines(counted_lines) +
                     ": a count in a name is not read, so one is cut; put it in a Quantity column");
  return doubts;
}

std::vector<std::string> doubts_about_unread_columns(const Table& table) {
  constexpr std::size_t most_doubts = 10;
  const auto sample = sample_rows(table.cells());
  // Cells may stand past the end of the header.
  std::size_t width = table.columns().size();
  for (const std::size_t row : sample) width = std::max(width, table.rows()[row].cells.size());
  std::vector<std::string> doubts;
  for (std::size_t i = 0; i < width && doubts.size() < most_doubts; ++i) {
    if (i < table.columns().size() && table.is_read(i)) continue;
    if (auto doubt = Suspect(table, sample, i).doubt(); !doubt.empty()) doubts.push_back(std::move(doubt));
  }
  return doubts;
}

std::optional<std::size_t> possible_quantity_column(const Table& table) {
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Column& column = table.columns()[i];
    const bool is_vague = column.field == Field::unknown || (column.field == Field::number && column.rank < 0);
    if (is_vague && looks_like_quantities(table, i)) return i;
  }
  return std::nullopt;
}

}  // namespace hyperpack
