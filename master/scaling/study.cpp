#include "master/scaling/study.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "algorithms/core/lists.hpp"
#include "common/io/text/csv.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

using Runs = std::vector<const Solution*>;

std::string subject_of(const Solution& run) { return run.algorithm + " on " + run.instance.name; }

std::optional<int> nodes_of(const Runs& runs) {
  std::set<int> counts;
  for (const Solution* run : runs) {
    if (run->stats.run) counts.insert(run->stats.run->nodes);
  }
  if (counts.size() > 1) {
    throw InputError("it mixes runs of {} on {} and on {}", counted(runs[0]->stats.ranks, "rank"),
                     counted(*counts.begin(), "node"), *counts.rbegin());
  }
  return counts.empty() ? std::nullopt : std::optional(*counts.begin());
}

std::map<int, Runs> by_ranks(const std::vector<Solution>& runs, const std::string& subject) {
  std::map<int, Runs> groups;
  for (const Solution& run : runs) {
    if (subject_of(run) != subject)
      throw InputError("it mixes runs of {} and of {}", quote(subject), quote(subject_of(run)));
    groups[run.stats.ranks].push_back(&run);
  }
  return groups;
}

Spread spread_of(const Runs& runs, const auto& figure) {
  std::vector<double> values;
  for (const Solution* run : runs) values.push_back(static_cast<double>(figure(*run)));
  std::ranges::sort(values);
  return {(values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2, values.front(), values.back()};
}

double speed_of(const Solution& run) { return static_cast<double>(run.stats.evaluations) / run.stats.search_seconds; }

int workers_of(const Solution& run) { return count_of(run.stats.busy); }

double idle_percent(const Solution& run) {
  return 100 - 100 * std::accumulate(run.stats.busy.begin(), run.stats.busy.end(), 0.0) / workers_of(run);
}

StudyPoint point_of(const Runs& runs, std::optional<int> cores_per_node) {
  const auto of_stats = [&](const auto& figure) {
    return spread_of(runs, [&](const Solution& run) { return figure(run.stats); });
  };
  const std::optional<int> nodes = nodes_of(runs);
  const int ranks = runs[0]->stats.ranks;
  return {
      .ranks = ranks,
      .workers = workers_of(*runs[0]),
      .repeats = count_of(runs),
      .nodes = nodes,
      .cores = cores_per_node ? *cores_per_node * nodes.value_or(ceil_div(ranks, *cores_per_node)) : ranks,
      .evaluations = of_stats([](const Stats& stats) { return stats.evaluations; }),
      .seconds = of_stats([](const Stats& stats) { return stats.search_seconds; }),
      .workers_idle = spread_of(runs, idle_percent),
      .manager_busy = of_stats([](const Stats& stats) { return 100 * stats.manager_busy; }),
      .manager_waiting = of_stats([](const Stats& stats) { return 100 * stats.manager_waiting; }),
      .startup_seconds = of_stats([](const Stats& stats) { return stats.startup_seconds; }),
      .messages = of_stats(
          [](const Stats& stats) { return Wide{stats.traffic.messages_sent} + stats.traffic.messages_received; }),
      .bytes =
          of_stats([](const Stats& stats) { return Wide{stats.traffic.bytes_sent} + stats.traffic.bytes_received; }),
  };
}

Speed speed_of(const Runs& runs, double lone_speed, int cores) {
  const auto speed_up = [&](const Solution& run) { return speed_of(run) / lone_speed; };
  return {spread_of(runs, speed_up),
          spread_of(runs, [&](const Solution& run) { return 100 * speed_up(run) / workers_of(run); }),
          spread_of(runs, [&](const Solution& run) { return 100 * speed_up(run) / cores; })};
}

bool is_as_good(ObjectiveKind kind, Amount value, Amount target) {
  return is_maximised(kind) ? value >= target : value <= target;
}

/// Since when the run has met the target. An early plan that leaves parts out may seem to meet it for a while.
double seconds_to_reach(const Solution& run, Amount target) {
  double seconds = INFINITY;
  for (const auto& [then, value] : run.stats.history)
    seconds = is_as_good(run.objective.kind, value, target) ? std::min(seconds, then) : INFINITY;
  return std::max(seconds, 1e-6);
}

/// It starts once every run has a plan.
std::vector<std::pair<double, double>> convergence_of(const Runs& runs) {
  std::set<double> moments;
  double first = 1e-6;
  for (const Solution* run : runs) {
    if (run->stats.history.empty()) return {};
    first = std::max(first, run->stats.history.front().seconds);
    for (const Improvement& step : run->stats.history) moments.insert(step.seconds);
    moments.insert(run->stats.search_seconds);
  }
  moments.erase(moments.begin(), moments.insert(first).first);

  std::vector<std::pair<double, double>> curve;
  for (const double moment : moments) {
    const auto value_then = [&](const Solution& run) {
      const auto& history = run.stats.history;
      return in_whole_amounts(
          std::ranges::upper_bound(history.begin() + 1, history.end(), moment, {}, &Improvement::seconds)[-1].value);
    };
    curve.emplace_back(moment, spread_of(runs, value_then).median);
  }
  return curve;
}

Quality quality_of(const Runs& runs, Amount target) {
  const auto seconds = [&](const Solution& run) { return seconds_to_reach(run, target); };
  const auto reached = std::ranges::count_if(runs, [&](const Solution* run) { return std::isfinite(seconds(*run)); });
  return {spread_of(runs, [](const Solution& run) { return in_whole_amounts(run.objective.value); }), count_of(runs),
          static_cast<int>(reached), spread_of(runs, seconds), convergence_of(runs)};
}

Amount worst_value(const Runs& runs) {
  Amount worst = runs[0]->objective.value;
  for (const Solution* run : runs) {
    if (is_as_good(run->objective.kind, worst, run->objective.value)) worst = run->objective.value;
  }
  return worst;
}

/// Such a study is sound only if its maker knows.
std::vector<std::string> warnings_on(const std::vector<Solution>& some, const std::vector<Solution>& others) {
  std::vector<std::string> warnings;
  for (const auto& [what, member] :
       {std::pair("versions", &Origin::version), {"processors", &Origin::cpu}, {"MPI libraries", &Origin::mpi}}) {
    std::set<std::string> kinds;
    for (const auto* runs : {&some, &others}) {
      for (const Solution& run : *runs) {
        if (run.stats.run && !(*run.stats.run.*member).empty()) kinds.insert(printable(*run.stats.run.*member));
      }
    }
    if (kinds.size() > 1)
      warnings.push_back(
          fmt::format("the runs are from several {}: {}", what, joined({kinds.begin(), kinds.end()}, "; ")));
  }
  return warnings;
}

/// A study's table, a cell at a time. A figure that is unknown or infinite is left empty.
std::vector<std::pair<std::string, std::string>> cells_of(const Study& study, const StudyPoint& point) {
  const auto number = [](bool is_known, double value, int places) {
    return is_known && std::isfinite(value) ? fmt::format("{:.{}f}", value, places) : "";
  };
  const bool has_speed = point.speed.has_value();
  const bool has_quality = point.quality.has_value();
  const bool has_origin = point.nodes.has_value();
  const Speed speed = point.speed.value_or(Speed{});
  const Quality quality = point.quality.value_or(Quality{});
  const auto value = [&](double any) { return has_quality ? fmt::format("{}", any) : ""; };
  return {
      {"ranks", std::to_string(point.ranks)},
      {"workers", std::to_string(point.workers)},
      {"repeats", std::to_string(point.repeats)},
      {"evaluations", number(true, point.evaluations.median, 0)},
      {"seconds", number(true, point.seconds.median, 6)},
      {"seconds_least", number(true, point.seconds.least, 6)},
      {"seconds_most", number(true, point.seconds.most, 6)},
      {"speed_up", number(has_speed, speed.speed_up.median, 2)},
      {"efficiency_percent", number(has_speed, speed.efficiency.median, 1)},
      {"workers_idle_percent", number(true, point.workers_idle.median, 1)},
      {"manager_busy_percent", number(true, point.manager_busy.median, 1)},
      {"value", value(quality.value.median)},
      {"value_least", value(quality.value.least)},
      {"value_most", value(quality.value.most)},
      {"nodes", number(has_origin, point.nodes.value_or(0), 0)},
      {"ranks_per_node", number(has_origin, point.ranks_per_node(), 0)},
      {"cores", std::to_string(point.cores)},
      {"core_efficiency_percent", number(has_speed, speed.core_efficiency.median, 1)},
      {"target", has_quality ? format_amount(study.target.value_or(0)) : ""},
      {"target_reached", number(has_quality, quality.reached_target, 0)},
      {"target_seconds", number(has_quality, quality.target_seconds.median, 6)},
      {"target_speed_up", number(true, study.target_speed_up(point).value_or(INFINITY), 2)},
      {"startup_seconds", number(has_origin, point.startup_seconds.median, 6)},
      {"manager_waiting_percent", number(has_origin, point.manager_waiting.median, 1)},
      {"messages", number(has_origin, point.messages.median, 0)},
      {"bytes", number(has_origin, point.bytes.median, 0)},
  };
}

}  // namespace

