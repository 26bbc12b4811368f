#include "master/scaling/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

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

struct Datum {
  const StudyPoint* size = nullptr;
  Spread figure;
};

struct Panel {
  std::string title;
  Scale scale = Scale::fitted;
  std::vector<Datum> data;
  bool shows_workers = false;  // as the ideal
};

constexpr std::string_view grid_line = R"(stroke="#ddd")";
constexpr std::string_view tick_line = R"(stroke="#888")";
constexpr std::string_view dashed_line = R"(stroke="#888" stroke-dasharray="4 3")";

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
  const std::vector<double> steps = most / least > 100 ? std::vector{1.0} : std::vector{1.0, 2.0, 5.0};
  Axis axis{.logarithmic = true};
  for (auto power = std::lround(std::floor(std::log10(least))); axis.ticks.size() < 2 || axis.ticks.back() < most;
       ++power) {
    for (const double step : steps) {
      const double tick = step * std::pow(10, power);
      if (tick <= least) axis.ticks.clear();
      if (axis.ticks.size() < 2 || axis.ticks.back() < most) axis.ticks.push_back(tick);
    }
  }
  return axis;
}

Axis axis_for(const Panel& panel) {
  std::vector<double> values;
  for (const auto& [size, spread] : panel.data) {
    append(values, {spread.least, std::isfinite(spread.most) ? spread.most : spread.median});
    if (panel.shows_workers) values.push_back(size->workers);
  }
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

double y_on(const Axis& up, double value) { return std::lerp(bottom, top, std::min(up.share_of(value), 1.05)); }

std::string frame(std::string_view title, std::string_view across, const Axis& up) {
  std::string svg = text(left, top - 14, title, "start", 13);
  svg += text(std::midpoint(left, right), bottom + 34, across, "middle");
  for (const double tick : up.ticks) {
    svg += line(point(left, y_on(up, tick)) + point(right, y_on(up, tick)), grid_line);
    svg += text(left - 6, y_on(up, tick) + 4, fmt::format("{:.7g}", tick), "end");
  }
  return svg;
}

/// From left to right. A label that would touch the one before it is left out.
std::string ticks_across(const std::vector<std::pair<double, std::string>>& ticks) {
  std::string svg;
  double free_from = 0;
  for (const auto& [x, label] : ticks) {
    svg += line(point(x, bottom) + point(x, bottom + 4), tick_line);
    if (const double half_width = 3.5 * count_of(label) + 1; x - half_width >= free_from) {
      svg += text(x, bottom + 17, label, "middle");
      free_from = x + half_width;
    }
  }
  return svg;
}

/// Sizes are named by their nodes where that says more than their ranks do.
struct SizeNames {
  bool by_nodes = false;

  explicit SizeNames(const Study& study)
      : by_nodes(std::ranges::all_of(study.points, [](const StudyPoint& size) { return size.nodes.has_value(); }) &&
                 study.points.back().nodes > 1 && study.points.back().ranks_per_node() > 1) {}
  std::string_view title() const { return by_nodes ? "nodes × ranks on each" : "ranks"; }
  std::string of(const StudyPoint& size) const {
    return by_nodes ? fmt::format("{}×{}", size.nodes.value_or(1), size.ranks_per_node()) : std::to_string(size.ranks);
  }
};

std::string draw(const Panel& panel, const Study& study) {
  constexpr std::string_view ink = R"(stroke="#1f5fa8" stroke-width="1.6")";
  const Axis across{{study.points.front().ranks / 1.2, study.points.back().ranks * 1.2}, true};
  const Axis up = axis_for(panel);
  const auto x_of = [&](const StudyPoint& size) { return std::lerp(left, right, across.share_of(size.ranks)); };

  const SizeNames names(study);
  std::vector<std::pair<double, std::string>> ticks;
  for (const StudyPoint& size : study.points) ticks.emplace_back(x_of(size), names.of(size));
  std::string svg = frame(panel.title, names.title(), up) + ticks_across(ticks);

  std::string medians;
  std::string ideals;
  for (const auto& [size, spread] : panel.data) {
    const double x = x_of(*size);
    svg += line(point(x, y_on(up, spread.least)) + point(x, y_on(up, spread.most)), ink);
    svg += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"#1f5fa8\"/>\n", x, y_on(up, spread.median));
    medians += point(x, y_on(up, spread.median));
    ideals += point(x, y_on(up, size->workers));
  }
  return svg + (panel.shows_workers ? line(ideals, dashed_line) : "") + line(medians, ink);
}

