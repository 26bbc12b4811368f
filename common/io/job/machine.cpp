#include "common/io/job/machine.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "common/io/job/angle_rules.hpp"
#include "common/io/job/taken_ids.hpp"
#include "common/io/readers/machine_columns.hpp"
#include "common/io/readers/machine_values.hpp"
#include "common/io/readers/sense_checks.hpp"
#include "common/io/readers/stock_checks.hpp"
#include "common/io/readers/stock_list.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

class Machine {
 public:
  Machine(const JobOptions& options, std::size_t own_sheets, Input& input)
      : options_(options),
        own_sheets_(own_sheets),
        input_(input),
        instance_(input.instance),
        ruler_(unit_named(instance_.unit)) {}

  void apply() {
    if (options_.material_kerf.is_given()) apply_material_kerfs();
    options_.clamp.all([&](const std::string& text) { return add_clamp(text); });
    apply_cutting();
    if (options_.grain_along_strip.flag()) lay_grain_along_strip();

    if (!ruler_.is_borrowed() || !instance_.unit.empty()) return;
    instance_.unit = name_of(*ruler_.unit());
    input_.warn({doubt_about_borrowed_unit(instance_)});
  }

 private:
  void apply_material_kerfs() {
    std::set<std::string> of_parts;
    for (const Part& part : instance_.parts) of_parts.insert(part.material);
    std::set<std::string> names = of_parts;
    for (const Sheet& sheet : instance_.sheets) names.insert(sheet.material);
    names.erase("");
    options_.material_kerf.all([&](const std::string& text) { return read_material_kerf(text, names); });

    // Parts with no material go with any, and with its kerf.
    if (of_parts.size() > 1) of_parts.erase("");
    Length widest = 0;
    for (const std::string& name : of_parts) widest = std::max(widest, kerf_for(name));
    const bool vary = std::ranges::any_of(of_parts, [&](const auto& name) { return kerf_for(name) != widest; });
    if (instance_.strip_width) instance_.kerf = widest;
    if (vary) give_sheets_materials(of_parts);

    std::vector<std::string> kept;
    for (std::size_t index = 0; index < instance_.sheets.size(); ++index) {
      Sheet& sheet = instance_.sheets[index];
      const bool takes_any = sheet.material.empty();
      const Length kerf = takes_any ? widest : kerf_for(sheet.material);
      if (takes_any ? kerf == instance_.kerf && !vary : !kerfs_.contains(sheet.material)) continue;
      if (sheet.kerf && index >= own_sheets_) {
        if (sheet.kerf != kerf) kept.push_back(quote(sheet.id));
        continue;
      }
      sheet.kerf = kerf;
      if (takes_any && vary)
        input_.warn({fmt::format("sheet {} has no material, and so gets the widest kerf of any", quote(sheet.id))});
    }
    if (!kept.empty())
      input_.notes.push_back("--material-kerf does not apply to sheets with their own: " + describe_some(kept));
  }

  Length kerf_for(const std::string& material) const {
    const auto found = kerfs_.find(material);
    return found == kerfs_.end() ? instance_.kerf : found->second;
  }

  Length read_material_kerf(const std::string& text, const std::set<std::string>& names) {
    const auto sign = text.rfind('=');
    const std::string material(trimmed(std::string_view(text).substr(0, sign)));
    if (sign == std::string::npos || material.empty())
      throw InputError("expected MATERIAL=K, but found {}", quote(text));
    const Length kerf = ruler_(parse_option_length(text.substr(sign + 1)));
    if (kerf < 0) throw InputError("the kerf of {} must not be negative", quote(material));

    // A job file may list all of a shop's materials, so one that is not cut today is no fault.
    bool is_used = false;
    for (const std::string& name : names) {
      if (!is_material(instance_, name, material)) continue;
      kerfs_[name] = kerf;
      is_used = true;
    }
    if (!is_used) input_.warn({fmt::format("--material-kerf: no part or sheet is of {}", quote(material))});
    return kerf;
  }

