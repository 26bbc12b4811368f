#include "common/io/instance_json.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "common/io/banding_json.hpp"
#include "common/io/drawings/artwork_json.hpp"
#include "common/io/layout_json.hpp"
#include "common/io/text/json.hpp"
#include "common/model/banding.hpp"
#include "common/model/guillotine.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

Size read_size(const Json& object) { return {object.get("width", &Json::length), object.get("height", &Json::length)}; }

std::string read_material(const Json& object) { return object.get_if("material", &Json::string).value_or(""); }

Corner read_corner(const Json& corner) {
  const std::vector<Json>& numbers = corner.elements();
  if (numbers.size() != 2 && numbers.size() != 3)
    throw InputError("a corner is [x, y], or [x, y, bulge] before an arc");
  return {numbers[0].length(), numbers[1].length(), numbers.size() == 3 ? numbers[2].real() : 0};
}

/// The outline and then its holes, or nothing if there is no outline.
std::vector<Loop> read_loops(const Json& object) {
  if (object.find("outline") == nullptr) {
    if (object.find("holes") != nullptr) throw InputError(R"("holes" need an "outline")");
    return {};
  }
  std::vector<Loop> loops = object.each("holes", [](const Json& hole) { return hole.each(read_corner); });
  loops.insert(loops.begin(), object.each("outline", read_corner));
  return loops;
}

Turning read_turning(const Json& value) {
  if (value.type() == Json::Type::boolean) return {value.boolean()};
  if (value.type() == Json::Type::array)
    return turning_by(value.each([](const Json& degrees) { return parse_angle(degrees.number()); }));
  if (value.type() == Json::Type::string && value.string() == "any") return {.angles = Angles{.any = true}};
  throw InputError(R"(expected true or false, a list of degrees or "any", but found {})", value.description());
}

int read_extra(const Json& value) {
  if (value.type() == Json::Type::string && value.string() == "any") return any_number;
  if (value.type() != Json::Type::number)
    throw InputError(R"(expected a number or "any", but found {})", value.description());
  return integer_in(0, limits::sheet_quantity)(value);
}

Tags read_tags(const Json& object) {
  Tags tags;
  std::set<std::string_view> names;
  for (const Json& member : object.members()) {
    if (!names.insert(member.key()).second) throw InputError("the key {} is repeated", quote(member.key()));
    const bool is_number = member.type() == Json::Type::number;  // as an order's often is
    tags.emplace_back(member.key(),
                      at_place(quote(member.key()), [&] { return is_number ? member.number() : member.string(); }));
  }
  return tags;
}

Part read_part(const Json& object) {
  object.allow_only({"id",     "width",    "height",        "rows",     "outline",    "holes",   "quantity",
                     "rotate", "mirror",   "allow_defects", "material", "banding",    "artwork", "extra",
                     "value",  "priority", "bar",           "tags",     "fill_holes", "in_holes"});
  Part part;
  part.id = object.get("id", &Json::string);
  const bool has_rows = object.find("rows") != nullptr;
  const bool has_outline = object.find("outline") != nullptr;
  const bool has_size = object.find("width") != nullptr || object.find("height") != nullptr;
  if (std::ranges::count(std::array{has_rows, has_outline, has_size}, true) != 1) {
    throw InputError(R"(give just one of: "width" and "height", "rows", "outline")");
  }
  part.rows = object.each("rows", &Json::string);
  if (has_rows) part.figure = at_place("rows", [&] { return Figure::from_rows(part.rows); });
  if (auto loops = read_loops(object); has_outline) set_outline(part, std::move(loops));
  if (has_size) part.figure = Figure(read_size(object));
  part.extra = object.get_if("extra", read_extra).value_or(0);
  part.quantity = object.get_if("quantity", integer_in(part.extra > 0 ? 0 : 1, limits::parts)).value_or(1);
  part.value = object.get_if("value", &Json::amount);
  part.priority = object.get_if("priority", integer_in(1, limits::priority));
  part.is_bar = object.get_if("bar", &Json::boolean).value_or(false);
  if (part.is_bar) part.rotate = false;
  if (const auto turning = object.get_if("rotate", read_turning)) {
    part.angles = turning->angles;
    if (!part.angles) part.rotate = turning->rotate;
  }
  part.mirror = object.get_if("mirror", &Json::boolean);
  part.allow_defects = object.get_if("allow_defects", &Json::boolean).value_or(false);
  part.material = read_material(object);
  part.tags = object.get_if("tags", read_tags).value_or(Tags{});
  part.fill_holes = object.get_if("fill_holes", &Json::boolean).value_or(true);
  part.in_holes = object.get_if("in_holes", &Json::boolean).value_or(true);
  read_banding_json(object, part);
  part.artwork = object.get_if("artwork", read_artwork_json).value_or(nullptr);
  if (part.artwork && !has_outline) throw InputError(R"("artwork" needs an "outline")");
  return part;
}

