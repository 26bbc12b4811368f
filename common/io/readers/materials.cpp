#include "common/io/readers/materials.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>

#include "common/io/readers/bars.hpp"
#include "common/io/readers/stock_checks.hpp"
#include "common/io/readers/tags.hpp"
#include "common/io/readers/words.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

std::string key_of(std::string_view material) {
  auto key = folded(material);
  if (key.ends_with('.')) key.pop_back();
  return key;
}

std::string full_name(const std::string& material, const Thickness& thickness) {
  return std::string(trimmed(material + " " + thickness.label));
}

/// The same for "Oak 18 mm", "18mm oak", and "Oak" with a thickness of 18.
std::string words_key_of(const std::string& material, const Thickness& thickness) {
  auto words = words_of(full_name(material, thickness));
  std::erase_if(words, [](const auto& word) { return unit_named(word).has_value(); });
  std::ranges::stable_partition(words, [](const auto& word) { return word[0] < '0' || word[0] > '9'; });
  return joined(words, " ");
}

/// The materials that the parts are cut from.
class Materials {
 public:
  Materials(const std::vector<Listed<Part>>& parts, const std::vector<Listed<Sheet>>& sheets) {
    std::set<Length> thicknesses;
    for (const Listed<Part>& listed : parts) {
      const std::string& spelling = listed.entry.material;
      Material& material = materials_.try_emplace(key_of(spelling), Material{spelling}).first->second;
      if (material.spelling != spelling) respelt_.emplace(spelling, material.spelling);
      thicknesses.insert(listed.thickness.value);
      if (!material.thicknesses.emplace(listed.thickness.value, listed.thickness).second) continue;
      const auto alike =
          by_words_.try_emplace(words_key_of(spelling, listed.thickness), &material, listed.thickness.value).first;
      if (alike->second.first != &material)
        lookalikes_.push_back(quote(alike->second.first->spelling) + " and " + quote(spelling));
    }
    by_words_.erase("");
    for (const auto& sheet : sheets) {
      thicknesses.insert(sheet.thickness.value);
      if (const auto found = materials_.find(key_of(sheet.entry.material)); found != materials_.end())
        found->second.in_stock.insert(sheet.thickness.value);
    }
    thicknesses.erase(0);
    several_thicknesses_ = thicknesses.size() > 1;
    stock_has_their_names_ = std::ranges::any_of(sheets, [&](const Listed<Sheet>& sheet) {
      const std::string& name = sheet.entry.material;
      return sheet.may_be_name && !name.empty() &&
             (materials_.contains(key_of(name)) || by_words_.contains(words_key_of(name, sheet.thickness)));
    });
  }

  std::string name_for(const Listed<Part>& part) const {
    return name_of(materials_.at(key_of(part.entry.material)), part.thickness.value);
  }

  /// Every material of the parts that this sheet may be.
  std::vector<std::string> names_for(const Listed<Sheet>& sheet) const {
    auto key = key_of(sheet.entry.material);
    const Length thickness = sheet.thickness.value;
    if (!key.empty() && !materials_.contains(key)) {
      if (const auto alike = by_words_.find(words_key_of(sheet.entry.material, sheet.thickness));
          alike != by_words_.end())
        return {name_of(*alike->second.first, alike->second.second)};
      if (sheet.may_be_name && !stock_has_their_names_) key.clear();
    }
    if (key.empty() && (thickness == 0 || !several_thicknesses_)) return {""};
    std::vector<std::string> names;
    const auto add = [&](const Material& material) {
      for (const auto& [value, unused] : material.thicknesses) {
        if (thickness == 0 || value == 0 || value == thickness) names.push_back(name_of(material, value));
      }
      std::erase(names, "");
    };
    if (key.empty()) {
      for (const auto& [unused, material] : materials_) add(material);
    } else if (materials_.contains(key) || materials_.contains("")) {
      add(materials_.at(materials_.contains(key) ? key : ""));
    }
    if (names.empty()) names.push_back(full_name(sheet.entry.material, sheet.thickness));
    return names;
  }

  /// Parts that give no thickness would all be cut from the cheapest.
  void require_thickness_known(const std::vector<Listed<Sheet>>& sheets) const {
    std::map<std::string, std::map<Length, std::string>> stock;
    for (const auto& sheet : sheets) {
      if (sheet.thickness.value > 0 && sheet.entry.quantity != 0)
        stock[key_of(sheet.entry.material)].emplace(sheet.thickness.value, sheet.thickness.label);
    }
    for (const auto& [key, thicknesses] : stock) {
      if (thicknesses.size() < 2) continue;
      for (const auto& [part_key, material] : materials_) {
        const bool is_their_stock = part_key == key || key.empty() || (part_key.empty() && stock.size() == 1);
        if (!is_their_stock || !material.thicknesses.contains(0)) continue;
        throw InputError("the stock is {} and {} thick, but {} do not say which; give them a Thickness column",
                         thicknesses.begin()->second, thicknesses.rbegin()->second,
                         part_key.empty() ? "the parts" : "the parts of " + quote(material.spelling));
      }
    }
  }

