#include "master/search/origin.hpp"

#include <fmt/format.h>

#include <array>
#include <ctime>

#include "algorithms/registry.hpp"
#include "common/model/text.hpp"
#include "common/protocol/launcher.hpp"
#include "common/protocol/platform.hpp"
#include "master/version.hpp"

namespace hyperpack {
namespace {

std::string time_in_utc() {
  const std::time_t now = std::time(nullptr);
  std::tm fields{};
  gmtime_r(&now, &fields);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", &fields)};
}

}  // namespace

Origin origin_of(const Request& request, const Channel& channel) {
  Origin origin{program_version(), printable(host_name()),     cpu_name(),   channel.mpi(),
                channel.nodes(),   printable(scheduler_job()), time_in_utc()};
  auto& parameters = origin.parameters;
  if (request.time_limit) parameters.emplace_back("time-limit", fmt::format("{}", *request.time_limit));
  if (request.budget) parameters.emplace_back("max-evaluations", std::to_string(*request.budget));
  if (request.window) {
    parameters.emplace_back("reproducible", "true");
    parameters.emplace_back("window", std::to_string(*request.window));
  }

  const Algorithm& algorithm = find_algorithm(request.algorithm);
  for (const auto& [name, value] : request.settings.values())
    parameters.emplace_back(algorithm.option_for(name), value);
  return origin;
}

}  // namespace hyperpack
