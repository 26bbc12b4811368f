#include "common/io/job/part_sketches.hpp"

#include <algorithm>

#include "common/io/job/angle_rules.hpp"
#include "common/io/readers/stock_checks.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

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

}  // namespace

drawings::Freedom freedom_of(const Instance& instance, const Part& part) {
  const Angles angles = instance.angles_of(part);
  return {turned_by(angles, quarter_turn) == angles, turned_by(angles, 2 * quarter_turn) == angles,
          instance.may_mirror(part)};
}

std::size_t PartSketches::open(const std::filesystem::path& path) {
  const auto [known, is_new] = numbers_.try_emplace(path, files_.size());
  if (!is_new) return known->second;
  files_.push_back({path, read_sketch(path, options_)});
  if (const auto unit = files_.back().sketch.unit) units_.insert(*unit);
  return known->second;
}

Unit PartSketches::unit() const {
  if (const auto given = unit_given(options_.unit)) return *given;
  if (units_.empty()) return unit_of_stock(options_).value_or(Unit::mm);
  return units_.size() == 1 ? *units_.begin() : Unit::mm;
}

Unit PartSketches::settle_unit(Instance& instance) const {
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

drawings::Reading PartSketches::read(std::size_t number, Unit unit, drawings::Freedom freedom,
                                     const Instance& instance) {
  drawings::ReadingRules rules = reading_rules(options_, unit);
  rules.freedom = freedom;
  rules.kerf = in_units(instance.kerf);

  const File& file = files_.at(number);
  drawings::Reading reading =
      at_place(file.path.string(), [&] { return drawings::read_parts(file.sketch, file.path.stem().string(), rules); });
  names_found_.merge(reading.names_found);
  has_grain_ = has_grain_ || !freedom.any_turn;
  return reading;
}

void PartSketches::report(Instance& instance) const {
  const auto tells_of_grain = [](const std::string& warning) { return warning.ends_with(across_strip_doubt); };
  if (has_grain_ && instance.strip_width && std::ranges::none_of(instance.warnings, tells_of_grain))
    instance.warnings.emplace_back(across_strip_doubt);

  // A name that no part's drawing has may be meant for the drawing of a sheet.
  if (std::ranges::any_of(options_.sheet.paths(), names_drawing)) return;
  doubt_unused_names("mark", options_.mark, instance);
  doubt_unused_names("ignore", options_.ignore, instance);
}

void PartSketches::doubt_unused_names(std::string_view option, const GivenOption& names, Instance& instance) const {
  for (const auto& name : names.texts()) {
    if (names_found_.contains(name)) continue;
    instance.warnings.push_back(
        fmt::format("--{}: nothing that is drawn has the layer or colour {}", option, quote(name)));
  }
}

}  // namespace hyperpack
