#include "common/io/drawings/svg_reader.hpp"

#include "common/io/drawings/colours.hpp"
#include "common/io/drawings/limits.hpp"
#include "common/io/drawings/plan_tags.hpp"
#include "common/io/drawings/svg_document.hpp"
#include "common/io/drawings/svg_shapes.hpp"
#include "common/io/drawings/svg_values.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

/// What an element takes from those around it.
struct SvgState {
  Affine map;  // from its user units to the sketch
  Xy viewport;
  Style style = {};
  double font_size = 16;
  std::string_view layer = {};
  bool is_mark = false;
  std::optional<std::uint32_t> former_colour = {};  // of a fixed placement in a plan
};

/// A character number can stand for bytes that are no UTF-8.
std::string valid_text(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view before = text;
    const char32_t character = take_character(text);
    const std::string_view bytes = before.substr(0, before.size() - text.size());
    const bool is_valid =
        bytes.size() < 4 ? character < 0xD800 || character > 0xDFFF
                         : character > 0xFFFF && character <= 0x10FFFF && static_cast<unsigned char>(bytes[0]) <= 0xF4;
    result += is_valid ? bytes : "\uFFFD";
  }
  return printable(result);
}

class SvgPainter {
 public:
  SvgPainter(const SvgDocument& document, const SvgHints& hints) : document_(document), hints_(hints) {}

  Sketch paint() && {
    const pugi::xml_node root = document_.root();
    SvgState state = at_element(root, [&] { return page_of(root); });
    if (const auto selector = document_.style_sheet().unread_selector(); !selector.empty())
      sketch_.warn("selector",
                   "the style for " + quote(valid_text(selector)) + " is not applied, as its selector is too complex");
    if (at_element(root, [&] { return enter(root, state); })) paint_children(root, state);
    // Shapes with neither stroke nor fill are unseen frames beside others, but alone they are the drawing.
    if (sketch_.strokes.empty()) {
      for (Stroke& stroke : unpainted_.strokes)
        sketch_.add(std::move(stroke.path), sketch_.number_of(unpainted_.pens[stroke.pen]));
    } else if (!unpainted_.strokes.empty()) {
      sketch_.left_out["unpainted shape"] = std::ssize(unpainted_.strokes);
    }
    return std::move(sketch_);
  }

 private:
  /// As `at_place`, but it counts lines only on a fault.
  template <class Read>
  std::invoke_result_t<Read> at_element(pugi::xml_node element, const Read& read) const {
    try {
      return read();
    } catch (const InputError& error) {
      throw InputError("{}: {}", document_.place_of(element), error.what());
    }
  }

  void warn(pugi::xml_node element, const std::string& kind, const std::string& text) {
    if (!sketch_.warnings.contains(kind)) sketch_.warn(kind, document_.place_of(element) + ": " + text);
  }

  static std::optional<Extent> view_box_of(pugi::xml_node element) {
    return at_place("viewBox", [&] { return parse_view_box(element.attribute("viewBox").value()); });
  }

  SvgState page_of(pugi::xml_node root) {
    const auto box = view_box_of(root);
    bool is_physical = false;
    const auto side = [&](const char* name) -> std::optional<double> {
      const std::string_view text = trimmed(root.attribute(name).value());
      if (text.empty() || text == "auto" || text.ends_with('%')) return std::nullopt;
      const SvgLength length = at_place(name, [&] { return parse_svg_length(text); });
      if (length.value <= 0) throw InputError("{} must be positive", name);
      is_physical = is_physical || length.millimetres();
      return length.in_pixels(0, SvgState().font_size);
    };
    const auto width = side("width");
    const auto height = side("height");
    const Xy shape = box ? box->size() : Xy{};
    const Xy page{width.value_or(box && height ? *height * shape.x / shape.y : shape.x),
                  height.value_or(box && width ? *width * shape.y / shape.x : shape.y)};
    // Without a viewBox, the page's unit says nothing of the coordinates, which are pixels.
    const double dpi = is_physical && box ? css_dpi : hints_.dpi.value_or(css_dpi);
    if ((!is_physical || !box) && !hints_.dpi) sketch_.assumed_dpi = dpi;
    sketch_.unit = unit_named(valid_text(root.attribute(tags::svg_unit_attribute).value())).value_or(Unit::mm);
    const double scale = millimetres_in(Unit::in) / millimetres_in(*sketch_.unit) / dpi;
    sketch_.page_top = page.y * scale;
    page_ = {{}, page * scale};
    if (!root.attribute(tags::svg_unit_attribute).empty() &&
        root.attribute(tags::svg_attribute).value() != tags::remnants)
      sketch_.plan_page = page_.most;
    const Affine upright{{scale, 0}, {0, -scale}, {0, page.y * scale}};
    if (!box) return {upright, page};
    return {upright * fitting(*box, page, root.attribute("preserveAspectRatio").value()), box->size()};
  }

