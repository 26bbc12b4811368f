#include "common/io/writers/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/io/text/measure.hpp"
#include "common/io/writers/cut_file.hpp"
#include "common/io/writers/cut_svg.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/io/writers/like_sheets.hpp"
#include "common/io/writers/picture/bar.hpp"
#include "common/model/purchases.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr double margin = 20;
constexpr double text_line_height = 22;
constexpr double least_width = 600;

std::string text_line(double x, double y, std::string_view text, int font = 13) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" font-family="sans-serif" font-size="{}">{}</text>)"
                     "\n",
                     x, y, font, escape_markup(text));
}

std::vector<std::string> header_lines(const Solution& solution) {
  std::vector<std::string> lines{fmt::format("{} {}, {} {}, utilisation {:.1f}%", name_of(solution.objective.kind),
                                             format_amount(solution.objective.value), solution.objective.bound_name(),
                                             format_amount(solution.objective.bound()), 100 * utilisation(solution))};
  std::ranges::move(legend_of(solution.instance), std::back_inserter(lines));
  for (const Unplaced& entry : solution.unplaced) {
    lines.push_back(fmt::format("Unplaced: {} × {} ({})", entry.quantity, entry.part, entry.reason));
  }
  return lines;
}

}  // namespace

std::string write_svg(const Solution& solution) {
  return has_artwork(solution.instance) ? write_cut_svg(solution) : write_picture_svg(solution);
}

std::string write_picture_svg(const Solution& solution) {
  const Catalogue catalogue(solution.instance);
  const auto patterns = like_sheets_of(solution);
  Size largest{1, 1};
  Length longest_bar = 1;
  for (const LikeSheets& pattern : patterns) {
    const Sheet sheet = catalogue.stock_of(pattern.layout);
    if (sheet.is_bar) longest_bar = std::max(longest_bar, sheet.size.width);
    if (!sheet.is_bar) largest = holding_both(largest, sheet.size);
  }
  const auto columns =
      has_only_bars(solution.instance)
          ? 1
          : static_cast<std::size_t>(std::clamp(std::sqrt(static_cast<double>(patterns.size())) + 0.6, 1.0, 4.0));
  const double cell_width = columns == 1 ? 760 : 480;
  const double scale = std::min(cell_width / in_units(largest.width), 30'000 / in_units(largest.height));

  double y = margin + 12;
  std::string body = text_line(margin, y, solution.instance.name, 18);
  for (const auto& line : header_lines(solution)) body += text_line(margin, y += text_line_height, line);
  double row_top = y;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const auto& [layout, fixed, numbers] = patterns[i];
    const auto count = std::ssize(numbers);
    const Sheet sheet = catalogue.stock_of(layout);
    if (i % columns == 0) row_top = y + 2 * text_line_height;
    const double x = margin + static_cast<double>(i % columns) * (cell_width + margin);
    body += text_line(
        x, row_top - 7,
        fmt::format("{}: {}{}{}", sheet.id, with_unit(describe(sheet, solution.instance.unit), solution.instance),
                    sheet.is_bar ? ", " + sheet.material : "",
                    count > 1 ? fmt::format(" ({})", counted(count, sheet.is_bar ? "bar" : "sheet")) : ""));
    body += fmt::format("<g transform=\"translate({:.1f} {:.1f})\">\n{}</g>\n", x, row_top,
                        sheet.is_bar
                            ? draw_bar(solution.instance, catalogue, layout, cell_width / in_units(longest_bar), fixed)
                            : draw_layout(solution.instance, catalogue, layout, scale, fixed));
    y = std::max(y, row_top + (sheet.is_bar ? bar_height : in_units(sheet.size.height) * scale));
  }
  const double width = std::max(least_width, margin + static_cast<double>(columns) * (cell_width + margin));
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}">
{2}<rect width="100%" height="100%" fill="#fff"/>
{3}</svg>
)",
                     width, y + margin, drawing_definitions(), body);
}

}  // namespace hyperpack
