#pragma once

#include <optional>

#include "common/io/job/given_option.hpp"
#include "common/io/readers/table_source.hpp"
#include "common/io/text/measure.hpp"

namespace hyperpack {

/// What the user says beside the input files. Each member is the option of that name in `solve --help`.
struct JobOptions {
  // The stock, in place of the input's.
  GivenOption sheet = {};
  GivenOption stock = {};
  GivenOption defects = {};
  GivenOption strip = {};
  GivenOption bar = {};

  // The question, if it is not how to cut all the parts.
  GivenOption fill = {};
  GivenOption kits = {};

  // The rules, in place of the input's.
  GivenOption kerf = {};
  GivenOption trim = {};
  GivenOption guillotine = {};
  GivenOption stages = {};
  GivenOption first_cut = {};
  GivenOption prefer = {};
  GivenOption slack = {};
  GivenOption offcut_side = {};
  GivenOption rotate = {};
  GivenOption no_rotate = {};
  GivenOption mirror = {};
  GivenOption grain_along_strip = {};
  GivenOption no_parts_in_holes = {};
  GivenOption material_kerf = {};
  GivenOption clamp = {};

  // For a quote.
  GivenOption thickness = {};
  GivenOption density = {};
  GivenOption cut_speed = {};
  GivenOption pierce_time = {};

  // How any file is read.
  GivenOption unit = {};
  GivenOption encoding = {};

  // How tables are read.
  GivenOption columns = {};
  GivenOption decimal_mark = {};
  GivenOption date_order = {};
  GivenOption no_priorities = {};
  GivenOption split_by_tags = {};
  GivenOption worksheet = {};
  GivenOption stock_worksheet = {};
  GivenOption subtract_banding = {};
  GivenOption band_thickness = {};

  // How drawings are read.
  GivenOption mark = {};
  GivenOption ignore = {};
  GivenOption join = {};
  GivenOption dxf_unit = {};
  GivenOption dpi = {};
  GivenOption cut = {};
  GivenOption drawing_rule = {};
  GivenOption sizes = {};
  GivenOption fabric = {};

  bool gives_sheets() const { return sheet.is_given() || bar.is_given() || stock.is_given(); }
  bool gives_stock() const { return gives_sheets() || strip.is_given(); }
};

std::optional<Unit> unit_given(const GivenOption& option);
/// In the job's unit.
std::optional<Length> length_given(const GivenOption& option, Ruler& ruler);
/// The hints that hold for every table of the job. `columns` is not among them, as it describes the cut list alone.
TableHints table_hints(const JobOptions& options);

}  // namespace hyperpack
