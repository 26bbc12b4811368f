#include "common/io/writers/html/overview.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/io/text/measure.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/history_plot.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/model/banding.hpp"
#include "common/model/demand.hpp"
#include "common/model/limits.hpp"
#include "common/model/purchases.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

std::string figure(std::string_view value, std::string_view meaning) {
  return fmt::format("<div><b>{}</b>{}</div>", escape_markup(value), escape_markup(meaning));
}

std::string count_figure(long long count, const std::string& noun) {
  return figure(std::to_string(count), count == 1 ? noun : noun + "s");
}

std::string objective_figures(const Solution& solution) {
  const Instance& instance = solution.instance;
  const auto [kind, value, bound] =
      std::tuple(solution.objective.kind, solution.objective.value, solution.objective.bound());
  const bool is_money = kind == ObjectiveKind::cost && has_prices(instance);
  const bool is_area = kind == ObjectiveKind::cost && !is_money;
  const auto format = [&](Amount amount) {
    if (is_money) return format_money(amount);
    if (is_area)
      return with_unit(fmt::format("{:.12g}", in_whole_amounts(amount)), instance) + (instance.unit.empty() ? "" : "²");
    if (kind == ObjectiveKind::value) return format_value(amount);
    if (kind != ObjectiveKind::length) return format_amount(amount);
    const auto length = static_cast<Length>(std::clamp<Amount>(amount / one_unit, 0, limits::strip_length * one_unit));
    return with_unit(format_measure(strip_length_shown(length, instance), instance.unit), instance);
  };
  const auto sheets = std::ssize(solution.layouts);
  auto text = kind == ObjectiveKind::sheets ? count_figure(sheets, stock_noun(instance))
                                            : figure(format(value), is_area ? "cost, as area" : name_of(kind));
  const bool is_optimal = value == bound && solution.unplaced.empty();
  text +=
      figure(format(bound), std::string(solution.objective.bound_name()) + (is_optimal ? ": no plan does better" : ""));
  if (kind != ObjectiveKind::sheets && !instance.strip_width) text += count_figure(sheets, stock_noun(instance));
  if (kind == ObjectiveKind::sheets && instance.sheets[0].cost)
    text += figure(format_money(*instance.sheets[0].cost * sheets), "cost");
  return text;
}

/// These are `saw_work_of`'s figures, from the cut sequences that the pages hold already.
std::string sawing_figures(const PrintedPlan& plan) {
  long long cuts = 0;
  long long settings = 0;
  Wide length = 0;
  for (const LayoutPage& page : plan.pages) {
    if (!page.sequence) continue;
    cuts += std::ssize(page.sheets) * std::ssize(page.sequence->cuts);
    settings += std::ssize(page.sheets) * page.sequence->settings();
    length += std::ssize(page.sheets) * page.sequence->length();
  }
  if (cuts == 0) return {};
  const TotalLength total = total_length(length, plan.instance);
  return count_figure(cuts, "cut") + count_figure(settings, "fence setting") +
         figure(total.text, "cut length" + total.condition);
}

std::string figures(const PrintedPlan& plan) {
  long long placed = 0;
  for (const Layout& layout : plan.solution.layouts) placed += std::ssize(layout.placements);
  auto text = objective_figures(plan.solution);
  if (placed > 0) text += figure(fmt::format("{:.1f}%", 100 * std::max(0.0, 1 - utilisation(plan.solution))), "waste");
  text += count_figure(placed, "part");
  if (has_extras(plan.instance))
    text += figure(std::to_string(extras_in(plan.instance, plan.solution.layouts).copies), "of them extra");
  if (!plan.instance.strip_width) text += count_figure(std::ssize(plan.pages), "distinct layout");
  const auto finishes = describe_finishes(plan.solution);
  return "<div class=\"figures\">" + text + sawing_figures(plan) + "</div>\n" +
         (finishes.empty() ? "" : "<p>Finished: " + finishes + ".</p>\n");
}

std::string warnings(const Instance& instance) {
  std::string lines;
  for (const auto& warning : instance.warnings) lines += "<p>warning: " + escape_markup(warning) + "</p>\n";
  return lines.empty() ? "" : "<div class=\"alert\">" + lines + "</div>\n";
}

std::string titled_table(std::string_view title, const std::vector<std::string>& header, const std::string& rows) {
  if (rows.empty()) return {};
  return fmt::format("<div><h2>{}</h2><table><thead>{}<tbody>{}</table></div>\n", title, table_row(header, "th"), rows);
}

