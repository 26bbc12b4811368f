#include "common/io/drawings/reading_notes.hpp"

#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

constexpr std::size_t most_listed = 8;
constexpr double least_garment = 130;  // in mm, of its largest piece

void add_count(std::vector<std::string>& words, long long count, std::string_view noun) {
  if (count > 0) words.push_back(counted(count, noun));
}

std::string short_list(std::vector<std::string> words) {
  if (words.size() > most_listed) {
    words.resize(most_listed);
    words.emplace_back("and more");
  }
  return joined(words);
}

std::string list_left_out(const Sketch& sketch, const Repairs& repairs) {
  std::vector<std::string> words;
  add_count(words, repairs.doubles, "doubled line");
  add_count(words, repairs.specks, "speck");
  for (const auto& [noun, count] : sketch.left_out) add_count(words, count, noun);
  return short_list(std::move(words));
}

std::string list_carried(const Sketch& sketch, const Census& census) {
  std::vector<std::string> words;
  add_count(words, census.marks, "mark");
  add_count(words, census.texts, "text");
  if (words.empty()) return "";
  std::set<std::string> pens;
  for (const int pen : census.marking_pens) pens.insert(name_of_pen(sketch.pens[pen]));
  return fmt::format("{}, on {}", joined(words, " and "), short_list({pens.begin(), pens.end()}));
}

}  // namespace

void Census::add(const Artwork& piece, int copies) {
  const double own_area = std::abs(signed_area(piece.cuts[0].path));
  if (own_area > largest_area)
    std::tie(largest_area, largest) = std::pair(own_area, extent_of(piece.cuts[0].path).size());
  pieces += copies;
  holes += copies * (std::ssize(piece.cuts) - 1);
  marks += copies * std::ssize(piece.marks);
  texts += copies * std::ssize(piece.texts);
  for (const Stroke& cut : piece.cuts)
    area += std::abs(signed_area(cut.path)) * (&cut == piece.cuts.data() ? copies : -copies);
  for (const Stroke& mark : piece.marks) marking_pens.insert(mark.pen);
  for (const Lettering& lettering : piece.texts) marking_pens.insert(lettering.pen);
}

std::vector<std::string> notes_on(const Sketch& sketch, const Pieces& pieces, const Census& census,
                                  const std::string& found, Unit unit) {
  const Repairs& repairs = pieces.repairs;
  std::string gaps = counted(repairs.gaps, "gap") + " closed";
  if (repairs.gaps > 0) gaps += fmt::format(", the widest {} {}", format_rounded(repairs.widest_gap), name_of(unit));
  std::vector<std::string> notes{
      fmt::format("{} {}; {}, {}, area {:.{}f} {}²; {}", sketch.unit ? "in" : "no unit, so in", spelt_out(unit), found,
                  counted(census.holes, "hole"), census.area, census.area < 1000 ? 4 : 2, name_of(unit), gaps)};
  std::ranges::move(sketch.rules.notes(), std::back_inserter(notes));
  notes.insert(notes.end(), pieces.notes.begin(), pieces.notes.end());
  if (const auto carried = list_carried(sketch, census); !carried.empty()) notes.push_back("carried: " + carried);
  if (repairs.tiny_loops > 0)
    notes.push_back("not packed: " + counted(repairs.tiny_loops, "tiny loop") + " at corners");
  if (const auto left_out = list_left_out(sketch, repairs); !left_out.empty()) notes.push_back("left out: " + left_out);
  return notes;
}

std::vector<std::string> warnings_on(const Sketch& sketch, const Pieces& pieces, const Census& census, Unit unit) {
  const auto size = fmt::format("its {} is {:.6g} × {:.6g} {}", census.pieces > 1 ? "largest outline" : "outline",
                                census.largest.x, census.largest.y, name_of(unit));
  std::vector<std::string> warnings;
  if (!sketch.unit)
    warnings.push_back(fmt::format("it states no unit; in {}, {}; --unit gives another", spelt_out(unit), size));
  if (sketch.assumed_dpi)
    warnings.push_back(fmt::format("it states no unit but pixels; at {} to the inch, {}; --dpi gives another scale",
                                   *sketch.assumed_dpi, size));
  if (sketch.is_garment && sketch.unit == Unit::mm && std::max(census.largest.x, census.largest.y) < least_garment)
    warnings.push_back(fmt::format(
        "{}, which is small for a garment; some programs mean cm by METRIC, for which give --dxf-unit cm", size));
  for (const auto& [kind, text] : sketch.warnings) warnings.push_back(text);
  std::ranges::move(pieces.doubts.lines(), std::back_inserter(warnings));
  return warnings;
}

std::string why_there_is_nothing(const Sketch& sketch, const Pieces& pieces, Unit unit) {
  std::string text = "it has no closed outline";
  if (pieces.first_open_line)
    return fmt::format("{}: {}; --join sets the widest gap that is closed", text, *pieces.first_open_line);
  if (const auto left_out = list_left_out(sketch, pieces.repairs); !left_out.empty()) text += "; left out: " + left_out;
  if (!sketch.unit && pieces.repairs.specks > 0)
    text += fmt::format("; it states no unit, and was taken to be in {}", spelt_out(unit));
  if (!sketch.warnings.empty()) text += "; " + sketch.warnings.begin()->second;
  return text;
}

}  // namespace hyperpack::drawings
