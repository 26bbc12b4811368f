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

/// At some quarter turn, and before any trim.
bool fits_some_stock(Xy size, const Instance& instance) {
  const auto [narrow, wide] = std::minmax(size.x, size.y);
  if (instance.strip_width) return narrow <= in_units(*instance.strip_width);
  return std::ranges::any_of(instance.sheets, [&, least = narrow, most = wide](const Sheet& sheet) {
    return least <= in_units(std::min(sheet.size.width, sheet.size.height)) &&
           most <= in_units(std::max(sheet.size.width, sheet.size.height));
  });
}

/// A part that is larger than all stock most often has the wrong unit. Says which option would make it fit.
std::optional<std::string> doubt_about_size(const drawings::Reading& reading, const drawings::Sketch& sketch, Unit unit,
                                            const Instance& instance) {
  const auto size_of = [](const Part& part) {
    return Xy{in_units(part.figure.size().width), in_units(part.figure.size().height)};
  };
  const auto all_fit_at = [&](double scale) {
    return std::ranges::all_of(reading.parts,
                               [&](const Part& part) { return fits_some_stock(size_of(part) * scale, instance); });
  };
  const auto large =
      std::ranges::find_if(reading.parts, [&](const Part& part) { return !fits_some_stock(size_of(part), instance); });
  if (large == reading.parts.end() || (instance.sheets.empty() && !instance.strip_width)) return std::nullopt;

  const auto shown = [&](Xy size) { return fmt::format("{:.6g} × {:.6g} {}", size.x, size.y, name_of(unit)); };
  auto text = fmt::format("{} is {}, which is larger than all the stock", quote(large->id), shown(size_of(*large)));
  if (sketch.page_top) return text + (sketch.assumed_dpi ? "; a larger --dpi makes it smaller" : "");
  for (const Unit other : {Unit::mm, Unit::cm, Unit::in}) {
    const double scale = drawings::millimetres_in(other) / drawings::millimetres_in(sketch.unit.value_or(unit));
    if (scale < 1 && all_fit_at(scale))
      return fmt::format("{}; with --dxf-unit {} it is {}", text, name_of(other), shown(size_of(*large) * scale));
  }
  return text;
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
  rules.garments.grain_runs_up = instance.strip_width.has_value();

  const File& file = files_.at(number);
  drawings::Reading reading =
      in_file(file.path, [&] { return drawings::read_parts(file.sketch, file.path.stem().string(), rules); });
  names_found_.merge(reading.names_found);
  if (auto doubt = doubt_about_size(reading, file.sketch, unit, instance))
    reading.warnings.push_back(std::move(*doubt));

  // A garment's pieces have been turned to the grain, and keep to it unless an option says otherwise.
  has_garments_ = has_garments_ || reading.has_grain;
  has_grain_ = has_grain_ || (!freedom.any_turn && !reading.has_grain);
  if (reading.has_grain && !options_.rotate.is_given() && instance.rotate) {
    for (Part& part : reading.parts) part.angles = Angles{.listed = {0, 2 * quarter_turn}};
  }
  return reading;
}

void PartSketches::report(Instance& instance) const {
  const auto tells_of_grain = [](const std::string& warning) { return warning.ends_with(across_strip_doubt); };
  if (has_grain_ && instance.strip_width && std::ranges::none_of(instance.warnings, tells_of_grain))
    instance.warnings.emplace_back(across_strip_doubt);

  if (!has_garments_ && !files_.empty() && (options_.sizes.is_given() || options_.fabric.is_given()))
    instance.warnings.emplace_back("--sizes and --fabric are for garment patterns, and no drawing was read as one");

  // A name that no part's drawing has may be meant for the drawing of a sheet.
  if (std::ranges::any_of(options_.sheet.paths(), names_drawing)) return;
  doubt_unused_names("cut", options_.cut, instance);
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
