#include "common/io/writers/history_plot.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hyperpack {
namespace {

constexpr double left = 90;
constexpr double right = 680;
constexpr double top = 10;
constexpr double bottom = 130;

std::string caption(double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y + 4, anchor, text);
}

}  // namespace

std::string plot_history(const Solution& solution) {
  const auto& history = solution.stats.history;
  if (history.empty()) return {};
  const Amount bound = solution.objective.bound();
  const Amount least = std::min(bound, std::ranges::min(history, {}, &Improvement::value).value);
  const Amount most = std::max(bound, std::ranges::max(history, {}, &Improvement::value).value);
  const double duration = std::max({solution.stats.search_seconds, history.back().seconds, 0.001});
  const auto x_of = [&](double seconds) { return left + (right - left) * std::clamp(seconds / duration, 0.0, 1.0); };
  const auto y_of = [&](Amount value) {
    const double range = in_whole_amounts(most) - in_whole_amounts(least);
    const double share = range > 0 ? (in_whole_amounts(value) - in_whole_amounts(least)) / range : 0.5;
    return bottom - 12 - share * (bottom - top - 18);
  };
  const auto tick = [&](Amount value) {
    const double amount = in_whole_amounts(value);
    const bool is_money = solution.objective.kind == ObjectiveKind::cost && amount < 1e6;
    return caption(left - 6, y_of(value), "end",
                   is_money ? fmt::format("{:.2f}", amount) : fmt::format("{:.8g}", amount));
  };

  auto steps = fmt::format("M{:.1f} {:.1f}", x_of(history[0].seconds), y_of(history[0].value));
  for (const Improvement& step : history) steps += fmt::format("H{:.1f}V{:.1f}", x_of(step.seconds), y_of(step.value));
  const Improvement& last = history.back();
  auto captions = tick(least) + (most > least ? tick(most) : "");
  if (y_of(last.value) > y_of(most) + 12 && y_of(last.value) < y_of(least) - 12) captions += tick(last.value);
  captions += caption(left, bottom + 12, "middle", "0") +
              caption(right, bottom + 12, "end", fmt::format("{:.4g} s", duration)) +
              caption((left + right) / 2, bottom + 12, "middle",
                      fmt::format("best {} against time; dashed: the {}", name_of(solution.objective.kind),
                                  solution.objective.bound_name()));
  return fmt::format(
      R"(<svg viewBox="0 0 700 152" width="700" font-size="11" role="img" aria-label="Best value against time">
<g fill="none" stroke="#000"><path d="M{0} {2}V{3}H{1}" stroke="#777"/><path d="M{0} {4:.1f}H{1}" stroke-dasharray="5 4"/>
<path d="{5}H{1}" stroke="#15508c" stroke-width="2"/></g><circle cx="{6:.1f}" cy="{7:.1f}" r="3.5" fill="#15508c"/>
{8}</svg>
)",
      left, right, top, bottom, y_of(bound), steps, x_of(last.seconds), y_of(last.value), captions);
}

}  // namespace hyperpack
