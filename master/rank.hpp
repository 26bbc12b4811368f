#pragma once

#include <memory>
#include <string>
#include <vector>

#include "algorithms/core/search.hpp"
#include "common/protocol/relay.hpp"

namespace hyperpack {

/// What a `setup` message makes of a rank: a worker, the manager of a subcube, or that of a batch's runs.
std::unique_ptr<Evaluator> evaluator_for_rank(Relay& relay, std::string_view setup);

/// What one rank does from start to end: rank 0 runs the command, and the others serve it. Returns the exit status.
int run_rank(Channel& channel, const std::vector<std::string>& words, double started);

}  // namespace hyperpack
