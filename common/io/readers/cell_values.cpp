#include "common/io/readers/cell_values.hpp"

#include <algorithm>

#include "common/io/readers/words.hpp"
#include "common/io/readers/workbooks/workbook.hpp"
#include "common/io/text/folding.hpp"
#include "common/io/text/measure.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// The numeral of "x4" or "4 pcs", or nothing if the folded text is of another form.
std::string_view count_numeral(std::string_view text) {
  auto rest = trimmed(text.substr(text.starts_with('x') ? 1 : 0));
  const auto numeral = take_numeral(rest);
  return rest.empty() || says(rest, Word::pieces) ? numeral : "";
}

/// "2026-03-04", "3/4/26", "4-Mar" or "3月4日".
bool looks_like_date(std::string_view text) {
  constexpr std::string_view months =
      "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mrz|mai|okt|dez|janv|fevr|mars|avr|juin|juil|aout|sept|ene|abr|"
      "ago|dic|gen|mag|giu|lug|set|ott|fev|out|mrt|mei|maj|янв|фев|мар|апр|маи|июн|июл|авг|сен|окт|ноя|дек|月";
  const auto words = words_of(text);
  const auto numbers = std::ranges::count_if(words, is_digits);
  if (std::ranges::any_of(words, [&](const auto& word) { return is_among(word, months); })) return numbers > 0;
  return std::ranges::any_of(std::string_view("-/."), [&](char mark) {
    const auto pieces = split(text.substr(0, text.find_first_of(" T")), mark);
    return pieces.size() == 3 && std::ranges::all_of(pieces, is_digits) && pieces[1].size() <= 2 &&
           pieces[2].size() > 1;
  });
}

}  // namespace

std::optional<bool> truth_of(std::string_view text) {
  const auto word = folded(text);
  if (is_among(word, "1|1.0|+")) return true;
  if (is_among(word, "0|0.0")) return false;
  if (says(word, Word::yes)) return true;
  return says(word, Word::no) ? std::optional(false) : std::nullopt;
}

int parse_count(std::string_view text, DecimalMark mark, int most) {
  const auto words = folded(text);
  const auto numeral = count_numeral(words);
  if (numeral.empty()) throw InputError("{} is not a count", quote(text));
  return static_cast<int>(parse_integer(plain_numeral(numeral, mark), 0, most));
}

bool is_count(std::string_view text) {
  const auto words = folded(text);
  const auto numeral = count_numeral(words);
  const auto point = std::min(numeral.find_first_of(".,"), numeral.size());
  return point > 0 && (numeral.find_first_not_of(".,0", point) == std::string_view::npos || is_ambiguous(numeral));
}

bool says_unlimited(std::string_view text) { return is_among(folded(text), "|-1|*") || says(text, Word::no_limit); }

bool has_digit(std::string_view text) { return folded(text).find_first_of("0123456789") != std::string::npos; }

bool holds_size(std::string_view text) { return is_measure(split_sides(text)[0]); }

bool holds_drawing(std::string_view text) {
  text = unquoted_path(text);
  return text.size() > 4 && is_among(lower_case(text.substr(text.size() - 4)), ".dxf|.svg|.dwg");
}

std::string_view unquoted_path(std::string_view text) {
  const bool is_quoted = text.size() > 2 && text.starts_with('"') && text.ends_with('"');
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

bool mentions_length(std::string_view text) {
  const auto words = words_of(text);
  return std::ranges::adjacent_find(words, [](const auto& number, const auto& unit) {
           return is_digits(number) && unit_named(unit);
         }) != words.end();
}

bool looks_like_material(std::string_view text) {
  return mentions(text, Word::material) || (mentions_length(text) && !holds_size(text));
}

std::string material_words_in(std::string_view text) {
  const auto phrases = phrases_of(text);
  std::vector<std::string> words;
  for (std::size_t i = 0; i < phrases.size(); ++i) {
    const bool is_thickness = is_digits(phrases[i]) && phrases[i].size() < 3 && i + 1 < phrases.size() &&
                              unit_named(phrases[i + 1]) == Unit::mm;
    if (is_thickness || means(phrases[i], Word::material)) words.push_back(phrases[i]);
  }
  std::ranges::sort(words);
  return joined(words, " ");
}

bool is_error_value(std::string_view text) {
  if (text.starts_with("Err:") || is_among(text, "#N/A|#NV|#N/D|#Н/Д")) return true;
  return text.starts_with('#') && text.find(' ') == std::string_view::npos &&
         (text.ends_with('!') || text.ends_with('?'));
}

std::optional<std::string> spreadsheet_fault(std::string_view text) {
  if (text == uncomputed_formula)
    return "the formula has no stored value; open the workbook in a spreadsheet and save it";
  if (is_error_value(text)) return fmt::format("the spreadsheet's formula failed with {}", quote(text));
  if (!looks_like_date(text)) return std::nullopt;
  return fmt::format("the spreadsheet turned this into a date, {}; format the column as text and type it again",
                     quote(text));
}

}  // namespace hyperpack
