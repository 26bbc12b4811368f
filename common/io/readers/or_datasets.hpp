#pragma once

#include <string>
#include <vector>

#include "common/model/instance.hpp"

/// The JSON of the OR-Datasets collection: "Objects" are the sheets and "Items" the parts, each with its Length along
/// x.
namespace hyperpack {

class Json;

bool is_or_dataset(const Json& document);

/// Every item is cut Demand times. DemandMax and Value are read only if it `fills`. A lone object whose Height is null
/// is a strip. Adds to `notes` how it read the file. Throws InputError.
Instance read_or_dataset(const Json& document, bool fills, std::vector<std::string>& notes);

}  // namespace hyperpack
