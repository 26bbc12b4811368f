#pragma once

#include <vector>

#include "common/io/drawings/limits.hpp"
#include "common/io/drawings/rule_book.hpp"
#include "common/io/drawings/tolerances.hpp"
#include "common/model/artwork.hpp"

namespace hyperpack::drawings {

/// Strokes that hang together, but enclose nothing.
struct OpenLine {
  std::vector<Stroke> pieces;
  std::vector<Xy> ends;
  bool is_chord = false;  // it runs across a loop, and ends on it
};

struct Joined {
  std::vector<Stroke> loops;
  std::vector<OpenLine> open;
  std::vector<Xy> mixed;  // a point of each loop that was drawn with several pens, and has taken its longest stroke's
};

/// Joins strokes into closed loops: first those of one pen, and then whatever is left. The result does not depend on
/// the order of the strokes. Throws InputError.
Joined join(std::vector<Stroke> strokes, const std::vector<Pen>& pens, RuleBook& rules, const Tolerances& tolerances,
            WorkLimit& work, Repairs& repairs);

}  // namespace hyperpack::drawings
