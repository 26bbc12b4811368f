#include "master/report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "algorithms/core/lists.hpp"
#include "common/io/readers/remarks.hpp"
#include "common/io/text/measure.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/model/demand.hpp"
#include "common/model/purchases.hpp"
#include "common/model/saw_work.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

std::string describe_upper_bound(const Solution& solution) {
  const auto& [kind, value, lower_bound, bound] = solution.objective;
  const std::string text = format_value(bound);
  if (value == bound) return text + " (the plan is optimal)";
  if (solution.instance.has_true_shapes())
    return text + " (by area and the largest parts alone; true shapes seldom come near it)";
  return fmt::format("{} (gap {:.2f}%)", text, 100 * (1 - in_whole_amounts(value) / in_whole_amounts(bound)));
}

std::string describe_lower_bound(const Solution& solution) {
  const auto& [kind, value, bound, upper_bound] = solution.objective;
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

std::string describe_objective(const Solution& solution) {
  const Objective& objective = solution.objective;
  const std::string nouns = stock_noun(solution.instance) + "s";
  const std::string_view name = objective.kind == ObjectiveKind::sheets ? nouns : name_of(objective.kind);

  auto text =
      summary_line(name, (objective.kind == ObjectiveKind::value ? format_value : format_amount)(objective.value));
  text += summary_line(objective.bound_name(),
                       is_maximised(objective.kind) ? describe_upper_bound(solution) : describe_lower_bound(solution));
  if (objective.kind != ObjectiveKind::sheets && !solution.instance.strip_width)
    text += summary_line(nouns, std::to_string(solution.layouts.size()));
  return text;
}

/// "212 copies: 200 × coaster, 12 × tag", the commonest first.
std::string describe_extras(const Solution& solution) {
  const Instance& instance = solution.instance;
  if (!has_extras(instance)) return "";
  const std::vector<int> copies = copies_in(instance, solution.layouts);
  const auto beyond = [&](int part) { return copies[part] - instance.parts[part].quantity; };
  std::vector<std::string> entries;
  for (const int part : by_decreasing(indices(copies.size()), beyond)) {
    if (beyond(part) > 0) entries.push_back(fmt::format("{} × {}", beyond(part), instance.parts[part].id));
  }
  if (entries.empty()) return summary_line("extra copies", "none");

  const Extras extras = extras_in(instance, solution.layouts);
  const bool shows_value =
      !instance.fill && std::ranges::any_of(instance.parts, [](const Part& part) { return part.value.has_value(); });
  return summary_line("extra copies",
                      fmt::format("{}{}: {}", extras.copies, shows_value ? ", worth " + format_value(extras.value) : "",
                                  describe_some(entries)));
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

std::string describe_overheads(const Stats& stats) {
  if (stats.ranks == 1) return "";
  const Traffic& traffic = stats.traffic;
  const auto megabytes = [](std::int64_t bytes) { return static_cast<double>(bytes) / 1e6; };
  return summary_line(
      "rank 0",
      fmt::format(
          "started up in {:.3f} s, waited {:.0f}% of the search, sent {} ({:.2f} MB) and received {} ({:.2f} MB)",
          stats.startup_seconds, 100 * stats.manager_waiting, counted(traffic.messages_sent, "message"),
          megabytes(traffic.bytes_sent), traffic.messages_received, megabytes(traffic.bytes_received)));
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

  auto order = parts > 0 ? counted(parts, "part")
                         : counted(std::ssize(solution.instance.parts), "kind") + " of part to choose from";
  if (solution.instance.kits) order += " in a kit";
  auto text = summary_line("instance", solution.instance.name + ", " + order);
  for (const auto& note : notes) text += summary_line("read", note);
  text += summary_line("rules", describe_rules(solution.instance));
  text += summary_line("algorithm",
                       fmt::format("{}, seed {}, {}", solution.algorithm, solution.seed, counted(stats.ranks, "rank")));
  text += describe_objective(solution) + describe_extras(solution);
  if (const auto finishes = describe_finishes(solution); !finishes.empty()) text += summary_line("finished", finishes);
  text += solution.instance.strip_width ? describe_strip(solution.instance) : describe_purchases(solution);
  if (unplaced > 0) text += summary_line("unplaced", counted(unplaced, "part"));
  text += summary_line("utilisation", fmt::format("{:.1f}%", 100 * utilisation(solution)));
  text += describe_preference(solution) + describe_saw_work(solution);
  text += summary_line("evaluations",
                       fmt::format("{} in {:.3f} s, {:.0f} a second", stats.evaluations, stats.search_seconds,
                                   static_cast<double>(stats.evaluations) / std::max(stats.search_seconds, 1e-6)));
  if (!stats.busy.empty()) text += summary_line("load balance", describe_load(stats.busy, stats.manager_busy));
  return text + describe_overheads(stats) + summary_line("stopped by", stats.stopped_by);
}

}  // namespace hyperpack
