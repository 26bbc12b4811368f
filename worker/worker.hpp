#pragma once

#include <functional>
#include <memory>

#include "algorithms/core/search.hpp"
#include "common/protocol/relay.hpp"

namespace hyperpack {

/// Builds an evaluator from the bytes of a `setup` message.
using EvaluatorFactory = std::function<std::unique_ptr<Evaluator>(std::string_view setup)>;

/// Runs one task, on a worker or on rank 0. `must_end` is called about once in `period` seconds, and ends it by saying
/// true.
ResultEnvelope run_task(Evaluator& evaluator, const TaskEnvelope& task, const Channel& clock, double period,
                        const std::function<bool()>& must_end);

/// A worker's main loop: answers its manager until rank 0 ends the job. Errors go to the manager; no worker prints.
void serve(Relay& relay, const EvaluatorFactory& make_evaluator);

}  // namespace hyperpack
