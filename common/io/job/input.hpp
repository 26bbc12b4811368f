#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "common/io/readers/remarks.hpp"
#include "common/model/errors.hpp"
#include "common/model/instance.hpp"

namespace hyperpack {

/// An instance, and what the user is to be told of how it was read.
struct Input {
  Instance instance;                              // with the options and the warnings, but not yet checked
  std::vector<std::string> notes = {};            // how the files were read
  std::vector<std::filesystem::path> files = {};  // those read beside the one that was named

  std::map<std::string, std::filesystem::path> warned_of = {};  // the file of each warning that has one

  void warn(const std::vector<std::string>& warnings) {
    instance.warnings.insert(instance.warnings.end(), warnings.begin(), warnings.end());
  }

  /// Each note and warning goes under the name of its file.
  void remark(const std::filesystem::path& file, const Remarks& remarks) {
    const std::string name = file.filename().string() + ": ";
    for (const auto& text : remarks.notes) notes.push_back(name + text);
    for (const auto& text : remarks.warnings) {
      instance.warnings.push_back(name + text);
      warned_of.emplace(name + text, file);
    }
  }

  /// Takes all but the instance itself from what was read apart.
  void absorb(const Input& other) {
    notes.insert(notes.end(), other.notes.begin(), other.notes.end());
    files.insert(files.end(), other.files.begin(), other.files.end());
    warn(other.instance.warnings);
    warned_of.insert(other.warned_of.begin(), other.warned_of.end());
  }

  void note(const std::filesystem::path& file, std::vector<std::string> texts) {
    remark(file, {.notes = std::move(texts)});
  }

  /// The warnings, in fields.
  std::vector<Diagnostic> doubts() const;
};

}  // namespace hyperpack
