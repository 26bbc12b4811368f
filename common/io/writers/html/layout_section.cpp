#include "common/io/writers/html/layout_section.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "common/io/text/measure.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/html/cut_list.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/io/writers/picture/bar.hpp"
#include "common/io/writers/picture/cut_marks.hpp"
#include "common/model/offcuts.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

std::string titled_list(std::string_view title, const std::string& items, std::string_view tag = "ul") {
  constexpr int most_kept_together = 5;
  if (items.empty()) return {};
  const bool is_short = std::ranges::count(items, '\n') <= most_kept_together;
  return fmt::format("<div{0}><h3>{1}</h3>\n<{2}>{3}</{2}></div>", is_short ? R"( class="short")" : "", title, tag,
                     items);
}

std::string parts_and_banding(const PrintedPlan& plan, const LayoutPage& page) {
  const Instance& instance = plan.instance;
  // In the instance's order, with extra copies and fixed ones apart.
  std::map<std::tuple<const Part*, bool, bool>, int> counts;
  for (const Placement& placement : page.layout.placements)
    ++counts[{&plan.catalogue.part(placement.part), placement.is_extra, page.fixed.contains(placement)}];
  std::string parts;
  std::set<Band> kinds;
  for (const auto& [key, count] : counts) {
    const auto [part, is_extra, stays] = key;
    auto notes = fmt::format("{}{}", is_extra ? ", extra" : "", stays ? ", fixed" : "");
    for (const auto& [name, text] : part->tags) notes += text.empty() ? "" : " · " + escape_markup(text);
    parts += fmt::format("<li>{} × {} <b>{}</b>: <span>{}{}</span>{}</li>\n", count, part_number(instance, *part),
                         escape_markup(part->id), describe(*part, instance.unit), is_fixed(instance, *part) ? " ↔" : "",
                         notes);
    for (const Band& band : part->banding) {
      if (!band.kind.empty()) kinds.insert(band);
    }
  }
  std::string bands;
  for (const Band& band : kinds)
    bands += fmt::format("<li>{} {}</li>\n", plan.bands.sample(band), escape_markup(describe(band, instance)));
  return titled_list("Parts", parts) + titled_list("Banding", bands);
}

std::string offcut_list(const std::vector<Box>& offcuts, const Instance& instance) {
  std::string items;
  for (auto first = offcuts.begin(); first != offcuts.end();) {
    const auto last = std::find_if(first, offcuts.end(), [&](const Box& box) { return box.size() != first->size(); });
    items += fmt::format("<li>{}{}</li>\n", describe(first->size(), instance.unit),
                         last - first > 1 ? fmt::format(" ({} of them)", last - first) : "");
    first = last;
  }
  return titled_list("Offcuts", items);
}

std::string heading(const PrintedPlan& plan, std::size_t index, const Sheet& sheet) {
  constexpr std::size_t longest_in_title = 30;
  const LayoutPage& page = plan.pages[index];
  const auto count = std::ssize(page.sheets);
  const auto numbers =
      fmt::format("{}{} {}", sheet.is_bar ? "Bar" : "Sheet", count == 1 ? "" : "s", format_ranges(page.sheets));
  const bool is_long = numbers.size() > longest_in_title;
  auto title = is_long ? counted(count, sheet.is_bar ? "bar" : "sheet") : numbers;
  if (plan.instance.strip_width) title = "Strip";
  const auto material = plan.material_name(page.material);
  title += ": " + material + (material.empty() ? "" : ", ");
  title += with_unit(describe_stock(sheet, plan.instance), plan.instance);
  const auto facts =
      fmt::format("{} · layout {} of {} · stock {} · {} · {:.1f}% waste{}", plan.instance.name, index + 1,
                  plan.pages.size(), sheet.id, counted(std::ssize(page.layout.placements), "part"),
                  100 * std::max(0.0, 1 - utilisation(plan.catalogue, page.layout)), is_long ? " · " + numbers : "");
  return fmt::format("<header><h2><span class=\"times\">× {}</span>{}</h2><p>{}</p></header>\n", count,
                     escape_markup(title), escape_markup(facts));
}

