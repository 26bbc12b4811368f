#include "common/io/writers/html/page_fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/io/writers/picture/cut_marks.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

// In pixels of a printed page.
constexpr double heading_height = 46;
constexpr double column_width = 195;  // with the gap before it
constexpr double line_height = 13.5;
constexpr double longest_strip = 30'000;
constexpr int characters_a_line = 33;
constexpr double least_share = 0.66;  // of the scale that the drawing would have on a page of its own

constexpr std::string_view page_style = R"css(
body { font: 15px/1.35 Arial, Helvetica, sans-serif; color: #111; background: #fff; max-width: 1200px; margin: 2em auto; padding: 0 1em }
h1, h2, p, li, figcaption { overflow-wrap: anywhere }
h1 { margin: 0 } h2 { font-size: 1.3em; margin: 1.1em 0 .2em } h3 { font-size: 1em; margin: .5em 0 .1em } h2, h3 { break-after: avoid }
p { margin: .3em 0 } nav a { margin-right: 1.2em } svg { max-width: 100% }
table { border-collapse: collapse } tr { break-inside: avoid }
th, td { text-align: left; vertical-align: top; padding: .15em 1.2em .15em 0; border-bottom: 1px solid #ccc; max-width: 30em; overflow-wrap: break-word }
.figures { display: flex; flex-wrap: wrap; gap: .5em 2em; margin: 1em 0 } .figures b { display: block; font-size: 1.7em }
.tables { display: flex; flex-wrap: wrap; column-gap: 3em }
.alert { border: 3px solid #b00; padding: .4em 1em; margin: .8em 0 } .alert h2 { margin-top: 0 }
.search, .short { break-inside: avoid }
.gallery { orphans: 1; widows: 1 }
.gallery figure { display: inline-block; vertical-align: top; width: 164px; margin: .5em 10px .5em 0; text-align: center; break-inside: avoid }
section { border-top: 2px solid; margin-top: 2em; content-visibility: auto; contain-intrinsic-size: auto 900px }
.times { float: right; border: 2px solid; padding: 0 .4em; margin-left: 1em }
.drawing svg { display: block; width: min(100%, 88vh * var(--aspect)) }
.strip { display: grid; grid-template-columns: minmax(0, var(--width)) 1fr; column-gap: 10px } .strip header { grid-column: span 2 }
.strip .drawing { position: relative; height: calc(var(--width) / var(--aspect)) } .strip .drawing svg { position: absolute; width: 100% }
section.bar { border-top: 1px solid; margin-top: 1em; break-inside: avoid; contain-intrinsic-size: auto 150px } .bar h2 { font-size: 1.1em; margin-top: .4em }
section .marks { fill-opacity: .5; stroke-opacity: .5 }
.piece text { fill: #fff; font-weight: bold } .bracket { fill: none; stroke: #000 } .cut { fill: #fff; stroke: #000; stroke-width: .6 }
.lists { columns: 20em; column-gap: 10px; font-size: .92em; margin-top: 4px } .lists h3 { margin: 0 } .lists > div { margin-bottom: .5em }
ol, ul { margin: 0; padding: 0; list-style: none inside } ol { list-style-type: decimal }
li { break-inside: avoid; padding-left: 1.6em; text-indent: -1.6em; border-bottom: 1px solid #ddd } li span, ol b { white-space: nowrap }
#parts table { width: 100% } #parts td:nth-child(4) { white-space: nowrap } #parts .group th { padding-top: .9em } .group { break-after: avoid }
#parts td:first-child { width: 1em } #parts td:first-child::before { content: ""; display: block; width: 1em; height: 1em; border: 1px solid }
#parts td:nth-child(n+7) { min-width: 6em }
#quote table { margin-top: 1.2em } #quote tr > :first-child { width: 16em } #quote tr > * + * { text-align: right }
@media print {
  body { font-size: 9pt; max-width: none; margin: 0; padding: 0 } nav { display: none }
  section { break-before: page; border: 0; margin: 0; content-visibility: visible }
  .bar + .bar { break-before: auto; margin-top: 1em } .bar rect[fill^="#"]:not(:first-child) { fill: #fff }
  section h2 { margin: 0 } section p { margin: 0 0 4px }
  .lists { font-size: 8pt; line-height: 12.5px; columns: var(--columns) }
  .drawing svg { width: var(--width) }
  .below, .beside { min-height: var(--page) }
  .below { display: flex; flex-direction: column }
  .below .drawing { flex: 1 1 0; min-height: calc(.8 * var(--width) / var(--aspect)); max-height: calc(var(--across) / var(--aspect)) }
  .beside { display: grid; grid-template: auto 1fr / 1fr calc(var(--columns) * 195px - 10px); column-gap: 10px }
  .beside header { grid-column: span 2 } .beside .drawing { max-height: calc(var(--page) - 40px) }
  :is(.below, .beside) .drawing { position: relative } :is(.below, .beside) .drawing svg { position: absolute; width: 100%; height: 100% }
  section g[fill-rule] > path:not([stroke]) { fill: #fff }
}
)css";

/// How many lines the lists take in one column.
double lines_in(std::string_view lists) {
  int lines = 0;
  int characters = 0;
  bool is_in_tag = false;
  for (const char byte : lists) {
    if (byte == '\n') lines += 1 + std::exchange(characters, 0) / characters_a_line;
    if (byte == '<' || byte == '>') is_in_tag = byte == '<';
    if (!is_in_tag && byte != '>' && !is_utf8_continuation(byte)) ++characters;
  }
  return lines;
}

}  // namespace

PageFit fit_page(const Paper& paper, Size sheet, bool is_strip, std::string_view lists) {
  constexpr double margins = marks_margin * 4 / 3;
  const double width = in_units(sheet.width);
  const double height = in_units(std::max<Length>(sheet.height, 1));
  const double room = paper.height - heading_height;
  const auto scale_within = [&](double across, double down) {
    return std::min((across - margins) / width, (down - margins) / height);
  };
  const double alone = scale_within(paper.width, room);
  const int most_columns = static_cast<int>((paper.width + 10) / column_width);
  const double running_on = std::min(paper.width / 3 / width, longest_strip / height);
  if (is_strip && running_on > alone) return {PageFit::Lists::along_strip, running_on, most_columns * 2 / 3};

  const double lines = lines_in(lists);
  const auto below_in = [&](int columns) {
    const double rows = std::ceil(lines / columns) + 2;  // short lists stay whole
    return PageFit{PageFit::Lists::below, scale_within(paper.width, room - rows * line_height), columns};
  };
  // Few columns read best, so they take the room that the drawing cannot use.
  PageFit below = below_in(most_columns);
  while (below.columns > 2 && below_in(below.columns - 1).scale == below.scale) --below.columns;
  const int columns = static_cast<int>(lines * line_height / room) + 1;
  const PageFit beside{PageFit::Lists::beside, scale_within(paper.width - columns * column_width, room), columns};
  const PageFit best = beside.scale > below.scale ? beside : below;
  return best.scale >= least_share * alone ? best : PageFit{PageFit::Lists::following, alone, most_columns};
}

std::string plan_style(const Paper& paper) {
  const bool is_landscape = paper.width > paper.height;
  return fmt::format("{}@page {{ size: {}; margin: 10mm }} :root {{ --page: {}px; --across: {} }}\n", page_style,
                     is_landscape ? "landscape" : "portrait", paper.height, is_landscape ? "277mm" : "196mm");
}

}  // namespace hyperpack
