#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/readers/materials.hpp"

namespace hyperpack {

struct CutList {
  /// A part whose COPIES is -1. Its quantity depends on the stock.
  struct Unlimited {
    std::size_t index = 0;  // in `parts`
    int line = 0;
  };

  std::vector<Listed<Part>> parts;
  std::optional<Unit> unit;
  Remarks remarks;
  std::vector<Unlimited> unlimited = {};
  bool has_raw_sizes = false;  // its headers say that the sizes are those to cut
  bool has_drawings = false;   // some parts have a `file`, and the rules of all rows hold over the options
};

/// Reads a table of parts from a file's bytes. Throws InputError.
CutList read_cut_list(std::string_view bytes, const TableHints& hints = {});

/// For --fill: the quantity becomes the most to cut. A part that was not counted has no limit.
inline void make_optional(Part& part, bool is_counted) {
  part.extra = is_counted ? part.quantity : any_number;
  part.quantity = 0;
}

/// Gives each unlimited part the copies that cover the largest sheet, which is what unlimited means to PackingSolver.
/// Returns notes. Throws InputError.
std::vector<std::string> count_unlimited_parts(CutList& list, const std::vector<Listed<Sheet>>& sheets);

}  // namespace hyperpack
