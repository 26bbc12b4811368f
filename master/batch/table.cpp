#include "master/batch/table.hpp"

#include <algorithm>
#include <ranges>

#include "common/io/text/csv.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/text/files.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

Row header() {
  return {"file",        "instance", "algorithm",   "seed",     "digest",   "status",
          "kind",        "value",    "lower_bound", "ratio",    "obu",      "utilisation",
          "evaluations", "seconds",  "stopped_by",  "ratio_mv", "ratio_bm", "variant"};
}

Row key_of(const Row& row) {
  Row key(row.begin() + column::instance, row.begin() + column::status);
  for (std::string& cell : key) cell = std::string(trimmed(cell));
  return key;
}

struct Mean {
  double ratio = 0;
  double obu = 0;
  double value = 0;
  int runs = 0;

  void add(const Row& row) {
    ratio += std::strtod(row[column::ratio].c_str(), nullptr);
    obu += std::strtod(row[column::obu].c_str(), nullptr);
    value += std::strtod(row[column::value].c_str(), nullptr);
    ++runs;
  }
  std::string text() const { return runs == 0 ? "-" : fmt::format("{:.3f} {:6.2f}", ratio / runs, obu / runs); }
};

using Means = std::map<std::string, Mean>;  // by algorithm and variant

}  // namespace

std::string contender_of(const Row& row) {
  return row[column::algorithm] + (row[column::variant].empty() ? "" : " " + row[column::variant]);
}

ResultTable::ResultTable(const std::optional<std::filesystem::path>& path) {
  if (!path) return;
  path_ = *path;
  std::string kept;
  if (std::filesystem::exists(path_)) {
    in_file(path_, [&] {
      const std::string bytes = read_file(path_, limits::solution_bytes);
      kept =
          decode_text(bytes.substr(0, bytes.rfind('\n') + 1), "WINDOWS-1252").text;  // a kill may have left half a row
      auto rows = read_csv(kept, ',');
      Row first_header = header();
      first_header.resize(column::ratio_mv);
      const bool is_older = !rows.empty() && rows[0].cells == first_header;
      if (!bytes.empty() && !is_older && (rows.empty() || rows[0].cells != header()))
        throw InputError("line 1: this is not a table of an earlier batch");
      if (is_older) kept = csv_line(header());
      for (CsvRow& row : rows | std::views::drop(1)) {
        Row& cells = row.cells;
        const std::size_t expected = rows[0].cells.size();
        if (cells.size() <= column::stopped_by || cells.size() > expected)
          throw InputError("expected {} cells", expected).at_line(row.line);
        cells.resize(header().size());
        if (is_older) kept += csv_line(cells);
        if (cells[column::status] != "failed") rows_[key_of(cells)] = cells;
      }
    });
  }
  write_file(path_, kept.empty() ? csv_line(header()) : kept);
  file_.open(path_, std::ios::app);
}

const Row* ResultTable::find(const Row& key) const {
  const auto found = rows_.find(key_of(key));
  return found == rows_.end() ? nullptr : &found->second;
}

void ResultTable::add(const Row& row) {
  rows_[key_of(row)] = row;
  if (!path_.empty() && !(file_ << csv_line(row) << std::flush))
    throw std::runtime_error(path_.string() + ": cannot write");
}

std::string summary_table(const std::vector<Row>& rows) {
  // "class03_020_01" is in group "class03_020" of class "class03".
  std::vector<std::string> algorithms;
  std::map<std::string, std::map<std::string, Means>> groups;
  std::map<std::string, Means> classes;
  Means all;
  for (const Row& row : rows) {
    if (row[column::status] != "ok") continue;
    const std::string& name = row[column::instance];
    const auto algorithm = contender_of(row);
    const auto family = name.substr(0, name.find('_'));
    if (!all.contains(algorithm)) algorithms.push_back(algorithm);
    for (Means* means : {&groups[family][name.substr(0, name.rfind('_'))], &classes[family], &all})
      (*means)[algorithm].add(row);
  }
  std::string text;
  const auto line = [&](const std::string& label, const auto& cell_of) {
    text += fmt::format("{:<24}", label);
    for (const auto& algorithm : algorithms)
      text += fmt::format(" {:>{}}", cell_of(algorithm), std::max<std::size_t>(14, algorithm.size()));
    text += "\n";
  };
  const auto means_line = [&](const std::string& label, Means& means) {
    line(label, [&](const std::string& name) { return means[name].text(); });
  };
  line("", std::identity{});
  line("", [](const std::string&) { return "Ratio    OBU"; });
  for (auto& [family, members] : groups) {
    for (auto& [group, means] : members) means_line(group, means);
    if (members.size() > 1) means_line(family + " mean", classes[family]);
  }
  means_line("mean", all);
  line("total", [&](const std::string& name) { return fmt::format("{:.12g}", all[name].value); });
  return text;
}

}  // namespace hyperpack
