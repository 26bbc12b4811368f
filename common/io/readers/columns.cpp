#include "common/io/readers/columns.hpp"

#include <algorithm>
#include <array>

#include "common/io/readers/words.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

using Words = std::vector<std::string>;

constexpr int loose_penalty = 5;  // puts a loose header below every exact one

/// Of the fields that one header names, the first here is what it holds: "Material thickness" is a thickness.
constexpr std::array precedence{Field::irrelevant, Field::cost,      Field::fixed,    Field::rotate, Field::grain,
                                Field::quantity,   Field::thickness, Field::length,   Field::width,  Field::height,
                                Field::depth,      Field::size,      Field::material, Field::colour, Field::on_hand,
                                Field::board,      Field::name,      Field::number,   Field::kind};

bool holds_lengths(Field field) {
  return (field >= Field::length && field <= Field::thickness) || (field >= Field::trim && field <= Field::z);
}

bool has_word(const Words& words, Word word) {
  return std::ranges::any_of(words, [&](const auto& key) { return means(key, word); });
}

std::optional<Unit> take_unit(Words& words) {
  const auto found = std::find_if(words.rbegin(), words.rend(), [](const auto& word) { return unit_named(word); });
  if (found == words.rend()) return std::nullopt;
  const auto unit = unit_named(*found);
  words.erase(std::next(found).base());
  return unit;
}

/// "Raw" or "finished"; a size without its edge banding is the one to cut.
SizeStage stage_in(const Words& words) {
  const bool has_edge = has_word(words, Word::edge);
  if (has_word(words, Word::raw) || (has_edge && has_word(words, Word::without))) return SizeStage::raw;
  return has_word(words, Word::finished) || (has_edge && has_word(words, Word::with)) ? SizeStage::finished
                                                                                      : SizeStage::plain;
}

/// The sides in "Size (L x W x T)", or none.
std::vector<Field> order_in(std::string_view header) {
  std::vector<Field> order;
  const auto pieces = split_sides(header);
  if (pieces.size() < 2 || pieces.size() > 3) return {};
  for (const auto piece : pieces) {
    auto words = words_of(piece);
    take_unit(words);
    if (words.empty()) return {};
    const Field field = term_for(order.empty() ? words.back() : words.front()).field;
    if (!is_side(field) && field != Field::thickness) return {};
    if (field == Field::thickness && std::ranges::count(order, field) > 0) return {};  // "notes.txt"
    order.push_back(field);
  }
  return order;
}

/// The header as one phrase, once its unit and its needless words are gone.
Term exact_term(Words words, Column& column) {
  Term term = term_for(joined(words, ""));
  const auto relax = [&](const auto& step) {
    if (term.field != Field::unknown) return;
    step();
    term = term_for(joined(words, ""));
  };
  const auto drop = [&](const auto& is_needless) { relax([&] { std::erase_if(words, is_needless); }); };
  relax([&] { column.unit = take_unit(words); });
  drop([](const auto& word) { return means(word, Word::filler); });
  drop([](const auto& word) { return means(word, Word::raw) || means(word, Word::finished); });
  drop([](const auto& word) { return is_among(word, "#|l|w|h|t|b|d|x|y|z|€|£|eur|usd"); });
  return term;
}

/// A short or vague word says nothing among others.
bool counts_among_others(const Term& term) {
  if (std::ranges::find(precedence, term.field) == precedence.end()) return false;
  return term.rank >= 0 || term.field == Field::name || term.field == Field::material || term.field >= Field::on_hand;
}

/// "Do not rotate" and "Ignore grain" say the opposite of their main word, but "Rotate yes/no" does not.
Field with_negation(Field field, const Words& words) {
  if (!has_word(words, Word::negation) ||
      std::ranges::any_of(words, [](const auto& word) { return is_among(word, "yes|y|ja|oui|si|sim|tak|да|так"); }))
    return field;
  if (field == Field::rotate) return Field::fixed;
  const bool locks = std::ranges::any_of(words, [](const auto& word) { return term_for(word).field == Field::fixed; });
  return field == Field::grain && !locks ? Field::rotate : field;
}

/// The term that rules a header of several words.
Term main_term(const std::vector<Term>& terms) {
  if (terms.empty()) return {};
  const auto is_sided = [](const Term& term) { return is_side(term.field); };
  const auto side = std::ranges::find_if(terms, is_sided);
  const Term main =
      std::ranges::min(terms, {}, [](const Term& term) { return std::ranges::find(precedence, term.field); });
  if (side == terms.end()) return main;
  if (std::ranges::any_of(terms, [&](const Term& term) { return is_sided(term) && term.field != side->field; }))
    return {};
  if (main.field != Field::grain) return main;
  if (side == terms.begin()) return *side;  // "Length along grain"
  return side->field == Field::length ? main : Term{};
}

bool tells_of_banding(std::string_view phrase) {
  return means(phrase, Word::edge) || means(phrase, Word::edge_tape) || means(phrase, Word::with) ||
         means(phrase, Word::without);
}

