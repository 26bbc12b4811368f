#include "common/io/writers/tag_columns.hpp"

namespace hyperpack {

TagColumns::TagColumns(const Instance& instance) {
  for (const Part& part : instance.parts) {
    for (const auto& [name, text] : part.tags) {
      if (columns_.try_emplace(name, names_.size()).second) names_.push_back(name);
    }
  }
}

std::vector<std::string> TagColumns::texts_of(const Part& part) const {
  std::vector<std::string> texts(names_.size());
  for (const auto& [name, text] : part.tags) texts[columns_.at(name)] = text;
  return texts;
}

}  // namespace hyperpack
