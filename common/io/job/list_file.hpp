#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "common/io/job/part_sketches.hpp"
#include "common/io/readers/cut_list.hpp"

namespace hyperpack {

/// A cut list and the drawings that it names. Every fault is an InputError that names the list.
class ListFile {
 public:
  /// `unit` is the job's, if it has one already. The options must outlive it.
  ListFile(std::filesystem::path path, std::string_view bytes, const JobOptions& options, bool takes_bars,
           std::optional<Unit> unit);

  CutList& list() { return list_; }
  /// Fills in the instance's parts and sheets. It must already have its rules.
  void combine_with(const std::vector<Listed<Sheet>>& sheets, Input& input);

 private:
  /// The parts in a drawing.
  struct Shapes {
    std::vector<Part> drawn;
    std::vector<Part> mirrored = {};  // once a pair needs them
  };

  std::vector<std::string> open_drawings();
  void shape_rows(Input& input);
  Shapes& shapes_for(const Listed<Part>& row, Unit unit, Input& input);
  void add_shaped(const Listed<Part>& row, Part part, std::string_view suffix, std::vector<Listed<Part>>& parts);

  std::filesystem::path path_;
  const JobOptions& options_;
  CutList list_;
  PartSketches sketches_;
  std::map<std::string, std::size_t> numbers_;                          // of the sketches, by their names in the list
  std::map<std::tuple<std::size_t, bool, bool, bool>, Shapes> shapes_;  // by sketch and freedom
  std::int64_t copies_ = 0;
  std::size_t corners_ = 0;
};

}  // namespace hyperpack
