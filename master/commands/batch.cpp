#include <algorithm>
#include <set>

#include "algorithms/core/lists.hpp"
#include "common/io/text/files.hpp"
#include "common/model/text.hpp"
#include "master/batch/comparison.hpp"
#include "master/batch/plan.hpp"
#include "master/batch/published.hpp"
#include "master/batch/run.hpp"
#include "master/batch/table.hpp"
#include "master/commands/commands.hpp"
#include "master/farm/farm.hpp"
#include "master/options/search_options.hpp"
#include "master/report/progress.hpp"
#include "master/report/summary.hpp"
#include "worker/signals.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;

std::string solution_name(const Row& key) {
  auto name = key[column::instance].substr(0, 100);
  std::ranges::replace_if(name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; }, '-');
  return fmt::format("{}-{}-{}-{}.json", name, key[column::algorithm], key[column::seed], key[column::digest]);
}

/// Hands out the runs that the table lacks.
class RunManager final : public ManagerOf<RunTask, RunOutcome, int> {
 public:
  RunManager(const std::vector<Run>& runs, ResultTable& table, std::optional<fs::path> solutions)
      : runs_(runs), table_(table), solutions_(std::move(solutions)) {
    for (int number = count_of(runs) - 1; number >= 0; --number) {
      if (table.find(runs[number].key) == nullptr) waiting_.push_back(number);
    }
    left_ = count_of(waiting_);
  }

  std::optional<Proposal<RunTask>> propose(const SearchContext& /*context*/) override {
    if (waiting_.empty()) return std::nullopt;
    const int number = waiting_.back();
    waiting_.pop_back();
    return Proposal<RunTask>{{number, *runs_[number].instance, runs_[number].request, solutions_.has_value()}, 1};
  }
  void absorb(RunOutcome outcome) override {
    if (!outcome.finished) return waiting_.push_back(outcome.number);
    const Row row = runs_[outcome.number].row(outcome.cells);
    if (!outcome.solution.empty()) write_file(*solutions_ / solution_name(row), outcome.solution);
    table_.add(row);
    --left_;
  }
  std::optional<std::string> finished() const override {
    return left_ == 0 ? std::optional<std::string>("done") : std::nullopt;
  }
  int left() const { return left_; }

 private:
  const std::vector<Run>& runs_;
  ResultTable& table_;
  std::optional<fs::path> solutions_;
  std::vector<int> waiting_;
  int left_;
};

/// Names each run that went wrong, and returns the worst status.
int report_faults(const std::vector<Row>& rows) {
  std::set<std::string> statuses;
  std::set<std::string> said;
  for (const Row& row : rows) {
    const std::string& status = row[column::status];
    statuses.insert(status);
    const auto& cause =
        status == "unplaced" ? row[column::algorithm] + " left parts unplaced" : row[column::stopped_by];
    const auto message = cause.starts_with(row[column::file])
                             ? cause
                             : fmt::format("{}: {}: {}", row[column::file], row[column::instance], cause);
    if (status != "ok" && said.insert(message).second) fmt::print(stderr, "hyperpack: {}\n", message);
  }
  if (statuses.contains("failed")) return exit_failure;
  if (statuses.contains("refused")) return exit_bad_input;
  return statuses.contains("unplaced") ? exit_unplaced : exit_success;
}

/// All runs get the same number of ranks, so that they can be compared.
RunGroups groups_from(const Arguments& arguments, const Channel& channel) {
  const int each = arguments.integer("ranks-per-run", 1, INT32_MAX).value_or(1);
  if (each > channel.size())
    throw InputError("--ranks-per-run is {}, but this job has only {}", each, counted(channel.size(), "rank"));
  const int spare = channel.size() % each;
  if (spare > 0) fmt::print(stderr, "note: {} left over by --ranks-per-run will stay idle\n", counted(spare, "rank"));
  return {{channel.size() - spare, each}, manager_evaluates(arguments, each, channel)};
}

std::vector<Row> rows_of(const std::vector<Run>& runs, const ResultTable& table) {
  std::vector<Row> rows;
  for (const Run& run : runs) {
    if (const Row* row = table.find(run.key)) rows.push_back(*row);
  }
  return rows;
}

