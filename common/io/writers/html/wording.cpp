#include "common/io/writers/html/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/io/text/measure.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/model/banding.hpp"
#include "common/model/demand.hpp"
#include "common/model/purchases.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

/// No sheet is 600 cm or 600 in long, and few but those in inches measure whole feet.
std::optional<Unit> likely_unit(const Instance& instance) {
  Size largest{instance.strip_width.value_or(0), instance.strip_width.value_or(0)};
  for (const Sheet& sheet : instance.sheets) largest = std::max(largest, sheet.size);
  const Length longest = std::max(largest.width, largest.height);
  constexpr Length foot = 12 * one_unit;
  if (longest >= 600 * one_unit) return Unit::mm;
  if (longest <= 12 * foot && largest.width % foot == 0 && largest.height % foot == 0) return Unit::in;
  return std::nullopt;
}

}  // namespace

std::string format_money(Amount amount) {
  constexpr Amount cent = one_amount / 100;
  const Wide cents = (std::max<Amount>(amount, 0) + cent / 2) / cent;
  return fmt::format("{}.{:02}", cents / 100, static_cast<int>(cents % 100));
}

std::string format_value(Amount amount) { return fmt::format("{:.12g}", in_whole_amounts(amount)); }

std::string with_digits(double value, int digits) {
  int places = 0;
  for (double scaled = value, least = std::pow(10, digits - 1); scaled < least && places < amount_places; scaled *= 10)
    ++places;
  return format_decimal(static_cast<Wide>(std::round(value * std::pow(10, places))), places);
}

TotalLength total_length(Wide length, const Instance& instance) {
  const double units = static_cast<double>(length) / one_unit;
  const auto unit = instance.unit.empty() ? likely_unit(instance) : unit_named(instance.unit);
  if (!unit) return {with_unit(fmt::format("{:.10g}", units), instance)};
  const Unit large = is_imperial(*unit) ? Unit::ft : Unit::m;
  const double value = units * static_cast<int>(*unit) / static_cast<int>(large);
  return {fmt::format("{:.{}f} {}", value, value < 1 ? 2 : 1, name_of(large)),
          instance.unit.empty() ? fmt::format(", if sizes are in {}", *unit == Unit::in ? "inches" : "mm") : ""};
}

std::string format_ranges(std::span<const int> numbers) {
  std::vector<std::string> ranges;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    ranges.push_back(std::to_string(numbers[first]));
    if (last > first) ranges.back() += "–" + std::to_string(numbers[last]);
  }
  return joined(ranges);
}

std::string with_unit(std::string text, const Instance& instance) {
  if (!instance.unit.empty()) text.append(" ").append(instance.unit);
  return text;
}

Length strip_length_shown(Length length, const Instance& instance) {
  if (!is_checked_as_shapes(instance)) return length;
  Length step = 1;
  while (length / step >= 100'000) step *= 10;
  return ceil_div(length, step) * step;
}

std::string describe_stock(const Sheet& sheet, const Instance& instance) {
  if (!instance.strip_width) return describe(sheet, instance.unit);
  return describe(Size{sheet.size.width, strip_length_shown(sheet.size.height, instance)}, instance.unit);
}

std::string stock_noun(const Instance& instance) {
  if (std::ranges::none_of(instance.parts, &Part::is_bar)) return "sheet";
  return has_only_bars(instance) ? "bar" : "stock piece";
}

std::string describe_finishes(const Solution& solution) {
  constexpr std::size_t most_named = 6;
  if (solution.instance.strip_width || !has_priorities(solution.instance)) return "";
  const std::string noun = has_only_bars(solution.instance) ? "bar" : "sheet";
  std::vector<std::string> entries;
  for (const auto& [priority, sheet] : finishes_of(solution))
    entries.push_back(fmt::format("priority {} on {} {}", priority, noun, sheet));
  if (entries.size() > most_named) {
    entries.erase(entries.begin() + most_named - 2, entries.end() - 1);
    entries.insert(entries.end() - 1, "…");
  }
  return joined(entries);
}

bool names_length(std::string_view name, Length length, const Instance& instance) {
  const auto number = format_measure(length, instance.unit);
  const auto is_numeral_at = [&](std::size_t index) {
    return index < name.size() && std::string_view("0123456789.,/").find(name[index]) != std::string_view::npos;
  };
  for (auto start = name.find(number); start != std::string_view::npos; start = name.find(number, start + 1)) {
    if ((start == 0 || !is_numeral_at(start - 1)) && !is_numeral_at(start + number.size())) return true;
  }
  return false;
}

std::string describe(const Band& band, const Instance& instance) {
  if (band.thickness == 0 || names_length(band.kind, band.thickness, instance)) return band.kind;
  return band.kind + ", " + format_measure(band.thickness, instance.unit) + " " +
         (instance.unit.empty() ? "thick" : instance.unit);
}

std::string describe_banding(const Part& part, const Instance& instance) {
  std::vector<std::string> kinds;
  for (const Band& band : part.banding) {
    if (band.kind.empty() || &*std::ranges::find(part.banding, band) != &band) continue;
    std::vector<std::string> edges;
    for (std::size_t edge = 0; edge < edge_names.size(); ++edge) {
      if (part.banding.at(edge) == band) edges.emplace_back(edge_names.at(edge));
    }
    kinds.push_back(describe(band, instance) + ": " +
                    (edges.size() == edge_names.size() ? "all edges" : joined(edges)));
  }
  return joined(kinds, "; ");
}

std::string table_row(const std::vector<std::string>& cells, std::string_view tag) {
  std::string text = "<tr>";
  for (const auto& cell : cells) text.append("<").append(tag).append(">").append(cell);
  return text + "\n";
}

std::string html_start(std::string_view title, std::string_view style, bool refreshes) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
{}<title>{}</title><style>{}</style></head><body>
<svg width="0" height="0" style="position: absolute">{}</svg>
)",
                     refreshes ? R"(<meta http-equiv="refresh" content="5">)" : "", escape_markup(title), style,
                     drawing_definitions());
}

}  // namespace hyperpack
