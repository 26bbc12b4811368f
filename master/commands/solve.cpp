#include <algorithm>
#include <boost/crc.hpp>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/job/earlier_plan.hpp"
#include "common/io/outputs.hpp"
#include "common/io/text/files.hpp"
#include "common/io/writers/sheet_files.hpp"
#include "common/model/text.hpp"
#include "master/commands/commands.hpp"
#include "master/commands/input_options.hpp"
#include "master/commands/output_options.hpp"
#include "master/commands/search_options.hpp"
#include "master/commands/warnings.hpp"
#include "master/report/progress.hpp"
#include "master/report/summary.hpp"
#include "master/search/autosave.hpp"
#include "master/search/search_run.hpp"
#include "worker/signals.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;

Input choose_instance(std::vector<Input> inputs, const Arguments& arguments) {
  const auto number = arguments.integer("instance", 1, count_of(inputs));
  if (!number && inputs.size() > 1)
    throw InputError("it holds {} instances; choose one with --instance N, or use batch", inputs.size());
  Input& input = inputs[number.value_or(1) - 1];
  check_instance(input.instance);
  return std::move(input);
}

std::string parse_suffix(const std::string& text) {
  if (text.find('/') != std::string::npos) throw InputError("{} has a /, which no file's name may hold", quote(text));
  return text;
}

/// The files that this run is to write.
Destinations destinations_from(const Arguments& arguments) {
  const std::string suffix = arguments.get("suffix", parse_suffix).value_or("");
  const auto named = [&](const fs::path& path) { return suffix.empty() ? path : with_suffix(path, suffix); };
  Destinations destinations;
  for (const auto& output : arguments.paths("output")) destinations.outputs.push_back(named(output));
  if (const auto checkpoint = arguments.path("checkpoint")) destinations.checkpoint = named(*checkpoint);
  if (const auto trace = arguments.path("trace")) destinations.trace = named(*trace);

  destinations.checkpoint_period = arguments.seconds("checkpoint-every").value_or(destinations.checkpoint_period);
  if (!destinations.checkpoint && (arguments.flag("resume") || arguments.has("checkpoint-every")))
    throw InputError("--resume and --checkpoint-every need --checkpoint FILE");
  return destinations;
}

/// Finds, before the search, any file that could not be written or that would replace another.
void check_destinations(const Destinations& destinations, const Arguments& arguments, const Input& input) {
  std::vector<fs::path> taken = input.files;
  for (const char* name : {"input", "job"}) append(taken, arguments.paths(name));
  const auto require_free = [&](const fs::path& path) {
    std::error_code unknown;
    const auto real = [&](const fs::path& name) { return fs::weakly_canonical(fs::absolute(name), unknown); };
    const auto is_replaced = [&](const fs::path& other) {
      return (real(path) == real(other) && !unknown) || is_sheet_file(path, other);
    };
    if (std::ranges::any_of(taken, is_replaced)) {
      throw InputError("{}: writing it would replace another file of this run", path.string());
    }
  };
  for (const auto& output : destinations.outputs) {
    require_free(output);
    check_output(output, input.instance);
  }
  append(taken, destinations.outputs);
  for (const auto& other : {destinations.checkpoint, destinations.trace}) {
    if (!other) continue;
    require_free(*other);
    require_writable(*other);
    taken.push_back(*other);
  }
}

