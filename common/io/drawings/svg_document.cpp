#include "common/io/drawings/svg_document.hpp"

#include <algorithm>
#include <cstring>

#include "common/io/drawings/limits.hpp"
#include "common/io/drawings/svg_values.hpp"
#include "common/io/text/encoding.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

std::string declared_encoding(std::string_view bytes) {
  const std::string_view declaration = bytes.substr(0, std::min<std::size_t>(bytes.find("?>"), 200));
  const std::size_t start = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (!declaration.starts_with("<?xml") || start == std::string_view::npos) return western_code_page;
  const std::string_view name =
      declaration.substr(start + 1, declaration.find(declaration[start], start + 1) - start - 1);
  return is_ascii(name) ? printable(name) : "";
}

}  // namespace

SvgDocument::SvgDocument(std::string_view bytes, const std::string& code_page) {
  if (bytes.starts_with("\x1F\x8B")) throw InputError("the file is compressed; save it as plain SVG");
  text_ = decode_text(bytes, code_page.empty() ? declared_encoding(bytes) : code_page).text;
  if (trimmed(text_).empty()) throw InputError("the file is empty");
  // An element has one tag or two, so this bounds the parser's memory.
  if (static_cast<std::size_t>(std::ranges::count(text_, '<')) > 2 * limits::drawing_segments) refuse_as_too_many();
  const auto parsed = xml_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    const auto end = text_.begin() + std::clamp<std::ptrdiff_t>(parsed.offset, 0, std::ssize(text_));
    throw InputError("the XML is broken: {}", lower_case(parsed.description()))
        .at_line(std::count(text_.begin(), end, '\n') + 1);
  }
  const std::string_view name = root().name();
  prefix_ = name.substr(0, name.find(':') + 1);
  if (tag_of(root()) != "svg") throw InputError("this is not an SVG file: it starts with {}", quote(name));
  index(root(), 0);
  style_sheet_ = StyleSheet(css_);
  size_of(root(), 0);
}

std::string_view SvgDocument::tag_of(pugi::xml_node element) const {
  const std::string_view name = element.name();
  if (name.starts_with(prefix_) && !prefix_.empty()) return name.substr(prefix_.size());
  return name.starts_with("svg:") ? name.substr(4) : name;
}

std::string_view SvgDocument::reference_of(pugi::xml_node use) {
  const pugi::xml_attribute plain = use.attribute("href");
  const auto is_link = [](pugi::xml_attribute each) { return std::string_view(each.name()).ends_with(":href"); };
  return trimmed((plain.empty() ? use.find_attribute(is_link) : plain).value());
}

pugi::xml_node SvgDocument::target_of(pugi::xml_node use) const {
  const std::string_view reference = reference_of(use);
  const auto found = reference.starts_with('#') ? by_id_.find(reference.substr(1)) : by_id_.end();
  return found == by_id_.end() ? pugi::xml_node() : found->second;
}

std::optional<double> SvgDocument::dpi_of_its_program() const {
  constexpr double of_illustrator = 72;
  constexpr double of_early_inkscape = 90;
  constexpr double last_early_inkscape = 0.915;
  // Inkscape keeps Illustrator's comment when it saves such a file, so its own word comes first.
  if (SvgScanner version(root().attribute("inkscape:version").value()); version.is_at_number())
    return version.number() < last_early_inkscape ? std::optional(of_early_inkscape) : std::nullopt;
  const std::string_view head = std::string_view(text_).substr(0, 2000);
  const bool is_illustrators =
      head.find("Generator: Adobe Illustrator") != std::string_view::npos || !root().attribute("data-name").empty();
  return is_illustrators ? std::optional(of_illustrator) : std::nullopt;
}

std::string SvgDocument::place_of(pugi::xml_node element) const {
  const auto end = text_.begin() + std::clamp<std::ptrdiff_t>(element.offset_debug(), 0, std::ssize(text_));
  const std::string_view tag = tag_of(element);
  return fmt::format("line {}: <{}>", std::count(text_.begin(), end, '\n') + 1, tag.size() > 40 ? "…" : tag);
}

void SvgDocument::require_shallow(pugi::xml_node element, int level) const {
  if (level > limits::element_depth)
    throw InputError("it is nested deeper than {}, the limit", limits::element_depth).at(place_of(element));
}

void SvgDocument::index(pugi::xml_node element, int level) {
  require_shallow(element, level);
  if (const pugi::xml_attribute id = element.attribute("id")) by_id_.try_emplace(id.value(), element);
  const bool is_style = tag_of(element) == "style";
  for (const pugi::xml_node child : element.children()) {
    if (child.type() == pugi::node_element) index(child, level + 1);
    if (is_style) css_ += child.value();
  }
}

SvgDocument::Size SvgDocument::size_of(pugi::xml_node element, int level) {
  require_shallow(element, level);
  Size size{.bytes = static_cast<double>(std::strlen(element.name()) + std::strlen(element.value()))};
  for (const pugi::xml_attribute attribute : element.attributes())
    size.bytes += static_cast<double>(std::strlen(attribute.name()) + std::strlen(attribute.value()));
  const auto add = [&](const Size& inner) {
    size = {size.elements + inner.elements, size.bytes + inner.bytes, std::max(size.depth, inner.depth + 1)};
    if (size.elements > limits::drawing_segments) at_place(place_of(element), refuse_as_too_many);
    if (size.bytes > 2 * limits::drawing_bytes) {
      throw InputError("with every copy it is past the limit of {} MiB", 2 * limits::drawing_bytes >> 20U)
          .at(place_of(element));
    }
  };
  for (const pugi::xml_node child : element.children()) add(size_of(child, level + 1));
  if (tag_of(element) == "use") {
    if (const pugi::xml_node target = target_of(element)) add(size_of_target(element, target, level + 1));
  }
  return size;
}

SvgDocument::Size SvgDocument::size_of_target(pugi::xml_node use, pugi::xml_node target, int level) {
  const auto [found, is_new] = target_sizes_.try_emplace(target.internal_object());
  std::optional<Size>& size = found->second;  // which stays where it is as the map grows
  if (is_new) size = size_of(target, level);
  if (!size) throw InputError("{} contains itself", quote(reference_of(use))).at(place_of(use));
  require_shallow(use, level + size->depth);
  return *size;
}

}  // namespace hyperpack::drawings
