#include "common/io/job/list_file.hpp"

#include <algorithm>
#include <set>

#include "common/io/job/angle_rules.hpp"
#include "common/io/job/drawing_finder.hpp"
#include "common/io/job/mirror_image.hpp"
#include "common/io/job/rules.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"

namespace hyperpack {

ListFile::ListFile(std::filesystem::path path, std::string_view bytes, const JobOptions& options, bool takes_bars,
                   std::optional<Unit> unit)
    : path_(std::move(path)), options_(options), sketches_(options) {
  TableHints hints = table_hints(options);
  hints.columns = options.columns.get(parse_columns).value_or(hints.columns);
  hints.takes_bars = takes_bars;
  if (unit) hints.unit = unit;

  in_file(path_, [&] {
    list_ = read_cut_list(bytes, hints);
    if (!list_.has_drawings) return;
    std::vector<std::string> warnings = open_drawings();

    // With no unit of its own it takes its drawings', to which its thicknesses must then be brought.
    if (!list_.unit) {
      hints.unit = sketches_.unit();
      list_ = read_cut_list(bytes, hints);
      if (std::ranges::any_of(list_.parts, &std::string::empty, &Listed<Part>::file))
        warnings.push_back(fmt::format("the sizes state no unit, and are taken to be in {}; --unit gives another",
                                       drawings::spelt_out(*hints.unit)));
    }
    std::ranges::move(warnings, std::back_inserter(list_.remarks.warnings));
  });
}

/// Returns warnings. Nothing is opened until all are found.
std::vector<std::string> ListFile::open_drawings() {
  DrawingFinder finder(path_);
  std::set<std::string_view> names;
  std::vector<std::pair<const Listed<Part>*, std::filesystem::path>> found;
  std::vector<InputError> faults;
  std::vector<int> moved;
  for (const Listed<Part>& row : list_.parts) {
    if (row.file.empty() || !names.insert(row.file).second) continue;
    try {
      const auto drawing = finder.find(row.file);
      if (!drawing) throw InputError("there is no file \"{}\"", row.file);
      if (drawing->is_moved) moved.push_back(row.line);
      found.emplace_back(&row, drawing->path);
    } catch (const InputError& error) {
      faults.push_back(error.at_line(row.line));
    }
  }
  if (!faults.empty()) throw InputError::of_several(fmt::format("{} drawings cannot be opened", faults.size()), faults);

  for (const auto& each : found)
    numbers_[each.first->file] =
        at_place(fmt::format("line {}", each.first->line), [&] { return sketches_.open(each.second); });
  if (moved.empty()) return {};
  return {describe_lines(moved) + ": the path is another computer's, so the drawing of that name by the list is cut"};
}

void ListFile::combine_with(const std::vector<Listed<Sheet>>& sheets, Input& input) {
  const bool keeps_apart = list_.has_drawings || options_.split_by_tags.flag();
  in_file(path_, [&] {
    input.note(path_, count_unlimited_parts(list_, sheets));
    if (list_.has_drawings) shape_rows(input);
    input.remark(path_, combine_lists(std::move(list_.parts), sheets, input.instance,
                                      keeps_apart ? TaggedRows::kept_apart : TaggedRows::added_up));
  });

  if (list_.has_drawings) {
    sketches_.report(input.instance);
  } else {
    input.remark(path_, overrule_turning(options_, input.instance.parts));
  }
}

/// Each row becomes the parts in its drawing, and their mirror images if it is a pair.
void ListFile::shape_rows(Input& input) {
  const Unit unit = sketches_.settle_unit(input.instance);
  std::vector<Listed<Part>> parts;
  for (Listed<Part>& row : list_.parts) {
    settle_angles(row, input.instance);
    at_place(fmt::format("line {}", row.line), [&] {
      Shapes rectangle{{{.figure = row.entry.figure, .banding = row.entry.banding}}};
      Shapes& shapes = row.file.empty() ? rectangle : shapes_for(row, unit, input);
      if (row.is_pair && shapes.mirrored.empty())
        std::ranges::transform(shapes.drawn, std::back_inserter(shapes.mirrored), mirror_image_of);

      for (std::size_t index = 0; index < shapes.drawn.size(); ++index) {
        const std::string suffix = shapes.drawn.size() > 1 ? fmt::format("-{}", index + 1) : "";
        add_shaped(row, shapes.drawn[index], suffix, parts);
        if (row.is_pair) add_shaped(row, shapes.mirrored[index], suffix + " mirrored", parts);
      }
    });
  }
  list_.parts = std::move(parts);
}

ListFile::Shapes& ListFile::shapes_for(const Listed<Part>& row, Unit unit, Input& input) {
  const std::size_t number = numbers_.at(row.file);
  drawings::Freedom freedom = freedom_of(input.instance, row.entry);
  if (row.grain == Grain::as_material) freedom.any_turn = freedom.half_turn = false;
  const auto [known, is_new] = shapes_.try_emplace({number, freedom.any_turn, freedom.half_turn, freedom.mirror});
  if (!is_new) return known->second;

  drawings::Reading reading = sketches_.read(number, unit, freedom, input.instance);
  const std::filesystem::path& path = sketches_.path_of(number);
  if (std::ranges::count(input.files, path) == 0) record_reading(path, reading, input);
  return known->second = {std::move(reading.parts)};
}

/// The part has its shape and its copies in the drawing. All else is the row's.
void ListFile::add_shaped(const Listed<Part>& row, Part part, std::string_view suffix,
                          std::vector<Listed<Part>>& parts) {
  const std::int64_t quantity = std::int64_t{row.entry.quantity} * part.quantity;
  const std::int64_t extra = std::int64_t{row.entry.extra} * part.quantity;
  copies_ += std::max<std::int64_t>(quantity, 1);
  corners_ += corner_count(part.loops) + part.outline.size();
  if (copies_ > limits::parts) throw InputError("the quantity totals more than {} parts, the limit", limits::parts);
  if (corners_ > limits::all_corners)
    throw InputError("the rows' drawings have more than {} corners, the limit", limits::all_corners);

  Part& shaped = parts.emplace_back(row).entry;
  if (shaped.id.empty()) shaped.id = printable(sketches_.path_of(numbers_.at(row.file)).stem().string());
  shaped.id += suffix;
  shaped.quantity = static_cast<int>(quantity);
  shaped.extra = extra > limits::sheet_quantity ? any_number : static_cast<int>(extra);
  shaped.figure = std::move(part.figure);
  shaped.outline = std::move(part.outline);
  shaped.loops = std::move(part.loops);
  shaped.artwork = std::move(part.artwork);
  shaped.banding = std::move(part.banding);
}

}  // namespace hyperpack