std::optional<Checkpoint> stored_checkpoint(const std::optional<fs::path>& path) {
  if (!path || !fs::exists(*path)) return std::nullopt;
  return at_place(path->string(), [&] { return read_checkpoint(read_file(*path, limits::checkpoint_bytes)); });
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

/// All that decides a search but its seed and its ranks, so that a study can tell whether it has changed.
std::string settings_of(const Instance& instance, const Request& request, const Origin& origin,
                        const Arguments& arguments) {
  const std::string json = write_instance_json(instance);
  boost::crc_32_type crc;
  crc.process_bytes(json.data(), json.size());
  auto text = fmt::format("the instance's checksum = {:08x}\nalgorithm = {}\n", crc.checksum(), request.algorithm);
  for (const auto& [name, value] : origin.parameters) text += fmt::format("{} = {}\n", name, value);
  for (const char* name : {"manager", "subcube", "target", "offcut-side"}) {
    if (arguments.has(name)) text += fmt::format("{} = {}\n", name, printable(arguments.text(name).value_or("")));
  }
  return text;
}

/// Resumes if there is a checkpoint, and says what the user should know of the search.
void prepare(SearchRun& search, const std::optional<Checkpoint>& checkpoint, const Destinations& destinations) {
  if (checkpoint) {
    const bool goes_on = at_place(destinations.checkpoint->string(), [&] { return search.resume(*checkpoint); });
    std::fputs(fmt::format("note: resuming from {}\n", search.status()).c_str(), stderr);
    if (!goes_on) {
      fmt::print(stderr, "note: {} has changed since this checkpoint, and starts again from its best plan\n",
                 checkpoint->request.algorithm);
    }
  }
  const auto remark = search.remark();
  if (!remark.empty()) fmt::print(stderr, "note: {}\n", remark);
}

int solve(const Arguments& arguments, const Context& context) {
  const Channel& channel = context.workers.channel();
  const Algorithm& algorithm =
      *arguments.get("algorithm", [](const std::string& name) { return &find_algorithm(name); })
           .value_or(&find_algorithm("auto"));
  Request request = request_for(algorithm, arguments);
  request.seed = arguments.integer("seed", 0, INT64_MAX).value_or(1);
  const bool evaluates = manager_evaluates(arguments, channel.size(), channel);
  const std::optional<int> subcube = arguments.integer("subcube", 2, INT32_MAX);
  const bool times_search_only = arguments.flag("time-search-only");
  const std::optional<Amount> target = arguments.get("target", parse_target);
  const Destinations destinations = destinations_from(arguments);

  std::optional<Checkpoint> stored = stored_checkpoint(destinations.checkpoint);
  const PlanOptions earlier{arguments.option("from"), arguments.option("keep"), arguments.option("closed"),
                            arguments.option("pin"), arguments.option("recut")};
  ContinuedJob continued =
      load_continued_job(arguments.paths("input"), earlier, job_options_for(algorithm, arguments, stored));
  Job& job = continued.job;
  const fs::path& path = job.path;
  Input input = at_place(path.string(), [&] { return choose_instance(std::move(job.inputs), arguments); });
  apply_output_options(arguments, input.instance);
  check_destinations(destinations, arguments, input);
  const auto checkpoint = at_place(destinations.checkpoint.value_or("").string(), [&] {
    return checkpoint_to_resume(std::move(stored), arguments, input.instance, request);
  });

  catch_signals();
  auto search = at_place(path.string(), [&] { return SearchRun(input.instance, request, context.workers); });
  print_warnings(input.instance);
  if (arguments.flag("show-settings"))
    fmt::print("{}", settings_of(input.instance, request, search.origin(), arguments));
  if (arguments.flag("show-settings") || arguments.flag("check")) return exit_success;

  if (const auto violation = continued.layouts.empty() ? std::nullopt : search.start_from(std::move(continued.layouts)))
    fmt::print(stderr, "note: all that is not fixed is placed afresh, as the earlier plan breaks a rule: {}\n",
               *violation);
  prepare(search, checkpoint, destinations);
  const Partition partition = search.partition(subcube);
  if (subcube && partition.ranks_in_each > *subcube) {
    fmt::print(stderr,
               "note: --subcube does not apply, so rank 0 manages all ranks. It needs auto with a time limit "
               "alone, and a job with no extra copies, kits, priorities or second phase\n");
  }
  Autosave autosave(search, destinations, channel);
  Progress progress(arguments.flag("quiet"));
  auto written = destinations.outputs;
  // A checkpoint holds the instance as JSON, which takes long only for true shapes.
  if (destinations.checkpoint && input.instance.has_true_shapes()) written.emplace_back("checkpoint.json");
  const double writing = seconds_to_write(written, input.instance);
  // An interim plan that is begun later than this would hold up the final one.
  const double last_interim = context.started + request.time_limit.value_or(INFINITY) - 3 * writing;
  search.run({.started = context.started,
              .evaluates = evaluates,
              .writing = writing,
              .keeps_state = destinations.checkpoint.has_value(),
              .times_search_only = times_search_only,
              .partition = partition,
              .target = target,
              .traces = destinations.trace.has_value(),
              .heartbeat = [&] {
                progress.update(search.seconds(), search.improvements(), [&] { return search.status(); });
                if (channel.now() < last_interim) autosave.write_if_due();
              }});
  progress.finish();

  const Solution solution = search.solution();
  autosave.write_all(solution);  // first, as after a signal there may be little time, and no terminal
  fmt::print("{}", summary_of(solution, input.notes));
  for (const auto& output : destinations.outputs) fmt::print("{}", summary_line("wrote", output.string()));
  if (solution.unplaced.empty()) return exit_success;
  std::fflush(stdout);
  for (const Unplaced& entry : solution.unplaced)
    fmt::print(stderr, "unplaced: {} × \"{}\": {}\n", entry.quantity, printable(entry.part), entry.reason);
  return exit_unplaced;
}

}  // namespace

Command solve_command() {
  std::vector<Option> options = output_options();
  const std::vector<Option> own{
      {"algorithm", "NAME",
       "auto by default; `hyperpack algorithms` lists them, each with its --NAME.PARAMETER options"},
      {"seed", "N", "the random seed (1)"},
      {"instance", "N", "which instance of a file that holds several"},
      {"from", "PLAN.json", "start from that plan, with its parts, stock and rules; any input adds its parts"},
      {"keep", "SHEETS", "its sheets whose placements stay, such as 1-3,5 or all", true},
      {"closed", "SHEETS", "those that also gain no part", true},
      {"pin", "PART", "this part's placements stay; may be repeated", true},
      {"recut", "PART[:COUNT]", "cut a spoiled part again; may be repeated", true},
      {"target", "VALUE", "end the search once a plan is that good"},
      {"trace", "FILE", "write each rank's tasks and waits as JSON, for Perfetto"},
      {"suffix", "TEXT", "put this into the name of each file that is written, before its extension"},
      {"show-settings", "", "as --check, and print the search's settings and a checksum of the instance"},
      {"time-search-only", "", "the time limit leaves out start-up, reading and writing"},
      {"subcube", "N", "the most ranks under one manager, itself included (by the job)"},
      {"checkpoint", "FILE", "save the search here, now and then and at the end"},
      {"checkpoint-every", "SECONDS", "how often (60)"},
      {"resume", "", "go on from the checkpoint, or start afresh if there is none yet"},
  };
  append(options, own);
  append(options, search_options());
  append(options, input_options());
  return {.name = "solve",
          .operands = "INPUT...",
          .summary = "Pack a cut list or an instance, and drawings given as FILE.dxf[:COUNT] or FILE.svg[:COUNT]",
          .options = options,
          .run = solve,
          .uses_workers = true};
}

}  // namespace hyperpack