  /// Applies the element's own style and transform. False if it is not drawn.
  bool enter(pugi::xml_node element, SvgState& state) {
    Style style = document_.style_sheet().style_of(element, document_.tag_of(element));
    style.inherit_from(state.style);
    state.style = style;
    const std::string_view role = element.attribute(tags::svg_attribute).value();
    SvgScanner opacity(style[Property::opacity]);
    if (role == tags::annotation || style[Property::display] == "none" ||
        (opacity.is_at_number() && opacity.number() <= 0)) {
      sketch_.leave_out(role == tags::annotation ? tags::annotation_noun : "hidden element");
      return false;
    }
    state.is_mark = state.is_mark || role == tags::mark;
    state.map = state.map * at_place("transform", [&] { return parse_svg_transform(style[Property::transform]); });
    if (const auto size = style[Property::font_size]; SvgScanner(size).is_at_number())
      state.font_size =
          at_place("font-size", [&] { return parse_svg_length(size).in_pixels(state.font_size, state.font_size); });
    if (!style[Property::transform].empty() &&
        style[Property::transform_origin].find_first_not_of("0 px%") != std::string_view::npos)
      warn(element, "origin", "transform-origin is not applied, so this may be read in the wrong place");
    if (style[Property::clip_path].starts_with("url") || style[Property::mask].starts_with("url"))
      warn(element, "clip", "clipping and masks are not applied, so the whole of each shape is read");
    return true;
  }

  void paint_children(pugi::xml_node parent, const SvgState& state) {
    const bool takes_one = document_.tag_of(parent) == "switch";
    for (const pugi::xml_node child : parent.children()) {
      if (child.type() != pugi::node_element || !child.attribute("requiredExtensions").empty()) continue;
      if (paint_element(child, state, {}) && takes_one) break;
    }
  }

  /// `use` is the element that refers to this one, if any. False if it is of a kind that draws nothing.
  bool paint_element(pugi::xml_node element, SvgState state, pugi::xml_node use) {
    const std::string_view tag = document_.tag_of(element);
    const bool is_viewport = tag == "svg" || (tag == "symbol" && !use.empty());
    const bool is_group = is_viewport || is_among(tag, "g|a|switch");
    if (tag == "image") sketch_.leave_out("image");
    if (tag == "flowRoot") sketch_.leave_out("flowed text");
    if (!is_group && !is_among(tag, "path|line|rect|circle|ellipse|polygon|polyline|text|use")) return false;
    if (tag == "path" && element.attribute(tags::svg_attribute).value() == tags::annotation)
      at_element(element, [&] { keep_annotation(element, state); });
    if (!at_element(element, [&] { return enter(element, state); })) return true;
    if (is_group) {
      if (is_viewport) at_element(element, [&] { enter_viewport(element, use, state); });
      at_element(element, [&] { enter_layer(element, state); });
      paint_children(element, state);
    } else if (tag == "use") {
      paint_use(element, state);
    } else {
      at_element(element, [&] { tag == "text" ? paint_text(element, state) : paint_shape(element, tag, state); });
    }
    return true;
  }

  void keep_annotation(pugi::xml_node element, const SvgState& state) {
    const Affine map = state.map * parse_svg_transform(element.attribute("transform").value());
    const auto paths = paths_of_shape("path", {element, state.viewport, state.font_size});
    for (const Path& path : *paths) sketch_.add_annotation(std::string(state.layer), transformed(path, map));
  }

  void enter_layer(pugi::xml_node group, SvgState& state) const {
    const std::string_view id = group.attribute("id").value();
    const std::string_view label = group.attribute("inkscape:label").value();
    if (std::string_view(group.attribute("inkscape:groupmode").value()) == "layer")
      state.layer = label.empty() ? id : label;
    for (const std::string& layer : hints_.layers) {
      for (const std::string_view name : {id, label}) {
        if (!name.empty() && lower_case(name) == lower_case(layer)) state.layer = name;
      }
    }
    if (const pugi::xml_attribute former = group.attribute(tags::svg_layer_attribute)) {
      state.layer = former.value();
      state.former_colour = parse_colour(group.attribute(tags::svg_colour_attribute).value());
    }
    if (state.layer.size() > limits::name_bytes)
      throw InputError("a layer's name is past the limit of {} bytes", limits::name_bytes);
  }

  static void enter_viewport(pugi::xml_node element, pugi::xml_node use, SvgState& state) {
    const SvgLengths own{element, state.viewport, state.font_size};
    const SvgLengths of_use{use, state.viewport, state.font_size};
    const Xy size = of_use.point("width", "height", own.point("width", "height", state.viewport));
    const auto box = view_box_of(element);
    state.map = state.map * Affine::moving(own.point("x", "y"));
    if (box) state.map = state.map * fitting(*box, size, element.attribute("preserveAspectRatio").value());
    state.viewport = box ? box->size() : size;
  }