  Remarks remarks() const {
    Remarks remarks;
    for (const auto& [spelling, usual] : respelt_)
      remarks.notes.push_back(fmt::format("the material {} is taken for {}", quote(spelling), quote(usual)));
    if (!lookalikes_.empty())
      remarks.warnings.push_back("these are spelt differently, and so never share a sheet: " +
                                 describe_some(lookalikes_));
    std::vector<std::string> partly_known;
    for (const auto& [key, material] : materials_) {
      if (!key.empty() && material.thicknesses.size() > 1 && material.thicknesses.contains(0))
        partly_known.push_back(quote(material.spelling));
    }
    if (!partly_known.empty())
      remarks.warnings.push_back(
          "parts with no thickness get sheets of their own, as others of their material have one: " +
          describe_some(partly_known));
    return remarks;
  }

 private:
  struct Material {
    std::string spelling;
    std::map<Length, Thickness> thicknesses = {};
    std::set<Length> in_stock = {};  // the thicknesses of its sheets
  };

  std::string name_of(const Material& material, Length thickness) const {
    const bool is_out_of_stock =
        !material.in_stock.empty() && !material.in_stock.contains(0) && !material.in_stock.contains(thickness);
    const bool tells_apart =
        material.spelling.empty() ? several_thicknesses_ : material.thicknesses.size() > 1 || is_out_of_stock;
    return tells_apart ? full_name(material.spelling, material.thicknesses.at(thickness)) : material.spelling;
  }

  std::map<std::string, Material> materials_;
  std::map<std::string, std::pair<const Material*, Length>> by_words_;
  std::map<std::string, std::string> respelt_;
  std::vector<std::string> lookalikes_;
  bool several_thicknesses_ = false;
  bool stock_has_their_names_ = false;
};

/// The second "Side" becomes "Side (2)". Returns how many it renamed.
template <class Entry>
int make_ids_differ(std::vector<Entry>& entries) {
  std::unordered_map<std::string, int> uses;
  for (const Entry& entry : entries) uses[entry.id] = 0;
  int renamed = 0;
  for (Entry& entry : entries) {
    int& count = uses[entry.id];
    if (++count == 1) continue;
    while (uses.contains(fmt::format("{} ({})", entry.id, count))) ++count;
    entry.id = fmt::format("{} ({})", entry.id, count);
    ++renamed;
  }
  return renamed;
}

/// Rows of one drawing share its artwork.
auto likeness_of(const Part& part, TaggedRows tagged) {
  return std::tuple(part.id, part.figure.size(), part.material, part.rotate, part.banding, part.priority, part.value,
                    part.artwork.get(), part.angles, part.mirror, part.fill_holes, part.in_holes,
                    tagged == TaggedRows::kept_apart ? part.tags : Tags{});
}

std::vector<Part> merged(std::vector<Listed<Part>> listed, TaggedRows tagged, Remarks& remarks) {
  std::vector<Part> parts;
  std::vector<TagTally> tallies;
  std::map<decltype(likeness_of({}, tagged)), std::size_t> known;
  for (Listed<Part>& each : listed) {
    Part& part = each.entry;
    const auto [twin, is_new] = known.try_emplace(likeness_of(part, tagged), parts.size());
    (is_new ? tallies.emplace_back() : tallies[twin->second]).add(std::move(part.tags), part.quantity);
    if (is_new) {
      parts.push_back(std::move(part));
    } else {
      add_copies(parts[twin->second], part);
    }
  }

  for (std::size_t index = 0; index < parts.size(); ++index) parts[index].tags = tallies[index].tags();
  if (parts.size() < listed.size()) remarks.notes.emplace_back("like parts of one name are added up");
  if (std::ranges::any_of(tallies, &TagTally::rows_differ))
    remarks.notes.emplace_back("their tags differ, and are listed together; --split-by-tags keeps such rows apart");
  return parts;
}

/// Each sheet once for every material of the parts that it may be.
std::vector<Listed<Sheet>> matched(const std::vector<Listed<Sheet>>& listed, const Materials& materials) {
  materials.require_thickness_known(listed);
  std::vector<Listed<Sheet>> sheets;
  for (const Listed<Sheet>& sheet : listed) {
    const auto names = materials.names_for(sheet);
    if (names.size() > 1 && sheet.entry.quantity) {
      throw InputError("sheet {} could be {} or {}; give it a material and a thickness", quote(sheet.entry.id),
                       quote(names[0]), quote(names[1]));
    }
    for (const auto& name : names) sheets.emplace_back(sheet).entry.material = name;
    if (std::ssize(sheets) > limits::sheet_kinds) break;  // for `check_instance` to refuse
  }
  return sheets;
}

std::vector<Sheet> with_own_ids(std::vector<Listed<Sheet>> listed) {
  std::vector<Sheet> sheets;
  for (Listed<Sheet>& sheet : listed) sheets.push_back(std::move(sheet.entry));
  make_ids_differ(sheets);
  return sheets;
}

