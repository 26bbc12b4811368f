#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "common/io/job/drawing_files.hpp"

namespace hyperpack {

/// The drawings of parts, read but not yet joined into outlines, which takes the job's unit and rules.
class PartDrawings {
 public:
  /// From at least one FILE[:COUNT[:MATERIAL]]. The options must outlive it.
  PartDrawings(const std::vector<std::filesystem::path>& operands, const JobOptions& options);

  const std::filesystem::path& first_path() const { return files_[0].path; }
  /// The unit of a job that has only these drawings to go by.
  Unit unit() const;
  /// The instance must already have its stock and its rules.
  void add_to(Input& input) &&;

 private:
  struct File {
    std::filesystem::path path;
    std::optional<std::int64_t> count = {};
    std::string material = {};
    drawings::Sketch sketch = {};
  };

  static void read_fields(const std::string& text, File& file);
  Unit settle_unit(Instance& instance) const;
  void add_parts(File& file, const drawings::ReadingRules& rules, Input& input);
  void doubt_unused_names(std::string_view option, const GivenOption& names, Instance& instance) const;

  const JobOptions& options_;
  std::vector<File> files_;
  std::set<Unit> units_;               // that the files state
  std::set<std::string> ids_;          // that are taken
  std::set<std::string> names_found_;  // of the marked and ignored layers
};

}  // namespace hyperpack
