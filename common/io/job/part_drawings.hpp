#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/io/job/part_sketches.hpp"
#include "common/io/job/taken_ids.hpp"

namespace hyperpack {

/// The drawings of parts that are named on the command line.
class PartDrawings {
 public:
  /// From at least one FILE[:COUNT[:MATERIAL]]. The options must outlive it.
  PartDrawings(const std::vector<std::filesystem::path>& operands, const JobOptions& options);

  const std::filesystem::path& first_path() const { return files_[0].path; }
  /// The unit of a job that has only these drawings to go by.
  Unit unit() const { return sketches_.unit(); }
  /// The instance must already have its stock and its rules.
  void add_to(Input& input) &&;

 private:
  struct File {
    std::filesystem::path path;
    std::optional<std::int64_t> count = {};
    std::string material = {};
    std::size_t sketch = 0;
  };

  static void read_fields(const std::string& text, File& file);
  void add_parts(const File& file, Unit unit, TakenIds& ids, Input& input);

  const JobOptions& options_;
  std::vector<File> files_;
  PartSketches sketches_;
};

}  // namespace hyperpack
