#pragma once

#include <string>
#include <string_view>

#include "common/io/readers/stock_list.hpp"
#include "common/model/solution.hpp"

namespace hyperpack {

/// What is left of the stock once a valid plan is cut, remnants and offcuts included.
std::string write_stock_json(const Solution& solution);

/// Reads a stock file's bytes into the job's unit. Throws InputError.
StockList read_stock_json(std::string_view bytes, Ruler& ruler);

}  // namespace hyperpack
