#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "common/io/readers/table_source.hpp"

/// Where a header leaves a column's meaning open, its values settle it.
namespace hyperpack {

/// The cells of one column that are not empty.
class ColumnValues {
 public:
  /// Of the first rows that have a size, which are enough to tell what a column holds.
  ColumnValues(const Cells& cells, const std::vector<std::size_t>& sample, std::size_t column);

  bool empty() const { return values_.empty(); }
  bool vary() const { return std::ranges::adjacent_find(values_, std::not_equal_to{}) != values_.end(); }
  bool any(const auto& test) const { return std::ranges::any_of(values_, test); }
  bool all(const auto& test) const { return !empty() && std::ranges::all_of(values_, test); }
  /// At least half, so that a slip in one cell is refused as such, and does not hide the column.
  bool mostly(const auto& test) const {
    return !empty() && 2 * std::ranges::count_if(values_, test) >= std::ssize(values_);
  }

 private:
  std::vector<std::string_view> values_;
};

/// The indices of the first rows that have a size or a drawing.
std::vector<std::size_t> sample_rows(const Cells& cells);

/// Makes sides of X, Y and Z, and of the columns that one "Size" header spans, where there are no others.
void settle_sides(Cells& cells);

/// Finds the column that names drawings, if there is one. Where every such row has its sizes too, as in a list for a
/// saw that names the programs for a drill, the parts are rectangles, with a warning.
void settle_drawings(Cells& cells, bool takes_bars, Remarks& remarks);

/// Gives a plain field to columns such as Stock, Board and Colour, and takes it from a vague header whose values
/// do not bear it out.
void settle_columns(Cells& cells, Listing listing);

}  // namespace hyperpack