/// A curve for each size, over the time of the search. Empty if no run has a history.
std::string draw_convergence(const Study& study) {
  // First plans are so poor that they would flatten the rest.
  constexpr double earliest_share = 1.0 / 300;
  constexpr std::array colours{"#999999", "#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#0072b2", "#d55e00", "#000000"};

  std::vector<std::pair<const StudyPoint*, std::vector<std::pair<double, double>>>> curves;
  double end = 0;
  for (const StudyPoint& size : study.points) {
    if (!size.quality || size.quality->convergence.empty()) continue;
    curves.emplace_back(&size, size.quality->convergence);
    end = std::max(end, size.quality->convergence.back().first);
  }
  if (curves.empty()) return "";

  const Axis across{{end * earliest_share, end}, true};
  const double target = in_whole_amounts(study.target.value_or(0));
  std::vector<double> values{target};
  for (auto& [size, curve] : curves) {
    const auto later = std::ranges::find_if(curve.begin() + 1, curve.end(),
                                            [&](const auto& step) { return step.first > across.ticks[0]; });
    curve.erase(curve.begin(), later - 1);
    for (const auto& [seconds, value] : curve) values.push_back(value);
  }
  const Axis up = linear_axis(std::ranges::min(values), std::ranges::max(values));
  const auto x_of = [&](double seconds) { return std::lerp(left, right, std::max(across.share_of(seconds), 0.0)); };

  std::vector<std::pair<double, std::string>> ticks;
  for (auto power = std::lround(std::ceil(std::log10(across.ticks[0]))); std::pow(10, power) <= end; ++power)
    ticks.emplace_back(x_of(std::pow(10, power)), fmt::format("{:g}", std::pow(10, power)));
  std::string svg =
      frame(fmt::format("Median {} (dashed: the target)", study.objective), "seconds", up) + ticks_across(ticks);
  svg += line(point(left, y_on(up, target)) + point(right, y_on(up, target)), dashed_line);

  const SizeNames names(study);
  for (int index = 0; index < count_of(curves); ++index) {
    const auto& [size, curve] = curves[index];
    std::string steps;
    double before = curve[0].second;
    for (const auto& [seconds, value] : curve)
      steps += point(x_of(seconds), y_on(up, std::exchange(before, value))) + point(x_of(seconds), y_on(up, value));
    const auto ink = fmt::format(R"(stroke="{}" stroke-width="1.6")", colours.at(index % colours.size()));
    const double y = top + 12 + 13 * index;
    svg += line(steps, ink) + line(point(right - 14, y - 4) + point(right, y - 4), ink) +
           text(right - 18, y, names.of(*size), "end");
  }
  return svg;
}

std::vector<std::string> panels_of(const Study& study) {
  std::vector<std::string> panels;
  const auto add = [&](Panel panel, const std::function<std::optional<Spread>(const StudyPoint&)>& figure) {
    for (const StudyPoint& size : study.points) {
      if (const auto spread = figure(size); spread && std::isfinite(spread->median))
        panel.data.push_back({&size, *spread});
    }
    if (!panel.data.empty()) panels.push_back(draw(panel, study));
  };
  const auto of_speed = [](Spread Speed::* figure) {
    return [=](const StudyPoint& size) { return size.speed ? std::optional(*size.speed.*figure) : std::nullopt; };
  };
  const auto of_quality = [](Spread Quality::* figure) {
    return [=](const StudyPoint& size) { return size.quality ? std::optional(*size.quality.*figure) : std::nullopt; };
  };

  if (study.points[0].speed) add({"Time of the search, seconds", Scale::logarithmic}, &StudyPoint::seconds);
  add({"Speed-up (dashed: the workers)", Scale::logarithmic, {}, true}, of_speed(&Speed::speed_up));
  add({"Efficiency of the cores paid for, %", Scale::percent}, of_speed(&Speed::core_efficiency));

  add({"Packing reached in a fixed time: " + study.objective}, of_quality(&Quality::value));
  const auto target =
      fmt::format("Seconds to reach {} {:.7g}", study.objective, in_whole_amounts(study.target.value_or(0)));
  add({target, Scale::logarithmic}, of_quality(&Quality::target_seconds));
  if (auto curves = draw_convergence(study); !curves.empty()) panels.push_back(std::move(curves));

  add({"Workers idle, %", Scale::percent}, &StudyPoint::workers_idle);
  add({"Rank 0 busy managing, %", Scale::percent}, &StudyPoint::manager_busy);
  add({"Start-up, seconds", Scale::logarithmic}, [](const StudyPoint& size) {
    return size.startup_seconds.least > 0 ? std::optional(size.startup_seconds) : std::nullopt;
  });
  return panels;
}

}  // namespace

std::string write_study_svg(const Study& study, std::string_view caption) {
  std::string body = text(20, 28, study.subject, "start", 18) + text(20, 50, caption, "start", 13);
  const auto panels = panels_of(study);
  for (int i = 0; i < count_of(panels); ++i) {
    const int row = i / columns;
    body += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", i % columns * panel_width,
                        heading_height + row * panel_height, panels[i]);
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="sans-serif">
<rect width="100%" height="100%" fill="#fff"/>
{2}</svg>
)",
                     columns * panel_width, heading_height + ceil_div(count_of(panels), columns) * panel_height, body);
}

}  // namespace hyperpack
