#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <unordered_map>

#include "common/io/drawings/svg_style.hpp"
#include "common/model/errors.hpp"

namespace hyperpack::drawings {

/// The XML of an SVG file, which is known to stay within the limits once every <use> is drawn out.
/// The parser opens no other file, and expands no entity but XML's own five and character numbers.
class SvgDocument {
 public:
  /// Throws InputError.
  SvgDocument(std::string_view bytes, const std::string& code_page);

  pugi::xml_node root() const { return xml_.document_element(); }
  const StyleSheet& style_sheet() const { return style_sheet_; }
  /// Without SVG's own prefix, if the file gives it one.
  std::string_view tag_of(pugi::xml_node element) const;
  static std::string_view reference_of(pugi::xml_node use);
  /// What a <use> refers to, if that is in the file.
  pugi::xml_node target_of(pugi::xml_node use) const;
  /// The pixels to the inch of the program that says it wrote the file, if they are not CSS's.
  std::optional<double> dpi_of_its_program() const;
  /// "line 12: <path>".
  std::string place_of(pugi::xml_node element) const;

 private:
  struct Size {
    double elements = 1;
    double bytes = 0;
    int depth = 0;
  };

  void index(pugi::xml_node element, int level);
  Size size_of(pugi::xml_node element, int level);
  Size size_of_target(pugi::xml_node use, pugi::xml_node target, int level);
  void require_shallow(pugi::xml_node element, int level) const;

  std::string text_;
  pugi::xml_document xml_;
  std::string prefix_;
  std::string css_;
  StyleSheet style_sheet_;
  std::unordered_map<std::string_view, pugi::xml_node> by_id_;
  std::unordered_map<const void*, std::optional<Size>> target_sizes_;  // nothing while it is being measured
};

}  // namespace hyperpack::drawings
