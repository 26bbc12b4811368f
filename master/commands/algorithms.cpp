#include <algorithm>

#include "algorithms/registry.hpp"
#include "common/model/text.hpp"
#include "master/commands/commands.hpp"

namespace hyperpack {
namespace {

void print(const Algorithm& algorithm) {
  std::vector<std::string> features(algorithm.takes.size());
  std::ranges::transform(algorithm.takes, features.begin(), [](Feature feature) { return name_of(feature); });
  fmt::print("{}: {}\n  takes {}\n", algorithm.name, algorithm.summary, joined(features));
  for (const Parameter& parameter : algorithm.parameters) {
    fmt::print("  {:<36} {}{}\n", fmt::format("--{} {}", algorithm.option_for(parameter.name), parameter.default_value),
               parameter.help, parameter.choices.empty() ? "" : ": " + joined(parameter.choices));
  }
  fmt::print("\n");
}

int list(const Arguments& arguments, const Context& /*context*/) {
  for (const auto& name : arguments.paths("input")) print(find_algorithm(name.string()));
  if (!arguments.has("input")) std::ranges::for_each(all_algorithms(), print);
  return exit_success;
}

}  // namespace

Command algorithms_command() {
  return {"algorithms", "[NAME]", "List the algorithms, the problems that they take, and their parameters", {}, list};
}

}  // namespace hyperpack
