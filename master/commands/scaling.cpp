#include <algorithm>
#include <set>

#include "common/io/solution_json.hpp"
#include "common/io/text/files.hpp"
#include "common/model/text.hpp"
#include "master/commands/commands.hpp"
#include "master/options/search_options.hpp"
#include "master/scaling/plot.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view work_prefix = "work-";
constexpr std::string_view time_prefix = "time-";

bool shows_a_speed(const Stats& stats) {
  const auto is_share = [](double share) { return share >= 0 && share <= 1; };
  return stats.ranks > 0 && stats.evaluations > 0 && stats.search_seconds >= 1e-6 && stats.search_seconds < 1e9 &&
         !stats.busy.empty() && std::ranges::all_of(stats.busy, is_share) && is_share(stats.manager_busy);
}

/// The solutions PREFIX*.json, without their layouts and parts: a study may hold hundreds of large ones.
std::vector<Solution> read_runs(const fs::path& folder, std::string_view prefix, bool needs_speed) {
  std::vector<Solution> runs;
  for (const fs::path& file : std::set<fs::path>(fs::directory_iterator(folder), {})) {
    if (!file.filename().string().starts_with(prefix) || file.extension() != ".json") continue;
    const Solution run = read_solution(file);
    if (run.stats.evaluations == 0)
      throw InputError("the run made no evaluations; delete it, and give the study more time").at("stats").in(file);
    if (needs_speed && !shows_a_speed(run.stats))
      throw InputError("these are not the figures of a finished search").at("stats").in(file);
    runs.push_back({.instance = {.name = run.instance.name},
                    .algorithm = run.algorithm,
                    .objective = run.objective,
                    .stats = run.stats});
  }
  return runs;
}

bool is_plot(const fs::path& output) {
  const auto extension = lower_case(output.extension().string());
  if (extension != ".csv" && extension != ".svg")
    throw InputError("an output's name must end in .csv or .svg").in(output);
  return extension == ".svg";
}

int scaling(const Arguments& arguments, const Context& /*context*/) {
  const auto folder = arguments.input("folder");
  if (!fs::is_directory(folder)) throw InputError("there is no such folder").in(folder);
  const auto fixed_work = read_runs(folder, work_prefix, true);
  const auto fixed_time = read_runs(folder, time_prefix, fixed_work.empty());
  const StudyOptions options{arguments.get("target", parse_target), arguments.integer("cores-per-node", 1, 10'000)};
  const Study study = in_file(folder, [&] { return study_of(fixed_work, fixed_time, options); });
  for (const auto& warning : study.warnings) fmt::print(stderr, "warning: {}\n", warning);

  const auto caption = printable(arguments.text("caption").value_or(""));
  for (const auto& output : arguments.paths("output"))
    write_file(output, is_plot(output) ? write_study_svg(study, caption) : write_study_csv(study));
  fmt::print("{}", write_study_csv(study));
  return exit_success;
}

}  // namespace

Command scaling_command() {
  return {"scaling",
          "FOLDER",
          "Tabulate and plot the runs that cluster-scripts/scale has made",
          {{"output", "FILE", "a .csv table or an .svg plot; may be repeated", true},
           {"target", "VALUE", "the value whose time is compared (the worst that the fewest ranks end with)"},
           {"cores-per-node", "N", "each node that a run uses is paid for as so many cores (a core for each rank)"},
           {"caption", "TEXT", "a line under the plot's title"}},
          scaling};
}

}  // namespace hyperpack
