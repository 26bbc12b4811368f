#include "master/library/solver.hpp"

#include <boost/crc.hpp>
#include <cmath>
#include <unordered_set>

#include "algorithms/core/lists.hpp"
#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/outputs.hpp"
#include "common/io/text/files.hpp"
#include "common/model/text.hpp"
#include "master/library/better_plans.hpp"
#include "master/library/destinations.hpp"
#include "master/options/input_options.hpp"
#include "master/options/output_options.hpp"
#include "master/options/search_options.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;

const Algorithm& algorithm_from(const Arguments& arguments) {
  return *arguments.get("algorithm", [](const std::string& name) { return &find_algorithm(name); })
              .value_or(&find_algorithm("auto"));
}

/// An instance that was read before brings its warnings, and may get the same ones again.
void drop_repeated(std::vector<std::string>& warnings) {
  std::unordered_set<std::string> seen;
  std::erase_if(warnings, [&](const std::string& warning) { return !seen.insert(warning).second; });
}

Input choose_instance(std::vector<Input> inputs, const Arguments& arguments) {
  const auto number = arguments.integer("instance", 1, count_of(inputs));
  if (!number && inputs.size() > 1)
    throw InputError("it holds {} instances; choose one with --instance N, or use batch", inputs.size());
  Input& input = inputs[number.value_or(1) - 1];
  check_instance(input.instance);
  return std::move(input);
}

std::optional<Checkpoint> stored_checkpoint(const std::optional<fs::path>& path) {
  if (!path || !fs::exists(*path)) return std::nullopt;
  return in_file(*path, [&] { return read_checkpoint(read_file(*path, limits::checkpoint_bytes)); });
}

/// A list may have had its due dates long before anything followed them. So it is read without them, and with a
/// warning, for an algorithm or a stored search that cannot.
JobOptions job_options_for(const Algorithm& algorithm, const Arguments& arguments,
                           const std::optional<Checkpoint>& stored) {
  JobOptions options = job_options_from(arguments);
  const bool resumes_without =
      stored && arguments.flag("resume") && stored->instance.find(R"("priority": )") == std::string::npos;
  if (resumes_without || !algorithm.has(Feature::priorities)) options.no_priorities = "true";
  return options;
}

/// The checkpoint to go on from. A file that is not this search's own is never replaced, with or without --resume.
std::optional<Checkpoint> checkpoint_to_resume(std::optional<Checkpoint> stored, const Arguments& arguments,
                                               const Instance& instance, Request& request) {
  if (!stored) return std::nullopt;
  require_same_search(*stored, instance, request.algorithm);
  if (!arguments.flag("resume")) return std::nullopt;
  adopt_options(*stored, request, [&](const std::string& option) { return arguments.has(option); });
  return stored;
}

}  // namespace

Solver::Solver(const Arguments& arguments, const std::vector<Operand>& operands, std::optional<Solution> start,
               const Context& context, Listener listener)
    : arguments_(arguments),
      context_(context),
      listener_(std::move(listener)),
      request_(request_for(algorithm_from(arguments), arguments)) {
  const Channel& channel = context.workers.channel();
  request_.seed = arguments.integer("seed", 0, INT64_MAX).value_or(1);
  conditions_.started = context.started;
  conditions_.evaluates = manager_evaluates(arguments, channel.size(), channel);
  subcube_ = arguments.integer("subcube", 2, INT32_MAX);
  conditions_.times_search_only = arguments.flag("time-search-only");
  conditions_.target = arguments.get("target", parse_target);
  destinations_ = destinations_from(arguments);
  conditions_.keeps_state = destinations_.checkpoint.has_value();
  conditions_.traces = destinations_.trace.has_value();

  read(operands, std::move(start));
  if (listener_.on_read) listener_.on_read();
  in_file(path_, [&] { search_.emplace(input_.instance, request_, context.workers); });
  for (const Diagnostic& doubt : input_.doubts()) warn(doubt);
}

void Solver::read(const std::vector<Operand>& operands, std::optional<Solution> start) {
  std::optional<Checkpoint> stored = stored_checkpoint(destinations_.checkpoint);
  const PlanOptions earlier{arguments_.option("from"), arguments_.option("keep"),  arguments_.option("closed"),
                            arguments_.option("pin"),  arguments_.option("recut"), std::move(start)};
  ContinuedJob continued =
      load_continued_job(operands, earlier, job_options_for(find_algorithm(request_.algorithm), arguments_, stored));
  path_ = continued.job.path;
  earlier_layouts_ = std::move(continued.layouts);

  input_ = in_file(path_, [&] { return choose_instance(std::move(continued.job.inputs), arguments_); });
  drop_repeated(input_.instance.warnings);
  apply_output_options(arguments_, input_.instance);
  check_destinations(destinations_, arguments_, input_);
  checkpoint_ = in_file(destinations_.checkpoint.value_or(""),
                        [&] { return checkpoint_to_resume(std::move(stored), arguments_, input_.instance, request_); });
}