  /// A kerf is a sheet's, so one that takes any material and never runs out becomes one for each.
  void give_sheets_materials(const std::set<std::string>& materials) {
    if (!instance_.fixed.empty() || instance_.ordered) return;
    TakenIds ids(instance_.sheets);
    for (std::size_t index = 0, count = instance_.sheets.size(); index < count; ++index) {
      const Sheet sheet = instance_.sheets[index];
      if (!sheet.material.empty() || sheet.quantity || sheet.kerf) continue;
      instance_.sheets[index].material = *materials.begin();
      for (auto name = std::next(materials.begin()); name != materials.end(); ++name) {
        if (std::ssize(instance_.sheets) > limits::sheet_kinds) return;  // for `check_instance` to refuse
        Sheet& twin = instance_.sheets.emplace_back(sheet);
        twin.id = ids.take(sheet.id);
        twin.material = *name;
      }
    }
  }

  Box add_clamp(const std::string& text) {
    const Box clamp = parse_clamp(text, ruler_);
    if (instance_.strip_width) throw InputError("a strip has no clamps; keep its edge free with --trim left=T");

    bool is_used = false;
    for (Sheet& sheet : instance_.sheets) {
      if (sheet.is_bar || !clamp.overlaps(bounds_of(sheet))) continue;
      if (std::ranges::count(sheet.clamps, clamp) == 0) sheet.clamps.push_back(clamp);
      is_used = true;
    }
    if (!is_used) input_.warn({fmt::format("--clamp: {} lies on no sheet", quote(text))});
    return clamp;
  }

  void apply_cutting() {
    CuttingData& cutting = instance_.cutting;
    const auto replace = [](auto& figure, const GivenOption& option, const auto& parse) {
      if (option.is_given()) figure = option.get(parse);
    };
    replace(cutting.thickness, options_.thickness, [&](const std::string& text) {
      const Length thickness = ruler_(parse_option_length(text));
      if (thickness <= 0) throw InputError("it must be positive");
      return thickness;
    });
    replace(cutting.density, options_.density, [](const std::string& text) { return parse_density(text); });
    replace(cutting.cut_speed, options_.cut_speed,
            [&](const std::string& text) { return parse_cut_speed(text, ruler_.unit()); });
    replace(cutting.pierce_seconds, options_.pierce_time,
            [](const std::string& text) { return parse_pierce_time(text); });

    // The parts' list may give the thickness that the stock's does not.
    const auto weigh = [&](CuttingData& own, const std::string& material) {
      if (own.thickness || (!own.density && !cutting.density)) return;
      const auto& known = instance_.materials;
      const auto listed = std::ranges::find(known, material, &ListedMaterial::name);
      const auto is_as_thick = [&](const ListedMaterial& other) { return other.thickness == known[0].thickness; };
      if (listed != known.end()) {
        own.thickness = listed->thickness;
      } else if (material.empty() && !known.empty() && std::ranges::all_of(known, is_as_thick)) {
        own.thickness = known[0].thickness;
      }
    };
    for (Sheet& sheet : instance_.sheets) weigh(sheet.cutting, sheet.material);
    if (instance_.strip_width) weigh(cutting, "");

    const auto has_thickness = [](const Sheet& sheet) { return sheet.cutting.thickness.has_value(); };
    if (options_.density.is_given() && !cutting.thickness && std::ranges::none_of(instance_.sheets, has_thickness))
      input_.warn({"--density gives no weights without --thickness or a Thickness column"});
  }

  void lay_grain_along_strip() {
    if (!instance_.strip_width) throw InputError("--grain-along-strip needs a strip");
    turn_rules(instance_, quarter_turn);
    std::erase_if(instance_.warnings, [](const std::string& warning) { return warning.ends_with(across_strip_doubt); });
  }

  const JobOptions& options_;
  std::size_t own_sheets_;
  Input& input_;
  Instance& instance_;
  Ruler ruler_;
  std::map<std::string, Length> kerfs_;  // by the materials' names in the plan
};

}  // namespace

void complete_sheets(const JobOptions& options, const Instance& instance, std::vector<Listed<Sheet>>& sheets) {
  for (Listed<Sheet>& listed : sheets) {
    close_open_edges(listed, instance);
    // A thickness alone weighs nothing, and would only make the plan's format newer.
    CuttingData& cutting = listed.entry.cutting;
    const bool is_weighed = cutting.density || instance.cutting.density || options.density.is_given();
    if (is_weighed && listed.thickness.value > 0) cutting.thickness = listed.thickness.value;
  }
}

void apply_machine(const JobOptions& options, std::size_t own_sheets, Input& input) {
  Machine(options, own_sheets, input).apply();
}

}  // namespace hyperpack
