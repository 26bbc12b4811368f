#include "master/report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "common/io/text/measure.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/model/purchases.hpp"
#include "common/model/saw_work.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

std::string describe_bound(const Solution& solution) {
  const auto& [kind, value, bound] = solution.objective;
  if (!solution.unplaced.empty()) return format_amount(bound) + ", for all the parts that fit a sheet";
  if (value == bound) return format_amount(bound) + " (the plan is optimal)";
  if (bound == 0) return "0";
  // Most of what true shapes waste lies between their outlines, where no bound sees it. So a gap would say nothing of
  // the plan.
  if (solution.instance.has_true_shapes())
    return format_amount(bound) + " (by area and the largest parts alone; true shapes seldom come near it)";
  return fmt::format("{} (gap {:.2f}%)", format_amount(bound),
                     100 * (in_whole_amounts(value) / in_whole_amounts(bound) - 1));
}

std::string describe_strip(const Instance& instance) {
  const auto width = format_measure(*instance.strip_width, instance.unit) + " " + instance.unit;
  return summary_line("stock used", fmt::format("a strip {} wide", trimmed(width)));
}

std::string describe_purchases(const Solution& solution) {
  constexpr std::size_t most_lines = 8;
  const auto purchases = purchases_of(solution);
  const std::string& unit = solution.instance.unit;
  if (purchases.size() > most_lines) return summary_line("stock used", counted(std::ssize(purchases), "kind"));
  std::string text;
  for (const auto& [sheet, count] : purchases) {
    const auto size = fmt::format("{} of {} {}", count, describe(sheet, unit), unit);
    text +=
        summary_line("stock used", std::string(trimmed(size)) + (sheet.material.empty() ? "" : ", " + sheet.material));
  }
  return text;
}

std::string describe_preference(const Solution& solution) {
  const Instance& instance = solution.instance;
  if (instance.prefer == Preference::offcut) return "";
  std::string text = instance.prefer == Preference::sawing ? "less sawing" : "fewer layouts";
  if (instance.slack > 0) text += fmt::format(", for up to {}% more", instance.slack);
  const auto& history = solution.stats.history;
  if (!history.empty() && history.back().value < solution.objective.value) {
    text += fmt::format(" than the cheapest plan found ({}: {})", name_of(solution.objective.kind),
                        format_amount(history.back().value));
  }
  return summary_line("preferred", text);
}

std::string describe_saw_work(const Solution& solution) {
  const Instance& instance = solution.instance;
  const SawWork work = saw_work_of(solution);
  std::string text = instance.strip_width ? "" : summary_line("layouts", std::to_string(work.layouts));
  if (!instance.needs_guillotine()) return text;
  const auto [length, condition] = total_length(work.cut_length, instance);
  return text + summary_line("sawing", fmt::format("{}, {}, cut length {}{}", counted(work.cuts, "cut"),
                                                   counted(work.settings, "setting"), length, condition));
}

}  // namespace

std::string describe_load(const std::vector<double>& busy, double manager_busy) {
  const auto [least, most] = std::ranges::minmax(busy);
  const double mean = std::accumulate(busy.begin(), busy.end(), 0.0) / static_cast<double>(busy.size());
  return fmt::format("{} busy {:.0f}% of the time (least {:.0f}%, most {:.0f}%); managing took {:.0f}%",
                     counted(std::ssize(busy), "worker"), 100 * mean, 100 * least, 100 * most, 100 * manager_busy);
}

std::string summary_line(std::string_view label, std::string_view text) {
  return fmt::format("{:<14}{}\n", label, printable(text));
}

std::string summary_of(const Solution& solution, const std::vector<std::string>& notes) {
  const Stats& stats = solution.stats;
  long long parts = 0;
  long long unplaced = 0;
  for (const Part& part : solution.instance.parts) parts += part.quantity;
  for (const Unplaced& entry : solution.unplaced) unplaced += entry.quantity;

  auto text = summary_line("instance", solution.instance.name + ", " + counted(parts, "part"));
  for (const auto& note : notes) text += summary_line("read", note);
  text += summary_line("rules", describe_rules(solution.instance));
  text += summary_line("algorithm",
                       fmt::format("{}, seed {}, {}", solution.algorithm, solution.seed, counted(stats.ranks, "rank")));
  text += summary_line(name_of(solution.objective.kind), format_amount(solution.objective.value));
  text += summary_line("lower bound", describe_bound(solution));
  if (solution.objective.kind == ObjectiveKind::cost)
    text += summary_line("sheets", std::to_string(solution.layouts.size()));
  text += solution.instance.strip_width ? describe_strip(solution.instance) : describe_purchases(solution);
  if (unplaced > 0) text += summary_line("unplaced", counted(unplaced, "part"));
  text += summary_line("utilisation", fmt::format("{:.1f}%", 100 * utilisation(solution)));
  text += describe_preference(solution) + describe_saw_work(solution);
  text += summary_line("evaluations",
                       fmt::format("{} in {:.3f} s, {:.0f} a second", stats.evaluations, stats.search_seconds,
                                   static_cast<double>(stats.evaluations) / std::max(stats.search_seconds, 1e-6)));
  if (!stats.busy.empty()) text += summary_line("load balance", describe_load(stats.busy, stats.manager_busy));
  return text + summary_line("stopped by", stats.stopped_by);
}

}  // namespace hyperpack
