#include "common/io/readers/workbooks/xlsx.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>

#include "common/io/readers/workbooks/grid.hpp"
#include "common/io/readers/workbooks/number_formats.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

bool is_set(pugi::xml_node node, std::string_view attribute) {
  return is_among(attribute_named(node, attribute), "1|true");
}

/// The whole number that the text starts with.
int number_or(std::string_view text, int otherwise) {
  std::from_chars(text.data(), text.data() + text.size(), otherwise);
  return otherwise;
}

struct Reference {
  std::int64_t line = 0;
  std::int64_t column = 0;
};

/// Reads "B7".
Reference parse_reference(std::string_view text) {
  const auto letters = lower_case(text.substr(0, text.find_first_of("0123456789")));
  if (letters.empty() || letters.size() > 3 ||
      !std::ranges::all_of(letters, [](char c) { return c >= 'a' && c <= 'z'; }))
    throw InputError("the workbook is damaged: a cell has no such place as A1");
  std::int64_t column = 0;
  for (const char letter : letters) column = column * 26 + (letter - 'a' + 1);
  return {number_or(text.substr(letters.size()), 0), column - 1};
}

/// Any character may be stored as _x0020_. Control characters become blanks.
std::string unescaped(std::string_view text) {
  constexpr std::size_t escape_size = 7;
  std::string plain;
  for (auto at = text.find("_x"); at != std::string_view::npos; at = text.find("_x")) {
    const auto escape = text.substr(at, escape_size);
    unsigned character = 0;
    const bool is_escape = escape.size() == escape_size && escape.ends_with('_') &&
                           std::from_chars(&escape[2], &escape.back(), character, 16).ptr == &escape.back();
    plain += text.substr(0, at);
    plain += is_escape ? utf8_of(character) : "_";
    text.remove_prefix(at + (is_escape ? escape_size : 1));
  }
  return plain += text;
}

/// A relationship's target is relative to the folder of the part that it is from.
std::string part_named_by(pugi::xml_node relation, const std::filesystem::path& source) {
  const std::filesystem::path target(attribute_named(relation, "Target"));
  return ("/" / source.parent_path() / target).lexically_normal().relative_path().generic_string();
}

/// The runs of a string, without the readings that Japanese text carries.
std::string rich_text(pugi::xml_node string) {
  std::string text;
  walk_within(string, [&](pugi::xml_node node) {
    if (is_named(node, "t")) text += node.child_value();
    return is_named(node, "r");
  });
  return unescaped(text);
}

class XlsxReader {
 public:
  explicit XlsxReader(Archive& archive) : archive_(archive) {}

  std::vector<Worksheet> read(const std::string& main_part) {
    const pugi::xml_document document = archive_.read_xml(main_part);
    const pugi::xml_node book = document.document_element();
    from_1904_ = is_set(child_named(book, "workbookPr"), "date1904");
    awaits_calculation_ = is_set(child_named(book, "calcPr"), "fullCalcOnLoad");
    read_relations(main_part);
    for (const pugi::xml_node sheet : child_named(book, "sheets")) {
      const auto part = worksheet_parts_.find(std::string(attribute_named(sheet, "id")));
      if (part == worksheet_parts_.end()) continue;  // a chart
      grid_.start_worksheet(attribute_named(sheet, "name"),
                            is_among(attribute_named(sheet, "state"), "hidden|veryHidden"));
      read_worksheet(archive_.read_xml(part->second).document_element());
    }
    return grid_.finish();
  }

 private:
  void read_relations(const std::filesystem::path& main_part) {
    const pugi::xml_document relations =
        archive_.read_xml((main_part.parent_path() / "_rels" / main_part.filename()).generic_string() + ".rels");
    std::map<std::string_view, std::string> parts;
    for (const pugi::xml_node relation : relations.document_element()) {
      const auto type = attribute_named(relation, "Type");
      const std::string part = part_named_by(relation, main_part);
      if (type.ends_with("/worksheet")) worksheet_parts_.emplace(attribute_named(relation, "Id"), part);
      if (archive_.has(part)) parts.emplace(type.substr(type.rfind('/') + 1), part);
    }
    if (parts.contains("sharedStrings")) read_strings(archive_.read_xml(parts["sharedStrings"]).document_element());
    if (parts.contains("styles")) read_styles(archive_.read_xml(parts["styles"]).document_element());
  }

  void read_strings(pugi::xml_node table) {
    for (const pugi::xml_node string : table) {
      if (is_named(string, "si")) strings_.push_back(rich_text(string));
    }
  }

