#include "master/options/solve_options.hpp"

#include "algorithms/core/lists.hpp"
#include "master/options/input_options.hpp"
#include "master/options/output_options.hpp"
#include "master/options/search_options.hpp"

namespace hyperpack {

std::vector<Option> solve_options() {
  std::vector<Option> options = output_options();
  const std::vector<Option> own{
      {"algorithm", "NAME",
       "auto by default; `hyperpack algorithms` lists them, each with its --NAME.PARAMETER options"},
      {"seed", "N", "the random seed (1)"},
      {"instance", "N", "which instance of a file that holds several"},
      {"from", "PLAN.json", "start from that plan, with its parts, stock and rules; any input adds its parts"},
      {"keep", "SHEETS", "its sheets whose placements stay, such as 1-3,5 or all", true},
      {"closed", "SHEETS", "those that also gain no part", true},
      {"pin", "PART", "this part's placements stay; may be repeated", true},
      {"recut", "PART[:COUNT]", "cut a spoiled part again; may be repeated", true},
      {"target", "VALUE", "end the search once a plan is that good"},
      {"trace", "FILE", "write each rank's tasks and waits as JSON, for Perfetto"},
      {"suffix", "TEXT", "put this into the name of each file that is written, before its extension"},
      {"show-settings", "", "as --check, and print the search's settings and a checksum of the instance"},
      {"time-search-only", "", "the time limit leaves out start-up, reading and writing"},
      {"subcube", "N", "the most ranks under one manager, itself included (by the job)"},
      {"checkpoint", "FILE", "save the search here, now and then and at the end"},
      {"checkpoint-every", "SECONDS", "how often (60)"},
      {"resume", "", "go on from the checkpoint, or start afresh if there is none yet"},
      {"json", "", "print warnings, progress, errors and the result as JSON, one object a line"},
      {"progress-plans", "", "with --json, each progress event carries the better plan"},
      {"stop-at-eof", "", "end the search, with its best plan, when standard input is closed"},
  };
  append(options, own);
  append(options, search_options());
  append(options, input_options());
  return options;
}

}  // namespace hyperpack
