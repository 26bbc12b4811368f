#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/io/drawings/pieces.hpp"
#include "common/model/instance.hpp"

// Garment patterns in DXF, after AAMA and ASTM D6673: a block for each piece and size, with numbered layers.

namespace hyperpack::drawings {

constexpr std::string_view boundary_layer = "1";

/// What follows the colon of a text such as "Piece Name: FRONT". The key is in lower case.
std::optional<std::string> garment_field(const std::vector<Lettering>& texts, std::string_view key);

/// What is wanted of a pattern.
struct GarmentOrder {
  std::vector<std::pair<std::string, int>> sizes = {};  // and how many garments of each; none: one of every size
  std::string fabric = {};                              // empty: the pieces of all
  bool grain_runs_up = false;                           // along y, as a roll does; or else along x
};

struct GarmentPiece {
  Artwork artwork;  // unfolded, and turned to the grain
  std::string id;
  int count = 1;
  Tags tags;
};

/// Takes the sketch's groups. Throws InputError.
std::vector<GarmentPiece> garment_pieces(Sketch& sketch, const GarmentOrder& order, const Tolerances& tolerances,
                                         WorkLimit& work, Pieces& findings);

}  // namespace hyperpack::drawings
