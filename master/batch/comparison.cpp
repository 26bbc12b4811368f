#include "master/batch/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "algorithms/core/lists.hpp"
#include "common/model/instance.hpp"
#include "master/batch/statistics.hpp"

namespace hyperpack {
namespace {

struct Outcome {
  double value = 0;
  bool more_is_better = false;
};

struct Contender {
  std::string name;
  std::map<Row, std::map<std::string, Outcome>> runs;  // by file and instance, and then by seed
};

/// In the order of their first rows.
std::vector<Contender> contenders_in(const std::vector<Row>& rows) {
  std::vector<Contender> contenders;
  for (const Row& row : rows) {
    if (row[column::status] != "ok") continue;
    auto contender = std::ranges::find(contenders, contender_of(row), &Contender::name);
    if (contender == contenders.end()) contender = contenders.insert(contender, {contender_of(row)});
    const std::string& kind = row[column::kind];
    contender->runs[{row[column::file], row[column::instance]}][row[column::seed]] = {
        std::strtod(row[column::value].c_str(), nullptr),
        kind == name_of(ObjectiveKind::value) || kind == name_of(ObjectiveKind::kits)};
  }
  return contenders;
}

/// One for each seed that has a run on every instance.
std::vector<double> totals_by_seed(const Contender& contender) {
  std::map<std::string, std::vector<double>> values;
  for (const auto& [instance, seeds] : contender.runs) {
    for (const auto& [seed, outcome] : seeds) values[seed].push_back(outcome.value);
  }
  std::vector<double> totals;
  for (const auto& [seed, each] : values) {
    if (each.size() == contender.runs.size()) totals.push_back(std::accumulate(each.begin(), each.end(), 0.0));
  }
  return totals;
}

/// For each pair, how much better `other` is, in percent of the two values' mean.
std::vector<double> gains_over(const Contender& first, const Contender& other) {
  std::vector<double> gains;
  const auto add = [&](double of_first, double of_other, bool more_is_better) {
    const double more = of_other == of_first ? 0 : 200 * (of_other - of_first) / (of_other + of_first);
    // Rounded, so that sums in another order still tie.
    gains.push_back(std::round((more_is_better ? more : -more) * 1e9) / 1e9);
  };

  for (const auto& [instance, seeds] : first.runs) {
    const auto others = other.runs.find(instance);
    if (others == other.runs.end()) continue;
    std::optional<std::pair<double, double>> totals;
    const bool more_is_better = seeds.begin()->second.more_is_better;
    for (const auto& [seed, outcome] : seeds) {
      const auto paired = others->second.find(seed);
      if (paired == others->second.end()) continue;
      if (first.runs.size() == 1) add(outcome.value, paired->second.value, more_is_better);
      if (!totals) totals.emplace();
      totals->first += outcome.value;
      totals->second += paired->second.value;
    }
    if (totals && first.runs.size() > 1) add(totals->first, totals->second, more_is_better);
  }
  return gains;
}

std::string table_line(std::string_view label, const std::vector<std::string>& cells, std::string_view interval) {
  std::string text = fmt::format("{:<24}", label);
  for (const auto& cell : cells) text += fmt::format(" {:>10}", cell);
  return fmt::format("{}   {}\n", text, interval);
}

}  // namespace

std::string spread_table(const std::vector<Row>& rows) {
  const auto shown = [](double value) { return fmt::format("{:.7g}", value); };
  std::string text;
  for (const Contender& contender : contenders_in(rows)) {
    const std::vector<double> totals = totals_by_seed(contender);
    if (totals.size() < 2) continue;
    const auto [mean, deviation, margin] = estimate_of(totals);
    const auto [least, most] = std::ranges::minmax(totals);
    text += table_line(
        contender.name,
        {std::to_string(totals.size()), shown(least), shown(most), fmt::format("{:.3g}", deviation), shown(mean)},
        shown(mean - margin) + " to " + shown(mean + margin));
  }
  if (text.empty()) return "";
  return table_line("spread of a seed's total", {"seeds", "least", "most", "deviation", "mean"}, "its 95% interval") +
         text + "\n";
}

std::string comparison_table(const std::vector<Row>& rows) {
  const std::vector<Contender> contenders = contenders_in(rows);
  std::vector<std::pair<std::string, std::vector<double>>> compared;
  std::vector<double> p_values;
  for (std::size_t other = 1; other < contenders.size(); ++other) {
    std::vector<double> gains = gains_over(contenders[0], contenders[other]);
    if (gains.size() < 2) continue;
    p_values.push_back(signed_rank_p(gains));
    compared.emplace_back(contenders[other].name, std::move(gains));
  }
  if (compared.empty()) return "";
  p_values = holm_corrected(p_values);

  std::string text =
      table_line("against " + contenders[0].name, {"better", "equal", "worse", "p", "mean gain"}, "its 95% interval");
  for (std::size_t index = 0; index < compared.size(); ++index) {
    const auto& [name, gains] = compared[index];
    const auto better = std::ranges::count_if(gains, [](double gain) { return gain > 0; });
    const auto equal = std::ranges::count(gains, 0.0);
    const auto [mean, deviation, margin] = estimate_of(gains);
    text += table_line(name,
                       {std::to_string(better), std::to_string(equal), std::to_string(count_of(gains) - better - equal),
                        fmt::format("{:.2g}", p_values[index]), fmt::format("{:.2f}%", mean)},
                       fmt::format("{:.2f}% to {:.2f}%", mean - margin, mean + margin));
  }
  return fmt::format("{}p is from Wilcoxon's signed-rank test, paired by {}{}\n\n", text,
                     contenders[0].runs.size() == 1 ? "seed" : "instance",
                     compared.size() > 1 ? ", with Holm's correction" : "");
}

}  // namespace hyperpack
