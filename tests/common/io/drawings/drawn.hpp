#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <string>
#include <vector>

#include "common/io/drawings/dxf_reader.hpp"
#include "common/io/drawings/reading.hpp"
#include "common/io/drawings/svg_reader.hpp"
#include "common/model/text.hpp"
#include "tests/support/support.hpp"

/// Small drawings for tests, and what is read from them.
namespace hyperpack::drawings::drawn {

/// DXF from "0 LINE|8 CUT": groups between bars, each with a blank after its code.
inline std::string groups(std::string_view text) {
  std::string result;
  for (const std::string_view group : split(text, '|')) {
    if (group.empty()) continue;
    const std::size_t blank = group.find(' ');
    result += fmt::format("{}\n{}\n", group.substr(0, blank), group.substr(blank + 1));
  }
  return result;
}

struct DxfSections {
  std::string header = "9 $INSUNITS|70 4";
  std::string tables = {};
  std::string blocks = {};
};

inline std::string dxf(const std::string& entities, const DxfSections& sections = {}) {
  return groups(
      fmt::format("0 SECTION|2 HEADER|{}|0 ENDSEC|0 SECTION|2 TABLES|{}|0 ENDSEC|0 SECTION|2 BLOCKS|{}|0 ENDSEC|"
                  "0 SECTION|2 ENTITIES|{}|0 ENDSEC|0 EOF",
                  sections.header, sections.tables, sections.blocks, entities));
}

inline std::string line(Xy from, Xy to, std::string_view layer = "0") {
  return fmt::format("|0 LINE|8 {}|10 {}|20 {}|11 {}|21 {}", layer, from.x, from.y, to.x, to.y);
}

inline std::string lines(const std::vector<Xy>& points, std::string_view layer = "0") {
  std::string text;
  for (std::size_t index = 1; index < points.size(); ++index) text += line(points[index - 1], points[index], layer);
  return text;
}

inline std::string circle(Xy centre, double radius, std::string_view layer = "0") {
  return fmt::format("|0 CIRCLE|8 {}|10 {}|20 {}|40 {}", layer, centre.x, centre.y, radius);
}

inline std::string polygon(const std::vector<Xy>& corners, std::string_view layer = "0") {
  auto text = fmt::format("|0 LWPOLYLINE|8 {}|70 1", layer);
  for (const Xy corner : corners) text += fmt::format("|10 {}|20 {}", corner.x, corner.y);
  return text;
}

inline std::string rectangle(Xy low, Xy high, std::string_view layer = "0") {
  return polygon({low, {high.x, low.y}, high, {low.x, high.y}}, layer);
}

/// A page of 1000 mm square, whose units are millimetres.
inline std::string svg(std::string_view content) {
  return fmt::format(
      R"(<svg width="1000mm" height="1000mm" viewBox="0 0 1000 1000" fill="none" stroke="black">{}</svg>)", content);
}

inline Reading from_dxf(const std::string& entities, const ReadingRules& rules = {}, const DxfSections& sections = {}) {
  return read_parts(read_dxf(dxf(entities, sections)), "part", rules);
}

inline Reading from_svg(std::string_view content, const ReadingRules& rules = {}) {
  return read_parts(read_svg(svg(content)), "part", rules);
}

/// Of the packed shapes, with their copies.
inline double area_of(const Reading& reading) {
  double area = 0;
  for (const Part& part : reading.parts) area += in_whole_amounts(part.area()) * part.quantity;
  return area;
}

/// For each kind, such as "2 x 1 hole 0 marks".
inline std::string kinds_of(const Reading& reading) {
  std::vector<std::string> kinds;
  for (const Part& part : reading.parts) {
    kinds.push_back(fmt::format("{} x {} {}", part.quantity, counted(std::ssize(part.artwork->cuts) - 1, "hole"),
                                counted(std::ssize(part.artwork->marks) + std::ssize(part.artwork->texts), "mark")));
  }
  return joined(kinds);
}

/// Of all that a sketch has, as "x0 y0 x1 y1".
inline std::string bounds_in(const Sketch& sketch) {
  Extent extent;
  for (const Stroke& stroke : sketch.strokes) extent.add(extent_of(stroke.path));
  const auto shown = [](double value) { return std::round(value * 100) / 100 + 0.0; };
  return fmt::format("{} {} {} {}", shown(extent.least.x), shown(extent.least.y), shown(extent.most.x),
                     shown(extent.most.y));
}

inline auto has_line_with(const std::string& text) { return ::testing::Contains(::testing::HasSubstr(text)); }

}  // namespace hyperpack::drawings::drawn
