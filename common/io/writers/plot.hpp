#pragma once

#include <string>
#include <vector>

#include "common/model/artwork.hpp"
#include "common/model/solution.hpp"

namespace hyperpack {

/// One sheet or strip as a pen draws it, in millimetres. A strip's length runs along x, as a plotter's paper does.
struct Plot {
  struct Line {
    std::vector<Xy> points;
    bool is_cut = false;
  };

  Xy size;
  std::vector<Line> lines;  // in the order of cutting
  std::vector<Lettering> texts;
};

/// Fixed placements are left out. Every part has its name, unless its drawing has text.
std::vector<Plot> plots_of(const Solution& solution);

/// With ? for each character that a plotter's font may lack.
std::string plain_ascii(std::string_view text);

std::string write_hpgl(const Solution& solution);

}  // namespace hyperpack
