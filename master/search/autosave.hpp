#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "common/model/errors.hpp"
#include "master/search/search_run.hpp"

namespace hyperpack {

struct Destinations {
  std::vector<std::filesystem::path> outputs;
  std::optional<std::filesystem::path> checkpoint;
  double checkpoint_period = 60;
  std::optional<std::filesystem::path> trace = {};
};

/// Keeps a search's best plan and its checkpoint on disk, so that even SIGKILL loses little.
class Autosave {
 public:
  using Warn = std::function<void(const Diagnostic&)>;
  Autosave(const SearchRun& search, const Destinations& destinations, const Channel& clock, Warn warn);

  /// Writes whatever is due. A failure only warns: the search is worth more, and the disk may recover.
  void write_if_due();
  /// Writes every file that it can, and then throws the first failure.
  void write_all(const Solution& solution) const;

 private:
  bool write_or_warn(const std::function<void()>& write);
  void write_checkpoint_file() const;

  const SearchRun& search_;
  const Destinations& destinations_;
  const Channel& clock_;
  Warn warn_;
  double plan_due_;
  double checkpoint_due_;
  int improvements_written_ = 0;
  bool warned_ = false;
};

}  // namespace hyperpack
