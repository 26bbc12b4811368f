#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/io/job/input.hpp"
#include "common/io/job/job_options.hpp"
#include "common/io/readers/materials.hpp"

namespace hyperpack {

/// Adds stock and parts to the instance of an earlier plan. Every step throws InputError.
class Continuation {
 public:
  /// Takes the stock and the rules of the options, which must outlive it.
  Continuation(Instance earlier, std::filesystem::path plan, const JobOptions& options);

  /// Only its parts, with the angles and mirrors that it allows them.
  void add_instance(const std::filesystem::path& path, Input added);
  void add_cut_list(const std::filesystem::path& path, std::string_view bytes);
  void add_drawings(const std::vector<std::filesystem::path>& operands);
  Input finish() &&;

 private:
  Instance& instance() { return input_.instance; }
  /// With the job's unit and rules, for a file to be read into.
  Input empty_input();
  void apply_own_rules();
  void add_stock();
  void add_sheet(Listed<Sheet> listed);
  std::string material_for(const std::string& material, const Thickness& thickness);
  void take_parts(const std::filesystem::path& path, Input added);
  void merge_parts();

  std::filesystem::path plan_;
  const JobOptions& options_;
  Input input_;
  Ruler ruler_;
  std::size_t earlier_parts_;
  std::size_t earlier_sheets_;
};

}  // namespace hyperpack