Box read_defect(const Json& object) {
  object.allow_only({"x", "y", "width", "height"});
  return Box::at({object.get("x", &Json::length), object.get("y", &Json::length)}, read_size(object));
}

Margins read_margins(const Json& value) {
  if (value.type() != Json::Type::object) return Margins::all(value.length());
  value.allow_only({"left", "bottom", "right", "top"});
  const auto edge = [&](std::string_view name) { return value.get_if(name, &Json::length).value_or(0); };
  return {edge("left"), edge("bottom"), edge("right"), edge("top")};
}

/// Into `trim` if it is the same on every edge that has one, or else into `margins`.
void read_trim(const Json& object, bool is_bar, auto& owner) {
  const auto margins = object.get_if("trim", read_margins);
  if (!margins) return;
  if (is_bar ? margins->left == margins->right : margins == Margins::all(margins->left)) {
    owner.trim = margins->left;
  } else {
    owner.margins = margins;
  }
}

CuttingData read_cutting(const Json& object) {
  object.allow_only({"thickness", "density", "cut_speed", "pierce_seconds"});
  return {object.get_if("thickness", &Json::length), object.get_if("density", &Json::real),
          object.get_if("cut_speed", &Json::real), object.get_if("pierce_seconds", &Json::real)};
}

std::pair<Length, std::optional<Length>> read_strip(const Json& object) {
  object.allow_only({"width", "length"});
  const Length width = object.get("width", &Json::length);
  return {width, object.get_if("length", &Json::length)};
}

Size read_least_offcut(const Json& object) {
  object.allow_only({"width", "height"});
  const Size size = read_size(object);
  if (size.width <= 0 || size.height <= 0) throw InputError("its sides must be positive");
  return size;
}

std::string write_size(Size size) {
  return fmt::format(R"("width": {}, "height": {})", format_length(size.width), format_length(size.height));
}

std::string write_loop(const Loop& loop) {
  std::string text = "[";
  for (const Corner& corner : loop) {
    text.append(text.size() == 1 ? "[" : ", [").append(format_length(corner.x)).append(", ");
    text += format_length(corner.y);
    text += corner.bulge == 0 ? "]" : fmt::format(", {}]", corner.bulge);
  }
  return text + "]";
}

std::string write_loops(const std::vector<Loop>& loops) {
  std::vector<std::string> holes(loops.size() - 1);
  std::transform(loops.begin() + 1, loops.end(), holes.begin(), write_loop);
  return R"("outline": )" + write_loop(loops[0]) + (holes.empty() ? "" : R"(, "holes": [)" + joined(holes) + "]");
}

std::string write_angles(const Angles& angles) { return angles.any ? R"("any")" : "[" + format_angles(angles) + "]"; }

std::string write_margins(const Margins& margins) {
  if (margins == Margins::all(margins.left)) return format_length(margins.left);
  return fmt::format(R"({{"left": {}, "bottom": {}, "right": {}, "top": {}}})", format_length(margins.left),
                     format_length(margins.bottom), format_length(margins.right), format_length(margins.top));
}

