#include "common/io/drawings/svg_reader.hpp"

#include "common/io/drawings/colours.hpp"
#include "common/io/drawings/limits.hpp"
#include "common/io/drawings/plan_tags.hpp"
#include "common/io/drawings/svg_document.hpp"
#include "common/io/drawings/svg_paint.hpp"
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
  std::optional<Extent> window = {};                // in the sketch: what a nested viewport shows
};

/// Of a <switch>'s child, or any other element. Where there is a choice of languages, English is read.
bool meets_conditions(pugi::xml_node element) {
  const pugi::xml_attribute languages = element.attribute("systemLanguage");
  const auto is_english = [](std::string_view tag) { return trimmed(tag) == "en" || trimmed(tag).starts_with("en-"); };
  return element.attribute("requiredExtensions").empty() &&
         (languages.empty() || std::ranges::any_of(split(languages.value(), ','), is_english));
}

/// Illustrator writes a space in an id as _x20_ or _, and CorelDRAW as _x0020_.
std::string spelt_as_shown(std::string_view id) {
  std::string name = lower_case(id);
  for (const std::string_view space : {"_x20_", "_x0020_"}) {
    for (auto at = name.find(space); at != std::string::npos; at = name.find(space, at))
      name.replace(at, space.size(), " ");
  }
  std::ranges::replace(name, '_', ' ');
  return name;
}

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
  SvgPainter(const SvgDocument& document, const SvgHints& hints) : document_(document), hints_(hints) {
    sketch_.rules = hints.rules;
  }

  Sketch paint() && {
    const pugi::xml_node root = document_.root();
    SvgState state = at_element(root, [&] { return page_of(root); });
    if (const auto selector = document_.style_sheet().unread_selector(); !selector.empty())
      sketch_.warn("selector",
                   "the style for " + quote(valid_text(selector)) + " is not applied, as its selector is too complex");
    if (at_element(root, [&] { return enter(root, state); })) paint_children(root, state);
    // Shapes with neither stroke nor fill are unseen frames beside others, but alone they are the drawing.
    if (std::ranges::all_of(sketch_.all_drawn(), [](const Drawn* drawn) { return drawn->strokes.empty(); })) {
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
      throw error.at(document_.place_of(element));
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
    const auto is_physical = [&](const char* name) {
      const std::string_view text = root.attribute(name).value();
      return SvgScanner(text).is_at_number() && at_place(name, [&] { return parse_svg_length(text); }).millimetres();
    };
    // Without a viewBox, the page's unit says nothing of the coordinates, which are pixels.
    if (!box || !(is_physical("width") || is_physical("height"))) choose_dpi();

    const auto side = [&](const char* name) -> std::optional<double> {
      const std::string_view text = trimmed(root.attribute(name).value());
      if (text.empty() || text == "auto" || text.ends_with('%')) return std::nullopt;
      const SvgLength length = at_place(name, [&] { return parse_svg_length(text); });
      if (length.value <= 0) throw InputError("{} must be positive", name);
      return length.in_pixels(0, SvgState().font_size, dpi_);
    };
    const auto width = side("width");
    const auto height = side("height");
    const Xy shape = box ? box->size() : Xy{};
    const Xy page{width.value_or(box && height ? *height * shape.x / shape.y : shape.x),
                  height.value_or(box && width ? *width * shape.y / shape.x : shape.y)};

    sketch_.unit = unit_named(valid_text(root.attribute(tags::svg_unit_attribute).value())).value_or(Unit::mm);
    const double scale = millimetres_in(Unit::in) / millimetres_in(*sketch_.unit) / dpi_;
    sketch_.page_top = page.y * scale;
    page_ = {{}, page * scale};
    if (!root.attribute(tags::svg_unit_attribute).empty() &&
        root.attribute(tags::svg_attribute).value() != tags::remnants)
      sketch_.plan_page = page_.most;
    const Affine upright{{scale, 0}, {0, -scale}, {0, page.y * scale}};
    if (!box) return {upright, page};
    return {upright * fitting(*box, page, root.attribute("preserveAspectRatio").value()), box->size()};
  }

  void choose_dpi() {
    const auto of_program = document_.dpi_of_its_program();
    if (hints_.dpi) {
      dpi_ = *hints_.dpi;
    } else if (of_program && sketch_.rules.decides(Rule::program_dpi)) {
      dpi_ = *of_program;
    } else {
      sketch_.assumed_dpi = dpi_;
    }
  }

  SvgLengths lengths_of(pugi::xml_node element, const SvgState& state) const {
    return {element, state.viewport, state.font_size, dpi_};
  }

  /// Applies the element's own style and transform. False if it is not drawn.
  bool enter(pugi::xml_node element, SvgState& state) {
    Style style = document_.style_sheet().style_of(element, document_.tag_of(element));
    style.inherit_from(state.style);
    state.style = style;
    const std::string_view role = element.attribute(tags::svg_attribute).value();

    if (role == tags::annotation || style[Property::display] == "none" || is_zero(style[Property::opacity])) {
      sketch_.leave_out(role == tags::annotation ? tags::annotation_noun : "hidden element");
      return false;
    }
    state.is_mark = state.is_mark || role == tags::mark;
    state.map = state.map * at_place("transform", [&] { return parse_svg_transform(style[Property::transform]); });
    if (const auto size = style[Property::font_size]; SvgScanner(size).is_at_number())
      state.font_size = at_place(
          "font-size", [&] { return parse_svg_length(size).in_pixels(state.font_size, state.font_size, dpi_); });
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
      if (child.type() == pugi::node_pcdata && trimmed(child.value()).starts_with('&'))
        warn(parent, "entity",
             "XML entities are not expanded, so what " + quote(valid_text(trimmed(child.value()))) +
                 " draws is left out");
      if (child.type() != pugi::node_element || !meets_conditions(child)) continue;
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

    const bool is_one_part =
        !sketch_.is_in_group() && groups_a_part(element, tag) && sketch_.rules.decides(Rule::groups);
    if (is_one_part) sketch_.begin_group("");
    if (is_group) {
      if (is_viewport) at_element(element, [&] { enter_viewport(element, use, state); });
      at_element(element, [&] { enter_layer(element, state); });
      paint_children(element, state);
    } else if (tag == "use") {
      paint_use(element, state);
    } else {
      at_element(element, [&] { tag == "text" ? paint_text(element, state) : paint_shape(element, tag, state); });
    }
    if (is_one_part) sketch_.end_group();
    return true;
  }

  void keep_annotation(pugi::xml_node element, const SvgState& state) {
    const Affine map = state.map * parse_svg_transform(element.attribute("transform").value());
    const auto paths = paths_of_shape("path", {element, state.viewport, state.font_size});
    for (const Path& path : *paths) sketch_.add_annotation(std::string(state.layer), transformed(path, map));
  }

  /// Not a layer, nor a group that only wraps a drawing's other groups.
  bool groups_a_part(pugi::xml_node element, std::string_view tag) const {
    if (!sketch_.rules.is_on(Rule::groups) ||
        std::string_view(element.attribute("inkscape:groupmode").value()) == "layer")
      return false;
    if (tag != "g") return tag == "use" || tag == "path";

    const auto is_group = [&](pugi::xml_node node) { return document_.tag_of(node) == "g"; };
    const auto has_another = [&](pugi::xml_node (pugi::xml_node::*step)() const) {
      pugi::xml_node sibling = (element.*step)();
      while (!sibling.empty() && !is_group(sibling)) sibling = (sibling.*step)();
      return !sibling.empty();
    };
    return element.find_child(is_group).empty() || has_another(&pugi::xml_node::next_sibling) ||
           has_another(&pugi::xml_node::previous_sibling);
  }

  void enter_layer(pugi::xml_node group, SvgState& state) const {
    const std::string_view id = group.attribute("id").value();
    std::string_view label = group.attribute("inkscape:label").value();
    for (const char* other : {"data-name", "serif:id"}) {  // Illustrator's and Affinity's
      if (label.empty()) label = group.attribute(other).value();
    }
    if (std::string_view(group.attribute("inkscape:groupmode").value()) == "layer")
      state.layer = label.empty() ? id : label;
    for (const std::string_view name : {id, label}) {
      const auto is_its_name = [&](const std::string& layer) { return lower_case(layer) == lower_case(name); };
      const bool is_marking = sketch_.rules.is_on(Rule::marking_layers) && state.layer.empty() &&
                              name.size() <= limits::name_bytes && names_marking(name);
      if (!name.empty() && (is_marking || std::ranges::any_of(hints_.layers, is_its_name))) state.layer = name;
    }
    for (const std::string& layer : hints_.layers) {
      if (label.empty() && id.size() <= limits::name_bytes && layer.find(' ') != std::string::npos &&
          spelt_as_shown(id) == lower_case(layer))
        state.layer = layer;
    }
    if (const pugi::xml_attribute former = group.attribute(tags::svg_layer_attribute)) {
      state.layer = former.value();
      state.former_colour = parse_colour(group.attribute(tags::svg_colour_attribute).value());
    }
    if (state.layer.size() > limits::name_bytes)
      throw InputError("a layer's name is past the limit of {} bytes", limits::name_bytes);
  }

  void enter_viewport(pugi::xml_node element, pugi::xml_node use, SvgState& state) const {
    const SvgLengths own = lengths_of(element, state);
    const SvgLengths of_use = lengths_of(use, state);
    const Xy size = of_use.point("width", "height", own.point("width", "height", state.viewport));
    const auto box = view_box_of(element);
    state.map = state.map * Affine::moving(own.point("x", "y"));
    if (!is_among(state.style[Property::overflow], "visible|auto")) {
      state.window.emplace();
      for (const Xy corner : {Xy{}, Xy{size.x, 0}, size, Xy{0, size.y}}) state.window->add(state.map(corner));
    }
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
    const SvgLengths lengths = lengths_of(use, state);
    state.map = state.map * Affine::moving(at_element(use, [&] { return lengths.point("x", "y"); }));
    paint_element(target, state, use);
  }

  static bool is_hidden(const SvgState& state) {
    return is_among(state.style[Property::visibility], "hidden|collapse");
  }

  void paint_shape(pugi::xml_node element, std::string_view tag, const SvgState& state) {
    if (is_hidden(state)) return sketch_.leave_out("hidden element");
    const Paint paint = Paint::of(state.style, sketch_.rules);
    Pen pen = paint.pen_on(valid_text(state.layer));
    pen.colour = state.former_colour.value_or(pen.colour);
    // A circle for which no paint was chosen is a hole that someone typed in, and no art.
    if (tag == "circle" && state.style[Property::fill].empty() && sketch_.rules.is_on(Rule::filled_art))
      pen.filled = false;
    Sketch& sketch = paint.is_seen() ? sketch_ : unpainted_;
    SvgLengths lengths = lengths_of(element, state);
    lengths.style = &state.style;

    const auto paths = paths_of_shape(tag, lengths);
    for (const Path& own : *paths) {
      Path path = transformed(own, state.map);
      if (paths->size() == 1 && is_background(element, tag, pen, path)) return sketch_.leave_out("background");
      if (state.window && !state.window->widened(1e-3 * state.window->span()).contains(extent_of(path)))
        warn(element, "clip",
             "it reaches out of the <svg> or <symbol> around it; clipping is not applied, so the whole of it is read");
      sketch.add(std::move(path), sketch.number_of(pen), state.is_mark);
    }
  }

  bool is_background(pugi::xml_node element, std::string_view tag, const Pen& pen, const Path& path) {
    const bool is_backdrop = pen.colour == 0xFFFFFF || std::string_view(element.attribute("width").value()) == "100%";
    if (!pen.filled || !is_backdrop || page_.span() <= 0 ||
        !extent_of(path).widened(1e-3 * page_.span()).contains(page_))
      return false;
    return tag == "rect" ||
           (std::abs(signed_area(path)) > 0.99 * page_.size().x * page_.size().y && sketch_.rules.decides(Rule::page));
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
    const SvgLengths lengths = lengths_of(element, state);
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
    const auto [stroke, fill, is_dashed] = Paint::of(style, sketch_.rules);
    const std::uint32_t colour = fill.value_or(stroke.value_or(0));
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
  double dpi_ = css_dpi;
};

}  // namespace

Sketch read_svg(std::string_view bytes, const SvgHints& hints) {
  const SvgDocument document(bytes, hints.code_page);
  return SvgPainter(document, hints).paint();
}

}  // namespace hyperpack::drawings
