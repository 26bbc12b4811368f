#pragma once

#include <optional>
#include <vector>

#include "common/io/drawings/doubts.hpp"
#include "common/io/drawings/limits.hpp"
#include "common/io/drawings/sketch.hpp"
#include "common/io/drawings/tolerances.hpp"

namespace hyperpack::drawings {

struct Pieces {
  /// Each outline with its holes, marks and texts, where it was drawn. Their pens are the sketch's.
  std::vector<Artwork> found;
  Repairs repairs;
  Doubts doubts;
  std::vector<std::string> notes;
  std::optional<std::string> first_open_line;
};

/// Adds the pieces in some of the sketch's content, and counts in the sketch what belongs to none. Throws InputError,
/// also if an outline stays open around loops, which would then be taken for parts.
void find_pieces(Drawn drawn, Sketch& sketch, const Tolerances& tolerances, WorkLimit& work, Pieces& pieces);

/// A line from the point of the outline that is nearest to the dot, straight into the part.
Stroke notch_at(const Dot& dot, const Path& outline, const Tolerances& tolerances, WorkLimit& work);

}  // namespace hyperpack::drawings
