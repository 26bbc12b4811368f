#include "common/io/readers/machine_columns.hpp"

#include <algorithm>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/machine_values.hpp"
#include "common/io/readers/words.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

CellContext context_of(const Table& table, const CsvRow& row, std::size_t index) {
  const Column& column = table.columns()[index];
  const auto stated = column.unit ? column.unit : unit_named(table.cell(row, Field::unit));
  return {column.header, table.decimal_mark(row, index), stated ? stated : table.unit()};
}

/// One width for all edges is a plain trim, which older formats can hold.
void set_margins(Sheet& sheet, const Margins& margins) {
  const bool is_even = margins == Margins::all(margins.left);
  sheet.trim = is_even ? std::optional(margins.left) : std::nullopt;
  sheet.margins = is_even ? std::nullopt : std::optional(margins);
}

/// An edge's own column holds over one for all edges. Of several columns for the same, the widest holds.
void read_trims(const Table& table, const CsvRow& row, Ruler& ruler, Listed<Sheet>& listed) {
  constexpr std::array edge_words{Word::left, Word::bottom, Word::right, Word::top};
  std::array<std::optional<Length>, 4> edges;
  std::optional<Length> all;
  for (std::size_t i = 0; i < std::min(row.cells.size(), table.columns().size()); ++i) {
    const Column& column = table.columns()[i];
    if (column.field != Field::trim || row.cells[i].empty() || row.cells[i] == "-") continue;
    const Length trim = at_place(fmt::format("line {}, column {}", row.line, quote(column.header)),
                                 [&] { return parse_gap(row.cells[i], ruler, context_of(table, row, i)); });
    const auto* edge = std::ranges::find_if(edge_words, [&](Word word) { return mentions(column.header, word); });
    auto& widest = edge == edge_words.end() ? all : edges.at(edge - edge_words.begin());
    widest = std::max(widest, std::optional(trim));
  }
  if (!all && edges == decltype(edges){}) return;

  if (listed.grain == Grain::along_y) std::ranges::rotate(edges, edges.end() - 1);
  const auto width = [&](std::size_t edge) { return edges.at(edge).value_or(all.value_or(0)); };
  set_margins(listed.entry, {width(0), width(1), width(2), width(3)});
  std::ranges::transform(edges, listed.open_edges.begin(), [&](const auto& edge) { return !edge && !all; });
}

std::vector<Box> clamps_in(std::string text, Ruler& ruler, std::optional<Unit> unit, const Listed<Sheet>& listed) {
  std::vector<Box> clamps;
  if (text.starts_with('\'')) text.erase(0, 1);  // it keeps a spreadsheet from running a minus sign
  if (truth_of(text) == false) return clamps;
  std::ranges::replace(text, ';', '|');
  for (const auto clamp : split(text, '|')) {
    if (trimmed(clamp).empty()) continue;
    clamps.push_back(as_laid(parse_clamp(trimmed(clamp), ruler, unit), listed));
    if (!clamps.back().overlaps(bounds_of(listed.entry)))
      throw InputError("{} lies outside the sheet", quote(trimmed(clamp)));
  }
  return clamps;
}

}  // namespace

void read_machine_columns(const Table& table, const CsvRow& row, Ruler& ruler, Listed<Sheet>& listed) {
  const auto read = [&](Field field, const auto& parse) {
    return table.read(
        row, field, [&](std::string_view text) { return parse(text, context_of(table, row, table.index_of(field))); });
  };
  Sheet& sheet = listed.entry;
  read_trims(table, row, ruler, listed);
  sheet.kerf = read(Field::kerf, [&](auto text, const auto& cell) { return parse_gap(text, ruler, cell); });
  sheet.clamps = read(Field::clamps, [&](auto text, const auto& cell) {
                   return clamps_in(std::string(text), ruler, cell.unit, listed);
                 }).value_or(std::vector<Box>());

  sheet.cutting.density = read(Field::density, parse_density);
  sheet.cutting.cut_speed =
      read(Field::cut_speed, [&](auto text, const auto& cell) { return parse_cut_speed(text, ruler.unit(), cell); });
  sheet.cutting.pierce_seconds = read(Field::pierce_time, parse_pierce_time);
}

void close_open_edges(Listed<Sheet>& listed, const Instance& instance) {
  const auto [left, bottom, right, top] = listed.open_edges;
  if (!left && !bottom && !right && !top) return;
  Sheet& sheet = listed.entry;
  const Margins own = sheet.margins.value_or(Margins::all(sheet.trim.value_or(0)));
  const Margins usual = instance.margins.value_or(Margins::all(instance.trim));
  set_margins(sheet, {(left ? usual : own).left, (bottom ? usual : own).bottom, (right ? usual : own).right,
                      (top ? usual : own).top});
}

Box as_laid(const Box& box, const Listed<Sheet>& listed) {
  const Length width = listed.entry.size.width;
  return listed.grain == Grain::along_y ? Box{width - box.y1, box.x0, width - box.y0, box.x1} : box;
}

}  // namespace hyperpack