std::string size_heading(const Instance& instance) { return escape_markup(with_unit("Size", instance)); }

std::string unplaced(const PrintedPlan& plan) {
  std::string rows;
  for (const auto& [id, quantity, reason] : plan.solution.unplaced) {
    rows += table_row({std::to_string(quantity), escape_markup(id),
                       describe(plan.catalogue.part(id), plan.instance.unit), escape_markup(reason)});
  }
  const auto table = titled_table("Unplaced parts", {"Count", "Part", size_heading(plan.instance), "Why"}, rows);
  return rows.empty() ? "" : "<div class=\"alert\">" + table + "</div>\n";
}

std::string stock_table(const PrintedPlan& plan, std::string_view title, const std::vector<Purchase>& purchases,
                        bool shows_costs) {
  std::string rows;
  for (const auto& [sheet, count] : purchases) {
    std::vector cells{std::to_string(count), describe_stock(sheet, plan.instance),
                      escape_markup(plan.material_name(sheet.material)), escape_markup(sheet.id)};
    if (shows_costs) cells.push_back(sheet.cost ? format_money(*sheet.cost * count) : "no price");
    rows += table_row(cells);
  }
  std::vector<std::string> header{"Count", size_heading(plan.instance), "Material", "Stock"};
  if (shows_costs) header.emplace_back("Cost");
  return titled_table(title, header, rows);
}

std::string stock_tables(const PrintedPlan& plan) {
  const Instance& instance = plan.instance;
  const auto [to_buy, on_rack] = stock_sources_of(plan.solution);
  const auto is_priced = [](const Purchase& purchase) { return purchase.sheet.cost.value_or(0) > 0; };
  std::string nouns = stock_noun(instance) + "s";
  nouns[0] = static_cast<char>(std::toupper(nouns[0]));
  return stock_table(plan, instance.strip_width ? "Strip to cut" : nouns + " to buy", to_buy, has_prices(instance)) +
         stock_table(plan, nouns + " from your stock", on_rack, std::ranges::any_of(on_rack, is_priced));
}

std::string banding_table(const PrintedPlan& plan) {
  std::string rows;
  std::string condition;
  for (const auto& [band, total] : banding_of(plan.solution)) {
    const TotalLength length = total_length(total.length, plan.instance);
    condition = length.condition;
    rows += table_row({plan.bands.sample(band), escape_markup(describe(band, plan.instance)),
                       std::to_string(total.edges), escape_markup(length.text)});
  }
  return titled_table("Edge banding", {"Line", "Kind", "Edges", "Length" + condition}, rows);
}

std::string legend(const Instance& instance) {
  auto lines = legend_of(instance);
  lines.emplace_back("A part too small for its name shows its number. Dashed outlines are offcuts worth keeping.");
  if (instance.needs_guillotine() && !has_only_bars(instance)) {
    lines.emplace_back("Circled numbers are the steps of the cut list, and letters on black are pieces.");
    lines.emplace_back("The sheet is piece A, and what is left of a piece keeps its letter.");
    lines.emplace_back("\"A — 2 × 300 → B, C\" is two cuts across the drawing, each 300 above the lower edge of A.");
    lines.emplace_back("They take off B and C. With \"|\" a cut runs up the drawing, that far from the left edge.");
    lines.emplace_back("The blade lies beyond the measure.");
  }
  return "<h2>Reading the layouts</h2><p>" + escape_markup(joined(lines, " ")) + "</p>\n";
}

}  // namespace

std::string overview_of(const PrintedPlan& plan) {
  return fmt::format("<h1>{}</h1><p>{}</p>\n{}{}{}<div class=\"tables\">{}{}</div>\n{}",
                     escape_markup(plan.instance.name), escape_markup(describe_rules(plan.instance)),
                     warnings(plan.instance), figures(plan), unplaced(plan), stock_tables(plan), banding_table(plan),
                     legend(plan.instance));
}

std::string search_report_of(const Solution& solution) {
  const Stats& stats = solution.stats;
  return fmt::format(
      "<div class=\"search\"><h2>Search</h2><p>{}, seed {}: {} in {:.2f} s on {}; stopped by: {}</p>\n{}</div>\n",
      escape_markup(solution.algorithm), solution.seed, counted(stats.evaluations, "evaluation"), stats.search_seconds,
      counted(stats.ranks, "rank"), escape_markup(stats.stopped_by), plot_history(solution));
}

}  // namespace hyperpack