std::string write_cutting(const CuttingData& cutting) {
  std::vector<std::string> members;
  if (cutting.thickness) members.push_back(R"("thickness": )" + format_length(*cutting.thickness));
  if (cutting.density) members.push_back(fmt::format(R"("density": {})", *cutting.density));
  if (cutting.cut_speed) members.push_back(fmt::format(R"("cut_speed": {})", *cutting.cut_speed));
  if (cutting.pierce_seconds) members.push_back(fmt::format(R"("pierce_seconds": {})", *cutting.pierce_seconds));
  return "{" + joined(members) + "}";
}

/// With its key and the comma before it; nothing if there are none.
std::string write_zones(std::string_view key, const std::vector<Box>& boxes) {
  std::vector<std::string> zones(boxes.size());
  std::ranges::transform(boxes, zones.begin(), [](const Box& box) {
    return fmt::format(R"({{"x": {}, "y": {}, {}}})", format_length(box.x0), format_length(box.y0),
                       write_size(box.size()));
  });
  return zones.empty() ? "" : fmt::format(R"(, "{}": [{}])", key, joined(zones));
}

std::string write_tags(const Tags& tags) {
  std::vector<std::string> members;
  for (const auto& [name, text] : tags) members.push_back(json_string(name) + ": " + json_string(text));
  return "{" + joined(members) + "}";
}

std::string write_shape(const Part& part) {
  if (!part.loops.empty()) return write_loops(part.loops);
  std::vector<std::string> elements;
  for (const auto& row : part.rows) elements.push_back(json_string(row));
  for (const auto [x, y] : part.outline)
    elements.push_back(fmt::format("[{}, {}]", format_length(x), format_length(y)));
  if (elements.empty()) return write_size(part.figure.size());
  return fmt::format(R"("{}": [{}])", part.rows.empty() ? "outline" : "rows", joined(elements));
}

std::string write_part(const Instance& instance, const Part& part) {
  auto text = fmt::format(R"({{"id": {}, {})", json_string(part.id), write_shape(part));
  if (part.quantity != 1) text += fmt::format(R"(, "quantity": {})", part.quantity);
  if (part.extra > 0) text += R"(, "extra": )" + (part.extra == any_number ? R"("any")" : std::to_string(part.extra));
  if (part.value) text += R"(, "value": )" + format_amount(*part.value);
  if (part.priority) text += fmt::format(R"(, "priority": {})", *part.priority);
  if (part.is_bar) text += R"(, "bar": true)";
  if (part.angles) text += R"(, "rotate": )" + write_angles(*part.angles);
  if (part.rotate && !part.angles) text += fmt::format(R"(, "rotate": {})", *part.rotate);
  if (instance.may_mirror(part) != instance.mirror) text += fmt::format(R"(, "mirror": {})", *part.mirror);
  if (part.allow_defects) text += R"(, "allow_defects": true)";
  if (!part.material.empty()) text += R"(, "material": )" + json_string(part.material);
  if (!part.tags.empty()) text += R"(, "tags": )" + write_tags(part.tags);
  if (!part.fill_holes) text += R"(, "fill_holes": false)";
  if (!part.in_holes) text += R"(, "in_holes": false)";
  if (part.artwork) text += R"(, "artwork": )" + write_artwork_json(*part.artwork);
  return text + write_banding_json(part) + "}";
}

template <class Entry, class Write>
std::string write_list(const std::vector<Entry>& entries, int depth, const Write& write) {
  std::vector<std::string> lines(entries.size());
  std::ranges::transform(entries, lines.begin(), write);
  return json_lines(lines, depth);
}

}  // namespace

