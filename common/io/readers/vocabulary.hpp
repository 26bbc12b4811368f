#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The words of cut lists and stock lists, in every language that is read.
namespace hyperpack {

/// What a column holds.
enum class Field : std::uint8_t {
  unknown,
  irrelevant,  // known, and of no use to a plan
  name,
  number,  // a name of last resort
  length,
  width,
  height,
  depth,
  size,  // "1800 x 300"
  thickness,
  unit,
  quantity,
  material,
  grain,
  fixed,  // yes: it may not turn
  rotate,
  banding,
  enabled,
  extra,
  value,
  priority,
  due,
  file,  // a drawing's; its values tell it, see `settle_drawings`
  angles,
  mirror,
  pair,
  fill_holes,
  in_holes,
  section,  // of a bar
  density,
  cut_speed,
  pierce_time,
  clamps,
  cost,
  trim,
  kerf,
  bin,
  x,
  y,
  z,
  rate,  // a price by area, length or weight
  // What these hold depends on their values; see `settle_columns`.
  on_hand,
  board,
  colour,
  kind,
};

inline bool is_side(Field field) { return field >= Field::length && field <= Field::depth; }
/// These are read only from a list that names drawings.
inline bool is_of_drawings(Field field) { return field >= Field::file && field <= Field::in_holes; }
/// These are read only from a stock list.
inline bool is_of_machine(Field field) {
  return (field >= Field::density && field <= Field::clamps) || field == Field::kerf;
}

/// What a word says within a header or a cell.
enum class Word : std::uint8_t {
  filler,
  raw,
  finished,
  with,
  without,
  negation,
  total,
  yes,
  no,
  no_limit,
  pieces,
  ditto,
  any_way,
  lengthwise,
  crosswise,
  horizontal,
  vertical,
  material,
  offcut,
  other_goods,
  lumber,
  solid_wood,
  hardware,
  edge_tape,
  edge,
  bottom,
  top,
  left,
  right,
  long_edge,
  short_edge,
  all_edges,
  parts_list,
  stock_list,
  worth,
  urgent,
  normal,
  low,
  drawing,
  both_hands,
};

struct Term {
  Field field = Field::unknown;
  int rank = 0;  // of two columns for one field, the higher is read
};

std::string_view name_of(Field field);

/// The text as it is looked up: folded, with no blanks or punctuation.
std::string key_of_phrase(std::string_view text);
/// The header that a key stands for. Its field is unknown if there is none.
Term term_for(std::string_view key);
bool means(std::string_view key, Word word);
bool is_in_vocabulary(std::string_view key);

}  // namespace hyperpack
