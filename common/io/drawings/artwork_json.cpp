#include "common/io/drawings/artwork_json.hpp"

#include <algorithm>
#include <array>

#include "common/io/drawings/colours.hpp"
#include "common/io/text/json.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr std::array<std::string_view, 3> anchor_names{"start", "middle", "end"};

double read_bounded(const Json& number, double most) {
  const double value = number.real();
  if (std::abs(value) > most) throw InputError("{} is past the limit of {}", number.description(), most);
  return value;
}

Xy read_xy(const std::vector<Json>& numbers, std::size_t first) {
  return {read_bounded(numbers[first], limits::length), read_bounded(numbers[first + 1], limits::length)};
}

Xy read_point(const Json& pair) {
  if (pair.elements().size() != 2) throw InputError("expected [x, y]");
  return read_xy(pair.elements(), 0);
}

/// The segment that starts at a corner, without its end.
Segment read_segment_start(const Json& corner) {
  const std::vector<Json>& numbers = corner.elements();
  if (numbers.size() == 2) return {read_xy(numbers, 0)};
  if (numbers.size() == 3) return {read_xy(numbers, 0), {}, read_bounded(numbers[2], limits::bulge)};
  if (numbers.size() == 6) return {read_xy(numbers, 0), {}, 0, true, read_xy(numbers, 2), read_xy(numbers, 4)};
  throw InputError("a corner is [x, y], [x, y, bulge], or [x, y] and two control points");
}

Path read_path(const Json& corners) {
  Path path = corners.each(read_segment_start);
  if (path.size() < 2) throw InputError("it needs at least 2 corners");
  for (std::size_t index = 0; index + 1 < path.size(); ++index) {
    Segment& segment = path[index];
    segment.to = path[index + 1].from;
    if (segment.from == segment.to) segment.bulge = 0;
    if (std::abs(segment.bulge) * (segment.to - segment.from).length() > 8.0 * limits::length)
      throw InputError("it has an arc that is larger than the limit of {}", limits::length);
  }
  path.pop_back();
  return path;
}

Pen read_pen(const Json& object) {
  object.allow_only({"layer", "colour", "index", "dashed", "filled"});
  const auto read_colour = [](const Json& text) {
    if (const auto colour = drawings::parse_colour(text.string())) return *colour;
    throw InputError("{} is no colour", quote(text.string()));
  };
  Pen pen;
  pen.layer = object.get_if("layer", &Json::string).value_or("");
  pen.colour = object.get_if("colour", read_colour).value_or(0);
  pen.colour_index = object.get_if("index", integer_in(1, 255)).value_or(0);
  pen.dashed = object.get_if("dashed", &Json::boolean).value_or(false);
  pen.filled = object.get_if("filled", &Json::boolean).value_or(false);
  return pen;
}

Lettering::Anchor read_anchor(const Json& name) {
  const auto* found = std::ranges::find(anchor_names, name.string());
  if (found == anchor_names.end()) throw InputError("{} is not start, middle or end", quote(name.string()));
  return static_cast<Lettering::Anchor>(found - anchor_names.begin());
}

Lettering read_lettering(const Json& object, int pens) {
  object.allow_only({"text", "at", "along", "up", "anchor", "font", "pen"});
  Lettering lettering;
  lettering.text = object.get("text", &Json::string);
  lettering.at = object.get("at", read_point);
  lettering.along = object.get("along", read_point);
  lettering.up = object.get("up", read_point);
  lettering.anchor = object.get_if("anchor", read_anchor).value_or(Lettering::Anchor::start);
  lettering.font = object.get_if("font", &Json::string).value_or("");
  lettering.pen = object.get("pen", integer_in(0, pens - 1));
  if (std::abs(lettering.along.cross(lettering.up)) < 1e-30) throw InputError("its letters have no size");
  return lettering;
}

std::string write_xy(Xy point) { return fmt::format("{}, {}", point.x + 0.0, point.y + 0.0); }

std::string write_stroke(const Stroke& stroke) {
  auto text = fmt::format(R"({{"pen": {}, "path": [)", stroke.pen);
  for (const Segment& segment : stroke.path) {
    text += "[" + write_xy(segment.from);
    if (segment.bulge != 0) text += fmt::format(", {}", segment.bulge);
    if (segment.is_cubic) text += fmt::format(", {}, {}", write_xy(segment.first), write_xy(segment.second));
    text += "], ";
  }
  return text + "[" + write_xy(stroke.path.back().to) + "]]}";
}

std::string write_pen(const Pen& pen) {
  std::string text = "{";
  if (!pen.layer.empty()) text += fmt::format(R"("layer": {}, )", json_string(pen.layer));
  text += fmt::format(R"("colour": "{}")", drawings::format_colour(pen.colour));
  if (pen.colour_index != 0) text += fmt::format(R"(, "index": {})", pen.colour_index);
  if (pen.dashed) text += R"(, "dashed": true)";
  if (pen.filled) text += R"(, "filled": true)";
  return text + "}";
}

std::string write_lettering(const Lettering& lettering) {
  auto text = fmt::format(R"({{"pen": {}, "text": {}, "at": [{}], "along": [{}], "up": [{}], "anchor": "{}")",
                          lettering.pen, json_string(lettering.text), write_xy(lettering.at), write_xy(lettering.along),
                          write_xy(lettering.up), anchor_names.at(static_cast<std::size_t>(lettering.anchor)));
  if (!lettering.font.empty()) text += R"(, "font": )" + json_string(lettering.font);
  return text + "}";
}

}  // namespace

std::shared_ptr<const Artwork> read_artwork_json(const Json& object) {
  object.allow_only({"pens", "cuts", "marks", "texts"});
  Artwork artwork;
  artwork.pens = object.each("pens", read_pen);
  const auto pens = static_cast<int>(artwork.pens.size());
  if (pens == 0) throw InputError("there are none").at("pens");
  const auto read_stroke = [&](const Json& stroke) {
    stroke.allow_only({"pen", "path"});
    const int pen = stroke.get("pen", integer_in(0, pens - 1));
    return Stroke{stroke.get("path", read_path), pen};
  };
  artwork.cuts = object.each("cuts", [&](const Json& each) {
    Stroke cut = read_stroke(each);
    if (!is_closed(cut.path)) throw InputError("its last corner must be its first");
    return cut;
  });
  if (artwork.cuts.empty()) throw InputError("there are none").at("cuts");
  artwork.marks = object.each("marks", read_stroke);
  artwork.texts = object.each("texts", [&](const Json& each) { return read_lettering(each, pens); });
  return std::make_shared<const Artwork>(std::move(artwork));
}

std::string write_artwork_json(const Artwork& artwork) {
  std::vector<std::string> members;
  const auto add = [&](std::string_view key, const auto& items, const auto& write) {
    std::vector<std::string> texts(items.size());
    std::ranges::transform(items, texts.begin(), write);
    if (!texts.empty()) members.push_back(fmt::format(R"("{}": [{}])", key, joined(texts)));
  };
  add("pens", artwork.pens, write_pen);
  add("cuts", artwork.cuts, write_stroke);
  add("marks", artwork.marks, write_stroke);
  add("texts", artwork.texts, write_lettering);
  return "{" + joined(members) + "}";
}

}  // namespace hyperpack
