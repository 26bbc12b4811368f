#include "common/io/drawings/rule_book.hpp"

#include <algorithm>
#include <cctype>

#include "common/io/text/folding.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

struct RuleEntry {
  std::string_view name;
  bool is_usual;
  std::string_view effect;
};

// In the order of `Rule`. Above each stands an example, of which tests/samples/drawings has the file.
constexpr std::array<RuleEntry, RuleBook::count> rule_entries{{
    // clear-hole.svg: a rectangle with fill-opacity 0 and no stroke
    {"clear-paint", true, "paint with no opacity, and strokes with no width, draw nothing"},
    // white-path-page.svg: a white path behind everything
    {"page", true, "a white shape that covers the page is no part"},
    // no-plot.dxf: a circle on a layer of guides
    {"no-plot", true, "layers that do not plot are left out"},
    // ai72.svg: 288 pixels from Illustrator are 4 inches
    {"program-dpi", true, "pixels are 72 to the inch from Illustrator, and 90 from Inkscape up to 0.91"},
    // engraving.svg: black letters on a plate with a hairline outline
    {"filled-art", true, "filled shapes within a stroked outline are marks"},
    // pan.dxf: four lines on BEND around the floor of a tray
    {"marking-layers", true, "loops on layers named for bending, etching, scoring or engraving are marks"},
    // notch.dxf: a POINT on the edge of a panel
    {"notches", true, "points on an outline are notches"},
    // shared-edge.dxf: three lines that end on the corners of a rectangle
    {"shared-edges", true, "lines that end on an outline, from outside, close another part"},
    // garment-sizes.dxf: one block for each size of a trouser leg
    {"garments", true, "each block is a garment's piece, with its grain, fold and quantity"},
    // garment-sizes.dxf: two legs, which are not symmetric
    {"pairs", true, "an even quantity of a garment's piece is half left and half right"},
    // grid.dxf: a rectangle with two lines across it is four tiles
    {"faces", false, "every area that lines of one layer enclose is a loop"},
    // counterbore.dxf: a circle of 11 around each bolt hole of 6.6
    {"counterbores", false, "of concentric circles within a part, only the smallest is cut"},
    // ribbon.svg: an outline whose stroke of 0.2 was turned into a path
    {"ribbons", false, "a thin wall is one line, along its middle"},
    // letter.svg: the dot and the stem of an i
    {"groups", false, "each group or block is one part"},
}};

constexpr std::string_view marking_words =
    "bend|bends|bending|bendline|bendlines|tangent|fold|folds|crease|etch|etched|etching|score|scored|scoring|scribe|"
    "engrave|engraved|engraving|raster|mark|marks|marking|gravur|gravure|biegelinie|biegelinien|kantlinie|kantlinien";

}  // namespace

RuleBook::RuleBook() { std::ranges::transform(rule_entries, is_on_.begin(), &RuleEntry::is_usual); }

void RuleBook::choose(std::string_view choice) {
  const std::string word = lower_case(trimmed(choice));
  std::vector<std::string> names;
  for (std::size_t index = 0; index < count; ++index) {
    const std::string& name = names.emplace_back(rule_entries.at(index).name);
    if (word != name && word != "not-" + name) continue;
    is_on_.at(index) = word == name;
    return;
  }
  throw InputError("{} is no rule; there are {}, each also with not- before it", quote(choice), joined(names));
}

bool RuleBook::decides(Rule rule) { return has_decided_.at(static_cast<std::size_t>(rule)) = is_on(rule); }

std::vector<std::string> RuleBook::notes() const {
  std::vector<std::string> notes;
  for (std::size_t index = 0; index < count; ++index) {
    const auto& [name, is_usual, effect] = rule_entries.at(index);
    if (!has_decided_.at(index)) continue;
    notes.push_back(fmt::format("rule {}: {}", name, effect));
    if (is_usual) notes.back() += fmt::format("; --drawing-rule not-{} gives the other reading", name);
  }
  return notes;
}

std::string RuleBook::option_for(Rule rule) {
  return fmt::format("--drawing-rule {}", rule_entries.at(static_cast<std::size_t>(rule)).name);
}

bool names_marking(std::string_view layer) {
  std::string name = folded(layer);
  std::ranges::replace_if(name, [](unsigned char byte) { return byte < 0x80 && std::isalpha(byte) == 0; }, ' ');
  const auto words = split(name, ' ');
  const auto has_one_of = [&](std::string_view list) {
    return std::ranges::any_of(words, [&](std::string_view word) { return !word.empty() && is_among(word, list); });
  };
  return has_one_of(marking_words) && !has_one_of("cut|cuts|relief");
}

}  // namespace hyperpack::drawings
