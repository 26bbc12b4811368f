#pragma once

#include "algorithms/placement/fillers/filler.hpp"
#include "algorithms/placement/nesting/forms.hpp"

namespace hyperpack::fillers {

/// The filler for true shapes. It trades parts onto each start, for the request's `steps` moves, and returns the starts
/// that gained. It takes the parts' geometry in place of the rules for boxes.
std::vector<CuttingPattern> by_nesting(nesting::Forms& forms, const Request& request, Random& random, Work& work);

}  // namespace hyperpack::fillers
