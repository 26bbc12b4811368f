#include "master/rank.hpp"

#include "master/batch/run.hpp"
#include "master/commands/commands.hpp"
#include "master/search/assignment.hpp"
#include "master/search/subcubes.hpp"
#include "worker/signals.hpp"
#include "worker/worker.hpp"

namespace hyperpack {

std::unique_ptr<Evaluator> evaluator_for_rank(Relay& relay, std::string_view setup) {
  if (setup.starts_with(batch_setup))
    return make_run_evaluator(relay, decode<RunGroups>(setup.substr(batch_setup.size())));
  if (setup.starts_with(subcube_setup)) return make_subcube_manager(relay, setup.substr(subcube_setup.size()));
  return evaluator_from(setup);
}

int run_rank(Channel& channel, const std::vector<std::string>& words, double started) {
  if (channel.rank() > 0) {
    catch_signals();
    Relay relay(channel);
    serve(relay, [&](std::string_view setup) { return evaluator_for_rank(relay, setup); });
    return exit_success;
  }

  WorkerPool workers(channel);
  const int status = run_command(words, {workers, started});
  if (!workers.shut_down()) channel.abort_job(status);
  return status;
}

}  // namespace hyperpack
