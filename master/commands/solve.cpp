#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "common/io/text/files.hpp"
#include "common/model/text.hpp"
#include "master/commands/commands.hpp"
#include "master/commands/warnings.hpp"
#include "master/options/solve_options.hpp"
#include "master/report/events.hpp"
#include "master/report/progress.hpp"
#include "master/report/summary.hpp"
#include "worker/signals.hpp"

namespace hyperpack {
namespace {

constexpr double seconds_between_looks_at_input = 0.01;
constexpr double seconds_between_progress_events = 0.02;

std::vector<Operand> operands_from(const Arguments& arguments) {
  std::vector<Operand> operands;
  for (const auto& path : arguments.paths("input")) {
    if (path == "-" && arguments.flag("stop-at-eof"))
      throw InputError("--stop-at-eof watches standard input, so the instance cannot come from there");
    operands.push_back(path == "-" ? Operand{standard_input, read_standard_input(limits::json_instance_bytes)}
                                   : Operand{path});
  }
  return operands;
}

/// Never waits. Whatever comes before the end is passed over.
bool standard_input_has_ended() {
  pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
  std::array<char, 4096> passed_over{};
  return poll(&input, 1, 0) > 0 && read(STDIN_FILENO, passed_over.data(), passed_over.size()) <= 0;
}

/// All of a listener that does not depend on the form of the output.
Listener listener_for(const Arguments& arguments, const Channel& clock) {
  Listener listener;
  listener.on_read = catch_signals;  // until then a signal ends the process, which may be waiting for its input
  if (arguments.flag("stop-at-eof")) {
    listener.is_cancelled = [&clock, due = 0.0]() mutable {
      if (clock.now() < due) return false;
      due = clock.now() + seconds_between_looks_at_input;
      return standard_input_has_ended();
    };
  }
  return listener;
}

int status_of(const Solution& solution) { return solution.unplaced.empty() ? exit_success : exit_unplaced; }

int solve_for_people(const Arguments& arguments, const Context& context) {
  if (arguments.flag("progress-plans")) throw InputError("--progress-plans needs --json");
  Progress progress(arguments.flag("quiet"));
  Listener listener = listener_for(arguments, context.workers.channel());
  listener.on_warning = [](const Diagnostic& warning) { print_remark("warning", warning.message); };
  listener.on_note = [](const std::string& note) { print_remark("note", note); };
  listener.on_heartbeat = [&](const SearchRun& search) {
    progress.update(search.seconds(), search.improvements(), [&] { return search.status(); });
  };

  Solver solver(arguments, operands_from(arguments), std::nullopt, context, listener);
  if (arguments.flag("show-settings")) fmt::print("{}", solver.settings());
  if (solver.only_checks()) return exit_success;
  const Solution solution = solver.run();
  progress.finish();

  fmt::print("{}", summary_of(solution, solver.input().notes));
  for (const auto& output : solver.destinations().outputs) fmt::print("{}", summary_line("wrote", output.string()));
  std::fflush(stdout);
  for (const Unplaced& entry : solution.unplaced)
    fmt::print(stderr, "unplaced: {} × \"{}\": {}\n", entry.quantity, printable(entry.part), entry.reason);
  return status_of(solution);
}

/// A progress event for each new value, but the last of several that come close together.
class ValueEvents {
 public:
  void operator()(const SearchRun& search) {
    if (search.improvements() == improvements_ || !search.has_plan() || search.seconds() < due_) return;
    improvements_ = search.improvements();
    due_ = search.seconds() + seconds_between_progress_events;
    print_if_new(search.seconds(), search.evaluations(), search.best_objective());
  }
  void print_if_new(double seconds, std::int64_t evaluations, const Objective& objective) {
    if (std::exchange(value_, objective.value) != objective.value) events::progress(seconds, evaluations, objective);
  }

 private:
  int improvements_ = 0;
  double due_ = 0;
  std::optional<Amount> value_;
};

int solve_for_programs(const Arguments& arguments, const Context& context) {
  const bool shows_values = !arguments.flag("progress-plans") && !arguments.flag("quiet");
  ValueEvents values;
  std::vector<std::string> search_notes;
  Listener listener = listener_for(arguments, context.workers.channel());
  listener.on_warning = events::warning;
  listener.on_note = [&](const std::string& note) { search_notes.push_back(note); };
  if (arguments.flag("progress-plans")) listener.on_plan = [](const Solution& plan) { events::progress(plan); };
  if (shows_values) listener.on_heartbeat = std::ref(values);

  Solver solver(arguments, operands_from(arguments), std::nullopt, context, listener);
  std::vector<std::string> notes = solver.input().notes;
  if (solver.only_checks()) {
    events::result(solver.input().instance, notes, solver.settings());
    return exit_success;
  }
  const Solution solution = solver.run();
  if (shows_values) values.print_if_new(solution.stats.search_seconds, solution.stats.evaluations, solution.objective);

  notes.insert(notes.end(), search_notes.begin(), search_notes.end());
  const auto& outputs = solver.destinations().outputs;
  events::result(solution, notes, {outputs.begin(), outputs.end()});
  return status_of(solution);
}

int run_solve(const Arguments& arguments, const Context& context) {
  return arguments.flag("json") ? solve_for_programs(arguments, context) : solve_for_people(arguments, context);
}

}  // namespace

Command solve_command() {
  return {
      .name = "solve",
      .operands = "INPUT...",
      .summary =
          "Pack a cut list or an instance (- for standard input), and drawings as FILE.dxf[:COUNT] or FILE.svg[:COUNT]",
      .options = solve_options(),
      .run = run_solve,
      .uses_workers = true};
}

}  // namespace hyperpack
