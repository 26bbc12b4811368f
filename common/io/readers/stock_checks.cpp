#include "common/io/readers/stock_checks.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "common/io/readers/cell_values.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

template <class Entry>
std::set<std::string> materials_in(const std::vector<Listed<Entry>>& list) {
  std::set<std::string> materials;
  for (const auto& each : list) materials.insert(each.entry.material);
  materials.erase("");
  return materials;
}

template <class Entry>
std::vector<int> lines_where(const std::vector<Listed<Entry>>& list, const auto& test) {
  std::vector<int> lines;
  for (const auto& each : list) {
    if (each.line > 0 && test(each)) lines.push_back(each.line);
  }
  return lines;
}

/// Whether a set of materials, in which "" is any, has one that goes with this one.
bool has_match(const std::set<std::string>& materials, const std::string& material) {
  return !materials.empty() && (material.empty() || materials.contains("") || materials.contains(material));
}

/// Whole sheets have their grain along the long side. An offcut may have it either way.
void warn_of_short_grain(const std::set<std::string>& grained, const std::vector<Listed<Sheet>>& sheets,
                         Remarks& remarks) {
  std::map<std::string, const Listed<Sheet>*> largest;
  for (const auto& sheet : sheets) {
    if (!has_match(grained, sheet.entry.material) || (sheet.entry.quantity && sheet.entry.cost == 0)) continue;
    auto& entry = largest.try_emplace(sheet.entry.material, &sheet).first->second;
    if (sheet.entry.size.area() > entry->entry.size.area()) entry = &sheet;
  }
  std::set<std::string> names;
  for (const auto& [material, sheet] : largest) {
    if (!has_direction(sheet->grain) && sheet->entry.size.width < sheet->entry.size.height)
      names.insert(quote(sheet->entry.id));
  }
  if (names.empty()) return;
  remarks.warnings.push_back(
      fmt::format("the grain runs along the short side of sheet {}; if it should not, give the long side first",
                  describe_some({names.begin(), names.end()})));
}

/// "18 mm board" and "6 mm board" are one stock unless a column says otherwise.
void warn_of_thicknesses_in_names(const std::vector<Listed<Sheet>>& sheets, Remarks& remarks) {
  std::map<std::string, std::pair<std::string, const Sheet*>> first;  // of each material, with its thickness
  for (const auto& listed : sheets) {
    const Sheet& sheet = listed.entry;
    const auto words = material_words_in(sheet.id);
    const auto thickness = words.substr(0, words.find_first_not_of("0123456789"));
    if (sheet.material.empty() || listed.thickness.value > 0 || thickness.empty()) continue;
    const auto& [usual, other] = first.try_emplace(sheet.material, thickness, &sheet).first->second;
    if (usual == thickness) continue;
    return remarks.warnings.push_back(
        fmt::format("sheets {} and {} take the same parts; if their thickness differs, say so in a Thickness column",
                    quote(other->id), quote(sheet.id)));
  }
}

}  // namespace

void check_materials(const std::vector<Listed<Part>>& parts, const std::vector<Listed<Sheet>>& sheets,
                     Remarks& remarks) {
  const auto of_parts = materials_in(parts);
  const auto of_sheets = materials_in(sheets);
  const auto has_none = [](const auto& each) { return each.entry.material.empty(); };
  if (const auto lines = lines_where(parts, has_none); !lines.empty() && (!of_parts.empty() || of_sheets.size() > 1))
    remarks.warnings.push_back(describe_lines(lines) + ": a part with no material goes on any sheet");

  std::set<std::string> spellings;
  for (const auto& material : of_parts) spellings.insert(folded(material));
  const auto lines = lines_where(sheets, [&](const Listed<Sheet>& sheet) {
    const auto& name = sheet.entry.id;
    return has_none(sheet) && (!of_sheets.empty() || looks_like_material(name) || spellings.contains(folded(name)));
  });
  std::set<std::string> named;  // the materials that the stock's names tell of
  for (const auto& sheet : sheets) {
    if (has_none(sheet)) named.insert(material_words_in(sheet.entry.id));
  }
  named.erase("");
  if (!lines.empty() && (of_parts.size() > 1 || of_sheets.size() + named.size() > 1)) {
    remarks.warnings.push_back(fmt::format(
        "the stock's {}: a sheet with no material takes any, whatever its name; give it one in a Material column",
        describe_lines(lines)));
  }
  warn_of_thicknesses_in_names(sheets, remarks);
}

void match_grain(std::vector<Listed<Part>>& parts, const std::vector<Listed<Sheet>>& sheets, bool is_strip,
                 Remarks& remarks) {
  std::set<std::string> grained_stock;
  for (const auto& sheet : sheets) {
    if (sheet.grain >= Grain::fixed) grained_stock.insert(sheet.entry.material);
  }
  const auto says_nothing = [&](const Listed<Part>& part) {
    return part.grain == Grain::unstated && has_match(grained_stock, part.entry.material);
  };
  if (const auto lines = lines_where(parts, says_nothing); !lines.empty())
    remarks.warnings.push_back(describe_lines(lines) +
                               ": the stock has a grain, but the parts have no Grain column, and so may turn");

  std::set<std::string> grained_parts;
  std::vector<int> following;
  for (Listed<Part>& part : parts) {
    if (part.grain == Grain::as_material) {
      following.push_back(part.line);
      if (has_match(grained_stock, part.entry.material)) part.entry.rotate = false;
    }
    if (has_direction(part.grain)) grained_parts.insert(part.entry.material);
  }
  if (!following.empty())
    remarks.notes.push_back("may turn unless the stock list gives their material a grain: " +
                            describe_lines(following));
  if (is_strip && !grained_parts.empty()) remarks.warnings.emplace_back(across_strip_doubt);
  warn_of_short_grain(grained_parts, sheets, remarks);
}

}  // namespace hyperpack
