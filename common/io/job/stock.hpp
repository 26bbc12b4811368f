#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "common/io/job/input.hpp"
#include "common/io/job/job_options.hpp"
#include "common/io/readers/materials.hpp"

namespace hyperpack {

/// The sheets that come from outside the input file, before they are matched with its parts' materials.
struct GivenStock {
  std::vector<Listed<Sheet>> sheets;
  bool lends_unit = false;  // the job had no unit, and took that of the stock list
};

/// The file of --stock, which is read only once, as it may be a pipe.
class StockFile {
 public:
  explicit StockFile(const JobOptions& options) : options_(options) {}

  const std::string& bytes_of(const std::filesystem::path& file);
  /// Whether it or the options have any bars. That decides how a cut list is read.
  bool has_bars();

 private:
  const JobOptions& options_;
  std::optional<std::string> bytes_;
};

/// Reads the stock of the options, and drops the instance's own if there is any. A strip goes straight to the instance.
/// A cut list has no stock of its own: given as `cut_list`, it needs the options' or a stock list beside it.
GivenStock read_stock(const JobOptions& options, StockFile& file, const std::optional<std::filesystem::path>& cut_list,
                      Ruler& ruler, Input& input);

}  // namespace hyperpack
