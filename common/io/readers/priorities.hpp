#pragma once

#include <map>

#include "common/io/readers/table.hpp"

namespace hyperpack {

/// Each by the line of its row.
struct Urgencies {
  std::map<int, int> priorities;
  std::map<int, std::string> dates;  // as 2027-03-04, if they have a year
};

/// From a Priority column, a Due column or both. Dates are numbered
/// from the earliest, and only part rows of equal priority. Throws InputError for a date that reads two ways.
Urgencies urgencies_in(const Table& table, DateOrder order, Remarks& remarks);

}  // namespace hyperpack
