#include "common/io/writers/html/quote_tables.hpp"

#include <fmt/format.h>

#include <map>

#include "common/io/writers/drawing.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/io/writers/quote.hpp"
#include "common/io/writers/tag_columns.hpp"
#include "common/model/purchases.hpp"

namespace hyperpack {
namespace {

class QuoteTables {
 public:
  explicit QuoteTables(const PrintedPlan& plan)
      : plan_(plan),
        instance_(plan.instance),
        quote_(quote_for(plan.solution)),
        is_money_(has_prices(instance_)),
        shows_loops_(!instance_.needs_guillotine() && !has_only_bars(instance_)) {}

  std::string by_part() const {
    std::string rows;
    for (const Part& part : instance_.parts) {
      rows += row(part_number(instance_, part) + " " + escape_markup(part.id),
                  quote_.parts[&part - instance_.parts.data()]);
    }
    return table("Part", rows);
  }

  std::string by_tags() const {
    std::string tables;
    const TagColumns columns(instance_);
    for (const std::string& name : columns.names()) {
      std::map<std::string_view, QuoteLine> lines;
      for (const Part& part : instance_.parts) {
        const auto tag = std::ranges::find(part.tags, name, &Tags::value_type::first);
        const std::string_view text = tag == part.tags.end() ? std::string_view() : tag->second;
        lines[text].add(quote_.parts[&part - instance_.parts.data()]);
      }
      std::string rows;
      for (const auto& [text, line] : lines) rows += row(text.empty() ? "<i>none</i>" : escape_markup(text), line);
      tables += table(escape_markup(name), rows);
    }
    return tables;
  }

  std::string by_sheet() const {
    if (instance_.strip_width) return {};
    std::string rows;
    for (const LayoutPage& page : plan_.pages) {
      rows +=
          row(format_ranges(page.sheets) + (page.sheets.size() > 1 ? ", each" : ""), quote_.sheets[page.sheets[0] - 1]);
    }
    return table(has_only_bars(instance_) ? "Bar" : "Sheet", rows);
  }

 private:
  static std::string rounded(double value) { return with_digits(value, 4); }

  std::string measured(const std::string& heading, std::string_view power = "") const {
    return instance_.unit.empty() ? heading : fmt::format("{}, {}{}", heading, escape_markup(instance_.unit), power);
  }

  std::string table(const std::string& subject, const std::string& rows) const {
    std::vector<std::string> header{subject, "Parts", measured("Area", "²")};
    if (shows_loops_) header.insert(header.end(), {measured("Cut length"), "Pierces"});
    if (is_money_) header.emplace_back("Material cost");
    if (!is_money_)
      header.push_back(instance_.strip_width ? measured("Share of strip") : measured("Share of stock", "²"));
    if (quote_.has_weights) header.emplace_back("Weight, kg");
    if (quote_.has_times) header.emplace_back("Machine time, min");
    return fmt::format("<table><thead>{}<tbody>{}{}</table>\n", table_row(header, "th"), rows,
                       row("Total", quote_.total, "th"));
  }

  std::string row(const std::string& subject, const QuoteLine& line, std::string_view tag = "td") const {
    std::vector<std::string> cells{subject, std::to_string(line.quantity), rounded(line.area)};
    if (shows_loops_) cells.insert(cells.end(), {rounded(line.cut_length), std::to_string(line.pierces)});
    cells.push_back(is_money_ ? format_money(line.material_cost) : rounded(in_whole_amounts(line.material_cost)));
    if (quote_.has_weights) cells.push_back(line.kilograms ? fmt::format("{:.3f}", *line.kilograms) : "");
    if (quote_.has_times) cells.push_back(line.minutes ? fmt::format("{:.2f}", *line.minutes) : "");
    return table_row(cells, tag);
  }

  const PrintedPlan& plan_;
  const Instance& instance_;
  Quote quote_;
  bool is_money_;
  bool shows_loops_;  // a saw shares its cuts between parts, and pierces nothing
};

}  // namespace

std::string quote_section(const PrintedPlan& plan) {
  if (plan.solution.layouts.empty()) return {};
  const QuoteTables tables(plan);
  return fmt::format(
      "<section id=\"quote\"><h2>Quote</h2><p>Parts share the stock that they lie on by their areas, waste "
      "included.</p>\n{}{}{}</section>\n",
      tables.by_part(), tables.by_tags(), tables.by_sheet());
}

}  // namespace hyperpack
