#include "common/model/instance.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_set>

#include "common/model/artwork.hpp"
#include "common/model/errors.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"
#include "common/model/validator.hpp"

namespace hyperpack {
namespace {

void require_positive(Length value, std::string_view field) {
  if (value <= 0) throw InputError("{} must be positive, not {}", field, format_length(value));
}

void require_not_negative(Length value, std::string_view field) {
  if (value < 0) throw InputError("{} must not be negative, but is {}", field, format_length(value));
}

void check_margins(const std::optional<Margins>& margins) {
  const auto [left, bottom, right, top] = margins.value_or(Margins{});
  require_not_negative(std::min({left, bottom, right, top}), "trim");
}

void check_cutting(const CuttingData& cutting) {
  require_positive(cutting.thickness.value_or(1), "thickness");
  const auto require_within = [](std::optional<double> value, std::string_view field, double least, double most) {
    if (value && (std::isnan(*value) || *value < least || *value > most))
      throw InputError("{} must be from {} to {}", field, least, most);
  };
  require_within(cutting.density, "density, in g/cm³,", 0.001, 25);
  require_within(cutting.cut_speed, "cut_speed", 1e-6, 1e12);
  require_within(cutting.pierce_seconds, "pierce_seconds", 0, 1e6);
}

void check_size(Size size) {
  require_positive(size.width, "width");
  require_positive(size.height, "height");
  if (std::max(size.width, size.height) > limits::length * one_unit) {
    throw InputError("its size is past the limit of {}", limits::length);
  }
}

void check_drawn(const std::vector<Loop>& loops, Size size) {
  if (loops.empty()) return;
  check_loops(loops);
  if (bounds_of(loops[0]).size() != size) throw InputError("its size is not that of its outline");
}

void check_part(const Part& part) {
  check_drawn(part.loops, part.figure.size());
  if (part.angles) at_place("rotate", [&] { check_angles(*part.angles); });
  check_size(part.figure.size());
  if (part.extra < 0) throw InputError("extra must not be negative");
  if (part.quantity < (part.extra > 0 ? 0 : 1)) throw InputError("quantity must be positive, not {}", part.quantity);
  if (part.value && (*part.value < 0 || *part.value > limits::value * one_amount))
    throw InputError("value must be from 0 to {}", limits::value);
  if (part.priority.value_or(1) < 1) throw InputError("priority must be at least 1");
}

void check_zones(const std::vector<Box>& zones, std::string_view list, const Box& sheet) {
  if (zones.size() > limits::defects_per_sheet)
    throw InputError("more than {}, which is the limit", limits::defects_per_sheet).at(list);
  for (std::size_t i = 0; i < zones.size(); ++i) {
    at_place(fmt::format("{}[{}]", list, i), [&] {
      check_size(zones[i].size());
      if (!zones[i].overlaps(sheet)) throw InputError("it lies outside the sheet");
    });
  }
}

void check_sheet(const Sheet& sheet) {
  check_drawn(sheet.loops, sheet.size);
  check_size(sheet.size);
  require_not_negative(sheet.trim.value_or(0), "trim");
  if (sheet.quantity.value_or(0) < 0) throw InputError("quantity must not be negative");
  if (sheet.price() < 0) throw InputError("cost must not be negative");
  check_margins(sheet.margins);
  require_not_negative(sheet.kerf.value_or(0), "kerf");
  check_cutting(sheet.cutting);
  check_zones(sheet.defects, "defects", bounds_of(sheet));
  check_zones(sheet.clamps, "clamps", bounds_of(sheet));
}

template <class Entry, class Check>
void check_entries(const std::vector<Entry>& entries, std::string_view list, const Check& check) {
  if (entries.empty()) throw InputError("there are none").at(list);
  std::unordered_set<std::string_view> ids;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Entry& entry = entries[i];
    at_place(fmt::format("{}[{}] ({})", list, i, quote(entry.id)), [&] {
      if (entry.id.empty()) throw InputError("the id is empty");
      if (std::max(entry.id.size(), entry.material.size()) > limits::name_bytes) {
        throw InputError("an id or material has at most {} bytes", limits::name_bytes);
      }
      if (!ids.insert(entry.id).second) throw InputError("the id is repeated");
      check(entry);
    });
  }
}

/// No less than the part's height at any angle that it may take.
Length greatest_height(const Instance& instance, const Part& part) {
  const auto [width, height] = part.figure.size();
  if (!has_slanted_turns(instance, part)) return std::max(width, height);
  return std::llround(std::hypot(static_cast<long double>(width), static_cast<long double>(height))) + 2;
}

void check_corner_counts(const Instance& instance) {
  std::size_t drawn = 0;
  std::size_t placed = 0;
  for (const Sheet& sheet : instance.sheets) drawn += corner_count(sheet.loops);
  for (const Part& part : instance.parts) {
    drawn += corner_count(part.loops);
    placed += std::max(corner_count(part.loops), part.artwork ? part.artwork->segments() : 0) *
              static_cast<std::size_t>(std::max(part.quantity, 0));
  }
  if (drawn > limits::all_corners)
    throw InputError("the outlines and holes have {} corners, past the limit of {}", drawn, limits::all_corners);
  if (placed > limits::placed_corners)
    throw InputError("with all copies they have {} corners, past the limit of {}", placed, limits::placed_corners)
        .at("parts");
}

void check_strip(const Instance& instance, Length width) {
  require_positive(width, "strip: width");
  if (!instance.sheets.empty()) throw InputError(R"(give "strip" or "sheets", not both)");
  Wide end_to_end = instance.margins_of({}).bottom;
  std::string material;
  for (const Part& part : instance.parts) {
    end_to_end += Wide{greatest_height(instance, part) + instance.kerf} * part.quantity;
    if (material.empty()) material = part.material;
    if (!part.material.empty() && part.material != material) {
      throw InputError("materials {} and {} cannot share the one strip", quote(material), quote(part.material))
          .at("part " + quote(part.id));
    }
  }
  if (end_to_end > Wide{limits::strip_length} * one_unit) {
    throw InputError("end to end they are longer than the limit of {}; use a larger unit", limits::strip_length)
        .at("parts");
  }
}

/// Kits and filling need stock that ends, and nothing else has a use for a strip's length.
void check_question(const Instance& instance) {
  if (instance.fill && instance.kits) throw InputError("give fill or kits, not both");
  const auto optional = std::ranges::find_if(instance.parts, &Part::extra);
  if (instance.kits && optional != instance.parts.end())
    throw InputError("part {} has extra copies, but kits are cut whole and with nothing more", quote(optional->id));
  if (instance.fill && optional == instance.parts.end())
    throw InputError(R"(fill needs parts with "extra" copies; --fill makes such copies of the quantities)");

  if (!instance.fill && !instance.kits) {
    if (instance.strip_length) throw InputError("a strip has a length only for fill or kits");
    if (std::ranges::none_of(instance.parts, &Part::quantity))
      throw InputError("every quantity is 0, so no sheet is cut and extra copies have no room; give --fill");
    return;
  }

  const std::string_view question = instance.fill ? "fill" : "kits";
  if (instance.strip_width && !instance.strip_length)
    throw InputError(R"({} needs a strip that ends: give it a "length", or --strip WIDTHxLENGTH)", question);
  if (instance.strip_width) at_place("strip", [&] { check_size({*instance.strip_width, *instance.strip_length}); });
  for (const Sheet& sheet : instance.sheets) {
    if (!sheet.quantity)
      throw InputError("{} needs limited stock, but sheet {} has no quantity", question, quote(sheet.id));
  }
}

/// Nothing but their materials keeps bars and sheets apart, and nothing but their heights keeps a bar to one row.
void check_bars(const Instance& instance) {
  const auto has_bars = [](const auto& entries) {
    return std::ranges::any_of(entries, [](const auto& entry) { return entry.is_bar; });
  };
  if (!has_bars(instance.parts) && !has_bars(instance.sheets)) return;
  if (instance.strip_width) throw InputError("bars do not go with a strip");

  std::map<std::string_view, Length> heights;  // of each material's bars; 0 for sheets
  const auto include = [&](const auto& entry, Size size) {
    const Length height = entry.is_bar ? size.height : 0;
    const bool agrees = heights.try_emplace(entry.material, height).first->second == height;
    if (!agrees || (heights.size() > 1 && heights.contains("")))
      throw InputError("each kind of bar needs one height, and a material that nothing else goes with")
          .at(quote(entry.id));
    if (entry.is_bar && !entry.loops.empty()) throw InputError("a bar has no outline").at(quote(entry.id));
  };
  for (const Sheet& sheet : instance.sheets) include(sheet, sheet.size);
  for (const Part& part : instance.parts) {
    include(part, part.figure.size());
    if (part.is_bar && (!part.figure.is_rectangle() || instance.angles_of(part) != Angles{.listed = {0}}))
      throw InputError("a length of a bar is a rectangle that does not turn").at(quote(part.id));
  }
}

/// Sums of areas and of costs must fit an Amount, whatever the plan.
void check_totals(const Instance& instance) {
  constexpr double largest_total = 5e19;
  Length kerf = instance.kerf;
  for (const Sheet& sheet : instance.sheets) kerf = std::max(kerf, instance.kerf_of(sheet));
  const auto grown_area = [&](Size size) { return in_units(size.width + kerf) * in_units(size.height + kerf); };
  std::int64_t copies = 0;
  std::size_t boxes = 0;
  double area = 0;
  for (const Part& part : instance.parts) {
    copies += part.quantity;
    boxes += part.figure.boxes().size() * static_cast<std::size_t>(part.quantity);
    area += grown_area(part.figure.size()) * part.quantity;
  }
  if (copies > limits::parts)
    throw InputError("quantity totals {}, past the limit of {}", copies, limits::parts).at("parts");
  if (boxes > limits::all_boxes)
    throw InputError("together more than {} rectangles, the limit", limits::all_boxes).at("parts");
  if (area > largest_total) throw InputError("their area passes {:g}; use a larger unit", largest_total).at("parts");
  if (instance.fill || instance.kits) copies = limits::parts;

  double stock = 0;
  for (const Sheet& sheet : instance.sheets) {
    const std::int64_t most = instance.ordered ? limits::parts : copies;
    const auto usable = static_cast<double>(std::min<std::int64_t>(sheet.quantity.value_or(copies), most));
    const double total = usable * std::max(in_whole_amounts(sheet.price()), grown_area(sheet.size));
    stock = instance.ordered || sheet.quantity ? stock + total : std::max(stock, total);
  }
  if (stock > largest_total)
    throw InputError("their cost or area could pass {:g}; use a larger unit", largest_total).at("sheets");
}

}  // namespace

