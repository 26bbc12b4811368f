#include "common/io/job/continuation.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "common/io/instance_json.hpp"
#include "common/io/job/angle_rules.hpp"
#include "common/io/job/assembly.hpp"
#include "common/io/job/list_file.hpp"
#include "common/io/job/machine.hpp"
#include "common/io/job/part_drawings.hpp"
#include "common/io/job/rules.hpp"
#include "common/io/job/stock.hpp"
#include "common/io/job/taken_ids.hpp"
#include "common/io/readers/bars.hpp"
#include "common/io/readers/cell_values.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

/// "Side" for "Side (2)".
std::string unnumbered(const std::string& id) {
  const auto bracket = id.rfind(" (");
  const bool is_numbered = bracket != std::string::npos && id.ends_with(')') &&
                           id.find_first_not_of("0123456789", bracket + 2) == id.size() - 1;
  return is_numbered ? id.substr(0, bracket) : id;
}

/// The same for parts that differ only in their copies, and in the number that told their ids apart.
std::string description_of(Part part, const Instance& instance) {
  part.id = unnumbered(part.id);
  part.quantity = 1;
  part.extra = 0;
  std::ranges::sort(part.tags);
  part.angles = instance.angles_of(part);
  return write_instance_json({.parts = {std::move(part)}, .mirror = instance.mirror});
}

}  // namespace

Continuation::Continuation(Instance earlier, std::filesystem::path plan, const JobOptions& options)
    : plan_(std::move(plan)),
      options_(options),
      input_{std::move(earlier)},
      ruler_(unit_named(instance().unit)),
      earlier_parts_(instance().parts.size()),
      earlier_sheets_(instance().sheets.size()) {
  if (const auto given = unit_given(options.unit); given && given != ruler_.unit()) {
    if (!instance().unit.empty())
      throw InputError("the plan is in {}, which --unit cannot change", printable(instance().unit)).in(plan_);
    instance().unit = name_of(*given);
    ruler_ = Ruler(given);
  }

  apply_own_rules();
  if (options.gives_stock() || options.defects.is_given()) add_stock();
}

void Continuation::apply_own_rules() {
  // The plan's angles have had their quarter turn, and must not get another with those that are given now.
  if (options_.grain_along_strip.flag()) turn_rules(instance(), -quarter_turn);

  // The plan's own option, given again, must not free the parts whose rows were stricter.
  const Angles before = instance().angles_of({});
  apply_rules(options_, ruler_, instance());
  if (instance().angles_of({}) != before) input_.remark(plan_, overrule_turning(options_, instance().parts));
  overrule_holes(options_, instance().parts);
}

Input Continuation::empty_input() {
  const Instance& job = instance();
  return {{.unit = job.unit,
           .rotate = job.rotate,
           .kerf = job.kerf,
           .strip_width = job.strip_width,
           .angles = job.angles,
           .mirror = job.mirror}};
}

void Continuation::add_stock() {
  const bool has_strip = instance().strip_width.has_value();
  if (has_strip ? options_.gives_sheets() : options_.strip.is_given()) {
    throw InputError("the plan is on {}, so {} cannot be added", has_strip ? "a strip" : "sheets",
                     has_strip ? "sheets" : "a strip")
        .in(plan_);
  }
  if (!options_.gives_stock()) throw InputError("--defects needs --stock");

  Input added = empty_input();
  StockFile file(options_);
  GivenStock stock = read_stock(options_, file, plan_, ruler_, added);
  input_.absorb(added);
  instance().strip_width = added.instance.strip_width;
  instance().strip_length = added.instance.strip_length;
  std::ranges::move(added.instance.disabled_stock, std::back_inserter(instance().disabled_stock));

  complete_sheets(options_, instance(), stock.sheets);
  TakenIds ids(instance().sheets);
  for (Listed<Sheet>& listed : stock.sheets) {
    listed.entry.id = ids.take(listed.entry.id);
    at_place("sheet " + quote(listed.entry.id), [&] { add_sheet(std::move(listed)); });
  }
}

void Continuation::add_sheet(Listed<Sheet> listed) {
  Sheet& sheet = listed.entry;
  if (sheet.is_bar) {
    std::tie(sheet.material, sheet.size.height) = profile_in_plan(listed, instance());
  } else {
    sheet.material = material_for(sheet.material, listed.thickness);
  }
  const auto is_other = [&](const Part& part) { return part.material != instance().parts[0].material; };
  if (sheet.material.empty() && listed.thickness.value > 0 && std::ranges::any_of(instance().parts, is_other))
    input_.warn({fmt::format("sheet {} has no material, and so takes parts of any thickness", quote(sheet.id))});

  // A kerf and a speed are the material's, but where clamps lie on another sheet is not known.
  const auto earlier = std::span(instance().sheets).first(earlier_sheets_);
  if (const auto like = std::ranges::find(earlier, sheet.material, &Sheet::material); like != earlier.end()) {
    if (!sheet.kerf) sheet.kerf = like->kerf;
    if (sheet.cutting == CuttingData{}) sheet.cutting = like->cutting;
    if (!like->clamps.empty() && sheet.clamps.empty() && !options_.clamp.is_given())
      input_.warn({fmt::format("sheet {} has no clamps, unlike {}; give --clamp", quote(sheet.id), quote(like->id))});
  }
  instance().sheets.push_back(std::move(sheet));
}

