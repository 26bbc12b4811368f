#pragma once

#include <string>
#include <vector>

#include "common/io/job/job_options.hpp"

/// Puts the rules of the options in place of the input's own. All throw InputError.
namespace hyperpack {

/// Those of the whole job. It needs neither parts nor stock.
void apply_rules(const JobOptions& options, Ruler& ruler, Instance& instance);

/// --rotate and --no-rotate replace the parts' own rules too, but never free a part that may not turn.
Remarks overrule_turning(const JobOptions& options, std::vector<Part>& parts);
void overrule_holes(const JobOptions& options, std::vector<Part>& parts);

/// With --fill and --kits, stock with no quantity is one sheet. Returns notes.
std::vector<std::string> apply_question(const JobOptions& options, Instance& instance);

}  // namespace hyperpack
