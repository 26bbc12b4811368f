#include "common/io/stock_json.hpp"

#include <algorithm>

#include "common/io/instance_json.hpp"
#include "common/io/readers/sheet_shapes.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/text/json.hpp"
#include "common/model/offcuts.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr int newest_stock_format = 1;

Unit read_stock_unit(const Json& name) {
  if (const auto unit = unit_named(name.string())) return *unit;
  throw InputError("expected mm, cm, m, in or ft, but found {}", name.description());
}

Listed<Sheet> listed_in_job_unit(Sheet sheet, std::optional<Unit> unit, Ruler& ruler) {
  const auto convert = [&](Length& length) { length = ruler({length, unit}); };
  convert(sheet.size.width);
  if (!sheet.is_bar) convert(sheet.size.height);
  convert_shapes(sheet, unit, ruler.unit());

  if (sheet.trim) convert(*sheet.trim);
  if (sheet.kerf) convert(*sheet.kerf);
  if (auto& margins = sheet.margins) {
    for (Length* margin : {&margins->left, &margins->bottom, &margins->right, &margins->top}) convert(*margin);
  }

  CuttingData& cutting = sheet.cutting;
  if (cutting.cut_speed && unit && ruler.unit())
    *cutting.cut_speed *= static_cast<double>(*unit) / static_cast<double>(*ruler.unit());
  Thickness thickness;
  if (cutting.thickness) {
    thickness = thickness_of(Measure{*cutting.thickness, unit}, ruler.unit());
    convert(*cutting.thickness);
  }
  return {std::move(sheet), std::move(thickness)};
}

/// Here a fault can still be put down to this file.
void check_listed_sheets(const StockList& list) {
  if (list.sheets.empty()) throw InputError("there are none").at("sheets");
  Instance instance{.parts = {{.id = "any", .figure = Figure(Size{one_unit, one_unit})}}};
  // Whether bars go with the parts is not known yet.
  for (const Listed<Sheet>& sheet : list.sheets) instance.sheets.emplace_back(sheet.entry).is_bar = false;
  check_instance(instance);
}

}  // namespace

std::string write_stock_json(const Solution& solution) {
  std::vector<std::string> sheets;
  for (const Sheet& sheet : remaining_stock_as_listed(solution))
    sheets.push_back(write_sheet_json(solution.instance, sheet));

  auto text = fmt::format("{{\n  \"format\": {},\n", newest_stock_format);
  if (const auto unit = unit_named(solution.instance.unit))
    text += fmt::format("  \"unit\": \"{}\",\n", name_of(*unit));
  return text + "  \"sheets\": " + json_lines(sheets, 1) + "\n}\n";
}

StockList read_stock_json(std::string_view bytes, Ruler& ruler) {
  const Json document = Json::parse(decode_text(bytes).text);
  if (document.find("parts") != nullptr || document.find("instance") != nullptr)
    throw InputError(
        "this is a job or a plan, not stock; --output NAME.stock.json writes the stock that a plan leaves");
  require_known_format(document, newest_stock_format);
  document.allow_only({"format", "unit", "sheets"});

  const auto unit = document.get_if("unit", read_stock_unit);
  const auto read_sheet = [&](const Json& object) { return listed_in_job_unit(read_sheet_json(object), unit, ruler); };
  StockList list{.sheets = document.each("sheets", read_sheet), .has_quantities = true};
  list.has_costs = std::ranges::any_of(list.sheets, [](const auto& sheet) { return sheet.entry.cost.has_value(); });
  check_listed_sheets(list);

  if (unit && unit != ruler.unit())
    list.remarks.notes.push_back(fmt::format("converted from {} to {}", name_of(*unit), name_of(*ruler.unit())));
  return list;
}

}  // namespace hyperpack
