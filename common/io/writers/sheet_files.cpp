#include "common/io/writers/sheet_files.hpp"

#include <charconv>
#include <fstream>

#include "common/io/drawings/plan_tags.hpp"
#include "common/io/text/files.hpp"
#include "common/io/writers/cut_svg.hpp"
#include "common/io/writers/dxf.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr std::string_view sheet_placeholder = "{sheet}";

std::filesystem::path file_of_sheet(const std::filesystem::path& pattern, std::size_t number) {
  std::string name = pattern.filename().string();
  for (auto at = name.find(sheet_placeholder); at != std::string::npos; at = name.find(sheet_placeholder))
    name.replace(at, sheet_placeholder.size(), std::to_string(number));
  return pattern.parent_path() / name;
}

/// A plan names the program in its header or its tables.
bool is_plan_file(const std::filesystem::path& path) {
  std::error_code unknown;
  if (!std::filesystem::is_regular_file(path, unknown)) return false;
  std::string start(std::size_t{1} << 20U, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start.find(drawings::tags::svg_unit_attribute) != std::string::npos ||
         start.find(fmt::format("\n2\n{}\n", drawings::tags::dxf_application)) != std::string::npos;
}

}  // namespace

bool is_for_each_sheet(const std::filesystem::path& pattern) {
  return pattern.filename().string().find(sheet_placeholder) != std::string::npos;
}

void check_sheet_pattern(const std::filesystem::path& pattern) {
  const std::string ending = lower_case(pattern.extension().string());
  if (ending != ".dxf" && ending != ".svg")
    throw InputError("only .dxf and .svg can be written for each sheet").in(pattern);
}

bool is_sheet_file(const std::filesystem::path& pattern, const std::filesystem::path& file) {
  const std::size_t start = pattern.filename().string().find(sheet_placeholder);
  const std::string name = file.filename().string();
  for (std::size_t end = start; end < name.size(); ++end) {
    std::size_t number = 0;
    std::from_chars(name.data() + start, name.data() + end + 1, number);
    std::error_code unknown;
    if (number > 0 && std::filesystem::equivalent(file_of_sheet(pattern, number), file, unknown)) return true;
  }
  return false;
}

void write_sheet_files(const std::filesystem::path& pattern, const Solution& solution) {
  const bool is_dxf = lower_case(pattern.extension().string()) == ".dxf";
  std::size_t number = 0;
  for (const std::string& text : is_dxf ? write_dxf_sheets(solution) : write_cut_svg_sheets(solution))
    write_file(file_of_sheet(pattern, ++number), text);
  while (is_plan_file(file_of_sheet(pattern, ++number))) std::filesystem::remove(file_of_sheet(pattern, number));
}

}  // namespace hyperpack
