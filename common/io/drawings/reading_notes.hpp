#pragma once

#include <set>
#include <string>
#include <vector>

#include "common/io/drawings/pieces.hpp"

/// What the user is told of how a drawing was read. Lengths are in `unit`, which the drawing was taken to be in.
namespace hyperpack::drawings {

/// Totals over the pieces of a drawing.
struct Census {
  void add(const Artwork& piece, int copies = 1);

  long long pieces = 0;
  long long holes = 0;
  long long marks = 0;
  long long texts = 0;
  double area = 0;
  Xy largest;  // the size of the piece with the most area
  double largest_area = 0;
  std::set<int> marking_pens;
};

/// `found` is such as "3 parts".
std::vector<std::string> notes_on(const Sketch& sketch, const Pieces& pieces, const Census& census,
                                  const std::string& found, Unit unit);
std::vector<std::string> warnings_on(const Sketch& sketch, const Pieces& pieces, const Census& census, Unit unit);
std::string why_there_is_nothing(const Sketch& sketch, const Pieces& pieces, Unit unit);

}  // namespace hyperpack::drawings
