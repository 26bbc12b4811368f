#include "common/io/writers/plan_csv.hpp"

#include <fmt/format.h>

#include <set>

#include "common/io/text/csv.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/io/writers/quote.hpp"
#include "common/io/writers/tag_columns.hpp"
#include "common/model/cut_sequence.hpp"
#include "common/model/demand.hpp"
#include "common/model/purchases.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

std::string name_of(const Yield& yield, const Layout& layout) {
  if (yield.kind == Yield::Kind::part) return "part " + layout.placements[yield.number].part;
  if (yield.kind == Yield::Kind::piece) return "piece " + piece_name(yield.number);
  return yield.kind == Yield::Kind::waste ? "waste" : "";
}

/// A tag that is named like another column gets "tag " in front, as programs find columns by name.
void add_tag_headings(const TagColumns& tags, std::size_t place, std::vector<std::string>& header) {
  std::set<std::string> taken(header.begin(), header.end());
  for (const std::string& name : tags.names()) {
    std::string heading = inert(name);
    while (!taken.insert(heading).second) heading.insert(0, "tag ");
    header.insert(header.begin() + static_cast<std::ptrdiff_t>(place++), heading);
  }
}

void add_tag_cells(const TagColumns& tags, const Part& part, std::vector<std::string>& cells) {
  for (const std::string& text : tags.texts_of(part)) cells.push_back(inert(text));
}

std::string measured_cell(std::optional<double> value) { return value ? with_digits(*value, 9) : ""; }

}  // namespace

std::string with_mark_if_needed(const std::string& text) { return is_ascii(text) ? text : "\uFEFF" + text; }

std::string write_placements_csv(const Solution& solution) {
  const Catalogue catalogue(solution.instance);
  const bool has_mirror = solution.instance.has_true_shapes() || allows_mirrors(solution.instance);
  const bool has_extra = has_extras(solution.instance);
  const TagColumns tags(solution.instance);
  std::vector<std::string> header{"sheet", "stock", "material", "part", "x", "y", "width", "height", "rotation"};
  if (has_mirror) header.emplace_back("mirror");
  if (has_extra) header.emplace_back("extra");
  add_tag_headings(tags, header.size(), header);

  auto text = csv_line(header);
  int number = 0;
  for (const Layout& layout : solution.layouts) {
    const auto sheet = std::to_string(++number);
    const auto material = inert(material_of(catalogue, layout));
    for (const Placement& placement : layout.placements) {
      const Box box = catalogue.bounding_box(placement);
      std::vector cells{sheet,
                        inert(layout.sheet),
                        material,
                        inert(placement.part),
                        format_length(box.x0),
                        format_length(box.y0),
                        format_length(box.width()),
                        format_length(box.height()),
                        format_angle(placement.angle())};
      if (has_mirror) cells.emplace_back(placement.mirror ? "true" : "false");
      if (has_extra) cells.emplace_back(placement.is_extra ? "true" : "false");
      add_tag_cells(tags, catalogue.part(placement.part), cells);
      text += csv_line(cells);
    }
  }
  return with_mark_if_needed(text);
}

std::string write_quote_csv(const Solution& solution) {
  const Instance& instance = solution.instance;
  const Quote figures = quote_for(solution);
  const TagColumns tags(instance);
  std::vector<std::string> header{"part", "quantity", "area", "cut_length", "pierces", "material_cost"};
  const std::size_t first_tag = header.size();
  if (figures.has_weights) header.emplace_back("weight_kg");
  if (figures.has_times) header.emplace_back("machine_minutes");
  add_tag_headings(tags, first_tag, header);

  auto text = csv_line(header);
  for (const Part& part : instance.parts) {
    const QuoteLine& line = figures.parts[&part - instance.parts.data()];
    std::vector cells{inert(part.id),
                      std::to_string(line.quantity),
                      measured_cell(line.area),
                      measured_cell(line.cut_length),
                      std::to_string(line.pierces),
                      format_amount(line.material_cost)};
    add_tag_cells(tags, part, cells);
    if (figures.has_weights) cells.push_back(measured_cell(line.kilograms));
    if (figures.has_times) cells.push_back(measured_cell(line.minutes));
    text += csv_line(cells);
  }
  return with_mark_if_needed(text);
}

std::string write_cuts_csv(const Solution& solution) {
  const Catalogue catalogue(solution.instance);
  std::string text =
      "sheet,cut,stage,piece,piece_x,piece_y,piece_width,piece_height,direction,fence,blade,length,slice,rest\n";
  int sheet = 0;
  for (const Layout& layout : solution.layouts) {
    const CutSequence sequence = plan_cuts(solution.instance, catalogue, layout).value();
    ++sheet;
    int number = 0;
    for (const Cut& cut : sequence.cuts) {
      text += fmt::format(
          "{},{},{},{},{},{},{},{},{},{},{},{},", sheet, ++number, cut.stage, piece_name(cut.piece),
          format_length(cut.before.x0), format_length(cut.before.y0), format_length(cut.before.width()),
          format_length(cut.before.height()), cut.is_vertical() ? "vertical" : "horizontal", format_length(cut.fence()),
          format_length(cut.is_vertical() ? cut.blade.width() : cut.blade.height()), format_length(cut.length()));
      text += csv_line({inert(name_of(cut.slice, layout)), inert(name_of(cut.rest, layout))});
    }
  }
  return with_mark_if_needed(text);
}

}  // namespace hyperpack
