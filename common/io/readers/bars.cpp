#include "common/io/readers/bars.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/words.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr int least_bar_slenderness = 12;  // of stock that has a width: its length over that
constexpr Length widest_bar = 300 * one_unit;
constexpr std::string_view any_panel = "panel";

/// What tells bars apart, however it is spelt: "Pine 45x90" is "90 × 45 mm pine".
struct Profile {
  std::set<std::string> words;
  std::multiset<std::string> numbers;

  explicit Profile(std::string_view text) {
    for (const std::string& word : words_of(text)) {
      if (has_digit(word)) {
        numbers.insert(word);
      } else if (word != "x" && !unit_named(word)) {
        words.insert(word);
      }
    }
  }

  /// Either may leave out what the other says, as "Pine" and "45x90" do of "Pine 45x90".
  bool goes_with(const Profile& other) const {
    const auto agree = [](const auto& one, const auto& two) { return one.empty() || two.empty() || one == two; };
    return agree(words, other.words) && agree(numbers, other.numbers);
  }
  auto operator<=>(const Profile&) const = default;
};

/// Its material, and its section unless the material has one.
template <class Entry>
std::string profile_name(const Listed<Entry>& listed) {
  const std::string& material = listed.entry.material;
  const Profile own(material);
  const bool repeats = std::ranges::includes(own.numbers, Profile(listed.section.text).numbers) && !own.numbers.empty();
  if (repeats || (listed.section.width > 0 && own.numbers.size() > 1)) return material;
  return std::string(trimmed(material + " " + listed.section.text));
}

/// A stock list with no material may have it in the name: "Pine 45x90".
Profile profile_of_bar(const Listed<Sheet>& bar) {
  const Profile named(bar.entry.id);
  const bool is_in_name = profile_name(bar).empty() && bar.line > 0 && named.numbers.size() > 1;
  return is_in_name ? named : Profile(profile_name(bar));
}

/// A row with a width and a thickness, taken as a bar.
template <class Entry>
void take_as_bar(Listed<Entry>& listed, Size size) {
  listed.entry.is_bar = true;
  listed.section = {.width = size.height};
  if (listed.thickness.value > 0)
    listed.section.text = format_length(size.height) + "x" + format_length(listed.thickness.value);
}

template <class Entry>
std::vector<Listed<Entry>> take_bars_from(std::vector<Listed<Entry>>& list) {
  const auto bars = std::ranges::stable_partition(list, [](const auto& listed) { return !listed.entry.is_bar; });
  std::vector<Listed<Entry>> taken(std::make_move_iterator(bars.begin()), std::make_move_iterator(bars.end()));
  list.erase(bars.begin(), bars.end());
  return taken;
}

/// "Alu, 6000 by 45" is a bar if all the parts of Alu are 45 wide.
void find_narrow_stock(const std::vector<Listed<Part>>& parts, std::vector<Listed<Sheet>>& stock) {
  std::map<std::string, std::set<Length>> widths;
  for (const auto& part : parts) {
    const Length width = part.entry.artwork ? 0 : part.entry.figure.size().height;  // a drawing is no bar's width
    if (!part.entry.is_bar) widths[folded(part.entry.material)].insert(width);
  }
  for (Listed<Sheet>& listed : stock) {
    const Sheet& sheet = listed.entry;
    const bool is_plain = !sheet.is_bar && sheet.loops.empty() && sheet.defects.empty() && !sheet.material.empty();
    const bool is_narrow = sheet.size.width / least_bar_slenderness >= sheet.size.height;
    if (is_plain && is_narrow && widths[folded(sheet.material)] == std::set{sheet.size.height})
      take_as_bar(listed, sheet.size);
  }
}

/// "Leg, 720 by 45, Oak" is cut from a bar of Oak, unless a sheet could be Oak too.
void find_narrow_parts(std::vector<Listed<Part>>& parts, const std::vector<Listed<Sheet>>& stock) {
  std::set<std::string> of_sheets;
  std::set<std::set<std::string>> of_bars;
  for (const auto& listed : stock) {
    if (listed.entry.is_bar) of_bars.insert(profile_of_bar(listed).words);
    if (!listed.entry.is_bar) of_sheets.insert(folded(listed.entry.material));
  }
  for (Listed<Part>& listed : parts) {
    const Size size = listed.entry.figure.size();
    if (listed.entry.artwork) continue;
    if (listed.entry.is_bar || size.height > widest_bar || of_sheets.contains(folded(listed.entry.material))) continue;
    const bool has_bars = !listed.entry.material.empty() && of_bars.contains(Profile(listed.entry.material).words);
    if (has_bars || (of_sheets.empty() && size.width >= size.height)) take_as_bar(listed, size);
  }
}

/// Each of these once for every name that `names_for` gives it.
std::vector<Listed<Sheet>> with_materials(const std::vector<Listed<Sheet>>& stock, const auto& names_for) {
  std::vector<Listed<Sheet>> named;
  for (const Listed<Sheet>& listed : stock) {
    const std::vector<std::string> names = names_for(listed);
    if (names.size() > 1 && listed.entry.quantity) {
      throw InputError("{} {} could be {} or {}; give it a material", listed.entry.is_bar ? "bar" : "sheet",
                       quote(listed.entry.id), quote(names[0]), quote(names[1]));
    }
    for (const auto& name : names) named.emplace_back(listed).entry.material = name;
    if (std::ssize(named) > limits::sheet_kinds) break;  // for `check_instance` to refuse
  }
  return named;
}

