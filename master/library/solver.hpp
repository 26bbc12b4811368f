#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/io/job/earlier_plan.hpp"
#include "master/library/solve.hpp"
#include "master/options/arguments.hpp"
#include "master/search/autosave.hpp"

namespace hyperpack {

struct Context {
  WorkerPool& workers;
  double started;  // the process or the call, on the channel's clock
};

/// What the command hears beyond a library's caller. Each is optional.
struct Listener : Callbacks {
  std::function<void()> on_read = {};  // the inputs are good, and the search's set-up begins

  std::function<void(const SearchRun&)> on_heartbeat = {};
};

/// One job, from its options and files to its written plan. The command and the libraries all come in here.
class Solver {
 public:
  /// Reads and checks everything, and tells of any warnings. The arguments are those of `solve_options`, and outlive
  /// it.
  Solver(const Arguments& arguments, const std::vector<Operand>& operands, std::optional<Solution> start,
         const Context& context, Listener listener);

  /// Its notes do not go to the listener, as the command has them in its summary.
  const Input& input() const { return input_; }
  const Destinations& destinations() const { return destinations_; }
  bool only_checks() const { return arguments_.flag("check") || arguments_.flag("show-settings"); }
  /// All that decides the search but its seed and its ranks, so that a study can tell whether it has changed.
  std::string settings() const;

  /// Searches, and writes the outputs. Call it once.
  Solution run();

 private:
  void read(const std::vector<Operand>& operands, std::optional<Solution> start);
  void prepare();
  double seconds_to_write_all() const;
  void note(const std::string& text) const;
  void warn(const Diagnostic& warning) const;
  template <class Call>
  void keeping_failure(const Call& call);

  const Arguments& arguments_;
  Context context_;
  Listener listener_;
  Request request_;
  SearchRun::Conditions conditions_;
  std::optional<int> subcube_;
  Destinations destinations_;

  std::filesystem::path path_;  // of the input, for messages
  Input input_;
  std::vector<Layout> earlier_layouts_;
  std::optional<Checkpoint> checkpoint_;  // to resume from
  std::optional<SearchRun> search_;
  std::exception_ptr failure_;  // of a callback during the search
};

}  // namespace hyperpack
