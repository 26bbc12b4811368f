#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "common/io/job/drawing_files.hpp"

namespace hyperpack {

/// Parts that may take quarter turns have no grain, so it does not matter how their copies were drawn.
drawings::Freedom freedom_of(const Instance& instance, const Part& part);

/// The drawings of parts, read but not yet joined into outlines, which takes the job's unit and rules.
class PartSketches {
 public:
  /// The options must outlive it.
  explicit PartSketches(const JobOptions& options) : options_(options) {}

  /// Reads the file, unless it has already, and returns its number.
  std::size_t open(const std::filesystem::path& path);
  const std::filesystem::path& path_of(std::size_t number) const { return files_.at(number).path; }
  /// The unit of a job that has only these drawings to go by.
  Unit unit() const;

  /// The unit that the drawings are brought to. An instance with none takes theirs.
  Unit settle_unit(Instance& instance) const;
  /// The parts in one file, named after it.
  drawings::Reading read(std::size_t number, Unit unit, drawings::Freedom freedom, const Instance& instance);
  /// Warns of what concerns all that were read.
  void report(Instance& instance) const;

 private:
  struct File {
    std::filesystem::path path;
    drawings::Sketch sketch;
  };

  void doubt_unused_names(std::string_view option, const GivenOption& names, Instance& instance) const;

  const JobOptions& options_;
  std::vector<File> files_;
  std::map<std::filesystem::path, std::size_t> numbers_;
  std::set<Unit> units_;               // that the files state
  std::set<std::string> names_found_;  // of the marked and ignored layers
  bool has_garments_ = false;
  bool has_grain_ = false;
};

}  // namespace hyperpack
