#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/io/job/input.hpp"
#include "common/io/job/job_options.hpp"

/// From files and options to instances. Every fault is an InputError that names the file or the option.
namespace hyperpack {

/// The instances in one file, which may be a drawing with its count. Only a .2bp file holds several.
std::vector<Input> load_inputs(const std::filesystem::path& path, const JobOptions& options);

/// A file, or what stands in for one: its bytes or its instance. The path of a stand-in only names it.
struct Operand {
  std::filesystem::path path;
  std::optional<std::string> bytes = {};
  std::optional<Instance> instance = {};
};

struct Job {
  std::filesystem::path path;  // for messages
  std::vector<Input> inputs;
};

/// From any number of drawings, each as FILE[:COUNT[:MATERIAL]], and at most one other file, whose parts they join.
Job load_job(const std::vector<Operand>& operands, const JobOptions& options);

/// Goes on from the instance of the plan at `plan`, whose parts and stock come first and keep their ids. The operands,
/// if any, add parts, and the stock options add sheets. A part that equals an earlier one adds to its quantity.
Job load_job_onto(Instance earlier, const std::filesystem::path& plan, const std::vector<Operand>& operands,
                  const JobOptions& options);

}  // namespace hyperpack
