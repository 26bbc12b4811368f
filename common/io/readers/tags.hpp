#pragma once

#include <map>
#include <string>
#include <vector>

#include "common/io/readers/table.hpp"
#include "common/model/instance.hpp"

namespace hyperpack {

/// Reads the columns that mean nothing to a plan, and the due date, as text under their headers.
class TagReader {
 public:
  explicit TagReader(const Table& table);

  /// `date` stands for the Due cell, unless it is empty. An empty cell gives no tag.
  Tags read(const CsvRow& row, std::string_view date) const;
  void report(Remarks& remarks) const;

 private:
  struct Source {
    std::size_t column = 0;
    std::string name;
    bool is_due = false;
  };

  std::vector<Source> sources_;
  std::vector<std::string> past_limit_;  // headers
};

/// The tags of rows that are added up to one part.
class TagTally {
 public:
  void add(Tags tags, int copies) { rows_.push_back({std::move(tags), copies}); }
  bool rows_differ() const;
  /// Where the rows differ, each text comes with its copies: "2 × Base, 4 × Wall".
  Tags tags() const;

 private:
  struct Row {
    Tags tags;
    int copies = 0;
  };

  std::vector<Row> rows_;
};

}  // namespace hyperpack
