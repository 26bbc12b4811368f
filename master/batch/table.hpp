#pragma once

#include <filesystem>
#include <fstream>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace hyperpack {

/// One run: the key's cells, then the outcome's, then the variant.
using Row = std::vector<std::string>;

namespace column {
enum : std::uint8_t {
  file,
  instance,
  algorithm,
  seed,
  digest,
  status,
  kind,
  value,
  lower_bound,
  ratio,
  obu,
  utilisation,
  evaluations,
  seconds,
  stopped_by,
  ratio_mv,  // older tables end before this column
  ratio_bm,
  variant
};
}  // namespace column

/// The algorithm, and the variant if there is one.
std::string contender_of(const Row& row);

/// A batch's results, and the CSV file that gains a row as each run ends.
class ResultTable {
 public:
  /// Reads the rows of an earlier call. Throws InputError rather than add to a file of another kind.
  explicit ResultTable(const std::optional<std::filesystem::path>& path);

  /// The row of the same run, wherever its input file now lies.
  const Row* find(const Row& key) const;
  void add(const Row& row);

 private:
  std::filesystem::path path_;
  std::ofstream file_;
  std::map<Row, Row> rows_;
};

/// Mean Ratio and OBU for each algorithm and variant, by group and class of instance, as in the papers' tables.
std::string summary_table(const std::vector<Row>& rows);

}  // namespace hyperpack