std::string Continuation::material_for(const std::string& material, const Thickness& thickness) {
  const std::size_t known = instance().materials.size();
  std::string name = name_in_plan(material, thickness, instance());

  const auto earlier = std::span(instance().parts).first(earlier_parts_);
  const bool is_guess = instance().materials.size() > known && !name.empty() && !has_digit(name);
  if (is_guess && std::ranges::count(earlier, name, &Part::material) > 0) {
    input_.remark(plan_, {.warnings = {fmt::format("it does not say how thick {} is, which is taken to be {}",
                                                   quote(name), thickness.label)}});
  }
  return name;
}

void Continuation::add_instance(const std::filesystem::path& path, Input added) {
  Instance& own = added.instance;
  const auto unit = unit_named(own.unit);
  if (!own.unit.empty() && !instance().unit.empty() && (unit ? unit != ruler_.unit() : own.unit != instance().unit))
    throw InputError("it is in {}, but the plan in {}", printable(own.unit), printable(instance().unit)).in(path);
  if (own.parts.empty()) throw InputError("there are none").at("parts").in(path);
  if (!own.sheets.empty() || own.strip_width)
    added.note(path, {"only its parts are read; the stock and the rules are the plan's"});

  for (Part& part : own.parts) {
    if (part.angles || part.rotate) continue;
    part.angles = own.angles;
    if (!own.angles && !own.rotate) part.rotate = false;
  }
  if (own.mirror) std::ranges::for_each(own.parts, [](Part& part) { part.mirror = part.mirror.value_or(true); });
  added.remark(path, overrule_turning(options_, own.parts));
  overrule_holes(options_, own.parts);
  apply_banding(path, options_, ruler_, /*has_raw_sizes=*/false, added);
  take_parts(path, std::move(added));
}

void Continuation::add_cut_list(const std::filesystem::path& path, std::string_view bytes) {
  std::vector<Listed<Sheet>> stock;
  for (const Sheet& sheet : instance().sheets) {
    stock.push_back({.entry = sheet, .section = {.width = sheet.is_bar ? sheet.size.height : 0}});
    stock.back().entry.quantity.reset();  // only the parts are wanted, so a sheet may serve several materials
  }

  ListFile file(path, bytes, options_, std::ranges::any_of(instance().sheets, &Sheet::is_bar), ruler_.unit());
  CutList& list = file.list();
  Input added = empty_input();
  if (added.instance.unit.empty() && list.unit) added.instance.unit = name_of(*list.unit);
  added.remark(path, list.remarks);
  for (Listed<Part>& row : list.parts) {
    try {
      if (row.entry.is_bar) {
        const auto [material, height] = profile_in_plan(row, instance());
        row.entry.material = material;
        row.section = {.width = height};
      } else {
        row.entry.material = material_for(row.entry.material, std::exchange(row.thickness, {}));
      }
    } catch (const InputError& error) {
      throw error.at_line(row.line).in(path);
    }
  }

  file.combine_with(stock, added);
  apply_banding(path, options_, ruler_, list.has_raw_sizes, added);
  take_parts(path, std::move(added));
}

void Continuation::add_drawings(const std::vector<std::filesystem::path>& operands) {
  PartDrawings drawn(operands, options_);
  const std::filesystem::path path = drawn.first_path();
  Input added = empty_input();
  if (added.instance.unit.empty()) added.instance.unit = name_of(drawn.unit());
  std::move(drawn).add_to(added);
  take_parts(path, std::move(added));
}

void Continuation::take_parts(const std::filesystem::path& path, Input added) {
  if (instance().unit.empty() && !added.instance.unit.empty())
    added.remark(path, {.warnings = {fmt::format("the plan states no unit, and is taken to be in {}",
                                                 printable(added.instance.unit))}});
  input_.absorb(added);

  std::map<std::string, std::string> materials;
  for (Part& part : added.instance.parts) {
    const auto [known, is_new] = materials.try_emplace(part.material);
    if (is_new) known->second = in_file(path, [&] { return material_for(part.material, {}); });
    part.material = known->second;
    instance().parts.push_back(std::move(part));
  }
}

void Continuation::merge_parts() {
  std::vector<Part>& parts = instance().parts;
  const auto first_added = parts.begin() + static_cast<std::ptrdiff_t>(earlier_parts_);
  std::vector<Part> added(std::make_move_iterator(first_added), std::make_move_iterator(parts.end()));
  parts.erase(first_added, parts.end());

  std::set<std::string> names;
  for (const Part& part : added) names.insert(unnumbered(part.id));
  std::map<std::string, std::size_t> known;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (names.contains(unnumbered(parts[index].id))) known.emplace(description_of(parts[index], instance()), index);
  }

  TakenIds ids(parts);
  std::set<std::string> own_ids;
  for (const Part& part : parts) own_ids.insert(part.id);
  for (Part& part : added) {
    const auto [twin, is_new] = known.try_emplace(description_of(part, instance()), parts.size());
    if (!is_new) {
      add_copies(parts[twin->second], part);
      if (parts[twin->second].quantity > limits::parts)
        throw InputError("its copies are past the limit of {} parts", limits::parts).at("part " + quote(part.id));
      continue;
    }
    const std::string id = ids.take(own_ids.contains(part.id) ? unnumbered(part.id) : part.id);
    if (id != part.id)
      input_.notes.push_back(
          fmt::format("{} is unlike the plan's part of that name, and becomes {}", quote(part.id), quote(id)));
    parts.push_back(std::move(part));
    parts.back().id = id;
  }
}

Input Continuation::finish() && {
  if (ruler_.is_borrowed())
    throw InputError("the plan states no unit, but an option does; say which it is in with --unit").in(plan_);
  input_.note(plan_, apply_question(options_, instance()));
  apply_machine(options_, earlier_sheets_, input_);
  merge_parts();
  return std::move(input_);
}

}  // namespace hyperpack
