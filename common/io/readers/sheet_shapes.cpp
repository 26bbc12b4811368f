#include "common/io/readers/sheet_shapes.hpp"

#include <algorithm>
#include <cmath>

#include "common/io/readers/machine_values.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"
#include "common/model/real.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

bool is_headed_as(std::string_view header, std::string_view name) { return lower_case(header) == lower_case(name); }

/// "(90 0 0.5", as the closing brackets part the corners.
Corner parse_listed_corner(std::string_view text) {
  const auto fault = [&] {
    return InputError("expected a corner such as (90 0) or (90 0 0.5), but found {}", quote(text));
  };
  if (!text.starts_with('(')) throw fault();
  auto numbers = split(text.substr(1), ' ');
  std::erase(numbers, "");
  if (numbers.size() != 2 && numbers.size() != 3) throw fault();

  Corner corner{parse_length(numbers[0]), parse_length(numbers[1])};
  if (numbers.size() == 3) {
    const auto [end, error] = read_real(numbers[2], corner.bulge);
    if (error != std::errc() || end != numbers[2].data() + numbers[2].size()) throw fault();
  }
  return corner;
}

std::vector<Loop> parse_listed_outline(std::string_view cell) {
  std::vector<Loop> loops;
  for (const std::string_view text : split(cell, '|')) {
    auto corners = split(text, ')');
    if (!trimmed(corners.back()).empty())
      throw InputError("expected corners such as (0 0)(90 0)(0 60), but found {}", quote(corners.back()));
    corners.pop_back();
    Loop& loop = loops.emplace_back();
    for (const std::string_view corner : corners) loop.push_back(parse_listed_corner(trimmed(corner)));
  }
  return loops;
}

/// Someone who changes a size in the list must not get the old outline. A spreadsheet may round it, though.
void require_listed_size(Size drawn, Size listed) {
  const Length rounding = std::max(drawn.width, drawn.height) / 200;
  if (std::max(std::abs(drawn.width - listed.width), std::abs(drawn.height - listed.height)) <= rounding) return;
  throw InputError("the outline measures {}, but the row says {}; clear this cell for a rectangle", describe(drawn, ""),
                   describe(listed, ""));
}

}  // namespace

bool is_shape_header(std::string_view header) {
  return is_headed_as(header, outline_header) || is_headed_as(header, defects_header);
}

std::string outline_cell(const std::vector<Loop>& loops) {
  std::string text;
  for (const Loop& loop : loops) {
    if (!text.empty()) text += '|';
    for (const auto& [x, y, bulge] : loop)
      text += fmt::format("({} {}{})", format_length(x), format_length(y), bulge == 0 ? "" : fmt::format(" {}", bulge));
  }
  return text;
}

std::string boxes_cell(const std::vector<Box>& boxes) {
  std::vector<std::string> texts;
  texts.reserve(boxes.size());
  for (const Box& box : boxes) {
    texts.push_back(fmt::format("{},{},{}x{}", format_length(box.x0), format_length(box.y0), format_length(box.width()),
                                format_length(box.height())));
  }
  return inert(joined(texts, "|"));
}

void read_sheet_shapes(const Table& table, const CsvRow& row, Ruler& ruler, Listed<Sheet>& sheet) {
  const auto read_column = [&](std::string_view header, const auto& read) {
    for (std::size_t index = 0; index < table.columns().size(); ++index) {
      if (row.at(index).empty() || !is_headed_as(table.columns()[index].header, header)) continue;
      at_place(fmt::format("line {}, column {}", row.line, quote(header)), [&] {
        if (sheet.grain == Grain::along_y) throw InputError("a sheet with this cell must have its grain along x");
        read(row.at(index));
      });
    }
  };
  const auto own_unit = table.column(table.along_x()).unit;
  const auto unit = own_unit ? own_unit : table.unit();

  read_column(outline_header, [&](std::string_view cell) {
    if (sheet.entry.is_bar) throw InputError("a bar has no outline");
    const Size listed = sheet.entry.size;
    set_outline(sheet.entry, parse_listed_outline(cell));
    convert_shapes(sheet.entry, unit, ruler.unit());
    check_loops(sheet.entry.loops);
    require_listed_size(sheet.entry.size, listed);
  });
  read_column(defects_header, [&](std::string_view cell) {
    if (cell.starts_with('\'')) cell.remove_prefix(1);  // as `inert` put it there
    for (const std::string_view text : split(cell, '|')) {
      const Box& defect = sheet.entry.defects.emplace_back(parse_clamp(trimmed(text), ruler, unit));
      if (!defect.overlaps(bounds_of(sheet.entry))) throw InputError("{} lies outside the sheet", quote(text));
    }
  });
}

void convert_shapes(Sheet& sheet, std::optional<Unit> from, std::optional<Unit> to) {
  if (!from || !to || from == to) return;
  const auto convert = [&](Length& length) {
    const long double exact = static_cast<long double>(length) * static_cast<int>(*from) / static_cast<int>(*to);
    if (std::abs(exact) > limits::length * one_unit)
      throw InputError("in {} it reaches past the limit of {}", name_of(*to), limits::length);
    length = std::llround(exact);
  };

  for (auto* zones : {&sheet.defects, &sheet.clamps}) {
    for (Box& box : *zones) {
      for (Length* place : {&box.x0, &box.y0, &box.x1, &box.y1}) convert(*place);
    }
  }
  for (Loop& loop : sheet.loops) {
    for (Corner& corner : loop) {
      convert(corner.x);
      convert(corner.y);
    }
  }
  if (!sheet.loops.empty()) set_outline(sheet, sheet.loops);
}

}  // namespace hyperpack