Size Part::size_at(Angle angle, bool mirrored) const {
  if (angle % quarter_turn == 0) return angle / quarter_turn % 2 == 0 ? figure.size() : figure.size().turned();
  if (!loops.empty()) return bounds_of(loops[0], angle, mirrored).size();
  return bounds_of(corners_of(figure.boxes()), angle, mirrored).size();
}

Angles Instance::angles_of(const Part& part) const {
  if (part.angles) return *part.angles;
  if (angles && !part.rotate) return *angles;
  if (!may_rotate(part)) return {.listed = {0}};
  return {.listed = {0, quarter_turn, 2 * quarter_turn, 3 * quarter_turn}};
}

Margins Instance::margins_of(const Sheet& sheet) const {
  Margins own = sheet.margins.value_or(sheet.trim ? Margins::all(*sheet.trim) : margins.value_or(Margins::all(trim)));
  if (sheet.is_bar) own.bottom = 0;
  if (sheet.is_bar || strip_width) own.top = 0;
  return sheet.loops.empty() ? own : Margins::all(own.widest());
}

bool Instance::has_clamps() const {
  return std::ranges::any_of(sheets, [](const Sheet& sheet) { return !sheet.clamps.empty(); });
}

bool Instance::has_true_shapes() const {
  const auto is_true_shape = [&](const Part& part) {
    const bool has_distinct_mirror_image = may_mirror(part) && !part.figure.is_rectangle();
    return !part.loops.empty() || has_distinct_mirror_image || has_slanted_turns(*this, part);
  };
  return std::ranges::any_of(parts, is_true_shape) ||
         std::ranges::any_of(sheets, [](const Sheet& sheet) { return !sheet.loops.empty(); });
}

