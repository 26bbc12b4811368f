#include "common/io/readers/drawing_columns.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/words.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

/// "0,180", "0 90 180", "0°/180°" or "0; 22,5".
Angles angles_listed_in(std::string_view cell) {
  std::string text(cell);
  for (const char* degree : {"°", "º"}) boost::replace_all(text, degree, " ");
  text = folded(text);
  if (text.find_first_of(";|") != std::string::npos) std::ranges::replace(text, ',', '.');
  std::ranges::replace_if(text, [](char c) { return c == ',' || c == ';' || c == '|' || c == '/'; }, ' ');

  std::vector<Angle> angles;
  with_advice("give yes, no, any, or degrees such as 0 180", [&] {
    for (const auto degrees : split(text, ' ')) {
      if (!degrees.empty()) angles.push_back(parse_angle(degrees));
    }
  });
  // A spreadsheet makes 0.18 of "0,180".
  if (angles.size() == 1 && angles[0] % one_degree != 0)
    throw InputError("{} may be two angles that were taken for one number; put a blank between them", quote(cell));

  const Turning turning = turning_by(std::move(angles));
  return Instance{.rotate = turning.rotate, .angles = turning.angles}.angles_of({});
}

/// Only listed angles free a part from its grain.
void read_angles(const Table& table, const CsvRow& row, Listed<Part>& listed) {
  const auto text = table.cell(row, Field::angles);
  const auto truth = truth_of(text);
  const bool is_free = listed.grain <= Grain::none;
  if (truth == false || (truth && is_free)) {
    listed.entry.rotate = truth;
  } else if (says(text, Word::any_way)) {
    if (is_free) listed.entry.angles = Angles{.any = true};
  } else if (!truth) {
    listed.entry.angles = table.read(row, Field::angles, angles_listed_in);
  }
}

}  // namespace

Listed<Part> drawing_in(const Table& table, const CsvRow& row) {
  Listed<Part> listed{.thickness = thickness_of(table.measure(row, Field::thickness), table.unit()),
                      .grain = grain_of(table, row, {}),
                      .line = row.line,
                      .file = std::string(unquoted_path(table.cell(row, Field::file)))};
  if (listed.grain == Grain::fixed) listed.entry.rotate = false;
  return listed;
}

void read_drawing_rules(const Table& table, const CsvRow& row, bool fills_holes, Listed<Part>& listed) {
  Part& part = listed.entry;
  if (part.is_bar) return;
  read_angles(table, row, listed);

  const auto says_pair = [&](Field field) { return says(table.cell(row, field), Word::both_hands); };
  listed.is_pair = says_pair(Field::pair) || says_pair(Field::mirror) || table.flag(row, Field::pair) == true;
  if (!says_pair(Field::mirror)) part.mirror = table.flag(row, Field::mirror);
  if (listed.is_pair) part.mirror = part.mirror.value_or(false);  // or a left could be cut as a right

  part.fill_holes = table.flag(row, Field::fill_holes).value_or(fills_holes || listed.file.empty());
  part.in_holes = table.flag(row, Field::in_holes).value_or(true);
}

}  // namespace hyperpack
