#pragma once

#include <string>
#include <vector>

#include "common/io/readers/grain.hpp"
#include "common/model/instance.hpp"

namespace hyperpack {

/// The model knows materials only, so a thickness becomes part of the material's name where it tells parts apart.
struct Thickness {
  Length value = 0;  // 0: not given
  std::string label = {};
};

Thickness thickness_of(const std::optional<Measure>& measure, std::optional<Unit> job_unit);

/// What a list says of a bar, apart from its length and its material.
struct Section {
  std::string text;  // "45x45" or "IPE 200"; empty if it says nothing
  Length width = 0;  // from a column of its own; 0: not given
};

/// A part or a sheet as its list gives it: its id may repeat, and its material may be spelt in several ways.
template <class Entry>
struct Listed {
  Entry entry;
  Thickness thickness = {};
  Grain grain = Grain::unstated;  // before it was turned
  int line = 0;                   // 0 for a sheet from an option
  bool may_be_name = false;       // its material, which holds only if the parts have one of those in its column
  Section section = {};
  std::string file = {};  // of a part that has no shape until this drawing is read
  bool is_pair = false;   // a part whose mirror image is wanted too
  /// Of a sheet whose row gives the trim of only some edges: the others, in the order of `Margins`.
  std::array<bool, 4> open_edges = {};
};

/// What becomes of like parts whose tags differ.
enum class TaggedRows : std::uint8_t { added_up, kept_apart };

/// Fills in the instance's parts and sheets, with one name for each material and thickness, and ids that differ. Like
/// parts become one. Throws InputError.
Remarks combine_lists(std::vector<Listed<Part>> parts, std::vector<Listed<Sheet>> sheets, Instance& instance,
                      TaggedRows tagged = TaggedRows::added_up);

/// Adds the ordered and the extra copies of a like part.
void add_copies(Part& part, const Part& more);

/// The name that a planned job has for a material and a thickness, however they are spelt; or else a new name. The
/// job's `materials` gain the thickness.
std::string name_in_plan(const std::string& material, const Thickness& thickness, Instance& instance);

/// Whether a name in the plan, such as "Oak 18 mm", is that material, with or without its thickness.
bool is_material(const Instance& instance, const std::string& name, const std::string& material);

/// Notes on materials that differ only in case, accents or blanks, for an input that keeps such ones apart.
std::vector<std::string> lookalike_materials(const Instance& instance);

/// The sheets, for parts whose ids and materials stand as they are.
std::vector<Sheet> sheets_for(const std::vector<Part>& parts, const std::vector<Listed<Sheet>>& sheets);

}  // namespace hyperpack
