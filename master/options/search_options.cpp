#include "master/options/search_options.hpp"

#include "algorithms/registry.hpp"
#include "common/model/text.hpp"

namespace hyperpack {

std::vector<Option> search_options() {
  std::vector<Option> options{
      {"time-limit", "SECONDS", "wall clock, reading and writing included"},
      {"max-evaluations", "N", "a budget that does not depend on the machine"},
      {"reproducible", "", "with a budget, the same seed gives the same layout on any number of ranks"},
      {"window", "N", "tasks in flight under --reproducible; use about four times the most ranks that you compare"},
      {"manager", "ROLE", "rank 0 is a pure manager (pure), evaluates too (working), or does so on few ranks (auto)"},
      {"job", "FILE", "read options from an INI file; the command line wins"},
      {"quiet", "", "show no progress"},
      {"check", "", "read the options and inputs, try the outputs, and make no search"},
  };
  for (const Algorithm& algorithm : all_algorithms()) {
    for (const Parameter& parameter : algorithm.parameters) {
      if (algorithm.option_for(parameter.name) == parameter.name) continue;  // a member's, which lists it itself
      options.push_back({.name = algorithm.option_for(parameter.name), .value_name = "VALUE", .hidden = true});
    }
  }
  return options;
}

Request request_for(const Algorithm& algorithm, const Arguments& arguments) {
  Request request;
  request.algorithm = algorithm.name;
  request.settings = Settings(algorithm.parameters);
  for (const Algorithm& other : all_algorithms()) {
    for (const Parameter& parameter : other.parameters) {
      const auto value = arguments.get(other.option_for(parameter.name),
                                       [&](const std::string& text) { return parameter.normalised(text); });
      if (value && other.name == algorithm.name) request.settings.set(parameter.name, *value);
    }
  }
  request.time_limit = arguments.seconds("time-limit");
  request.budget = arguments.integer("max-evaluations", 1, INT64_MAX / 2);
  if (!request.time_limit && !request.budget && algorithm.default_seconds > 0)
    request.time_limit = algorithm.default_seconds;
  const auto window = arguments.integer("window", 1, 1'000'000);
  if (arguments.flag("reproducible")) request.window = window.value_or(algorithm.window);
  if (window && !request.window) throw InputError("--window needs --reproducible");
  return request;
}

Amount parse_target(const std::string& text) {
  const Amount target = parse_decimal(text, amount_places);
  if (target < 0) throw InputError("{} is negative", quote(text));
  return target;
}

bool manager_evaluates(const Arguments& arguments, int ranks, const Channel& channel) {
  // On a larger job, one more evaluator gains less than a slower manager loses.
  constexpr int small_job = 8;
  const auto roles = Parameter::choice("manager", {"auto", "pure", "working"}, "");
  const auto role =
      arguments.get("manager", [&](const std::string& text) { return roles.normalised(text); }).value_or("auto");
  return ranks == 1 || role == "working" || (role == "auto" && ranks <= small_job && !channel.shares_core());
}

}  // namespace hyperpack
