#include "common/io/writers/html/part_lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "common/io/text/measure.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/io/writers/tag_columns.hpp"
#include "common/model/banding.hpp"
#include "common/model/demand.hpp"
#include "common/model/purchases.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

/// "4", or "4 + 12 extra".
std::string describe_count(const Instance& instance, const Part& part, int placed) {
  if (instance.kits) return std::to_string(placed);
  if (placed <= part.quantity) return std::to_string(part.quantity);
  return fmt::format("{}{} extra", part.quantity > 0 ? fmt::format("{} + ", part.quantity) : "",
                     placed - part.quantity);
}

std::string gallery_entry(const PrintedPlan& plan, const Part& part, int placed) {
  constexpr double most_width = 162;  // in pixels
  constexpr double most_height = 120;
  const double width = in_units(part.figure.size().width);
  const double height = in_units(part.figure.size().height);
  const double scale = std::min(most_width / width, most_height / height);
  const auto holes = std::ssize(part.loops) - 1;
  return fmt::format(R"(<figure><svg viewBox="{} {} {} {}">{}</svg><figcaption>{} <b>{}</b> × {}<br>{}{}</figcaption>)"
                     "</figure>\n",
                     pixels((width * scale - most_width) / 2 - 1), pixels((height * scale - most_height) / 2 - 1),
                     most_width + 2, most_height + 2, draw_part(plan.instance, part, scale, plan.bands),
                     part_number(plan.instance, part), escape_markup(part.id),
                     describe_count(plan.instance, part, placed),
                     escape_markup(with_unit(describe(part, plan.instance.unit), plan.instance)),
                     holes > 0 ? ", " + counted(holes, "hole") : "");
}

/// Sheets that follow each other, with the same number of a part's copies on each.
struct SheetRun {
  int first = 0;
  int last = 0;
  int copies = 0;
};

/// For each part of the instance.
std::vector<std::vector<SheetRun>> sheet_runs(const PrintedPlan& plan) {
  std::vector<std::vector<SheetRun>> runs(plan.instance.parts.size());
  int sheet = 0;
  for (const Layout& layout : plan.solution.layouts) {
    ++sheet;
    std::map<const Part*, int> counts;
    for (const Placement& placement : layout.placements) ++counts[&plan.catalogue.part(placement.part)];
    for (const auto& [part, copies] : counts) {
      std::vector<SheetRun>& own = runs[part - plan.instance.parts.data()];
      if (own.empty() || own.back().last != sheet - 1 || own.back().copies != copies)
        own.push_back({sheet, sheet, copies});
      own.back().last = sheet;
    }
  }
  return runs;
}

/// "1–3 (2 each), 4, 6 (3)".
std::string whereabouts(const std::vector<SheetRun>& runs, int quantity) {
  std::vector<std::string> entries;
  for (const auto [first, last, copies] : runs) {
    auto entry = first == last ? std::to_string(first) : fmt::format("{}–{}", first, last);
    if (copies > 1) entry += fmt::format("&nbsp;({}{})", copies, first == last ? "" : "&nbsp;each");
    entries.push_back(std::move(entry));
    quantity -= (last - first + 1) * copies;
  }
  if (quantity > 0) entries.push_back(fmt::format("<b>{} unplaced</b>", quantity));
  return joined(entries);
}

}  // namespace

std::string gallery_of(const PrintedPlan& plan) {
  const auto is_drawn = [](const Part& part) { return !is_rectangle(part) || part.artwork; };
  if (!plan.instance.has_true_shapes() && std::ranges::none_of(plan.instance.parts, is_drawn)) return {};
  std::string text = "<h2>The parts as they were read</h2><p>Each is drawn to a scale of its own.</p>\n";
  text += "<div class=\"gallery\">\n";
  const std::vector<int> copies = copies_in(plan.instance, plan.solution.layouts);
  for (std::size_t index = 0; index < copies.size(); ++index)
    text += gallery_entry(plan, plan.instance.parts[index], copies[index]);
  return text + "</div>\n";
}

std::string checklist_of(const PrintedPlan& plan) {
  const Instance& instance = plan.instance;
  const bool has_banding = std::ranges::any_of(instance.parts, is_banded);
  std::vector<std::string> header{"",      "No.",
                                  "Part",  escape_markup(with_unit("Size", instance)),
                                  "Count", has_only_bars(instance) ? "On bars (copies)" : "On sheets (copies)"};
  const bool shows_priorities = has_priorities(instance);
  if (shows_priorities) header.emplace_back("Priority");
  if (has_banding) header.emplace_back("Banding");
  const TagColumns tags(instance);
  for (const std::string& name : tags.names()) header.push_back(escape_markup(name));

  std::map<std::string_view, std::size_t> rank_of;  // each material, in the order of the pages
  for (const LayoutPage& page : plan.pages) rank_of.try_emplace(page.material, rank_of.size());
  std::map<std::size_t, std::string> groups;
  const auto runs = sheet_runs(plan);
  const std::vector<int> copies = copies_in(instance, plan.solution.layouts);
  for (const Part& part : instance.parts) {
    std::string& rows = groups[rank_of.try_emplace(part.material, rank_of.size()).first->second];
    if (rows.empty() && rank_of.size() > 1) {
      rows = fmt::format("<tr class=\"group\"><th colspan=\"{}\">{}\n", header.size(),
                         part.material.empty() ? "Any material" : escape_markup(plan.material_name(part.material)));
    }
    std::vector<std::string> cells{"",
                                   part_number(instance, part),
                                   escape_markup(part.id),
                                   describe(part, instance.unit) + (is_fixed(instance, part) ? ", grain ↔" : ""),
                                   describe_count(instance, part, copies[&part - instance.parts.data()]),
                                   whereabouts(runs[&part - instance.parts.data()], instance.kits ? 0 : part.quantity)};
    if (shows_priorities) cells.push_back(part.priority ? std::to_string(*part.priority) : "");
    if (has_banding) cells.push_back(escape_markup(describe_banding(part, instance)));
    for (const std::string& text : tags.texts_of(part)) cells.push_back(escape_markup(text));
    rows += table_row(cells);
  }
  auto text = R"(<section id="parts"><h2>All parts</h2><table><thead>)" + table_row(header, "th") + "<tbody>";
  for (const auto& [rank, rows] : groups) text += rows;
  return text + "</table></section>\n";
}

}  // namespace hyperpack
