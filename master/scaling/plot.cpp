#include "master/scaling/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "common/io/writers/drawing.hpp"

namespace hyperpack {
namespace {

constexpr int columns = 3;
constexpr double heading_height = 64;
constexpr double panel_width = 350;
constexpr double panel_height = 270;
// The frame of the data, within a panel.
constexpr double left = 64;
constexpr double right = 325;
constexpr double top = 36;
constexpr double bottom = 220;

enum class Scale : std::uint8_t { logarithmic, percent, fitted };

struct Panel {
  std::string title;
  Scale scale = Scale::fitted;
  std::vector<std::pair<int, Spread>> data;  // by ranks
  std::vector<double> ideal;                 // none, or one for each of `data`
};

/// Its ticks are round numbers, and the first and the last are its ends.
struct Axis {
  std::vector<double> ticks;
  bool logarithmic = false;

  double share_of(double value) const {
    if (logarithmic) return std::log(value / ticks.front()) / std::log(ticks.back() / ticks.front());
    return (value - ticks.front()) / (ticks.back() - ticks.front());
  }
};

Axis linear_axis(double least, double most) {
  const double span = most > least ? most - least : std::max(1.0, most / 100);
  double step = std::pow(10, std::floor(std::log10(span / 6)));
  for (const double factor : {2.0, 2.5, 2.0}) step *= span / step > 6 ? factor : 1;
  Axis axis;
  for (int i = 0; i < 2 || axis.ticks.back() < most; ++i) axis.ticks.push_back((std::floor(least / step) + i) * step);
  return axis;
}

Axis logarithmic_axis(double least, double most) {
  const double base = most / least > 100 ? 10 : 2;
  const double first = std::floor(std::log(least) / std::log(base) + 1e-9);
  Axis axis{.logarithmic = true};
  for (int i = 0; i < 2 || axis.ticks.back() < most; ++i) axis.ticks.push_back(std::pow(base, first + i));
  return axis;
}

Axis axis_for(const Panel& panel) {
  std::vector<double> values = panel.ideal;
  for (const auto& [ranks, spread] : panel.data) append(values, {spread.least, spread.most});
  const auto [least, most] = std::ranges::minmax(values);
  if (panel.scale == Scale::percent) return linear_axis(0, std::max(most, 100.0));
  if (panel.scale == Scale::fitted) return linear_axis(least, most);
  // A value just past a tick may overhang the frame, rather than cost a whole decade.
  return most > 4 * least ? logarithmic_axis(least * 1.05, most / 1.05) : linear_axis(0, most);
}

std::string text(double x, double y, std::string_view words, std::string_view anchor, int font = 11) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" font-size=\"{}\">{}</text>\n", x, y, anchor,
                     font, escape_markup(words));
}

std::string point(double x, double y) { return fmt::format("{:.1f},{:.1f} ", x, y); }

std::string line(std::string_view points, std::string_view style) {
  return fmt::format("<polyline points=\"{}\" fill=\"none\" {}/>\n", points, style);
}

std::string draw(const Panel& panel) {
  constexpr std::string_view grid = R"(stroke="#ddd")";
  constexpr std::string_view ink = R"(stroke="#1f5fa8" stroke-width="1.6")";
  const Axis across{{panel.data.front().first / 1.2, panel.data.back().first * 1.2}, true};
  const Axis up = axis_for(panel);
  const auto x_of = [&](int ranks) { return std::lerp(left, right, across.share_of(ranks)); };
  const auto y_of = [&](double value) { return std::lerp(bottom, top, up.share_of(value)); };

  std::string svg = text(left, top - 14, panel.title, "start", 13);
  svg += text(std::midpoint(left, right), bottom + 34, "ranks", "middle");
  for (const double tick : up.ticks) {
    svg += line(point(left, y_of(tick)) + point(right, y_of(tick)), grid);
    svg += text(left - 6, y_of(tick) + 4, fmt::format("{:.7g}", tick), "end");
  }
  std::string medians;
  std::string ideals;
  double free_from = 0;  // for a label
  for (std::size_t i = 0; i < panel.data.size(); ++i) {
    const auto& [ranks, spread] = panel.data[i];
    const double x = x_of(ranks);
    const std::string label = std::to_string(ranks);
    if (const double half_width = 3.5 * count_of(label) + 1; x - half_width >= free_from) {
      svg += text(x, bottom + 17, label, "middle");
      free_from = x + half_width;
    }
    svg += line(point(x, bottom) + point(x, bottom + 4), R"(stroke="#888")");
    svg += line(point(x, y_of(spread.least)) + point(x, y_of(spread.most)), ink);
    svg += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"#1f5fa8\"/>\n", x, y_of(spread.median));
    medians += point(x, y_of(spread.median));
    if (!panel.ideal.empty()) ideals += point(x, y_of(panel.ideal[i]));
  }
  if (!ideals.empty()) svg += line(ideals, R"(stroke="#888" stroke-dasharray="4 3")");
  return svg + line(medians, ink);
}

std::vector<Panel> panels_of(const Study& study) {
  const auto panel = [&](const char* title, Scale scale, Spread StudyPoint::* figure) {
    Panel made{title, scale};
    for (const StudyPoint& each : study.points) made.data.emplace_back(each.ranks, each.*figure);
    return made;
  };
  Panel speed_up = panel("Speed-up (dashed: the workers)", Scale::logarithmic, &StudyPoint::speed_up);
  Panel quality{fmt::format("Packing reached in a fixed time: {}", study.objective)};
  for (const StudyPoint& each : study.points) {
    speed_up.ideal.push_back(each.workers);
    if (each.quality) quality.data.emplace_back(each.ranks, *each.quality);
  }
  const Panel idle = panel("Workers idle, %", Scale::percent, &StudyPoint::workers_idle);
  const Panel managing = panel("Rank 0 busy managing, %", Scale::percent, &StudyPoint::manager_busy);
  // In a fixed time, other searches run on other numbers of ranks, so their evaluations cannot be compared.
  if (!study.has_fixed_work) return {quality, idle, managing};

  std::vector panels{panel("Time of the search, seconds", Scale::logarithmic, &StudyPoint::seconds), speed_up,
                     panel("Efficiency of a worker, %", Scale::percent, &StudyPoint::efficiency), idle, managing};
  if (!quality.data.empty()) panels.push_back(quality);
  return panels;
}

}  // namespace

std::string write_study_svg(const Study& study, std::string_view caption) {
  std::string body = text(20, 28, study.subject, "start", 18) + text(20, 50, caption, "start", 13);
  const auto panels = panels_of(study);
  for (int i = 0; i < count_of(panels); ++i) {
    const int row = i / columns;
    body += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", i % columns * panel_width,
                        heading_height + row * panel_height, draw(panels[i]));
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="sans-serif">
<rect width="100%" height="100%" fill="#fff"/>
{2}</svg>
)",
                     columns * panel_width, heading_height + ceil_div(count_of(panels), columns) * panel_height, body);
}

}  // namespace hyperpack