  void paint_use(pugi::xml_node use, SvgState state) {
    const pugi::xml_node target = document_.target_of(use);
    if (target.empty()) {
      sketch_.leave_out("missing reference");
      return warn(use, "reference",
                  quote(valid_text(SvgDocument::reference_of(use))) + " is not in this file, and is left out");
    }
    const SvgLengths lengths{use, state.viewport, state.font_size};
    state.map = state.map * Affine::moving(at_element(use, [&] { return lengths.point("x", "y"); }));
    paint_element(target, state, use);
  }

  /// Nothing for no paint. A gradient or a pattern counts as black.
  static std::optional<std::uint32_t> paint_of(const Style& style, Property property) {
    const std::string_view text = style[property];
    if (text == "none" || text == "transparent" || (text.empty() && property == Property::stroke)) return std::nullopt;
    return parse_colour(lower_case(text) == "currentcolor" ? style[Property::color] : text).value_or(0);
  }

  static bool is_hidden(const SvgState& state) {
    return is_among(state.style[Property::visibility], "hidden|collapse");
  }

  void paint_shape(pugi::xml_node element, std::string_view tag, const SvgState& state) {
    if (is_hidden(state)) return sketch_.leave_out("hidden element");
    const auto stroke = paint_of(state.style, Property::stroke);
    const auto fill = paint_of(state.style, Property::fill);
    const bool is_dashed = state.style[Property::stroke_dasharray].find_first_of("123456789") != std::string_view::npos;
    const Pen pen{valid_text(state.layer), state.former_colour.value_or(stroke.value_or(fill.value_or(0))), 0,
                  stroke && is_dashed, !stroke && fill};
    Sketch& sketch = stroke || fill ? sketch_ : unpainted_;
    const auto paths = paths_of_shape(tag, {element, state.viewport, state.font_size});
    for (const Path& own : *paths) {
      Path path = transformed(own, state.map);
      const bool is_backdrop = pen.colour == 0xFFFFFF || std::string_view(element.attribute("width").value()) == "100%";
      if (tag == "rect" && pen.filled && is_backdrop && page_.span() > 0 &&
          extent_of(path).widened(1e-3 * page_.span()).contains(page_))
        return sketch_.leave_out("background");
      sketch.add(std::move(path), sketch.number_of(pen), state.is_mark);
    }
  }

  /// Where the next letters go, and the line that they would join.
  struct Cursor {
    Xy at;
    std::optional<Lettering> line;
  };

  void paint_text(pugi::xml_node element, const SvgState& state) {
    Cursor cursor;
    paint_span(element, state, cursor);
    finish_line(cursor);
  }

  void paint_span(pugi::xml_node element, const SvgState& state, Cursor& cursor) {
    const SvgLengths lengths{element, state.viewport, state.font_size};
    const Xy at = lengths.point("x", "y", cursor.at) + lengths.point("dx", "dy");
    if (at.y != cursor.at.y || !element.attribute("x").empty()) finish_line(cursor);
    cursor.at = at;
    for (const pugi::xml_node child : element.children()) {
      SvgState inner = state;
      if (child.type() != pugi::node_element) {
        if (is_hidden(state)) continue;
        if (!cursor.line) cursor.line = line_at(cursor.at, state);
        cursor.line->text += valid_text(child.value());
      } else if (document_.tag_of(child) == "textPath") {
        sketch_.leave_out("curved text");
      } else if (is_among(document_.tag_of(child), "tspan|a") && enter(child, inner)) {
        paint_span(child, inner, cursor);
      }
    }
  }

  Lettering line_at(Xy at, const SvgState& state) {
    const Style& style = state.style;
    const double height = capital_height * state.font_size;
    if (is_among(style[Property::dominant_baseline], "hanging|text-before-edge|text-top")) at.y += height;
    if (is_among(style[Property::dominant_baseline], "middle|central")) at.y += height / 2;
    Lettering line{
        .at = at, .along = {height, 0}, .up = {0, -height}, .font = valid_text(style[Property::font_family])};
    if (style[Property::text_anchor] == "middle") line.anchor = Lettering::Anchor::middle;
    if (style[Property::text_anchor] == "end") line.anchor = Lettering::Anchor::end;
    const auto fill = paint_of(style, Property::fill);
    const std::uint32_t colour = fill.value_or(paint_of(style, Property::stroke).value_or(0));
    line.pen = sketch_.number_of(
        {.layer = valid_text(state.layer), .colour = state.former_colour.value_or(colour), .filled = fill.has_value()});
    return transformed(std::move(line), state.map);
  }

  void finish_line(Cursor& cursor) {
    if (!cursor.line) return;
    std::string text(trimmed(cursor.line->text));
    text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }), text.end());
    cursor.line->text = std::move(text);
    sketch_.add(std::move(*cursor.line));
    cursor.line.reset();
  }

  const SvgDocument& document_;
  const SvgHints& hints_;
  Sketch sketch_;
  Sketch unpainted_;
  Extent page_;
};

}  // namespace

Sketch read_svg(std::string_view bytes, const SvgHints& hints) {
  const SvgDocument document(bytes, hints.code_page);
  return SvgPainter(document, hints).paint();
}

}  // namespace hyperpack::drawings
