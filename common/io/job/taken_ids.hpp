#pragma once

#include <fmt/format.h>

#include <map>
#include <string>
#include <vector>

namespace hyperpack {

/// Gives ids to parts or sheets that join others.
class TakenIds {
 public:
  template <class Entry>
  explicit TakenIds(const std::vector<Entry>& entries) {
    for (const Entry& entry : entries) last_numbers_.emplace(entry.id, 1);
  }

  /// "Side" if that is free, or else "Side (2)" and so on.
  std::string take(const std::string& name) {
    std::string id = name;
    while (!last_numbers_.emplace(id, 1).second) id = fmt::format("{} ({})", name, ++last_numbers_[name]);
    return id;
  }

 private:
  std::map<std::string, int> last_numbers_;
};

}  // namespace hyperpack
