#pragma once

#include <string_view>

#include "common/io/text/measure.hpp"
#include "common/model/instance.hpp"

/// What is said of a machine, in the same words in an option and in a cell. All throw InputError.
namespace hyperpack {

/// What a table adds to the text of a cell.
struct CellContext {
  std::string_view header = {};  // it may name the unit; empty for an option
  DecimalMark mark = DecimalMark::point;
  std::optional<Unit> unit = {};  // of the table's bare lengths
};

/// Reads X,Y,WxH.
Box parse_clamp(std::string_view text, Ruler& ruler, std::optional<Unit> unit = {});
/// A length that is not negative.
Length parse_gap(std::string_view text, Ruler& ruler, const CellContext& cell);

/// In g/cm³. Nothing is denser than 25, so a greater bare number is in kg/m³.
double parse_density(std::string_view text, const CellContext& cell = {});
/// In the job's unit a minute, from 3000, 3 m/min, 50 mm/s or 120 ipm.
double parse_cut_speed(std::string_view text, std::optional<Unit> job_unit, const CellContext& cell = {});
/// In seconds.
double parse_pierce_time(std::string_view text, const CellContext& cell = {});

}  // namespace hyperpack