Sheet read_sheet_json(const Json& object) {
  object.allow_only({"id", "width", "height", "outline", "holes", "quantity", "cost", "trim", "defects", "material",
                     "bar", "kerf", "clamps", "cutting"});
  Sheet sheet;
  sheet.id = object.get("id", &Json::string);
  if (auto loops = read_loops(object); loops.empty()) {
    sheet.size = read_size(object);
  } else {
    if (object.find("width") != nullptr || object.find("height") != nullptr)
      throw InputError(R"(give just one of: "width" and "height", "outline")");
    set_outline(sheet, std::move(loops));
  }

  sheet.quantity = object.get_if("quantity", integer_in(0, limits::sheet_quantity));
  sheet.cost = object.get_if("cost", &Json::amount);
  sheet.is_bar = object.get_if("bar", &Json::boolean).value_or(false);
  sheet.material = read_material(object);
  sheet.cutting = object.get_if("cutting", read_cutting).value_or(CuttingData{});

  read_trim(object, sheet.is_bar, sheet);
  sheet.kerf = object.get_if("kerf", &Json::length);
  sheet.defects = object.each("defects", read_defect);
  sheet.clamps = object.each("clamps", read_defect);
  return sheet;
}

std::string write_sheet_json(const Instance& instance, const Sheet& sheet) {
  auto text = fmt::format(R"({{"id": {}, {})", json_string(sheet.id),
                          sheet.loops.empty() ? write_size(sheet.size) : write_loops(sheet.loops));
  if (sheet.quantity) text += fmt::format(R"(, "quantity": {})", *sheet.quantity);
  if (sheet.cost) text += R"(, "cost": )" + format_amount(*sheet.cost);

  if (sheet.is_bar) {  // other programs know no bars, so its trim names its two ends
    const Margins ends = instance.margins_of(sheet);
    text += fmt::format(R"(, "bar": true, "trim": {{"left": {}, "right": {}}})", format_length(ends.left),
                        format_length(ends.right));
  } else if (sheet.margins) {
    text += R"(, "trim": )" + write_margins(*sheet.margins);
  } else if (sheet.trim) {
    text += R"(, "trim": )" + format_length(*sheet.trim);
  }
  if (sheet.kerf) text += R"(, "kerf": )" + format_length(*sheet.kerf);
  if (!sheet.material.empty()) text += R"(, "material": )" + json_string(sheet.material);
  if (sheet.cutting != CuttingData{}) text += R"(, "cutting": )" + write_cutting(sheet.cutting);
  return text + write_zones("defects", sheet.defects) + write_zones("clamps", sheet.clamps) + "}";
}

int json_format_of(const Instance& instance) {
  const auto differ_by_edge = [](const std::optional<Margins>& margins) {
    return margins && margins != Margins::all(margins->left);
  };
  const auto is_part_of_format_3 = [](const Part& part) {
    return part.extra > 0 || part.value || part.priority || part.is_bar || !part.tags.empty() || !part.fill_holes ||
           !part.in_holes;
  };
  const auto is_sheet_of_format_3 = [&](const Sheet& sheet) {
    return sheet.is_bar || differ_by_edge(sheet.margins) || sheet.kerf || !sheet.clamps.empty() ||
           sheet.cutting != CuttingData{};
  };
  if (instance.kits || differ_by_edge(instance.margins) || !instance.fixed.empty() ||
      instance.cutting != CuttingData{} || std::ranges::any_of(instance.parts, is_part_of_format_3) ||
      std::ranges::any_of(instance.sheets, is_sheet_of_format_3))
    return 3;

  if (instance.least_offcut || std::ranges::any_of(instance.parts, is_banded)) return 2;
  if (std::ranges::any_of(instance.parts, [](const Part& part) { return part.artwork != nullptr; })) return 2;
  const bool has_angles =
      instance.angles || std::ranges::any_of(instance.parts, [](const Part& part) { return part.angles.has_value(); });
  const bool has_mirrors = instance.mirror || allows_mirrors(instance);
  return has_angles || has_mirrors || instance.first_cut || instance.has_true_shapes() ? 2 : 1;
}

