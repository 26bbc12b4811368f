#pragma once

#include <functional>
#include <string>
#include <vector>

#include "master/library/solver.hpp"
#include "master/options/arguments.hpp"

namespace hyperpack {

constexpr int exit_success = 0;
constexpr int exit_failure = 1;
constexpr int exit_bad_input = 2;
constexpr int exit_unplaced = 3;

struct Command {
  std::string name;
  std::string operands;
  std::string summary;
  std::vector<Option> options;
  int (*run)(const Arguments&, const Context&);
  bool uses_workers = false;
};

Command solve_command();
Command batch_command();
Command verify_command();
Command render_command();
Command generate_command();
Command scaling_command();
Command algorithms_command();

/// The exit status that `action` returns, or else that of its error, which it reports. If `as_json` is true by then,
/// the error is an event too.
int reporting_errors(const std::function<int()>& action, const bool& as_json = false);

/// Do the words ask for a search? Nothing else needs MPI.
bool uses_workers(const std::vector<std::string>& words);

/// Runs the command that the words name, reports any error, and returns the exit status.
int run_command(const std::vector<std::string>& words, const Context& context);

}  // namespace hyperpack
