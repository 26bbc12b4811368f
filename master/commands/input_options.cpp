#include "master/commands/input_options.hpp"

namespace hyperpack {

std::vector<Option> input_options() {
  return {
      {"sheet", "WxH[:QUANTITY[:COST]]",
       "a kind of sheet, unlimited unless a quantity is given; a .dxf or .svg file may stand for WxH; may be repeated",
       true},
      {"stock", "FILE", "a table of sheets, with sizes and any of name, quantity, cost, material, thickness, trim",
       true},
      {"defects", "FILE", "a table of the stock's defects, with the columns BIN, X, Y, WIDTH and HEIGHT"},
      {"strip", "WIDTH", "a roll of this width, in place of sheets", true},
      {"kerf", "K", "the least distance between two parts"},
      {"trim", "T", "a margin on every edge of the stock"},
      {"guillotine", "", "allow only edge-to-edge cuts"},
      {"stages", "N", "at most this many rounds of guillotine cuts"},
      {"rotate", "ANGLES", "the degrees by which parts may turn, such as 0,180; or any"},
      {"no-rotate", "", "turn no part"},
      {"mirror", "", "parts may be flipped over"},
      {"unit", "UNIT", "the unit of numbers that have none: mm, cm, m, in or ft"},
      {"columns", "NAMES", "a cut list's columns in order, such as name,length,width,-,quantity"},
      {"decimal-mark", "MARK", "point or comma, for a table in which 1,200 reads both ways"},
      {"worksheet", "NAME", "the worksheet of a workbook that holds the parts, by its name or number"},
      {"stock-worksheet", "NAME", "the same for the workbook of --stock"},
      {"subtract-banding", "", "cut each part smaller by the thickness of its edge banding"},
      {"band-thickness", "T", "that thickness, where the list gives none"},
      {"encoding", "NAME", "the code page of a file that is not Unicode (for tables, guessed from the header)"},
      {"first-cut", "DIRECTION", "the first round of guillotine cuts is horizontal (along x) or vertical"},
      {"prefer", "WHAT", "among plans of equal cost: offcut (the default), sawing or layouts"},
      {"slack", "PERCENT", "how much more a plan may cost for less sawing or fewer layouts (0)"},
      {"offcut-side", "SIDE", "where the last sheet's offcut should be: top, right or either (either)"},
      {"mark", "LAYER",
       "a layer or colour of the drawings that travels with its part, but is no outline; may be repeated", true},
      {"ignore", "LAYER", "a layer or colour of the drawings that is left out; may be repeated", true},
      {"join", "GAP", "the widest gap in a drawn outline that is closed (0.25mm)"},
      {"dxf-unit", "UNIT", "the unit that DXF files are in, whatever they state"},
      {"dpi", "N", "the pixels to the inch of an SVG file whose size is in pixels (96)"},
  };
}

JobOptions job_options_from(const Arguments& arguments) {
  return {
      .sheet = arguments.option("sheet"),
      .stock = arguments.option("stock"),
      .defects = arguments.option("defects"),
      .strip = arguments.option("strip"),
      .kerf = arguments.option("kerf"),
      .trim = arguments.option("trim"),
      .guillotine = arguments.option("guillotine"),
      .stages = arguments.option("stages"),
      .first_cut = arguments.option("first-cut"),
      .prefer = arguments.option("prefer"),
      .slack = arguments.option("slack"),
      .offcut_side = arguments.option("offcut-side"),
      .rotate = arguments.option("rotate"),
      .no_rotate = arguments.option("no-rotate"),
      .mirror = arguments.option("mirror"),
      .unit = arguments.option("unit"),
      .encoding = arguments.option("encoding"),
      .columns = arguments.option("columns"),
      .decimal_mark = arguments.option("decimal-mark"),
      .worksheet = arguments.option("worksheet"),
      .stock_worksheet = arguments.option("stock-worksheet"),
      .subtract_banding = arguments.option("subtract-banding"),
      .band_thickness = arguments.option("band-thickness"),
      .mark = arguments.option("mark"),
      .ignore = arguments.option("ignore"),
      .join = arguments.option("join"),
      .dxf_unit = arguments.option("dxf-unit"),
      .dpi = arguments.option("dpi"),
  };
}

}  // namespace hyperpack
