#include "common/io/drawings/dxf_entities.hpp"

#include <array>
#include <numeric>

#include "common/io/drawings/curves.hpp"
#include "common/model/errors.hpp"

namespace hyperpack::drawings {
namespace {

struct Xyz {
  double x;
  double y;
  double z;

  Xyz cross(Xyz other) const {
    return {y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x};
  }
  Xyz unit() const {
    const double length = std::hypot(x, y, z);
    return length > 0 ? Xyz{x / length, y / length, z / length} : Xyz{0, 0, 1};
  }
  Xy from_above() const { return {x, y}; }
};

Xyz extrusion_of(const DxfRecord& record) {
  return Xyz{record.number(210), record.number(220), record.number(230, 1)}.unit();
}

/// Counter-clockwise. Ends that differ by a whole turn make a whole one.
double sweep_between(double start, double end) {
  constexpr double rounding = 1e-9;
  if (start == end) return 0;
  const double sweep = std::fmod(end - start, 2 * pi);
  return sweep > rounding ? sweep : std::min(sweep + 2 * pi, 2 * pi);
}

Path arc_or_whole(const Affine& map, double start, double end) {
  const double sweep = sweep_between(start, end);
  return sweep > 2 * pi - 1e-9 ? whole_ellipse(map) : elliptic_arc(map, start, sweep);
}

Path circle_or_arc(const DxfRecord& record) {
  const double radius = std::abs(record.number(40));
  const Affine map = plane_of(record) * Affine{{radius, 0}, {0, radius}, record.point(10)};
  if (record.type == "CIRCLE") return whole_ellipse(map);
  return arc_or_whole(map, record.number(50) * radians_a_degree, record.number(51, 360) * radians_a_degree);
}

Path dxf_ellipse(const DxfRecord& record) {
  const Xyz major{record.number(11), record.number(21), record.number(31)};
  const Xy minor = extrusion_of(record).cross(major).from_above() * record.number(40, 1);
  const double start = record.number(41);
  const double end = record.number(42, 2 * pi);
  // Programs round a whole turn to a few places, and some give it as no turn.
  const bool is_whole = std::abs(std::remainder(end - start, 2 * pi)) < 1e-5;
  return arc_or_whole({major.from_above(), minor, record.point(10)}, start, is_whole ? start + 2 * pi : end);
}

/// Knots that are meant to be equal may differ in their last digits, either way.
std::vector<double> knots_of(const DxfRecord& record) {
  std::vector<double> knots = record.numbers(40);
  for (std::size_t index = 1; index < knots.size(); ++index) {
    if (std::abs(knots[index] - knots[index - 1]) < 1e-12 * (knots.back() - knots.front()))
      knots[index] = knots[index - 1];
  }
  return knots;
}

/// LibreCAD flags a periodic spline as closed, and leaves it to the reader to wrap its points.
Spline wrapped(Spline spline) {
  for (int index = 0; index < spline.degree; ++index) {
    spline.points.push_back(spline.points[index]);
    if (!spline.weights.empty()) spline.weights.push_back(double{spline.weights[index]});
  }
  spline.knots.resize(spline.points.size() + spline.degree + 1);
  std::iota(spline.knots.begin(), spline.knots.end(), 0.0);
  return spline;
}

Path dxf_spline(const DxfRecord& record) {
  const bool closed = (record.integer(70) & 1) != 0;
  Spline spline{record.integer(71, 3), record.points(10), knots_of(record), record.numbers(41)};
  if (spline.points.empty()) {
    const auto tangent = [&](int code) {
      return record.find(code) == nullptr ? std::nullopt : std::optional(record.point(code));
    };
    return spline_through(record.points(11), tangent(12), tangent(13), closed);
  }
  if (spline.knots.empty() && spline.degree > 0 && spline.degree < std::ssize(spline.points)) {
    const auto count = static_cast<int>(spline.points.size());
    for (int knot = 0; knot <= count + spline.degree; ++knot)
      spline.knots.push_back(std::clamp(knot, spline.degree, count));
  }
  const Path path = path_of(spline);
  const bool is_far_open = !path.empty() && distance(path.front().from, path.back().to) > 1e-3 * extent_of(path).span();
  return closed && is_far_open ? path_of(wrapped(std::move(spline))) : path;
}

Path light_polyline(const DxfRecord& record) {
  std::vector<Vertex> vertices;
  for (const DxfGroup& group : record.groups) {
    if (group.code == 10) vertices.push_back({{group.number(), 0}});
    if (group.code == 20 && !vertices.empty()) vertices.back().at.y = group.number();
    if (group.code == 42 && !vertices.empty()) vertices.back().bulge = group.number();
  }
  return transformed(polyline_through(vertices, (record.integer(70) & 1) != 0), plane_of(record));
}

Lettering single_line(const DxfRecord& record, DxfDecoder& decode) {
  enum Justification : std::uint8_t { left, centre, right, aligned, middle, fitted };
  constexpr std::array baseline_above{0.0, 0.3, -0.5, -1.0};  // the baseline, the bottom, the middle and the top
  const int across = record.integer(72);
  const int level = across == middle ? 2 : std::clamp(record.integer(record.type == "TEXT" ? 73 : 74), 0, 3);
  const bool has_second_point = (across != left || level != 0) && record.find(11) != nullptr;
  const Xy way = heading(record.number(50) * radians_a_degree) * record.number(40, 1);
  const int flips = record.integer(71);
  const DxfGroup* text = record.find(1);
  Lettering lettering{.text = plain_dxf_text(decode(text == nullptr ? "" : text->text)),
                      .at = record.point(has_second_point ? 11 : 10),
                      .along = way * record.number(41, 1) * ((flips & 2) != 0 ? -1 : 1),
                      .up = way.left() * ((flips & 4) != 0 ? -1 : 1)};
  if (has_second_point) {
    if (across == aligned || across == fitted) lettering.at = between(record.point(10), record.point(11), 0.5);
    if (across != left) lettering.anchor = across == right ? Lettering::Anchor::end : Lettering::Anchor::middle;
    lettering.at = lettering.at + lettering.up * baseline_above.at(level);
  }
  return transformed(lettering, plane_of(record));
}

std::vector<Lettering> paragraph(const DxfRecord& record, DxfDecoder& decode) {
  std::string bytes;
  for (const DxfGroup& group : record.groups) {
    if (group.code == 101) break;  // what follows is about columns
    if (group.code == 1 || group.code == 3) bytes += group.text;
  }
  const std::vector<std::string> lines = lines_of_mtext(decode(bytes));
  Xy way = record.point(11);
  if (way.length() == 0) way = plane_of(record).vector(heading(record.number(50) * radians_a_degree));
  const Xy along = way * (record.number(40, 1) / way.length());
  const Xy up = along.left() * (extrusion_of(record).z < 0 ? -1 : 1);
  const int attachment = std::clamp(record.integer(71, 1), 1, 9) - 1;  // rows from the top, and columns from the left
  const int row = attachment / 3;
  const double pitch = record.number(44, 1) * 5 / 3;
  const double height = 1 + pitch * static_cast<double>(lines.size() - 1);
  Xy at = record.point(10) + up * (height * row / 2 - 1);
  std::vector<Lettering> result;
  for (const std::string& line : lines) {
    if (!line.empty()) result.push_back({line, at, along, up, static_cast<Lettering::Anchor>(attachment % 3)});
    at = at - up * pitch;
  }
  return result;
}

}  // namespace

/// DXF's arbitrary axis algorithm.
Affine plane_of(const DxfRecord& record) {
  const Xyz normal = extrusion_of(record);
  const bool is_near_z = std::max(std::abs(normal.x), std::abs(normal.y)) < 1.0 / 64;
  const Xyz x_axis = (is_near_z ? Xyz{0, 1, 0} : Xyz{0, 0, 1}).cross(normal).unit();
  const double elevation = record.number(record.type == "LWPOLYLINE" ? 38 : 30);
  return {x_axis.from_above(), normal.cross(x_axis).from_above(), normal.from_above() * elevation};
}

bool is_tilted(const DxfRecord& record) {
  if (record.type == "LINE") {
    const double run = distance(record.point(10), record.point(11));
    return run > 0 && std::abs(record.number(31) - record.number(30)) > least_slope * run;
  }
  if (const auto heights = record.type == "SPLINE" ? record.numbers(30) : std::vector<double>(); !heights.empty()) {
    Extent extent;
    for (const Xy point : record.points(10)) extent.add(point);
    if (std::ranges::max(heights) - std::ranges::min(heights) > least_slope * extent.span()) return true;
  }
  return extrusion_of(record).from_above().length() > 1e-3;
}

std::optional<Path> curve_of(const DxfRecord& record) {
  if (record.type == "LINE") return Path{{record.point(10), record.point(11)}};
  if (record.type == "ARC" || record.type == "CIRCLE") return circle_or_arc(record);
  if (record.type == "ELLIPSE") return dxf_ellipse(record);
  if (record.type == "SPLINE") return dxf_spline(record);
  if (record.type == "LWPOLYLINE") return light_polyline(record);
  return std::nullopt;
}

Path polyline_through(const std::vector<Vertex>& vertices, bool closed) {
  Path path;
  for (std::size_t index = 0; index + (closed ? 0 : 1) < vertices.size(); ++index)
    path.push_back({vertices[index].at, vertices[(index + 1) % vertices.size()].at, vertices[index].bulge});
  return path;
}

std::optional<std::vector<Lettering>> lettering_of(const DxfRecord& record, DxfDecoder& decode) {
  if (record.type == "TEXT" || record.type == "ATTRIB") return std::vector{single_line(record, decode)};
  if (record.type == "MTEXT") return paragraph(record, decode);
  return std::nullopt;
}

}  // namespace hyperpack::drawings