/// The thickness behind each of the plan's names, for the outputs. The parts' own holds before their sheets'.
std::vector<ListedMaterial> listed_materials(const std::vector<Listed<Part>>& parts,
                                             const std::vector<Listed<Sheet>>& sheets, const Materials& materials) {
  std::vector<ListedMaterial> found;
  std::set<std::string> names;
  const auto add = [&](const std::string& name, const auto& row) {
    if (row.thickness.value > 0 && names.insert(name).second)
      found.push_back({name, row.entry.material, row.thickness.value});
  };
  for (const auto& part : parts) add(materials.name_for(part), part);
  for (const auto& sheet : sheets) {
    for (const auto& name : materials.names_for(sheet)) add(name, sheet);
  }
  return found;
}

}  // namespace

Thickness thickness_of(const std::optional<Measure>& measure, std::optional<Unit> job_unit) {
  if (!measure || measure->value <= 0) return {};
  const std::string unit(measure->unit ? name_of(*measure->unit) : "");
  return {measure->in(job_unit), std::string(trimmed(format_measure(measure->value, unit) + " " + unit))};
}

Remarks combine_lists(std::vector<Listed<Part>> parts, std::vector<Listed<Sheet>> sheets, Instance& instance,
                      TaggedRows tagged) {
  Bars bars(parts, sheets);
  const Materials materials(parts, sheets);
  Remarks remarks = materials.remarks();
  auto stock = matched(sheets, materials);
  instance.materials = listed_materials(parts, sheets, materials);
  for (Listed<Part>& part : parts) part.entry.material = materials.name_for(part);
  check_materials(parts, stock, remarks);
  match_grain(parts, stock, instance.strip_width.has_value(), remarks);

  std::move(bars).join(parts, stock, remarks);

  instance.parts = merged(std::move(parts), tagged, remarks);
  if (make_ids_differ(instance.parts) > 0)
    remarks.notes.emplace_back("unlike parts of one name are numbered (2), (3) and so on");
  instance.sheets = with_own_ids(std::move(stock));
  return remarks;
}

void add_copies(Part& part, const Part& more) {
  part.quantity += more.quantity;
  const std::int64_t extra = std::int64_t{part.extra} + more.extra;
  part.extra = extra > limits::sheet_quantity ? any_number : static_cast<int>(extra);
}

std::string name_in_plan(const std::string& material, const Thickness& thickness, Instance& instance) {
  std::set<std::string> names;
  for (const Sheet& sheet : instance.sheets) names.insert(sheet.material);
  for (const Part& part : instance.parts) names.insert(part.material);
  std::vector<std::string> alike;  // of its name, in any thickness
  for (const ListedMaterial& known : instance.materials) {
    names.erase(known.name);
    const bool is_alike = key_of(known.listed) == key_of(material);
    if (is_alike && known.thickness == thickness.value) return known.name;
    if (is_alike) alike.push_back(known.name);
    if (thickness.value == 0 && key_of(known.name) == key_of(material)) return known.name;
  }
  if (thickness.value == 0 && !material.empty() && !alike.empty())
    throw InputError("{} needs a thickness, as in {}", quote(material), quote(alike[0]));

  // The rest have no known thickness, unless it is in their names.
  const std::string words = words_key_of(material, thickness);
  auto found =
      std::ranges::find_if(names, [&](const auto& name) { return !words.empty() && words_key_of(name, {}) == words; });
  if (found == names.end()) found = std::ranges::find(names, key_of(material), key_of);
  std::string name = alike.empty() ? material : full_name(material, thickness);
  if (found != names.end() && (alike.empty() || !found->empty())) name = *found;
  if (thickness.value > 0) instance.materials.push_back({name, material, thickness.value});
  return name;
}

bool is_material(const Instance& instance, const std::string& name, const std::string& material) {
  const std::string words = words_key_of(material, {});
  if (key_of(name) == key_of(material) || (!words.empty() && words_key_of(name, {}) == words)) return true;
  const auto known = std::ranges::find(instance.materials, name, &ListedMaterial::name);
  if (known == instance.materials.end()) return false;
  const Thickness thickness{known->thickness, format_measure(known->thickness, instance.unit)};
  return key_of(known->listed) == key_of(material) || words_key_of(known->listed, thickness) == words;
}

std::vector<std::string> lookalike_materials(const Instance& instance) {
  std::set<std::string> spellings;
  for (const Part& part : instance.parts) spellings.insert(part.material);
  for (const Sheet& sheet : instance.sheets) spellings.insert(sheet.material);
  std::map<std::string, std::string> first_spellings;
  std::vector<std::string> notes;
  for (const auto& spelling : spellings) {
    if (const auto [first, is_new] = first_spellings.emplace(key_of(spelling), spelling); !is_new)
      notes.push_back(
          fmt::format("{} and {} are two materials, as their spellings differ", quote(first->second), quote(spelling)));
  }
  return notes;
}

std::vector<Sheet> sheets_for(const std::vector<Part>& parts, const std::vector<Listed<Sheet>>& sheets) {
  std::vector<Listed<Part>> listed;
  for (const Part& part : parts) listed.push_back({{.material = part.material}});
  return with_own_ids(matched(sheets, Materials(listed, sheets)));
}

}  // namespace hyperpack