  void read_styles(pugi::xml_node styles) {
    constexpr std::size_t longest_code = 255;
    std::map<int, NumberFormat> custom;
    for (const pugi::xml_node format : child_named(styles, "numFmts")) {
      const auto code = attribute_named(format, "formatCode").substr(0, longest_code);
      custom[number_or(attribute_named(format, "numFmtId"), -1)] = parse_number_format(code);
    }
    for (const pugi::xml_node style : child_named(styles, "cellXfs")) {
      const int id = number_or(attribute_named(style, "numFmtId"), 0);
      if (is_named(style, "xf")) formats_.push_back(custom.contains(id) ? custom[id] : built_in_format(id));
    }
  }

  void read_worksheet(pugi::xml_node worksheet) {
    std::int64_t line = 0;
    for (const pugi::xml_node row : child_named(worksheet, "sheetData")) {
      if (!is_named(row, "row")) continue;
      const int stated = number_or(attribute_named(row, "r"), 0);
      line = stated > 0 ? stated : line + 1;
      std::int64_t column = -1;
      for (const pugi::xml_node cell : row) {
        if (!is_named(cell, "c")) continue;
        const auto place = attribute_named(cell, "r");
        column = place.empty() ? column + 1 : parse_reference(place).column;
        grid_.put(line, column, value_of(cell));
      }
      if (is_set(row, "hidden")) grid_.hide(line);
    }
    for (const pugi::xml_node merge : child_named(worksheet, "mergeCells")) {
      const auto corners = split(attribute_named(merge, "ref"), ':');
      if (corners.size() != 2) continue;
      const Reference first = parse_reference(corners[0]);
      const Reference last = parse_reference(corners[1]);
      grid_.clear_covered(first.line, first.column, last.line, last.column);
      grid_.merge_down(first.line, first.column, last.line);
    }
  }

  GridCell value_of(pugi::xml_node cell) const {
    const auto type = attribute_named(cell, "t");
    const std::string_view stored = child_named(cell, "v").child_value();
    if (type == "inlineStr") return {rich_text(child_named(cell, "is"))};
    // A formula may come to empty text, but then that is stored.
    if (is_among(type, "str|e") && !child_named(cell, "v").empty()) return {unescaped(stored)};
    // Libraries that write workbooks compute nothing. They store no value, or a 0 for the spreadsheet to replace.
    if (!child_named(cell, "f").empty() && (stored.empty() || (awaits_calculation_ && stored == "0")))
      return {std::string(uncomputed_formula)};
    if (stored.empty()) return {};
    if (type == "b") return {is_among(stored, "1|true") ? "TRUE" : "FALSE"};
    if (type == "d") return {std::string(stored.substr(0, 10))};
    if (type == "s") {
      const int index = number_or(stored, -1);
      if (index < 0 || index >= std::ssize(strings_))
        throw InputError("the workbook is damaged: a cell's text is missing");
      return {strings_[index]};
    }
    const int style = number_or(attribute_named(cell, "s"), 0);
    const NumberFormat format = style >= 0 && style < std::ssize(formats_) ? formats_[style] : NumberFormat{};
    if (const auto days = stored_number(stored); days && format.is_date) return {date_of_serial(*days, from_1904_)};
    return number_cell(stored, format.suffix);
  }

  Archive& archive_;
  CellGrid grid_;
  std::map<std::string, std::string> worksheet_parts_;  // by the id of their relation
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;  // by style
  bool from_1904_ = false;
  bool awaits_calculation_ = false;
};

}  // namespace

std::optional<std::string> xlsx_main_part(Archive& archive) {
  const std::string usual = "xl/workbook.xml";
  const pugi::xml_document relations =
      archive.has("_rels/.rels") ? archive.read_xml("_rels/.rels") : pugi::xml_document();
  for (const pugi::xml_node relation : relations.document_element()) {
    std::string part = part_named_by(relation, "");
    // A text document or a binary workbook has such a part too.
    if (attribute_named(relation, "Type").ends_with("/officeDocument") && part != usual && part.ends_with(".xml") &&
        archive.has(part) && is_named(archive.read_xml(part).document_element(), "workbook"))
      return part;
  }
  return archive.has(usual) ? std::optional(usual) : std::nullopt;
}

std::vector<Worksheet> read_xlsx(Archive& archive, const std::string& main_part) {
  return XlsxReader(archive).read(main_part);
}

}  // namespace hyperpack
