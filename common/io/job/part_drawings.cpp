#include "common/io/job/part_drawings.hpp"

#include <algorithm>

#include "common/io/readers/cut_list.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

/// Parts that may take quarter turns have no grain, so it does not matter how their copies were drawn.
drawings::Freedom freedom_in(const Instance& instance) {
  const Angles angles = instance.angles_of({});
  const auto is_kept_by = [&](Angle turn) {
    return angles.any || std::ranges::all_of(angles.listed, [&](Angle angle) {
             return std::ranges::binary_search(angles.listed, (angle + turn) % full_turn);
           });
  };
  return {is_kept_by(quarter_turn), is_kept_by(2 * quarter_turn), instance.mirror};
}

/// The unit of the first size of stock that has one. Feet and metres stand for inches and millimetres.
std::optional<Unit> unit_of_stock(const JobOptions& options) {
  const auto unit_in = [](const std::string& text) -> std::optional<Unit> {
    if (names_drawing(text)) return std::nullopt;
    for (const std::string_view side : split_sides(split(text, ':')[0])) {
      const auto unit = is_measure(side) ? parse_measure(side, DecimalMark::point).unit : std::nullopt;
      if (unit) return is_imperial(*unit) ? Unit::in : Unit::mm;
    }
    return std::nullopt;
  };
  for (const GivenOption* option : {&options.sheet, &options.strip}) {
    for (const auto unit : option->all(unit_in)) {
      if (unit) return unit;
    }
  }
  return std::nullopt;
}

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
    : options_(options) {
  for (const auto& operand : operands) {
    const DrawingOperand drawing = *as_drawing(operand);
    File& file = files_.emplace_back(File{drawing.path});
    at_place(operand.string(), [&] { read_fields(drawing.fields, file); });
    file.sketch = read_sketch(file.path, options);
    if (file.sketch.unit) units_.insert(*file.sketch.unit);
  }
}

Unit PartDrawings::unit() const {
  if (const auto given = unit_given(options_.unit)) return *given;
  if (units_.empty()) return unit_of_stock(options_).value_or(Unit::mm);
  return units_.size() == 1 ? *units_.begin() : Unit::mm;
}

void PartDrawings::add_to(Input& input) && {
  Instance& instance = input.instance;
  const Unit job_unit = settle_unit(instance);
  drawings::ReadingRules rules = reading_rules(options_, job_unit);
  rules.freedom = freedom_in(instance);
  rules.kerf = in_units(instance.kerf);

  for (const Part& part : instance.parts) ids_.insert(part.id);
  for (File& file : files_) add_parts(file, rules, input);
  if (job_unit != Unit::mm)
    input.notes.push_back(
        fmt::format("the plan, and numbers without a unit, are in {}", drawings::spelt_out(job_unit)));

  // A name that no part's drawing has may be meant for the drawing of a sheet.
  if (std::ranges::any_of(options_.sheet.paths(), names_drawing)) return;
  doubt_unused_names("mark", options_.mark, instance);
  doubt_unused_names("ignore", options_.ignore, instance);
}

void PartDrawings::read_fields(const std::string& text, File& file) {
  const auto fields = split(text, ':');
  if (fields.size() > 2) throw InputError("expected FILE[:COUNT[:MATERIAL]]");
  if (!text.empty() && !fields[0].empty())
    file.count = at_place("count", [&] { return parse_integer(trimmed(fields[0]), 1, limits::parts); });
  if (fields.size() == 2) file.material = trimmed(fields[1]);
}

/// The unit that the drawings are brought to. An instance with none takes theirs.
Unit PartDrawings::settle_unit(Instance& instance) const {
  if (instance.unit.empty()) {
    instance.unit = name_of(unit());
    instance.warnings.push_back(fmt::format("the list states no unit, and is taken to be in {}; --unit gives another",
                                            drawings::spelt_out(unit())));
  }
  const auto job_unit = unit_named(instance.unit);
  if (!job_unit) throw InputError("drawings cannot be brought to the unit {}", quote(instance.unit));
  if (units_.size() > 1 && !options_.unit.is_given()) {
    instance.warnings.push_back(fmt::format(
        "the drawings' units differ; the plan, and numbers without a unit, are in {}", drawings::spelt_out(*job_unit)));
  }
  return *job_unit;
}

void PartDrawings::add_parts(File& file, const drawings::ReadingRules& rules, Input& input) {
  drawings::Reading reading = at_place(file.path.string(), [&] {
    return drawings::read_parts(std::move(file.sketch), file.path.stem().string(), rules);
  });
  const std::int64_t count = file.count.value_or(1);
  if (count > 1) reading.notes[0] += fmt::format("; each {} times", count);
  record_reading(file.path, reading, input);
  names_found_.merge(reading.names_found);

  const std::string material = spelling_of(file.material, input.instance);
  for (Part& part : reading.parts) {
    if (part.quantity * count > limits::parts)
      throw InputError("{}: its copies are past the limit of {} parts", file.path.string(), limits::parts);
    part.quantity *= static_cast<int>(count);
    if (options_.fill.flag()) make_optional(part, file.count.has_value());
    part.material = material;
    const std::string name = part.id;
    for (int number = 2; !ids_.insert(part.id).second; ++number) part.id = fmt::format("{} ({})", name, number);
    input.instance.parts.push_back(std::move(part));
  }
}

void PartDrawings::doubt_unused_names(std::string_view option, const GivenOption& names, Instance& instance) const {
  for (const auto& name : names.texts()) {
    if (names_found_.contains(name)) continue;
    instance.warnings.push_back(
        fmt::format("--{}: nothing that is drawn has the layer or colour {}", option, quote(name)));
  }
}

}  // namespace hyperpack