std::string Solver::settings() const {
  const std::string json = write_instance_json(input_.instance);
  boost::crc_32_type crc;
  crc.process_bytes(json.data(), json.size());

  auto text = fmt::format("the instance's checksum = {:08x}\nalgorithm = {}\n", crc.checksum(), request_.algorithm);
  for (const auto& [name, value] : search_->origin().parameters) text += fmt::format("{} = {}\n", name, value);
  for (const char* name : {"manager", "subcube", "target", "offcut-side"}) {
    if (arguments_.has(name)) text += fmt::format("{} = {}\n", name, printable(arguments_.text(name).value_or("")));
  }
  return text;
}

/// Starts from the earlier plan or the checkpoint, and says what the user should know of the search.
void Solver::prepare() {
  if (const auto violation = earlier_layouts_.empty() ? std::nullopt : search_->start_from(std::move(earlier_layouts_)))
    note("all that is not fixed is placed afresh, as the earlier plan breaks a rule: " + *violation);

  if (checkpoint_) {
    const bool goes_on = in_file(*destinations_.checkpoint, [&] { return search_->resume(*checkpoint_); });
    note("resuming from " + search_->status());
    if (!goes_on) note(request_.algorithm + " has changed since this checkpoint, and starts again from its best plan");
  }
  if (const auto remark = search_->remark(); !remark.empty()) note(remark);

  conditions_.partition = search_->partition(subcube_);
  if (subcube_ && conditions_.partition.ranks_in_each > *subcube_) {
    note(
        "--subcube does not apply, so rank 0 manages all ranks. It needs auto with a time limit alone, and a job with "
        "no extra copies, kits, priorities or second phase");
  }
}

double Solver::seconds_to_write_all() const {
  auto written = destinations_.outputs;
  // A checkpoint holds the instance as JSON, which takes long only for true shapes.
  if (destinations_.checkpoint && input_.instance.has_true_shapes()) written.emplace_back("checkpoint.json");
  if (arguments_.flag("json")) written.emplace_back("result.json");
  return seconds_to_write(written, input_.instance);
}

/// Callbacks run from within tasks, which an exception must not unwind. So it waits for the search's orderly end.
template <class Call>
void Solver::keeping_failure(const Call& call) {
  try {
    if (!failure_) call();
  } catch (...) {
    failure_ = std::current_exception();
  }
}

Solution Solver::run() {
  prepare();
  const Channel& clock = context_.workers.channel();
  Autosave autosave(*search_, destinations_, clock,
                    [&](const Diagnostic& warning) { keeping_failure([&] { warn(warning); }); });
  BetterPlans better_plans(*search_, clock, listener_.on_plan);

  SearchRun::Conditions conditions = conditions_;
  conditions.writing = seconds_to_write_all();
  // An interim plan that is begun later than this would hold up the final one.
  const double last_interim = context_.started + request_.time_limit.value_or(INFINITY) - 3 * conditions.writing;
  conditions.heartbeat = [&] {
    if (listener_.on_heartbeat) listener_.on_heartbeat(*search_);
    if (clock.now() >= last_interim && !conditions.times_search_only) return;
    keeping_failure([&] { better_plans.offer_if_due(); });
    autosave.write_if_due();
  };
  conditions.is_cancelled = [&] {
    bool is_cancelled = false;
    keeping_failure([&] { is_cancelled = listener_.is_cancelled && listener_.is_cancelled(); });
    return is_cancelled || failure_;
  };
  search_->run(conditions);

  Solution solution = search_->solution();
  autosave.write_all(solution);  // first, as after a signal there may be little time, and no terminal
  if (failure_) std::rethrow_exception(failure_);
  better_plans.offer(solution);
  return solution;
}

void Solver::note(const std::string& text) const {
  if (listener_.on_note) listener_.on_note(text);
}

void Solver::warn(const Diagnostic& warning) const {
  if (listener_.on_warning) listener_.on_warning(warning);
}

}  // namespace hyperpack
