#include "common/io/writers/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/io/text/measure.hpp"
#include "common/io/writers/barcode.hpp"
#include "common/io/writers/cutting_order.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/html/printed_plan.hpp"
#include "common/io/writers/html/wording.hpp"
#include "common/io/writers/picture/text_fit.hpp"
#include "common/model/banding.hpp"
#include "common/model/outlines.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

/// A common sheet of labels, in millimetres.
struct LabelSheet {
  std::string_view paper;
  int columns;
  int rows;
  double width;
  double height;
  double gap;  // between columns
  double left;
  double top;
};
constexpr LabelSheet a4_labels{"A4", 3, 7, 63.5, 38.1, 2.54, 7.21, 15.15};
constexpr LabelSheet letter_labels{"letter", 2, 5, 101.6, 50.8, 4.76, 3.97, 12.7};

/// The rules are for a label of the A4 sheet, whose font is 1rem. A larger label has a larger font.
std::string label_style(const LabelSheet& sheet) {
  return fmt::format(R"css(
@page {{ size: {0}; margin: 0 }}
html {{ font: {7:.2f}pt/1.15 Arial, Helvetica, sans-serif }} body {{ margin: 0; color: #000; background: #fff }}
section {{ display: grid; grid: auto-flow {3}mm / repeat({1}, {2}mm); column-gap: {4}mm; padding: {6}mm 0 0 {5}mm; content-visibility: auto; contain-intrinsic-size: auto 280mm }}
article {{ display: grid; grid-template: auto auto 1fr / 1fr 6.4rem; column-gap: .3rem; padding: .8rem .9rem; overflow: hidden; overflow-wrap: anywhere; outline: 1px dotted #999 }}
h1, header {{ grid-column: span 2 }} h1 {{ font-size: 1.4em; margin: 0 0 .15em }} p {{ margin: 0 }} p b {{ font-size: 1.25em }}
article > svg {{ width: 6.4rem; height: 4.4rem }} header {{ order: -1; display: flex; gap: 1em; justify-content: space-between }} header b {{ flex: none }}
.coded :is(h1, header) {{ grid-column: 1 }} aside {{ grid-area: 1 / 2 / 4; height: 0 }} aside > svg {{ display: block; width: 6.4rem; height: 4.4rem }} aside > .code {{ height: 6.4rem }}
@media print {{ section {{ content-visibility: visible }} section + section {{ break-before: page }} article {{ outline: 0 }} }}
)css",
                     sheet.paper, sheet.columns, sheet.width, sheet.height, sheet.gap, sheet.left, sheet.top,
                     8 * sheet.height / a4_labels.height);
}

constexpr double sketch_width = 68;  // in pixels
constexpr double sketch_height = 47;

/// A rectangle is not to scale, or a rail would have no room for its bands and its grain.
std::string sketch_of(const PrintedPlan& plan, const Part& part) {
  const double width = in_units(part.figure.size().width);
  const double height = in_units(part.figure.size().height);
  const double scale = std::min((sketch_width - 2) / width, (sketch_height - 2) / height);
  if (!is_rectangle(part) || part.artwork)
    return R"svg(<g transform="translate(1 1)">)svg" + draw_part(plan.instance, part, scale, plan.bands) + "</g>";
  constexpr double least_side = 24;
  const Frame frame = Frame::around(sketch_width / 2, sketch_height / 2, std::max(least_side, width * scale),
                                    std::max(least_side, height * scale));
  auto sketch =
      fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" fill="none" stroke="#000" stroke-width=".6"/>)",
                  pixels(frame.x), pixels(frame.y), pixels(frame.width), pixels(frame.height));
  if (is_banded(part)) sketch += plan.bands.draw(part, frame.width, frame.height, frame);
  if (is_fixed(plan.instance, part))
    sketch += R"(<path d="M27 23.5h14m-11-3l-3 3l3 3m8-6l3 3l-3 3" fill="none" stroke="#000"/>)";
  return sketch;
}

/// The font at which all of the text fits, in rem.
double label_font(std::string_view name, std::string_view job, const std::vector<std::string>& details, bool is_coded) {
  // In font sizes, with a little to spare where lines break.
  constexpr double whole_width = 19.5;
  constexpr double details_width = 13.2;
  constexpr double sheet_width = 5.6;  // of its number, beside the job
  constexpr double height = 11.6;
  constexpr double least = 0.3;
  double font = 1.125;
  for (; font > least; font *= 0.9) {
    const auto lines = [&](std::string_view text, double room) { return std::ceil(text_width(text) * font / room); };
    double beside_sketch = 0.25;
    for (const auto& detail : details) beside_sketch += lines(detail, details_width);
    // A barcode stands above the sketch, beside the name and the job.
    const double top_width = is_coded ? details_width : whole_width;
    const double around =
        1.55 * lines(name, top_width / 1.5) + std::max(lines(job, top_width - sheet_width * font), 1.0);
    if (line_pitch * font * around + std::max(line_pitch * font * beside_sketch, is_coded ? 0 : 4.4) <= height) break;
  }
  return font;
}

/// All of a label but its sheet's number and its end.
std::string label_start(const PrintedPlan& plan, const Part& part, bool is_extra, const std::string& material) {
  const Instance& instance = plan.instance;
  std::vector details{with_unit(describe(part, instance.unit), instance), plan.material_name(material)};
  if (is_fixed(instance, part))
    details.push_back(is_rectangle(part) ? "Grain along " + format_measure(part.figure.size().width, instance.unit)
                                         : "Grain ↔");
  if (is_banded(part)) details.push_back("Band " + describe_banding(part, instance));
  if (is_extra) details.emplace_back("Extra copy");
  if (part.priority && !is_extra) details.push_back(fmt::format("Priority {}", *part.priority));
  for (const auto& [name, text] : part.tags) details.push_back(text.empty() ? "" : fmt::format("{}: {}", name, text));
  std::erase(details, "");
  const double font = label_font(part.id, instance.name, details, has_barcodes());
  auto text = "<b>" + escape_markup(details[0]) + "</b>";
  for (std::size_t line = 1; line < details.size(); ++line) text += "<br>" + escape_markup(details[line]);
  const auto number = part_number(instance, part);
  auto pictures =
      fmt::format(R"(<svg viewBox="0 0 {} {}"><use href="{}"/></svg>)", sketch_width, sketch_height, number);
  if (has_barcodes())
    pictures =
        fmt::format(R"(<aside><svg class="code"><use href="#code{}"/></svg>{}</aside>)", number.substr(1), pictures);
  return fmt::format(R"(<article{} style="font-size: {:.2f}rem"><h1>{}</h1><p>{}</p>{}<header>{} {}<b>)",
                     has_barcodes() ? R"( class="coded")" : "", font, escape_markup(part.id), text, pictures, number,
                     escape_markup(instance.name));
}

/// Of the page's placements.
std::vector<int> label_order(const PrintedPlan& plan, const LayoutPage& page) {
  std::vector<int> order;
  if (page.sequence) {
    for (const Cut& cut : page.sequence->cuts) {
      for (const Yield& yield : {cut.slice, cut.rest}) {
        if (yield.kind == Yield::Kind::part) order.push_back(yield.number);
      }
    }
  }
  if (order.size() == page.layout.placements.size()) return order;
  order.clear();
  for (const RouteStep& step : route_over(plan.catalogue, page.layout, bounds_of(plan.catalogue.stock_of(page.layout))))
    order.push_back(step.stop);
  return order;
}

}  // namespace

std::string write_labels(const Solution& solution) {
  const PrintedPlan plan(solution);
  const auto unit = unit_named(plan.instance.unit);
  const LabelSheet& stationery = unit && is_imperial(*unit) ? letter_labels : a4_labels;

  auto body = html_start(plan.instance.name + ": labels", label_style(stationery));
  body += R"(<svg width="0" height="0" style="position: absolute"><defs>)";
  for (const Part& part : plan.instance.parts) {
    const auto number = part_number(plan.instance, part).substr(1);
    body += fmt::format("<g id=\"{}\">{}</g>\n", number, sketch_of(plan, part));
    if (has_barcodes()) body += fmt::format("<g id=\"code{}\">{}</g>\n", number, draw_barcode(part.id));
  }
  body += "</defs></svg>\n<section>";
  int count = 0;
  for (const LayoutPage& page : plan.pages) {
    std::map<std::pair<std::string_view, bool>, std::string> starts;  // by part, and whether it is extra
    const bool is_bar = plan.catalogue.stock_of(page.layout).is_bar;
    const auto order = label_order(plan, page);
    for (const int sheet : page.sheets) {
      const auto end = (plan.instance.strip_width ? "Strip" : fmt::format("{} {}", is_bar ? "Bar" : "Sheet", sheet)) +
                       "</b></header></article>\n";
      for (const int index : order) {
        const Placement& placement = page.layout.placements[index];
        std::string& start = starts[{placement.part, placement.is_extra}];
        if (start.empty())
          start = label_start(plan, plan.catalogue.part(placement.part), placement.is_extra, page.material);
        if (count > 0 && count % (stationery.columns * stationery.rows) == 0) body += "</section>\n<section>";
        body.append(start).append(end);
        ++count;
      }
    }
  }
  body.append("</section>\n").append(html_end);
  return body;
}

}  // namespace hyperpack
