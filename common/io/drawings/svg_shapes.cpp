#include "common/io/drawings/svg_shapes.hpp"

#include <array>

#include "common/io/drawings/curves.hpp"
#include "common/io/drawings/limits.hpp"
#include "common/io/drawings/svg_values.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

/// Where only one is given, it stands for both.
Xy radii_of(const SvgLengths& lengths) {
  const auto x = lengths.get("rx", lengths.viewport.x);
  const auto y = lengths.get("ry", lengths.viewport.y);
  return {x.value_or(y.value_or(0)), y.value_or(x.value_or(0))};
}

Path svg_ellipse(Xy centre, Xy radii) {
  if (radii.x < 0 || radii.y < 0) throw InputError("its radius is negative");
  return radii.x == 0 || radii.y == 0 ? Path() : whole_ellipse({{radii.x, 0}, {0, radii.y}, centre});
}

Path svg_rectangle(const SvgLengths& lengths) {
  const Xy corner = lengths.point("x", "y");
  const Xy size = lengths.point("width", "height");
  if (size.x < 0 || size.y < 0) throw InputError("its width or height is negative");
  if (size.x == 0 || size.y == 0) return {};
  Xy radii = radii_of(lengths);
  radii = radii.x > 0 && radii.y > 0 ? Xy{std::min(radii.x, size.x / 2), std::min(radii.y, size.y / 2)} : Xy{};
  const Xy low = corner + radii;
  const Xy high = corner + size - radii;
  Path path;
  const Xy start{low.x, corner.y};
  Xy at = start;
  Xy way{0, -1};  // from the centre of a corner to where its arc starts
  for (const Xy centre : {Xy{high.x, low.y}, high, Xy{low.x, high.y}, low}) {
    const Affine map{{radii.x, 0}, {0, radii.y}, centre};
    path.push_back({at, map(way)});
    if (radii.x > 0) {
      for (const Segment& arc : transformed({{way, way.left(), std::numbers::sqrt2 - 1}}, map)) path.push_back(arc);
    }
    at = path.back().to;
    way = way.left();
  }
  path.back().to = start;
  return path;
}

Path svg_polyline(std::string_view points, bool closed) {
  SvgScanner scanner(points);
  if (scanner.is_at_end()) return {};
  const Xy start = scanner.point();
  Path path;
  for (Xy at = start; !scanner.is_at_end(); at = path.back().to) {
    path.push_back({at, scanner.point()});
    if (path.size() > limits::drawing_segments) refuse_as_too_many();
  }
  if (closed && !path.empty() && !is_closed(path)) path.push_back({path.back().to, start});
  return path;
}

}  // namespace

std::optional<double> SvgLengths::get(const char* attribute, double whole) const {
  std::string_view text = style != nullptr ? style->named(attribute) : "";
  if (text.empty()) text = trimmed(element.attribute(attribute).value());
  if (text.empty() || text == "auto") return std::nullopt;
  return at_place(attribute, [&] { return parse_svg_length(text).in_pixels(whole, font_size, dpi); });
}

Xy SvgLengths::point(const char* x, const char* y, Xy otherwise) const {
  return {get(x, viewport.x).value_or(otherwise.x), get(y, viewport.y).value_or(otherwise.y)};
}

std::optional<std::vector<Path>> paths_of_shape(std::string_view tag, const SvgLengths& lengths) {
  const auto text = [&](const char* attribute) { return lengths.element.attribute(attribute).value(); };
  if (tag == "path") return at_place("d", [&] { return parse_svg_path(text("d")); });
  Path path;
  if (tag == "line") {
    path = {{lengths.point("x1", "y1"), lengths.point("x2", "y2")}};
  } else if (tag == "rect") {
    path = svg_rectangle(lengths);
  } else if (tag == "circle") {
    const double radius = lengths.get("r", lengths.viewport.length() / std::numbers::sqrt2).value_or(0);
    path = svg_ellipse(lengths.point("cx", "cy"), {radius, radius});
  } else if (tag == "ellipse") {
    path = svg_ellipse(lengths.point("cx", "cy"), radii_of(lengths));
  } else if (tag == "polygon" || tag == "polyline") {
    path = at_place("points", [&] { return svg_polyline(text("points"), tag == "polygon"); });
  } else {
    return std::nullopt;
  }
  std::vector<Path> paths;
  if (!path.empty()) paths.push_back(std::move(path));
  return paths;
}

}  // namespace hyperpack::drawings
