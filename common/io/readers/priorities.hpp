#pragma once

#include <map>

#include "common/io/readers/table.hpp"

namespace hyperpack {

/// The priority of each row that has one, by its line, from a Priority column, a Due column or both. Dates are numbered
/// from the earliest, and only part rows of equal priority. Throws InputError for a date that reads two ways.
std::map<int, int> priorities_in(const Table& table, DateOrder order, Remarks& remarks);

}  // namespace hyperpack
