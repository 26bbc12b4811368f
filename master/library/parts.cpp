#include "master/library/parts.hpp"

#include <cmath>

#include "common/model/errors.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

Size positive_size(double width, double height) {
  const Size size{length_of(width), length_of(height)};
  if (size.width <= 0 || size.height <= 0) throw InputError("its sides must be positive, not {} and {}", width, height);
  return size;
}

std::vector<Loop> loops_from(const Ring& outline, std::vector<Ring> rings) {
  rings.insert(rings.begin(), outline);
  std::vector<Loop> loops;
  for (const Ring& ring : rings) {
    Loop& loop = loops.emplace_back();
    for (const auto [x, y, bulge] : ring) {
      if (!std::isfinite(bulge)) throw InputError("a bulge is {}", bulge);
      loop.push_back({length_of(x), length_of(y), bulge});
    }
  }
  return loops;
}

/// Has `shape` complete a part or a sheet, and puts any fault down to its id.
template <class Entry, class Shape>
Entry built(Entry entry, const Shape& shape) {
  at_place(quote(entry.id), [&] {
    shape(entry);
    if (!entry.loops.empty()) check_loops(entry.loops);
  });
  return entry;
}

}  // namespace

Length length_of(double units) {
  if (!std::isfinite(units) || std::abs(units) > limits::length)
    throw InputError("{} is not a length within the limit of {}", units, limits::length);
  return std::llround(static_cast<long double>(units) * one_unit);
}

Ring circle(double diameter, double x, double y) { return {{x - diameter / 2, y, 1}, {x + diameter / 2, y, 1}}; }

Part rectangle_part(std::string id, double width, double height, int quantity) {
  return built(Part{.id = std::move(id), .quantity = quantity},
               [&](Part& part) { part.figure = Figure(positive_size(width, height)); });
}

Part figure_part(std::string id, std::vector<std::string> rows, int quantity) {
  return built(Part{.id = std::move(id), .rows = std::move(rows), .quantity = quantity},
               [](Part& part) { part.figure = Figure::from_rows(part.rows); });
}

Part shaped_part(std::string id, const Ring& outline, const std::vector<Ring>& holes, int quantity) {
  return built(Part{.id = std::move(id), .quantity = quantity},
               [&](Part& part) { set_outline(part, loops_from(outline, holes)); });
}

Sheet rectangle_sheet(std::string id, double width, double height) {
  return built(Sheet{.id = std::move(id)}, [&](Sheet& sheet) { sheet.size = positive_size(width, height); });
}

Sheet shaped_sheet(std::string id, const Ring& outline, const std::vector<Ring>& holes) {
  return built(Sheet{.id = std::move(id)}, [&](Sheet& sheet) { set_outline(sheet, loops_from(outline, holes)); });
}

}  // namespace hyperpack
