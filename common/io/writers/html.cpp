#include "common/io/writers/html.hpp"

#include <fmt/format.h>

#include <set>

#include "common/io/writers/drawing.hpp"
#include "common/io/writers/html/layout_section.hpp"
#include "common/io/writers/html/overview.hpp"
#include "common/io/writers/html/part_lists.hpp"
#include "common/io/writers/html/quote_tables.hpp"
#include "common/io/writers/html/wording.hpp"

namespace hyperpack {
namespace {

/// All pages lie the same way, which is that of most layouts.
Paper paper_for(const PrintedPlan& plan) {
  std::size_t wide = 0;
  for (const LayoutPage& page : plan.pages) {
    const Size size = plan.catalogue.stock_of(page.layout).size;
    if (size.width > size.height) ++wide;
  }
  return 2 * wide > plan.pages.size() ? landscape : portrait;
}

std::string links_of(const PrintedPlan& plan) {
  std::set<std::string_view> materials;
  std::string links;
  for (std::size_t index = 0; index < plan.pages.size(); ++index) {
    const std::string& material = plan.pages[index].material;
    if (!materials.insert(material).second) continue;
    links += fmt::format(R"(<a href="#layout{}">{}</a> )", index + 1,
                         material.empty() ? "Layouts" : escape_markup(material));
  }
  return "<nav>" + links + "<a href=\"#parts\">All parts</a>" +
         (plan.pages.empty() ? "" : " <a href=\"#quote\">Quote</a>") + "</nav>\n";
}

}  // namespace

std::string write_html(const Solution& solution) {
  const PrintedPlan plan(solution);
  const Paper paper = paper_for(plan);
  auto text = html_start(solution.instance.name, plan_style(paper), solution.stats.stopped_by == still_running);
  text += overview_of(plan) + links_of(plan) + gallery_of(plan) + search_report_of(solution);
  for (std::size_t index = 0; index < plan.pages.size(); ++index) text += layout_section(plan, index, paper);
  text.append(checklist_of(plan)).append(quote_section(plan)).append(html_end);
  return text;
}

}  // namespace hyperpack