/// With no material, a panel could land on a bar, and a sheet could take a length.
void name_panels(std::vector<Listed<Part>>& panels, std::vector<Listed<Sheet>>& sheets) {
  std::set<std::string> in_stock;
  for (const auto& sheet : sheets) in_stock.insert(sheet.entry.material);
  const std::string usual = in_stock.size() == 1 && !in_stock.contains("") ? *in_stock.begin() : std::string(any_panel);

  std::set<std::string> needed;
  for (Listed<Part>& panel : panels) {
    if (panel.entry.material.empty() && in_stock.size() > 1 && !in_stock.contains(""))
      throw InputError("in a list with bars, a panel needs a material to choose among the sheets").at_line(panel.line);
    if (panel.entry.material.empty()) panel.entry.material = usual;
    needed.insert(panel.entry.material);
  }
  if (needed.empty()) needed.emplace(any_panel);
  sheets = with_materials(sheets, [&](const Listed<Sheet>& sheet) {
    return sheet.entry.material.empty() ? std::vector(needed.begin(), needed.end()) : std::vector{sheet.entry.material};
  });
}

std::pair<std::string, Length> profile_known_as(const std::string& name, Length width, const Instance& instance) {
  std::map<std::string, Length> heights;
  for (const Sheet& sheet : instance.sheets) {
    if (sheet.is_bar) heights.emplace(sheet.material, sheet.size.height);
  }
  const Profile own(name);
  const auto same = std::ranges::find(heights, own, [](const auto& known) { return Profile(known.first); });
  if (same != heights.end()) return *same;

  std::erase_if(heights, [&](const auto& known) { return !own.goes_with(Profile(known.first)); });
  if (heights.size() > 1) {
    throw InputError("a bar could be {} or {}; give it a material and a section", quote(heights.begin()->first),
                     quote(heights.rbegin()->first));
  }
  if (!heights.empty()) return *heights.begin();
  return {name.empty() ? "bar" : name, width > 0 ? width : one_unit};
}

}  // namespace

Section section_in(const Table& table, const CsvRow& row) {
  Section section{table.text(row, Field::section)};
  const auto y = table.cell(row, table.along_y());
  if (!is_measure(y)) return section.text.empty() ? Section{table.text(row, table.along_y())} : section;

  section.width = table.side(row, table.along_y()).in(table.unit());
  const auto thickness =
      table.cell(row, table.has(Field::thickness) ? Field::thickness : table.third().value_or(Field::unknown));
  if (section.text.empty() && is_measure(thickness)) section.text = printable(fmt::format("{}x{}", y, thickness));
  if (section.text.empty()) section.text = printable(y);
  return section;
}

std::pair<std::string, Length> profile_in_plan(const Listed<Part>& length, const Instance& instance) {
  return profile_known_as(profile_name(length), length.section.width, instance);
}

std::pair<std::string, Length> profile_in_plan(const Listed<Sheet>& bar, const Instance& instance) {
  return profile_known_as(profile_name(bar), bar.section.width, instance);
}

Bars::Bars(std::vector<Listed<Part>>& parts, std::vector<Listed<Sheet>>& stock) {
  if (std::ranges::none_of(stock, [](const auto& listed) { return listed.entry.is_bar; })) return;
  find_narrow_stock(parts, stock);
  find_narrow_parts(parts, stock);
  lengths_ = take_bars_from(parts);
  bars_ = take_bars_from(stock);
}

void Bars::join(std::vector<Listed<Part>>& panels, std::vector<Listed<Sheet>>& sheets, Remarks& remarks) && {
  if (lengths_.empty()) {
    if (!bars_.empty()) remarks.warnings.emplace_back("no part is cut from a bar, so the stock's bars are passed over");
    return;
  }
  const bool has_panels = !panels.empty() || !sheets.empty();
  if (has_panels) name_panels(panels, sheets);

  // Each profile gets the name of its first row, and is as high as that is wide.
  std::set<std::string> taken;
  for (const auto& sheet : sheets) taken.insert(sheet.entry.material);
  for (const auto& panel : panels) taken.insert(panel.entry.material);
  std::map<Profile, std::string> names;
  std::map<std::string, Length> heights;
  const auto name_for = [&](const Profile& profile, std::string name, Length width) {
    if (!names.contains(profile)) {
      if (name.empty() || taken.contains(name)) name = trimmed(name + " bar");
      heights.emplace(name, width > 0 ? width : one_unit);
    }
    return names.try_emplace(profile, name).first->second;
  };

  std::vector<int> lines;
  std::map<std::string, Profile> sections;  // of each name
  for (Listed<Part>& listed : lengths_) {
    Part& part = listed.entry;
    part.material = name_for(Profile(profile_name(listed)), profile_name(listed), listed.section.width);
    part.figure = Figure(Size{part.figure.size().width, heights.at(part.material)});
    part.rotate = false;
    sections.try_emplace(part.material, listed.section.text);
    lines.push_back(listed.line);
  }

  const std::map<Profile, std::string> needed = names;
  for (Listed<Sheet>& bar : with_materials(bars_, [&](const Listed<Sheet>& listed) {
         const Profile own = profile_of_bar(listed);
         if (const auto same = needed.find(own); same != needed.end()) return std::vector{same->second};
         std::vector<std::string> found;
         for (const auto& [profile, name] : needed) {
           if (own.goes_with(profile) || own == sections.at(name)) found.push_back(name);
         }
         return found.empty() ? std::vector{name_for(own, profile_name(listed), listed.section.width)} : found;
       })) {
    bar.entry.size.height = heights.at(bar.entry.material);
    sheets.push_back(std::move(bar));
  }

  if (!panels.empty()) remarks.notes.push_back("cut from bars: " + describe_lines(lines));
  std::ranges::move(lengths_, std::back_inserter(panels));
  std::ranges::stable_sort(panels, {}, &Listed<Part>::line);
}

}  // namespace hyperpack
