#include "common/io/job/part_drawings.hpp"

#include <algorithm>

#include "common/io/job/rules.hpp"
#include "common/io/readers/cut_list.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

/// As the stock or another part spells it, if one does.
std::string spelling_of(const std::string& material, const Instance& instance) {
  if (material.empty()) return material;
  const auto is_same = [wanted = folded(material)](const auto& entry) { return folded(entry.material) == wanted; };
  if (const auto sheet = std::ranges::find_if(instance.sheets, is_same); sheet != instance.sheets.end())
    return sheet->material;
  const auto part = std::ranges::find_if(instance.parts, is_same);
  return part == instance.parts.end() ? material : part->material;
}

}  // namespace

PartDrawings::PartDrawings(const std::vector<std::filesystem::path>& operands, const JobOptions& options)
    : options_(options), sketches_(options) {
  for (const auto& operand : operands) {
    const DrawingOperand drawing = *as_drawing(operand);
    File& file = files_.emplace_back(File{drawing.path});
    in_file(operand, [&] { read_fields(drawing.fields, file); });
    file.sketch = sketches_.open(file.path);
  }
}

void PartDrawings::add_to(Input& input) && {
  const Unit job_unit = sketches_.settle_unit(input.instance);
  TakenIds ids(input.instance.parts);
  for (const File& file : files_) add_parts(file, job_unit, ids, input);
  if (job_unit != Unit::mm)
    input.notes.push_back(
        fmt::format("the plan, and numbers without a unit, are in {}", drawings::spelt_out(job_unit)));
  sketches_.report(input.instance);
}

void PartDrawings::read_fields(const std::string& text, File& file) {
  const auto fields = split(text, ':');
  if (fields.size() > 2) throw InputError("expected FILE[:COUNT[:MATERIAL]]");
  if (!text.empty() && !fields[0].empty())
    file.count = at_place("count", [&] { return parse_integer(trimmed(fields[0]), 1, limits::parts); });
  if (fields.size() == 2) file.material = trimmed(fields[1]);
}

void PartDrawings::add_parts(const File& file, Unit unit, TakenIds& ids, Input& input) {
  drawings::Reading reading = sketches_.read(file.sketch, unit, freedom_of(input.instance, {}), input.instance);
  const std::int64_t count = file.count.value_or(1);
  if (count > 1) reading.notes[0] += fmt::format("; each {} times", count);
  record_reading(file.path, reading, input);
  overrule_holes(options_, reading.parts);

  const std::string material = spelling_of(file.material, input.instance);
  for (Part& part : reading.parts) {
    if (part.quantity * count > limits::parts)
      throw InputError("its copies are past the limit of {} parts", limits::parts).in(file.path);
    part.quantity *= static_cast<int>(count);
    if (options_.fill.flag()) make_optional(part, file.count.has_value());
    part.material = material;
    part.id = ids.take(part.id);
    input.instance.parts.push_back(std::move(part));
  }
}

}  // namespace hyperpack
