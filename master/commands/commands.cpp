#include "master/commands/commands.hpp"

#include <algorithm>
#include <cstdio>

#include "common/model/text.hpp"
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

int dispatch(const std::vector<std::string>& words, const Context& context) {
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
  auto options = command->options;
  options.push_back({.name = "input", .value_name = "FILE", .repeats = true});
  return command->run(Arguments({words.begin() + 1, words.end()}, options), context);
}

/// A message may go on in indented lines, one for each fault.
std::string printable_lines(std::string_view message) {
  std::string text = printable(message);
  for (auto at = message.find("\n  "); at != std::string_view::npos; at = message.find("\n  ", at + 1)) text[at] = '\n';
  return text;
}

}  // namespace

int reporting_errors(const std::function<int()>& action) {
  const auto report = [](std::string_view message, int status) {
    std::fflush(stdout);
    std::fputs(fmt::format("hyperpack: {}\n", printable_lines(message)).c_str(), stderr);
    return status;
  };
  try {
    const int status = action();
    return std::fflush(stdout) == 0 ? status : report("cannot write to standard output", exit_failure);
  } catch (const InputError& error) {
    return report(error.what(), exit_bad_input);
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
  return reporting_errors([&] { return dispatch(words, context); });
}

}  // namespace hyperpack
