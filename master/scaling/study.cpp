#include "master/scaling/study.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "algorithms/core/lists.hpp"
#include "common/io/text/csv.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

using Runs = std::vector<const Solution*>;

std::string subject_of(const Solution& run) { return run.algorithm + " on " + run.instance.name; }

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
  return {std::midpoint(values[(values.size() - 1) / 2], values[values.size() / 2]), values.front(), values.back()};
}

double speed_of(const Solution& run) { return static_cast<double>(run.stats.evaluations) / run.stats.search_seconds; }

int workers_of(const Solution& run) { return count_of(run.stats.busy); }

double idle_percent(const Solution& run) {
  return 100 - 100 * std::accumulate(run.stats.busy.begin(), run.stats.busy.end(), 0.0) / workers_of(run);
}

StudyPoint point_of(const Runs& runs, double lone_speed) {
  return {
      .ranks = runs[0]->stats.ranks,
      .workers = workers_of(*runs[0]),
      .repeats = count_of(runs),
      .evaluations = spread_of(runs, [](const Solution& run) { return run.stats.evaluations; }),
      .seconds = spread_of(runs, [](const Solution& run) { return run.stats.search_seconds; }),
      .speed_up = spread_of(runs, [&](const Solution& run) { return speed_of(run) / lone_speed; }),
      .efficiency =
          spread_of(runs, [&](const Solution& run) { return 100 * speed_of(run) / lone_speed / workers_of(run); }),
      .workers_idle = spread_of(runs, idle_percent),
      .manager_busy = spread_of(runs, [](const Solution& run) { return 100 * run.stats.manager_busy; }),
  };
}

}  // namespace

Study study_of(const std::vector<Solution>& fixed_work, const std::vector<Solution>& fixed_time) {
  const std::vector<Solution>& for_speed = fixed_work.empty() ? fixed_time : fixed_work;
  if (for_speed.empty()) throw InputError("it holds no runs of a scaling study");
  Study study{subject_of(for_speed[0]), std::string(name_of(for_speed[0].objective.kind)), {}, !fixed_work.empty()};
  const auto work = by_ranks(for_speed, study.subject);
  const auto timed = by_ranks(fixed_time, study.subject);
  const double lone_speed =
      spread_of(work.begin()->second, [](const Solution& run) { return speed_of(run) / workers_of(run); }).median;
  for (const auto& [ranks, runs] : work) {
    StudyPoint& point = study.points.emplace_back(point_of(runs, lone_speed));
    if (!timed.contains(ranks)) continue;
    point.quality =
        spread_of(timed.at(ranks), [](const Solution& run) { return in_whole_amounts(run.objective.value); });
  }
  return study;
}

std::string write_study_csv(const Study& study) {
  std::string text = csv_line({"ranks", "workers", "repeats", "evaluations", "seconds", "seconds_least", "seconds_most",
                               "speed_up", "efficiency_percent", "workers_idle_percent", "manager_busy_percent",
                               "value", "value_least", "value_most"});
  for (const StudyPoint& point : study.points) {
    const auto& value = point.quality;
    text += fmt::format("{},{},{},{:.0f},{:.6f},{:.6f},{:.6f},{:.2f},{:.1f},{:.1f},{:.1f},{}\n", point.ranks,
                        point.workers, point.repeats, point.evaluations.median, point.seconds.median,
                        point.seconds.least, point.seconds.most, point.speed_up.median, point.efficiency.median,
                        point.workers_idle.median, point.manager_busy.median,
                        value ? fmt::format("{},{},{}", value->median, value->least, value->most) : ",,");
  }
  return text;
}

}  // namespace hyperpack
