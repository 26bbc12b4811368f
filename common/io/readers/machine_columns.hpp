#pragma once

#include "common/io/readers/materials.hpp"

/// What a stock list says of the machine: trims, a kerf, clamps, and the figures for a quote.
namespace hyperpack {

/// For a sheet that has its size and its grain. Throws InputError.
void read_machine_columns(const Table& table, const CsvRow& row, Ruler& ruler, Listed<Sheet>& listed);

/// Gives the job's own trim to the edges that the row left open.
void close_open_edges(Listed<Sheet>& listed, const Instance& instance);

/// Where a box of the listed sheet lies in the plan. A sheet whose grain runs along y is turned counter-clockwise.
Box as_laid(const Box& box, const Listed<Sheet>& listed);

}  // namespace hyperpack
