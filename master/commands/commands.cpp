#include "master/commands/commands.hpp"

#include <algorithm>
#include <cstdio>

#include "common/io/text/files.hpp"
#include "common/model/text.hpp"
#include "master/report/events.hpp"
#include "master/version.hpp"

namespace hyperpack {
namespace {

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "Packs rectangles, right-angled figures and true shapes into strips and sheets.\n\n"
      "Usage: [mpirun -np N] hyperpack COMMAND [OPTIONS]\n\n";
  for (const Command& command : commands)
    text += fmt::format("  {:<20}{}\n", command.name + " " + command.operands, command.summary);
  return text + "\nhyperpack COMMAND --help lists a command's options; hyperpack --version prints the version.\n";
}

std::vector<Command> all_commands() {
  return {solve_command(),    batch_command(),   verify_command(),    render_command(),
          generate_command(), scaling_command(), algorithms_command()};
}

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

/// Sets `as_json` once the options are read, as a job file may ask for it too.
int dispatch(const std::vector<std::string>& words, const Context& context, bool& as_json) {
  const auto commands = all_commands();
  if (words.empty()) throw InputError("no command was given; see hyperpack --help");
  if (asks_for_help(words[0]) || words[0] == "help" || words[0] == "--version") {
    fmt::print("{}", words[0] == "--version" ? "hyperpack " + program_version() + "\n" : overview(commands));
    return exit_success;
  }
  const auto command = std::ranges::find(commands, words[0], &Command::name);
  if (command == commands.end()) throw InputError("unknown command {}; see hyperpack --help", quote(words[0]));
  if (std::ranges::any_of(words, asks_for_help)) {
    fmt::print("Usage: hyperpack {} {} [OPTIONS]\n{}\n\n{}", command->name, command->operands, command->summary,
               describe_options(command->options));
    return exit_success;
  }

  const Arguments arguments({words.begin() + 1, words.end()}, with_inputs(command->options));
  as_json = arguments.flag("json");
  return command->run(arguments, context);
}

/// A message may go on in indented lines, one for each fault.
std::string printable_lines(std::string_view message) {
  std::string text = printable(message);
  for (auto at = message.find("\n  "); at != std::string_view::npos; at = message.find("\n  ", at + 1)) text[at] = '\n';
  return text;
}

}  // namespace

int reporting_errors(const std::function<int()>& action, const bool& as_json) {
  const auto report = [&](const std::string& message, int status, std::vector<Diagnostic> faults = {}) {
    if (faults.empty()) faults.push_back({message});
    if (as_json) events::error(message, faults, status);
    std::fflush(stdout);
    std::fputs(fmt::format("hyperpack: {}\n", printable_lines(message)).c_str(), stderr);
    return status;
  };

  try {
    const int status = action();
    const bool is_written = std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
    return is_written ? status : report("cannot write to standard output", exit_failure);
  } catch (const InputError& error) {
    return report(error.what(), exit_bad_input, error.faults());
  } catch (const WriteError& error) {
    return report(error.what(), exit_failure, {error.diagnostic()});
  } catch (const std::bad_alloc&) {
    return report("out of memory", exit_failure);
  } catch (const std::exception& error) {
    return report(error.what(), exit_failure);
  }
}

bool uses_workers(const std::vector<std::string>& words) {
  if (words.empty() || std::ranges::any_of(words, asks_for_help)) return false;
  return std::ranges::any_of(all_commands(),
                             [&](const Command& command) { return command.uses_workers && command.name == words[0]; });
}

int run_command(const std::vector<std::string>& words, const Context& context) {
  bool as_json = std::ranges::count(words, "--json") + std::ranges::count(words, "--json=true") > 0;
  return reporting_errors([&] { return dispatch(words, context, as_json); }, as_json);
}

}  // namespace hyperpack