ObjectiveKind Instance::objective_kind() const {
  if (fill) return ObjectiveKind::value;
  return kits ? ObjectiveKind::kits : cost_kind();
}

ObjectiveKind Instance::cost_kind() const {
  if (strip_width && !strip_length) return ObjectiveKind::length;
  const bool alike =
      std::ranges::all_of(sheets, [&](const Sheet& sheet) { return sheet.price() == sheets[0].price(); });
  return alike ? ObjectiveKind::sheets : ObjectiveKind::cost;
}

std::string_view name_of(ObjectiveKind kind) {
  constexpr std::array names{"length", "sheets", "cost", "value", "kits"};
  return names.at(static_cast<std::size_t>(kind));
}

void check_instance(const Instance& instance) {
  require_not_negative(instance.kerf, "kerf");
  require_not_negative(instance.trim, "trim");
  check_margins(instance.margins);
  check_cutting(instance.cutting);
  if (instance.stages.value_or(1) < 1) throw InputError("stages must be at least 1");
  if (instance.angles) at_place("rotate", [&] { check_angles(*instance.angles); });
  if (instance.needs_guillotine() && instance.has_true_shapes()) {
    throw InputError(
        "guillotine cuts, stages and a first cut do not go with true shapes: slanted edges, arcs, holes, mirrors, "
        "angles other than quarter turns, or drawn sheets");
  }
  check_corner_counts(instance);
  check_entries(instance.parts, "parts", check_part);
  if (instance.strip_width) {
    check_strip(instance, *instance.strip_width);
  } else {
    if (instance.sheets.empty())
      throw InputError(R"(there is no stock: give "sheets" or "strip", or --sheet or --strip)");
    if (std::ssize(instance.sheets) > limits::sheet_kinds) {
      throw InputError("more than {} kinds, which is the limit", limits::sheet_kinds).at("sheets");
    }
    check_entries(instance.sheets, "sheets", check_sheet);
  }
  check_question(instance);
  check_bars(instance);
  check_totals(instance);
  check_fixed_sheets(instance);
}

}  // namespace hyperpack
