#include "common/io/drawings/svg_style.hpp"

#include <algorithm>

#include "common/io/text/folding.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

constexpr std::array<std::string_view, Style::count> property_names{"fill",
                                                                    "stroke",
                                                                    "color",
                                                                    "visibility",
                                                                    "stroke-dasharray",
                                                                    "fill-opacity",
                                                                    "stroke-opacity",
                                                                    "stroke-width",
                                                                    "font-family",
                                                                    "text-anchor",
                                                                    "dominant-baseline",
                                                                    "font-size",
                                                                    "display",
                                                                    "opacity",
                                                                    "transform",
                                                                    "transform-origin",
                                                                    "clip-path",
                                                                    "mask",
                                                                    "overflow",
                                                                    "x",
                                                                    "y",
                                                                    "width",
                                                                    "height",
                                                                    "cx",
                                                                    "cy",
                                                                    "r",
                                                                    "rx",
                                                                    "ry"};

std::size_t index_of_property(std::string_view name) {
  return static_cast<std::size_t>(std::ranges::find(property_names, name) - property_names.begin());
}

/// A comment may stand before a name or after a value.
std::string_view without_comments(std::string_view text) {
  for (text = trimmed(text); text.starts_with("/*");)
    text = trimmed(text.substr(std::min(text.find("*/", 2), text.size() - 2) + 2));
  return text;
}

/// A drawing is read as a screen of no particular size shows it.
bool is_for_any_screen(std::string_view rule) {
  const std::string words = lower_case(rule);
  if (!words.starts_with("@media")) return false;
  return std::ranges::any_of(split(std::string_view(words).substr(6), ','), [](std::string_view query) {
    return trimmed(query).empty() || is_among(trimmed(query), "all|screen|only all|only screen");
  });
}

/// Removes the text up to a separator, and the separator.
std::string_view take_until(std::string_view& text, char separator) {
  const std::size_t end = std::min(text.find(separator), text.size());
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return trimmed(taken);
}

/// Removes the rest of a block whose opening brace is gone.
std::string_view take_block(std::string_view& text) {
  std::size_t end = 0;
  for (int depth = 1; end < text.size(); ++end) {
    if (text[end] == '{') ++depth;
    if (text[end] == '}' && --depth == 0) break;
  }
  const std::string_view block = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return block;
}

void blank_comments_and_line_ends(std::string& css) {
  for (std::size_t start = css.find("/*"); start != std::string::npos; start = css.find("/*", start)) {
    const std::size_t end = std::min(css.find("*/", start + 2), css.size() - 2) + 2;
    css.replace(start, end - start, end - start, ' ');
  }
  std::ranges::replace_if(css, [](unsigned char byte) { return byte < ' '; }, ' ');
}

}  // namespace

std::string_view Style::named(std::string_view name) const {
  const std::size_t index = index_of_property(name);
  return index < count ? values_.at(index) : "";
}

void Style::set(std::string_view name, std::string_view value) {
  const std::size_t index = index_of_property(name);
  const bool is_important = value.find('!') != std::string_view::npos;
  if (index == count || (is_important_[index] && !is_important)) return;
  is_important_[index] = is_important;

  // The values that are inherited are looked at again for each descendant, so they must be short.
  constexpr std::size_t most_bytes = 200;
  value = without_comments(value);
  value = trimmed(value.substr(0, std::min(value.find('!'), value.find("/*"))));
  if (value.size() > most_bytes && name != "transform") {
    std::size_t end = most_bytes;
    while (end > 0 && is_utf8_continuation(value[end])) --end;
    value = value.substr(0, end);
  }
  values_.at(index) = value;
}

void Style::set_all(std::string_view declarations) {
  while (!declarations.empty()) {
    declarations = without_comments(declarations);
    std::string_view declaration = take_until(declarations, ';');
    const std::string_view name = take_until(declaration, ':');
    if (name.starts_with('&')) throw InputError("it uses an XML entity, and those are not expanded").at("style");
    set(name, declaration);
  }
}

void Style::inherit_from(const Style& parent) {
  for (std::size_t index = 0; index < static_cast<std::size_t>(Property::font_size); ++index) {
    if (values_.at(index).empty() || values_.at(index) == "inherit") values_.at(index) = parent.values_.at(index);
  }
}

StyleSheet::StyleSheet(std::string& css) {
  blank_comments_and_line_ends(css);
  add_rules(css, 0);
}

void StyleSheet::add_rules(std::string_view css, int depth) {
  constexpr int deepest = 4;
  for (std::string_view rest = css; !rest.empty();) {
    std::string_view selectors = take_until(rest, '{');
    selectors = trimmed(selectors.substr(selectors.rfind(';') + 1));  // after any @import, which is never followed
    const std::string_view block = take_block(rest);
    if (is_for_any_screen(selectors) && depth < deepest) add_rules(block, depth + 1);
    if (selectors.starts_with('@')) continue;
    Style style;
    style.set_all(block);
    if (std::ranges::all_of(style.values_, &std::string_view::empty)) continue;
    ++rule_count_;
    while (!selectors.empty()) add_rule(take_until(selectors, ','), style, rule_count_);
  }
}

void StyleSheet::add_rule(std::string_view selector, const Style& style, int order) {
  constexpr std::size_t most_rules = 100'000;
  if (selector.find_first_of(" >+~[:") != std::string_view::npos ||
      selector.find_first_of(".#") != selector.find_last_of(".#")) {
    unread_selector_ = selector;
    return;
  }
  Rule& rule = rules_[std::string(selector)];
  if (rules_.size() > most_rules) throw InputError("its style sheet is past the limit of {} rules", most_rules);
  for (std::size_t index = 0; index < Style::count; ++index) {
    if (style.values_.at(index).empty() || (rule.style.is_important_[index] && !style.is_important_[index])) continue;
    rule.style.is_important_[index] = style.is_important_[index];
    rule.style.values_.at(index) = style.values_.at(index);
    rule.order.at(index) = order;
  }
}

Style StyleSheet::style_of(pugi::xml_node element, std::string_view tag) const {
  Style style;
  for (const pugi::xml_attribute attribute : element.attributes()) style.set(attribute.name(), attribute.value());
  std::array<std::tuple<bool, int, int>, Style::count> ranks{};  // by importance, specificity and order
  const auto apply = [&](const std::string& selector, int specificity) {
    const auto found = rules_.find(selector);
    for (std::size_t index = 0; found != rules_.end() && index < Style::count; ++index) {
      const bool is_important = found->second.style.is_important_[index];
      const std::tuple rank(is_important, specificity, found->second.order.at(index));
      if (found->second.order.at(index) == 0 || rank < ranks.at(index)) continue;
      ranks.at(index) = rank;
      style.is_important_[index] = is_important;
      style.values_.at(index) = found->second.style.values_.at(index);
    }
  };
  const auto apply_named = [&](char sign, std::string_view name, int specificity) {
    apply(sign + std::string(name), specificity);
    apply(std::string(tag) + sign + std::string(name), specificity + 1);
  };
  if (!rules_.empty()) {
    apply("*", 0);
    apply(std::string(tag), 1);
    for (std::string_view names = element.attribute("class").value(); !names.empty();)
      apply_named('.', take_until(names, ' '), 2);
    apply_named('#', element.attribute("id").value(), 4);
  }
  style.set_all(element.attribute("style").value());
  return style;
}

}  // namespace hyperpack::drawings
