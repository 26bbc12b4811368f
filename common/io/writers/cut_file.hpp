#pragma once

#include <span>
#include <vector>

#include "common/model/solution.hpp"

/// What the DXF and the SVG at true size have in common.
namespace hyperpack {

/// A sheet of a plan, and where it lies in a file. Many sheets side by side can pass the range of a Length.
struct SheetInFile {
  const Layout* layout = nullptr;
  int number = 0;  // in the plan, from 1
  Sheet sheet;
  Box bounds;
  Wide x = 0;  // what is added to its coordinates
  Wide y = 0;
};

struct SheetGrid {
  std::vector<SheetInFile> sheets;
  Length gap = 0;
};

/// Some of a plan's sheets in rows from the top down. The first keeps its own coordinates.
SheetGrid sheet_grid(const Catalogue& catalogue, std::span<const Layout> layouts, int first_number);

/// Of what a cutting file shows but does not cut, for a machine that goes by colour. It is DXF's number for a grey.
constexpr int uncut_colour_index = 8;

bool has_artwork(const Instance& instance);

}  // namespace hyperpack
