#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "master/batch/table.hpp"
#include "master/options/arguments.hpp"
#include "master/search/request.hpp"

namespace hyperpack {

/// The options that say which runs to make. A variant may set any of them.
std::vector<Option> run_options();

/// Inputs × algorithms × seeds under one set of options.
struct Variant {
  std::string name;  // empty where the batch has no --variant
  Arguments arguments;
  std::vector<std::filesystem::path> files;
  std::vector<Request> requests;
};

/// It also generates the inputs that are missing. Throws InputError.
std::vector<Variant> variants_from(const Arguments& arguments);

struct Run {
  Row key;
  std::string variant;
  std::shared_ptr<const std::string> instance;  // as JSON; null if it could not be read
  Request request;

  /// The table's row, given the outcome's cells.
  Row row(const std::vector<std::string>& cells) const;
};

/// Every run, once. An input that cannot be read gets its rows at once.
std::vector<Run> plan_runs(const std::vector<Variant>& variants, int ranks_per_run, ResultTable& table);

}  // namespace hyperpack