/// The job's ranks are not known yet. Only inputs that cannot be read have rows.
int check_batch(const Arguments& arguments, const std::vector<Variant>& variants, const Channel& channel) {
  const int ranks_per_run = arguments.integer("ranks-per-run", 1, INT32_MAX).value_or(1);
  manager_evaluates(arguments, ranks_per_run, channel);
  if (const auto output = arguments.path("output")) require_writable(*output);
  ResultTable table(std::nullopt);
  return report_faults(rows_of(plan_runs(variants, ranks_per_run, table), table));
}

int batch(const Arguments& arguments, const Context& context) {
  std::vector<PublishedTable> published;
  for (const auto& path : arguments.paths("published")) published.emplace_back(path);
  const auto variants = variants_from(arguments);
  const Channel& channel = context.workers.channel();
  if (arguments.flag("check")) return check_batch(arguments, variants, channel);

  Relay& relay = context.workers.relay();
  const RunGroups groups = groups_from(arguments, channel);
  const int ranks_per_run = groups.partition.ranks_in_each;
  const bool makes_runs = ranks_per_run > 1 || manager_evaluates(arguments, channel.size(), channel);
  const auto own = makes_runs ? make_run_evaluator(relay, groups) : nullptr;
  const auto solutions = arguments.path("solutions");
  if (solutions) fs::create_directories(*solutions);
  ResultTable table(arguments.path("output"));
  const auto runs = plan_runs(variants, ranks_per_run, table);
  RunManager manager(runs, table, solutions);
  const int to_do = manager.left();

  catch_signals();
  std::optional<WorkerPool> managers;
  WorkerPool& workers = ranks_per_run > 1 ? managers.emplace(relay, groups.partition.managers()) : context.workers;
  workers.send_setup(Bytes(batch_setup) + encode(groups));
  Progress progress(arguments.flag("quiet"));
  const double start = channel.now();
  const auto show = [&] {
    progress.update(channel.now() - start, manager.left(),
                    [&] { return fmt::format("{} of {} runs", count_of(runs) - manager.left(), runs.size()); });
  };
  // With few runs for each worker, one that is queued behind a long run would leave another worker idle.
  const FarmOptions options{.queue_depth = to_do > 20 * workers.size() ? 2 : 1};
  const FarmHooks hooks{.heartbeat = show, .make_evaluator = [&] { return make_run_evaluator(relay, groups); }};
  const FarmReport report = Farm(workers, manager, own.get(), options, hooks).run();
  progress.finish();

  const std::vector<Row> rows = rows_of(runs, table);
  if (published.empty()) fmt::print("{}\n{}{}", summary_table(rows), spread_table(rows), comparison_table(rows));
  for (const PublishedTable& each : published) fmt::print("{}\n", each.beside(rows));
  fmt::print("{}", summary_line("runs", fmt::format("{} of {}, {} made now in {:.1f} s", rows.size(), runs.size(),
                                                    to_do - manager.left(), report.seconds)));
  if (to_do > 0) fmt::print("{}", summary_line("load balance", describe_load(report.busy, report.manager_busy)));
  fmt::print("{}", summary_line("stopped by", report.stopped_by));
  std::fflush(stdout);
  return report_faults(rows);
}

}  // namespace

Command batch_command() {
  std::vector<Option> options{
      {"output", "FILE", "a CSV file with a row for each run; runs that it already holds are not made again"},
      {"solutions", "FOLDER", "keep each run's solution here"},
      {"ranks-per-run", "N", "give each run so many ranks (1)"},
      {"variant", "TEXT", "a name, a colon, and inputs or options in place of the batch's; each is run", true},
      {"generate", "TEXT", "the words of a generate command, to run first if its output is a missing input", true},
      {"published", "FILE", "a paper's table as CSV, to print the results beside; may be repeated", true},
  };
  append(options, run_options());
  return {.name = "batch",
          .operands = "INPUT...",
          .summary = "Run instances x algorithms x seeds; limits are for each run",
          .options = options,
          .run = batch,
          .uses_workers = true};
}

}  // namespace hyperpack
