#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/io/text/numeral.hpp"

/// What a single cell says, and what it looks like.
namespace hyperpack {

/// What "yes", "nein" or "x" says.
std::optional<bool> truth_of(std::string_view text);

/// Reads "4", "4 pcs" or "x4". Throws InputError.
int parse_count(std::string_view text, DecimalMark mark, int most);
bool is_count(std::string_view text);
bool says_unlimited(std::string_view text);

bool has_digit(std::string_view text);
/// A length, or several as in "720 x 560".
bool holds_size(std::string_view text);
/// A name that ends in .dxf, .svg or .dwg.
bool holds_drawing(std::string_view text);
/// Without the quotes that Windows puts around a path when it is copied.
std::string_view unquoted_path(std::string_view text);
/// "18 mm birch", "MDF", or a thickness with other words.
bool looks_like_material(std::string_view text);
/// The words by which it does, in one order: "18 birch" for "Birch side, 18mm".
std::string material_words_in(std::string_view text);
/// Whether a number in it has a unit of length, as in "Backs, 6mm".
bool mentions_length(std::string_view text);

/// "#REF!" and the like.
bool is_error_value(std::string_view text);
/// What a spreadsheet did to a cell that cannot be read, if that is the cause: a date, or a formula that failed.
std::optional<std::string> spreadsheet_fault(std::string_view text);

}  // namespace hyperpack
