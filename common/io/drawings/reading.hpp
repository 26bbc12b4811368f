#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "common/io/drawings/garments.hpp"
#include "common/io/drawings/likeness.hpp"
#include "common/io/drawings/sketch.hpp"
#include "common/model/instance.hpp"

namespace hyperpack::drawings {

struct ReadingRules {
  Unit unit = Unit::mm;  // the job's; also that of a drawing with none, and of the lengths here
  std::optional<double> widest_gap = {};
  std::vector<std::string> marked = {};  // layers or colours
  std::vector<std::string> ignored = {};
  Freedom freedom = {};
  double kerf = 0;
  std::vector<std::string> cut = {};  // layers or colours; if there are any, all else is marks
  GarmentOrder garments = {};
};

struct Reading {
  std::vector<Part> parts;
  std::vector<Sheet> sheets;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  bool has_grain = false;             // its parts lie along the grain as they are
  std::set<std::string> names_found;  // of the marked and ignored ones
};

/// At least one part. Like parts are one, and the largest comes first. Their ids are `name`, with a number if there are
/// several. Throws InputError.
Reading read_parts(Sketch sketch, const std::string& name, const ReadingRules& rules);

/// Likewise, each piece as a sheet, in the drawing's own coordinates.
Reading read_sheets(Sketch sketch, const std::string& name, const ReadingRules& rules);

}  // namespace hyperpack::drawings