/// The header by its main word. What stands in brackets only explains it.
Term loose_term(std::string_view header, Column& column) {
  const auto bracket = std::min(header.find_first_of("(["), header.find("（"));
  const Words phrases = phrases_of(header.substr(0, bracket == 0 ? header.size() : bracket));
  std::vector<Term> terms;
  for (const auto& phrase : phrases) {
    if (counts_among_others(term_for(phrase))) terms.push_back(term_for(phrase));
  }
  Term term = main_term(terms);
  const bool is_of_another_thing = has_word(phrases, Word::total) || mentions(header, Field::irrelevant);
  if (holds_lengths(term.field) && is_of_another_thing) return {Field::irrelevant};
  if (term.field == Field::cost && has_word(phrases, Word::total)) return {Field::irrelevant};
  // Under "Grain across", yes is not the usual yes.
  if (term.field == Field::grain && (has_word(phrases, Word::crosswise) || has_word(phrases, Word::vertical)))
    return {};
  term.field = with_negation(term.field, phrases);

  const auto changes_nothing = [&](const std::string& phrase) {
    const Field field = term_for(phrase).field;
    return field == term.field || (field == Field::size && is_side(term.field)) || means(phrase, Word::filler) ||
           unit_named(phrase) || stage_in({phrase}) != SizeStage::plain ||
           (is_side(term.field) && mentions(header, Word::edge) && tells_of_banding(phrase));
  };
  column.is_loose = !std::ranges::all_of(phrases_of(header), changes_nothing);
  if (!column.is_loose) return term;
  const auto text = folded(header);
  if (column.unit == Unit::in && text.find(" in ") != std::string::npos && text.find("inch") == std::string::npos)
    column.unit.reset();                                      // "Length in cabinet"
  if (term.field == Field::name) term.field = Field::number;  // "Customer name" is no better than an ID
  if (term.field == Field::on_hand && mentions(header, Field::number)) term.field = Field::board;  // "Stock code"
  return {term.field, term.rank - loose_penalty};
}

/// "Edge length 1", but not "Length without edging".
bool is_about_banding(const Words& words) {
  return has_word(words, Word::edge) && !has_word(words, Word::with) && !has_word(words, Word::without);
}

/// "Cut speed (mm/min)" and "Density g/cm³" end in units of several words, which are read with the cells.
std::optional<Field> field_of_rate(const Words& words) {
  const auto may_be_unit = [](const std::string& word) { return word.size() <= 4 || is_among(word, "seconds|minute"); };
  std::string key;
  for (auto word = words.begin(); word != words.end(); ++word) {
    const Field field = term_for(key += *word).field;
    if (field >= Field::density && field <= Field::pierce_time && std::all_of(word + 1, words.end(), may_be_unit))
      return field;
  }
  return std::nullopt;
}

}  // namespace

Column column_headed(std::string_view header) {
  Column column{std::string(header)};
  Words words = words_of(header);
  if (words.empty()) return column;
  if (const auto field = field_of_rate(words)) return {column.header, *field};
  const SizeStage stage = stage_in(words);
  column.order = order_in(header);
  Term term{Field::size};
  if (column.order.empty()) {
    term = exact_term(words, column);
    if (term.field == Field::unknown)
      term = is_about_banding(words) ? Term{Field::banding} : loose_term(header, column);
  } else {
    column.unit = take_unit(words);
  }
  const bool is_by_length = column.unit && column.unit != Unit::in;  // "Price/m", but not "Price in EUR"
  if (mentions(header, Field::cost) && (is_by_length || mentions(header, Field::rate))) term = {Field::rate};
  if (says(header.substr(0, header.find('(')), Word::worth)) term = {Field::value};
  column.field = term.field;
  column.stage = holds_lengths(term.field) ? stage : SizeStage::plain;
  column.rank = term.rank + static_cast<int>(column.stage);
  return column;
}

std::array<Field, 3> sides_in_order(const Column& size) {
  std::array order{Field::length, Field::width, Field::height};
  if (std::ranges::count(size.order, Field::length) != 1 || std::ranges::count(size.order, Field::width) != 1)
    return order;
  for (std::size_t i = 0; i < size.order.size(); ++i)
    order.at(i) = size.order[i] == Field::length || size.order[i] == Field::width ? size.order[i] : Field::height;
  return order;
}

bool names_an_edge(std::string_view header) {
  const auto key = key_of_phrase(header);
  return means(key, Word::bottom) || means(key, Word::top) || means(key, Word::left) || means(key, Word::right);
}

bool may_name_drawings(const Column& column) {
  return column.field == Field::name || mentions(column.header, Word::drawing);
}

std::vector<Column> parse_columns(std::string_view list) {
  std::vector<Column> columns;
  for (const auto piece : split(list, ',')) {
    const auto name = trimmed(piece);
    columns.push_back(name.empty() || name == "-" ? Column{"", Field::irrelevant} : column_headed(name));
    if (says(name, Word::drawing)) columns.back().field = Field::file;
    if (columns.back().field == Field::unknown) {
      throw InputError(
          "{} is not name, length, width, height, size, thickness, quantity, material, grain, rotate, file or -",
          quote(name));
    }
  }
  return columns;
}

}  // namespace hyperpack