Instance read_instance_json(const Json& document) {
  require_known_format(document, newest_json_format);
  if (document.find("instance") != nullptr) throw InputError("this is a solution, not an instance");
  document.allow_only({"format",       "name", "unit",    "rotate",    "mirror",  "guillotine", "stages",
                       "kerf",         "trim", "ordered", "first_cut", "strip",   "sheets",     "parts",
                       "least_offcut", "fill", "kits",    "fixed",     "cutting", "$schema"});
  document.get_if("$schema", &Json::string);  // for an editor
  Instance instance;
  instance.name = document.get_if("name", &Json::string).value_or("");
  instance.unit = document.get_if("unit", &Json::string).value_or("");
  const Turning turning = document.get_if("rotate", read_turning).value_or(Turning{});
  instance.rotate = turning.rotate;
  instance.angles = turning.angles;
  instance.mirror = document.get_if("mirror", &Json::boolean).value_or(false);
  instance.guillotine = document.get_if("guillotine", &Json::boolean).value_or(false);
  instance.stages = document.get_if("stages", integer_in(1, limits::stages));
  instance.first_cut = document.get_if("first_cut", [](const Json& name) { return direction_named(name.string()); });
  instance.kerf = document.get_if("kerf", &Json::length).value_or(0);
  read_trim(document, false, instance);
  instance.cutting = document.get_if("cutting", read_cutting).value_or(CuttingData{});
  instance.ordered = document.get_if("ordered", &Json::boolean).value_or(false);
  instance.least_offcut = document.get_if("least_offcut", read_least_offcut);
  instance.fill = document.get_if("fill", &Json::boolean).value_or(false);
  instance.kits = document.get_if("kits", &Json::boolean).value_or(false);
  if (const auto strip = document.get_if("strip", read_strip))
    std::tie(instance.strip_width, instance.strip_length) = *strip;
  instance.sheets = document.each("sheets", read_sheet_json);
  instance.parts = document.each("parts", read_part);
  instance.fixed = document.each("fixed", read_fixed_sheet_json);
  return instance;
}

std::string write_instance_json(const Instance& instance, int depth) {
  std::vector<std::string> members;
  const auto add = [&](std::string_view key, const auto& value) {
    members.push_back(fmt::format(R"("{}": {})", key, value));
  };
  if (depth == 0) add("format", json_format_of(instance));  // inside a solution, the solution's version holds
  if (!instance.name.empty()) add("name", json_string(instance.name));
  if (!instance.unit.empty()) add("unit", json_string(instance.unit));
  if (instance.angles) add("rotate", write_angles(*instance.angles));
  if (!instance.rotate && !instance.angles) add("rotate", false);
  if (instance.mirror) add("mirror", true);
  if (instance.guillotine) add("guillotine", true);
  if (instance.stages) add("stages", *instance.stages);
  if (instance.first_cut) add("first_cut", json_string(name_of(*instance.first_cut)));
  if (instance.kerf != 0) add("kerf", format_length(instance.kerf));
  const Margins margins = instance.margins.value_or(Margins::all(instance.trim));
  if (margins != Margins{}) add("trim", write_margins(margins));
  if (instance.cutting != CuttingData{}) add("cutting", write_cutting(instance.cutting));
  if (instance.ordered) add("ordered", true);
  if (instance.least_offcut) add("least_offcut", "{" + write_size(*instance.least_offcut) + "}");
  if (instance.fill) add("fill", true);
  if (instance.kits) add("kits", true);
  if (instance.strip_width) {
    const auto length = instance.strip_length ? R"(, "length": )" + format_length(*instance.strip_length) : "";
    add("strip", fmt::format(R"({{"width": {}{}}})", format_length(*instance.strip_width), length));
  } else {
    add("sheets",
        write_list(instance.sheets, depth + 1, [&](const Sheet& sheet) { return write_sheet_json(instance, sheet); }));
  }
  add("parts", write_list(instance.parts, depth + 1, [&](const Part& part) { return write_part(instance, part); }));
  const auto write_fixed = [&](const FixedSheet& sheet) { return write_fixed_sheet_json(sheet, depth + 2); };
  if (!instance.fixed.empty()) add("fixed", write_list(instance.fixed, depth + 1, write_fixed));
  auto text = json_lines(members, depth);
  text.front() = '{';
  text.back() = '}';
  return text;
}

}  // namespace hyperpack
