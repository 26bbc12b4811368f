#include "common/io/writers/plan_csv.hpp"

#include <fmt/format.h>

#include "common/io/text/csv.hpp"
#include "common/io/text/encoding.hpp"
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

}  // namespace

std::string with_mark_if_needed(const std::string& text) { return is_ascii(text) ? text : "\uFEFF" + text; }

std::string write_placements_csv(const Solution& solution) {
  const Catalogue catalogue(solution.instance);
  const bool has_mirror = solution.instance.has_true_shapes() || allows_mirrors(solution.instance);
  const bool has_extra = has_extras(solution.instance);
  auto text = fmt::format("sheet,stock,material,part,x,y,width,height,rotation{}{}\n", has_mirror ? ",mirror" : "",
                          has_extra ? ",extra" : "");
  int number = 0;
  for (const Layout& layout : solution.layouts) {
    const auto sheet = std::to_string(++number);
    const auto material = inert(material_of(catalogue, layout));
    for (const Placement& placement : layout.placements) {
      const Box box = catalogue.bounding_box(placement);
      text += csv_line({sheet, inert(layout.sheet), material, inert(placement.part), format_length(box.x0),
                        format_length(box.y0), format_length(box.width()), format_length(box.height()),
                        format_angle(placement.angle())});
      if (has_mirror) text.insert(text.size() - 1, placement.mirror ? ",true" : ",false");
      if (has_extra) text.insert(text.size() - 1, placement.is_extra ? ",true" : ",false");
    }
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
