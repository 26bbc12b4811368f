#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/model/errors.hpp"
#include "common/model/solution.hpp"

// All that the commands `solve` and `render` do, on one rank. These functions work in the calling thread, start no MPI,
// catch no signal and print nothing. Any number of threads may call them at once. Bad input throws InputError, and a
// file that cannot be written std::system_error.

namespace hyperpack {

/// What to pack. Drawings may join a cut list or an instance, and any number of inputs may join a starting plan.
struct Inputs {
  std::vector<std::filesystem::path> files = {};  // as the command takes them: "parts.csv", or "lid.svg:4"
  std::optional<Instance> instance = {};
  std::optional<std::string> text = {};  // an instance in JSON, or a cut list
  std::optional<Solution> start = {};    // as the option `from`
};

/// The command's options without their dashes, such as {"time-limit", "2"}, {"guillotine", "true"} or
/// {"pargas.bias", "1.5"}. An option that the command may repeat may be repeated here.
using Options = std::vector<std::pair<std::string, std::string>>;

/// Each is optional, and runs in the calling thread while the search waits. If one throws, the search ends as if
/// cancelled, and `solve` then throws the same.
struct Callbacks {
  /// Each plan is valid, and better than the one before. Plans that come faster than they can be checked and handed
  /// over are skipped, but the best never is.
  std::function<void(const Solution&)> on_plan = {};
  std::function<void(const Diagnostic&)> on_warning = {};
  /// Asked about every millisecond. True ends the search, which still returns a valid plan.
  std::function<bool()> is_cancelled = {};
  /// How each file was read, and what else there is to know of the search.
  std::function<void(const std::string&)> on_note = {};
};

/// Searches, writes any `output`, and returns a validated plan. Parts that fit nowhere are among its `unplaced`.
Solution solve(const Inputs& inputs, const Options& options = {}, const Callbacks& callbacks = {});

/// The instance that `solve` would search, after all its checks: the command's --check.
Instance read_instance(const Inputs& inputs, const Options& options = {}, const Callbacks& callbacks = {});

/// Checks the plan, and writes it in the format that the file's name asks for. It takes the options of `render`.
void render(Solution plan, const std::filesystem::path& file, const Options& options = {});

}  // namespace hyperpack
