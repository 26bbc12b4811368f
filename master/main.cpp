#include "common/protocol/launcher.hpp"
#include "common/protocol/mpi_channel.hpp"
#include "common/protocol/platform.hpp"
#include "master/commands/commands.hpp"
#include "master/rank.hpp"

int main(int argc, char** argv) {
  using namespace hyperpack;
  keep_freed_memory();
  const double started = LoneChannel().now();
  const std::vector<std::string> words(argv + 1, argv + argc);
  warn_of_unconnected_copies();
  const bool needs_mpi = uses_workers(words);
  if (!needs_mpi && is_copy_of_rank_0()) return exit_success;
  const auto channel = needs_mpi ? join_job(argc, argv) : std::make_unique<LoneChannel>();
  return run_rank(*channel, words, started);
}
