// hyperpack-smpi: any hyperpack command line, on a simulated cluster.

#include <algorithm>
#include <cstdio>

#include "common/model/text.hpp"
#include "common/protocol/platform.hpp"
#include "master/commands/commands.hpp"
#include "master/rank.hpp"
#include "master/simulator/cluster.hpp"

namespace hyperpack {
namespace {

using Words = std::vector<std::string>;

std::vector<Option> cluster_options() {
  return {
      {"ranks", "N", "how many hosts, with one rank on each (1)"},
      {"latency", "SECONDS", "from host to host (0.000005)"},
      {"bandwidth", "GBIT/S", "of each host's link (10)"},
      {"overhead", "SECONDS", "that a rank spends on sending or receiving a message (0.000001)"},
  };
}

Cluster cluster_from(const Words& words) {
  const Arguments arguments(words, cluster_options());
  const auto real = [&](const char* name, double least, double most) {
    return arguments.get(name, [&](const std::string& text) { return parse_number_in(text, least, most); });
  };
  Cluster cluster;
  cluster.ranks = arguments.integer("ranks", 1, 16'384).value_or(cluster.ranks);
  cluster.latency = real("latency", 0, 1).value_or(cluster.latency);
  cluster.gigabits = real("bandwidth", 0.001, 1e6).value_or(cluster.gigabits);
  cluster.overhead = real("overhead", 0, 1).value_or(cluster.overhead);
  return cluster;
}

int run_simulator(const Words& words) {
  if (words.empty() || words[0] == "--help") {
    fmt::print("Usage: hyperpack-smpi [OPTIONS] COMMAND [ITS OPTIONS]\nRun hyperpack on a simulated cluster\n\n{}",
               describe_options(cluster_options()));
    return words.empty() ? exit_bad_input : exit_success;
  }
  auto command = words.begin();
  while (command != words.end() && command->starts_with('-'))
    command += command->find('=') == std::string::npos && command + 1 != words.end() ? 2 : 1;
  const Cluster cluster = cluster_from({words.begin(), command});
  fmt::print(stderr, "note: all times are simulated: {}, {:g} µs apart, on links of {:g} Gbit/s\n",
             counted(cluster.ranks, "host"), cluster.latency * 1e6, cluster.gigabits);
  return simulate(cluster, [&](Channel& channel) { return run_rank(channel, {command, words.end()}, channel.now()); });
}

}  // namespace
}  // namespace hyperpack

int main(int argc, char** argv) {
  using namespace hyperpack;
  keep_freed_memory();
  return reporting_errors([&] { return run_simulator({argv + 1, argv + argc}); });
}