std::optional<double> Study::target_speed_up(const StudyPoint& point) const {
  const auto first = std::ranges::find_if(points, [](const StudyPoint& any) { return any.quality.has_value(); });
  if (!point.quality || first == points.end()) return std::nullopt;
  const double ratio = first->quality->target_seconds.median / point.quality->target_seconds.median;
  return std::isnormal(ratio) ? std::optional(ratio) : std::nullopt;
}

Study study_of(const std::vector<Solution>& fixed_work, const std::vector<Solution>& fixed_time,
               const StudyOptions& options) {
  const std::vector<Solution>& main_runs = fixed_work.empty() ? fixed_time : fixed_work;
  if (main_runs.empty()) throw InputError("it holds no runs of a scaling study");
  Study study{.subject = subject_of(main_runs[0]),
              .objective = std::string(name_of(main_runs[0].objective.kind)),
              .warnings = warnings_on(fixed_work, fixed_time)};
  const auto sizes = by_ranks(main_runs, study.subject);
  const auto timed = by_ranks(fixed_time, study.subject);
  if (!timed.empty()) study.target = options.target.value_or(worst_value(timed.begin()->second));
  const double lone_speed =
      spread_of(sizes.begin()->second, [](const Solution& run) { return speed_of(run) / workers_of(run); }).median;

  for (const auto& [ranks, runs] : sizes) {
    StudyPoint& point = study.points.emplace_back(point_of(runs, options.cores_per_node));
    // In a fixed time, other searches run on other numbers of ranks, so their evaluations cannot be compared.
    if (!fixed_work.empty()) point.speed = speed_of(runs, lone_speed, point.cores);
    if (timed.contains(ranks)) point.quality = quality_of(timed.at(ranks), study.target.value_or(0));
  }
  return study;
}

std::string write_study_csv(const Study& study) {
  std::string text;
  for (const StudyPoint& point : study.points) {
    std::vector<std::string> names;
    std::vector<std::string> cells;
    for (auto& [name, cell] : cells_of(study, point)) {
      names.push_back(std::move(name));
      cells.push_back(std::move(cell));
    }
    text += (text.empty() ? csv_line(names) : "") + csv_line(cells);
  }
  return text;
}

}  // namespace hyperpack
