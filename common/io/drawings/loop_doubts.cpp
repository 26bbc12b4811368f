#include "common/io/drawings/loop_doubts.hpp"

#include <map>
#include <set>

#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

using Node = LoopTree::Node;
using PenPair = std::pair<int, int>;  // of some loops, and of the outlines that they lie in or on

bool has_word(const std::string& layer, std::string_view words) {
  std::string name = " " + folded(layer);
  std::ranges::replace_if(name, [](char byte) { return byte == '_' || byte == '-'; }, ' ');
  return std::ranges::any_of(split(words, '|'),
                             [&](std::string_view word) { return name.find(word) != std::string::npos; });
}

bool sounds_like_marking(const std::string& layer) {
  return has_word(layer, "grav| etch|scor|scrib|bend|fold|mark|pocket|raster|text|label");
}
bool sounds_like_frame(const std::string& layer) { return has_word(layer, "frame|border|title|sheet|stock"); }
bool sounds_like_dimensions(const std::string& layer) { return has_word(layer, " dim|bemass|annot"); }

void doubt_crossings(const LoopTree& tree, const Sketch& sketch, Doubts& doubts) {
  struct Crossings {
    long long count = 0;
    Xy first;
  };
  std::map<PenPair, Crossings> by_pens;
  std::map<int, long long> marks_by_pen;
  for (const Node& node : tree.nodes()) {
    const int pen = node.loop.pen;
    if (node.role == LoopTree::Role::mark) ++marks_by_pen[pen];
    if (node.crossed < 0 || node.rule) continue;
    const int other = tree.nodes()[node.crossed].loop.pen;
    if (pen != other && node.role == LoopTree::Role::mark && sketch.pens[pen].dashed) continue;
    if (pen != other && node.role == LoopTree::Role::mark) {
      ++by_pens.try_emplace({pen, other}, Crossings{0, node.crossing}).first->second.count;
      continue;
    }
    doubts.add("crossing",
               fmt::format("two loops cross near {}; {}", sketch.name_of(node.crossing),
                           node.role == LoopTree::Role::mark ? "the smaller travels with its part, but is not packed"
                                                             : "each is taken as if the other were not there"));
  }
  for (const auto& [pens, crossings] : by_pens) {
    const Pen& own = sketch.pens[pens.first];
    const Pen& other = sketch.pens[pens.second];
    if (own.layer != other.layer && (sounds_like_frame(other.layer) || has_word(other.layer, "plate"))) {
      doubts.add("frame", fmt::format("loops on {} touch the one on {}, as near {}, and are taken for its marks; if "
                                      "that is the sheet's frame, give --ignore {}",
                                      name_of_pen(own, other), name_of_pen(other, own), sketch.name_of(crossings.first),
                                      option_value_for(other, own)));
      continue;
    }
    doubts.add(
        "crossing layer",
        fmt::format("{0} on {1} cross{2} or touch{2} a loop on {3}, as near {4}, so {5} on it {6} taken for marks; "
                    "--mark {7} confirms that, and --ignore {7} leaves them out",
                    counted(crossings.count, "loop"), name_of_pen(own, other), crossings.count == 1 ? "es" : "",
                    name_of_pen(other, own), sketch.name_of(crossings.first), counted(marks_by_pen[pens.first], "loop"),
                    marks_by_pen[pens.first] == 1 ? "is" : "are", option_value_for(own, other)));
  }
}

void doubt_holes(const LoopTree& tree, const Sketch& sketch, Doubts& doubts, std::vector<std::string>& notes) {
  std::map<PenPair, long long> holes;
  std::set<PenPair> with_strangers;  // the holes hold parts that are not drawn as the outline around them is
  long long islands = 0;
  for (const Node& node : tree.nodes()) {
    if (node.parent < 0) continue;
    const Node& parent = tree.nodes()[node.parent];
    if (node.role == LoopTree::Role::hole) ++holes[{node.loop.pen, parent.loop.pen}];
    if (node.role != LoopTree::Role::outline) continue;
    ++islands;
    const int outermost = tree.nodes()[parent.parent].loop.pen;
    if (node.loop.pen != outermost) with_strangers.insert({parent.loop.pen, outermost});
  }
  if (islands > 0) notes.push_back("drawn within holes: " + counted(islands, "part"));
  for (const auto& [pens, count] : holes) {
    if (pens.first == pens.second) continue;
    const Pen& own = sketch.pens[pens.first];
    const Pen& other = sketch.pens[pens.second];
    if (own.layer == other.layer && own.colour == other.colour) continue;
    const auto text =
        fmt::format("{} on {}, within outlines on {}; --mark {} if they are not cut through", counted(count, "hole"),
                    name_of_pen(own, other), name_of_pen(other, own), option_value_for(own, other));
    if (with_strangers.contains(pens) || (own.layer != other.layer && sounds_like_frame(other.layer))) {
      doubts.add("doubtful layer",
                 fmt::format("{}, or --ignore {} if that is a frame", text, option_value_for(other, own)));
    } else if (holes.contains({pens.second, pens.second}) ||
               (own.layer != other.layer && sounds_like_marking(own.layer))) {
      doubts.add("doubtful layer", text);
    } else if (notes.size() < 5) {
      notes.push_back(text);
    }
  }
}

/// A frame that is drawn like the parts makes holes of them, and parts of their holes.
void doubt_frame(const LoopTree& tree, const Sketch& sketch, Doubts& doubts) {
  const std::vector<Node>& nodes = tree.nodes();
  if (std::ranges::count(nodes, -1, &Node::parent) != 1) return;
  const Xy size = nodes[0].extent.size();
  const auto is_island = [&](const Node& node) {
    return node.role == LoopTree::Role::outline && node.parent >= 0 && nodes[node.parent].loop.pen == nodes[0].loop.pen;
  };
  if (nodes[0].area < 0.999 * size.x * size.y || std::ranges::none_of(nodes, is_island)) return;
  doubts.add("frame",
             fmt::format("the rectangle from {} to {} is taken for a part; if it is a frame, delete it, or give it a "
                         "layer or colour of its own for --ignore",
                         sketch.name_of(nodes[0].extent.least), sketch.name_of(nodes[0].extent.most)));
}

}  // namespace

void doubt_marks(const std::vector<Artwork>& pieces, const Sketch& sketch, Doubts& doubts) {
  std::set<int> pens;
  for (const Artwork& piece : pieces) {
    for (const Stroke& mark : piece.marks) pens.insert(mark.pen);
    for (const Lettering& lettering : piece.texts) pens.insert(lettering.pen);
  }
  std::set<std::string> layers;
  for (const int number : pens) {
    const Pen& pen = sketch.pens[number];
    if (!sounds_like_dimensions(pen.layer) || !layers.insert(pen.layer).second) continue;
    doubts.add("doubtful layer", fmt::format("what is on {} travels with the parts; --ignore {} if it is dimensions",
                                             name_of_pen(pen), option_value_for(pen)));
  }
}

void doubt_loops(const LoopTree& tree, const Sketch& sketch, Doubts& doubts, std::vector<std::string>& notes) {
  doubt_crossings(tree, sketch, doubts);
  doubt_holes(tree, sketch, doubts, notes);
  doubt_frame(tree, sketch, doubts);
}

}  // namespace hyperpack::drawings
