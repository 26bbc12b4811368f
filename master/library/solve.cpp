#include "master/library/solve.hpp"

#include "master/library/command_line.hpp"
#include "master/library/solver.hpp"
#include "master/options/output_options.hpp"
#include "master/options/solve_options.hpp"

namespace hyperpack {
namespace {

Arguments arguments_for(const Inputs& inputs, const Options& options) {
  const auto known = with_inputs(solve_options());
  return {command_line(inputs.files, options, known), known};
}

std::vector<Operand> operands_of(const Inputs& inputs, const Arguments& arguments) {
  std::vector<Operand> operands;
  if (inputs.instance) operands.push_back({.path = "instance", .instance = inputs.instance});
  if (inputs.text) operands.push_back({.path = "instance", .bytes = inputs.text});
  for (const auto& path : arguments.paths("input")) operands.push_back({path});
  return operands;
}

/// A solver with no workers.
struct OneRank {
  OneRank(const Inputs& inputs, const Options& options, const Callbacks& callbacks)
      : arguments(arguments_for(inputs, options)),
        solver(arguments, operands_of(inputs, arguments), inputs.start, {workers, started}, {callbacks}) {
    if (!callbacks.on_note) return;
    for (const std::string& note : solver.input().notes) callbacks.on_note(note);
  }

  LoneChannel channel;
  WorkerPool workers{channel};
  double started = channel.now();
  Arguments arguments;
  Solver solver;
};

}  // namespace

Solution solve(const Inputs& inputs, const Options& options, const Callbacks& callbacks) {
  OneRank rank(inputs, options, callbacks);
  if (rank.solver.only_checks()) throw InputError("--check and --show-settings make no plan; call read_instance");
  return rank.solver.run();
}

Instance read_instance(const Inputs& inputs, const Options& options, const Callbacks& callbacks) {
  return OneRank(inputs, options, callbacks).solver.input().instance;
}

void render(Solution plan, const std::filesystem::path& file, const Options& options) {
  Options all = options;
  all.emplace_back("output", file);
  const auto known = output_options();
  check_instance(plan.instance);
  render_outputs(std::move(plan), "the plan", {command_line({}, all, known), known});
}

}  // namespace hyperpack
