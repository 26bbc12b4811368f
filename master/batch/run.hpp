#pragma once

#include <memory>
#include <string>

#include "common/protocol/relay.hpp"
#include "master/search/request.hpp"

namespace hyperpack {

/// In a batch, a task is one whole search, which its worker runs alone or as the manager of a subcube.
struct RunTask {
  int number = 0;
  std::string instance;  // as JSON
  Request request;
  bool wants_solution = false;

  void serialize(auto& archive, unsigned /*version*/) { archive & number & instance & request & wants_solution; }
};

struct RunOutcome {
  int number = 0;
  bool finished = false;           // false if a signal cut it short
  std::vector<std::string> cells;  // the table's columns from "status" on, up to "variant"
  std::string solution;            // as JSON, if it was wanted

  void serialize(auto& archive, unsigned /*version*/) { archive & number & finished & cells & solution; }
};

/// The ranks that make each run.
struct RunGroups {
  Partition partition;
  bool manager_evaluates = true;

  void serialize(auto& archive, unsigned /*version*/) { archive & partition & manager_evaluates; }
};

/// Begins the `setup` message of a batch, and is followed by those. No encoded Assignment begins so.
constexpr std::string_view batch_setup = "batch";

std::unique_ptr<Evaluator> make_run_evaluator(Relay& relay, const RunGroups& groups);

/// The cells of a run that could not be made.
std::vector<std::string> failure_cells(std::string_view status, std::string_view message);

}  // namespace hyperpack