/// "2 × #1 Leg 720, 1 × #3 Rail 450", in the order of cutting.
std::string lengths_along(const PrintedPlan& plan, const Layout& layout) {
  std::vector<std::string> entries;
  for (auto first = layout.placements.begin(); first != layout.placements.end();) {
    const auto differs = [&](const Placement& next) {
      return next.part != first->part || next.is_extra != first->is_extra;
    };
    const auto last = std::find_if(first, layout.placements.end(), differs);
    const Part& part = plan.catalogue.part(first->part);
    entries.push_back(fmt::format("{} × {} {} <b>{}</b>{}", last - first, part_number(plan.instance, part),
                                  escape_markup(part.id), describe(part, plan.instance.unit),
                                  first->is_extra ? " (extra)" : ""));
    first = last;
  }
  return joined(entries);
}

/// Several bars share a page, and all are drawn to one scale.
std::string bar_section(const PrintedPlan& plan, std::size_t index, const Sheet& bar, const std::vector<Box>& offcuts) {
  constexpr double width = 900;
  Length longest = 0;
  for (const Sheet& sheet : plan.instance.sheets) longest = std::max(longest, sheet.is_bar ? sheet.size.width : 0);

  const Layout& layout = plan.pages[index].layout;
  auto cuts = lengths_along(plan, layout);
  for (const Box& offcut : offcuts) cuts += "; offcut " + format_measure(offcut.width(), plan.instance.unit);
  return fmt::format(
      R"(<section id="layout{}" class="bar">{}<svg viewBox="-1 -1 {} {}">{}</svg><p>{}</p></section>)"
      "\n",
      index + 1, heading(plan, index, bar), width + 2, bar_height + 2,
      draw_bar(plan.instance, plan.catalogue, layout, width / in_units(longest), plan.pages[index].fixed), cuts);
}

}  // namespace

std::string layout_section(const PrintedPlan& plan, std::size_t index, const Paper& paper) {
  const Instance& instance = plan.instance;
  const LayoutPage& page = plan.pages[index];
  const Layout& layout = page.layout;
  const std::optional<CutSequence>& sequence = page.sequence;
  const Sheet sheet = plan.catalogue.stock_of(layout);
  const auto offcuts = usable_offcuts(instance, plan.catalogue, layout, sequence);
  if (sheet.is_bar) return bar_section(plan, index, sheet, offcuts);
  const auto steps = sequence ? steps_of(sequence->cuts) : std::vector<CutStep>();

  auto lists = parts_and_banding(plan, page) + offcut_list(offcuts, instance);
  if (sequence) {
    lists += titled_list(counted(std::ssize(sequence->cuts), "cut") + ", " + counted(sequence->settings(), "setting"),
                         cut_list_of(plan, layout, steps, offcuts), "ol");
  }

  const PageFit fit = fit_page(paper, sheet.size, instance.strip_width.has_value(), lists);
  const double near_margin = sequence ? marks_margin : 1;  // left and below
  const double far_margin = sequence ? marks_margin / 3 : 1;
  const double width = in_units(sheet.size.width) * fit.scale + near_margin + far_margin;
  const double height = in_units(sheet.size.height) * fit.scale + near_margin + far_margin;
  constexpr std::array arrangements{"below", "beside", "following", "strip"};
  return fmt::format(
      R"(<section id="layout{}" class="{}" style="--width: {}px; --aspect: {:.5f}; --columns: {}">{})"
      R"(<div class="drawing"><svg viewBox="{} {} {} {}" preserveAspectRatio="xMinYMin">{}</svg></div>)"
      "\n<div class=\"lists\">{}</div></section>\n",
      index + 1, arrangements.at(static_cast<std::size_t>(fit.lists)), pixels(width), width / height, fit.columns,
      heading(plan, index, sheet), -near_margin, -far_margin, pixels(width), pixels(height),
      draw_layout(instance, plan.catalogue, layout, fit.scale, page.fixed, Marks{plan.bands, offcuts, steps}), lists);
}

}  // namespace hyperpack
