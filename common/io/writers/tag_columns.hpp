#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "common/model/instance.hpp"

namespace hyperpack {

/// The tags of all parts as the columns of a table, in the order of first use.
class TagColumns {
 public:
  explicit TagColumns(const Instance& instance);

  const std::vector<std::string>& names() const { return names_; }
  /// A text for each column, which is empty where the part lacks that tag.
  std::vector<std::string> texts_of(const Part& part) const;

 private:
  std::vector<std::string> names_;
  std::map<std::string_view, std::size_t> columns_;
};

}  // namespace hyperpack
