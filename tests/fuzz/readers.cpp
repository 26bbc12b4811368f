// libFuzzer's entry to each reader, and to what follows it in a run. FUZZ_TARGET in the environment names one.
// Whatever the bytes, a target returns or throws InputError.

#include <cstdlib>
#include <map>

#include "common/io/instance_json.hpp"
#include "common/io/job/job.hpp"
#include "common/io/readers/banding.hpp"
#include "common/io/readers/cut_list.hpp"
#include "common/io/readers/machine_columns.hpp"
#include "common/io/readers/or_datasets.hpp"
#include "common/io/readers/sense_checks.hpp"
#include "common/io/readers/stock_list.hpp"
#include "common/io/readers/two_bp.hpp"
#include "common/io/readers/workbooks/workbook.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/stock_json.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/text/ini.hpp"
#include "common/io/text/json.hpp"
#include "common/io/writers/dxf.hpp"
#include "common/io/writers/html.hpp"
#include "common/io/writers/plan_csv.hpp"
#include "common/io/writers/svg.hpp"
#include "common/model/text.hpp"
#include "common/model/validator.hpp"
#include "master/search/checkpoint.hpp"
#include "tests/fuzz/drawings.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/zipped.hpp"

namespace hyperpack {
namespace {

/// An instance that passes must come back the same from its JSON.
void check_and_reread(const Instance& instance) {
  check_instance(instance);
  const auto text = write_instance_json(instance);
  try {
    if (write_instance_json(read_instance_json(Json::parse(text))) == text) return;
  } catch (const InputError& error) {
    fmt::print(stderr, "{}\n", error.what());
  }
  std::abort();
}

/// Loads a list beside the two drawings that tests/samples/lists/order-columns.csv names.
void load_beside_drawings(std::string_view list, const JobOptions& options) {
  static const testing::ScratchFolder folder;
  if (std::filesystem::create_directory(folder.path() / "dxf")) {
    const std::string svg =
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="99mm" height="99mm" viewBox="0 0 99 99">)";
    folder.write("a.svg", svg + R"(<path d="M0 0H90A99 99 0 0 1 0 90Z"/><circle cx="20" cy="20" r="9"/></svg>)");
    folder.write("dxf/b.svg", svg + R"(<path d="M0 0H20V9H9V20H0Z"/><circle cx="70" cy="70" r="9"/></svg>)");
  }
  const auto path = folder.write("list.csv", list);
  Instance instance = load_inputs(path, options).at(0).instance;
  check_and_reread(instance);
  check_and_reread(load_job_onto(std::move(instance), "plan.json", {{path}}, options).inputs.at(0).instance);
}

void cut_list(std::string_view bytes) {
  const CutList list = read_cut_list(bytes);
  if (list.has_drawings) return load_beside_drawings(bytes, {.sheet = "2440x1220"});
  Ruler ruler(list.unit);
  Instance instance;
  combine_lists(list.parts, {{parse_sheet("2440x1220", ruler)}}, instance);
  doubts_about_scale(instance, list.unit.has_value());
  subtract_banding(instance, one_unit, list.has_raw_sizes);
  check_and_reread(instance);
}

/// Sheets, and after a form feed their defects.
void stock_list(std::string_view bytes) {
  const auto feed = std::min(bytes.find('\f'), bytes.size());
  Ruler ruler(Unit::in);
  StockList stock = read_stock_list(bytes.substr(0, feed), {}, ruler);
  if (feed < bytes.size()) read_defects(bytes.substr(feed + 1), {}, ruler, stock);
  Instance instance{.trim = one_unit};
  for (Listed<Sheet>& sheet : stock.sheets) close_open_edges(sheet, instance);
  combine_lists(read_cut_list("l,w,t,material\n9,5,3,Hardboard\n9,5,6,Hardboard").parts, stock.sheets, instance);
  check_and_reread(instance);
}

void stock_json(std::string_view bytes) {
  Ruler ruler(Unit::in);
  Instance instance;
  combine_lists(read_cut_list("l,w\n9,5").parts, read_stock_json(bytes, ruler).sheets, instance);
  check_and_reread(instance);
}

/// Few mutations of an archive pass its checksums, so the bytes are also zipped afresh: as an .ods file's content, and
/// as the parts of an .xlsx file, between form feeds.
void workbook(std::string_view bytes) {
  if (is_workbook(bytes)) return cut_list(bytes);
  const auto texts = split(bytes, '\f');
  if (texts.size() == 1) return cut_list(testing::zipped({{"content.xml", std::string(bytes)}}));
  constexpr std::array names{
      "xl/workbook.xml",          "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml",     "xl/styles.xml",
      "xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml",   "xl/worksheets/sheet3.xml", "xl/worksheets/sheet4.xml"};
  std::vector<std::pair<std::string, std::string>> parts;
  for (std::size_t i = 0; i < std::min(texts.size(), names.size()); ++i) parts.emplace_back(names.at(i), texts[i]);
  cut_list(testing::zipped(parts));
}

void instance(std::string_view bytes) {
  const Json document = Json::parse(decode_text(bytes).text);
  std::vector<std::string> notes;
  check_and_reread(is_or_dataset(document) ? read_or_dataset(document, true, notes) : read_instance_json(document));
}

void solution(std::string_view bytes) {
  const Solution plan = read_solution_json(decode_text(bytes).text);
  if (find_violation(plan)) return;
  for (const auto write : {write_solution_json, write_svg, write_html, write_dxf, write_placements_csv}) write(plan);
  if (plan.instance.needs_guillotine()) write_cuts_csv(plan);
}

void job(std::string_view bytes) {
  Ruler ruler(Unit::mm);
  JobOptions options{.sheet = "2440x1220"};
  const std::map<std::string_view, GivenOption*> of_machine{
      {"trim", &options.trim},       {"material-kerf", &options.material_kerf}, {"clamp", &options.clamp},
      {"density", &options.density}, {"cut-speed", &options.cut_speed},         {"pierce-time", &options.pierce_time}};
  for (const IniEntry& entry : read_ini(decode_text(bytes, western_code_page).text)) {
    if (entry.key == "sheet") parse_sheet(entry.value, ruler);
    if (entry.key == "kerf") ruler(parse_option_length(entry.value));
    if (entry.key == "columns") parse_columns(entry.value);
    if (of_machine.contains(entry.key)) of_machine.at(entry.key)->add({entry.value});
  }
  if (options.clamp.is_given()) load_beside_drawings("File,Material\na.svg,Oak\ndxf/b.svg,Ash", options);
}

void two_bp(std::string_view bytes) {
  for (const Instance& each : read_two_bp(decode_text(bytes).text)) check_and_reread(each);
}

/// No mutation passes the checksum, so what lies behind the header is also decoded without it.
void checkpoint(std::string_view bytes) {
  static const std::size_t header = write_checkpoint({}).size() - encode(Checkpoint{}).size();
  try {
    read_checkpoint(bytes);
  } catch (const InputError&) {
    const auto saved = decode<Checkpoint>(bytes.substr(std::min(header, bytes.size())));
    Request request = saved.request;
    adopt_options(saved, request, [](const std::string& /*option*/) { return false; });
    require_same_search(saved, {}, request.algorithm);
  }
}

}  // namespace
}  // namespace hyperpack

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hyperpack;
  static const std::map<std::string_view, void (*)(std::string_view)> targets{
      {"cut-list", cut_list}, {"stock-list", stock_list}, {"stock-json", stock_json},
      {"instance", instance}, {"solution", solution},     {"job", job},
      {"2bp", two_bp},        {"checkpoint", checkpoint}, {"workbook", workbook},
      {"dxf", fuzz::dxf},     {"svg", fuzz::svg}};
  static const char* const name = std::getenv("FUZZ_TARGET");
  try {
    targets.at(name == nullptr ? "cut-list" : name)({reinterpret_cast<const char*>(data), size});
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
