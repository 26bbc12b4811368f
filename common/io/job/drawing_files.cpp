#include "common/io/job/drawing_files.hpp"

#include <algorithm>
#include <iterator>

#include "common/io/drawings/dxf_reader.hpp"
#include "common/io/drawings/limits.hpp"
#include "common/io/drawings/svg_reader.hpp"
#include "common/io/readers/stock_list.hpp"
#include "common/io/text/files.hpp"
#include "common/model/text.hpp"

namespace hyperpack {

namespace {

drawings::RuleBook rule_book_from(const JobOptions& options) {
  drawings::RuleBook rules;
  options.drawing_rule.all([&](const std::string& choices) {
    for (const auto choice : split(choices, ',')) rules.choose(choice);
    return true;
  });
  return rules;
}

/// "S:1,M:2,L".
std::vector<std::pair<std::string, int>> parse_sizes(const std::string& text) {
  std::vector<std::pair<std::string, int>> sizes;
  for (const auto entry : split(text, ',')) {
    const auto colon = entry.find_last_of(":=");
    const auto count =
        colon == std::string_view::npos ? 1 : parse_integer(trimmed(entry.substr(colon + 1)), 0, limits::parts);
    sizes.emplace_back(trimmed(entry.substr(0, colon)), count);
  }
  return sizes;
}

}  // namespace

std::optional<DrawingOperand> as_drawing(const std::filesystem::path& operand) {
  const std::string text = operand.string();
  const std::string lower = lower_case(text) + ":";
  const std::size_t name = text.size() - operand.filename().string().size();
  const std::size_t ending = std::min({lower.find(".dxf:", name), lower.find(".svg:", name),
                                       lower.find(".dwg:", name)});  // the DXF reader says what to do with DWG
  if (ending == std::string::npos) return std::nullopt;
  return DrawingOperand{text.substr(0, ending + 4), text.substr(std::min(ending + 5, text.size()))};
}

drawings::Sketch read_sketch(const std::filesystem::path& path, const JobOptions& options) {
  const auto parse_dpi = [](const std::string& text) { return parse_number_in(text, 0.001, 1e6); };
  drawings::SvgHints hints{.dpi = options.dpi.get(parse_dpi),
                           .layers = options.mark.texts(),
                           .code_page = options.encoding.text().value_or(""),
                           .rules = rule_book_from(options)};
  for (const GivenOption* names : {&options.ignore, &options.cut})
    std::ranges::copy(names->texts(), std::back_inserter(hints.layers));
  const auto true_unit = unit_given(options.dxf_unit);

  return in_file(path, [&] {
    const std::string bytes = read_file(path, limits::drawing_bytes);
    if (lower_case(path.string()).ends_with(".svg")) return drawings::read_svg(bytes, hints);
    return drawings::read_dxf(bytes, {hints.code_page, true_unit, hints.rules});
  });
}

drawings::ReadingRules reading_rules(const JobOptions& options, Unit unit) {
  const auto parse_gap = [&](const std::string& text) {
    const Length gap = parse_option_length(text).in(unit);
    if (gap < 0) throw InputError("it must not be negative");
    return in_units(gap);
  };
  drawings::ReadingRules rules{unit, options.join.get(parse_gap), options.mark.texts(), options.ignore.texts()};
  rules.cut = options.cut.texts();
  rules.garments = {options.sizes.get(parse_sizes).value_or(rules.garments.sizes), options.fabric.text().value_or("")};
  return rules;
}

void record_reading(const std::filesystem::path& path, const drawings::Reading& reading, Input& input) {
  input.remark(path, {reading.notes, reading.warnings});
  input.files.push_back(path);
}

}  // namespace hyperpack
