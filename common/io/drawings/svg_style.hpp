#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace hyperpack::drawings {

/// The properties that bear on what an element draws.
enum class Property : std::uint8_t {
  // Inherited.
  fill,
  stroke,
  color,
  visibility,
  stroke_dasharray,
  fill_opacity,
  stroke_opacity,
  stroke_width,
  font_family,
  text_anchor,
  dominant_baseline,
  // The element's own.
  font_size,
  display,
  opacity,
  transform,
  transform_origin,
  clip_path,
  mask,
  overflow,
  // Geometry, which SVG 2 lets a style give.
  x,
  y,
  width,
  height,
  cx,
  cy,
  r,
  rx,
  ry,
};

/// A value for each property, or empty text. It points into the document and the style sheet.
class Style {
 public:
  static constexpr std::size_t count = static_cast<std::size_t>(Property::ry) + 1;

  std::string_view operator[](Property property) const { return values_.at(static_cast<std::size_t>(property)); }
  /// Empty for an unknown property.
  std::string_view named(std::string_view name) const;
  /// An unknown property is passed over, as is a value that would replace an important one and is not so itself.
  void set(std::string_view name, std::string_view value);
  /// From "fill: none; stroke: red".
  void set_all(std::string_view declarations);
  void inherit_from(const Style& parent);

 private:
  friend class StyleSheet;

  std::array<std::string_view, count> values_;
  std::bitset<count> is_important_;
};

/// The rules of a document's <style> elements whose selectors are *, a tag, .class or #id, or a tag with one of those.
class StyleSheet {
 public:
  StyleSheet() = default;
  /// `css` must outlive it.
  explicit StyleSheet(std::string& css);

  /// From the element's attributes, the rules and its `style`, in rising rank. Throws InputError.
  Style style_of(pugi::xml_node element, std::string_view tag) const;
  /// A selector of another form, whose rule would have mattered; or empty text.
  std::string_view unread_selector() const { return unread_selector_; }

 private:
  struct Rule {
    Style style;
    std::array<int, Style::count> order = {};  // of the rule that last set each property
  };

  void add_rules(std::string_view css, int depth);
  void add_rule(std::string_view selector, const Style& style, int order);

  std::map<std::string, Rule, std::less<>> rules_;
  std::string_view unread_selector_;
  int rule_count_ = 0;
};

}  // namespace hyperpack::drawings
