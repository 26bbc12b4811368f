#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace hyperpack {

/// Finds the drawings that a list names. A list may come from anybody, so all that it can lead to is a plain file whose
/// true name ends in .dxf or .svg.
class DrawingFinder {
 public:
  struct Found {
    std::filesystem::path path;
    bool is_moved = false;  // the list has another computer's path, of which only the end was found
  };

  /// Names are relative to the list, or to the working folder if the list is a pipe.
  explicit DrawingFinder(const std::filesystem::path& list);

  /// The name may be written as on Windows. None if there is no such file. Throws InputError if it is no drawing.
  std::optional<Found> find(const std::string& name);

 private:
  std::optional<std::filesystem::path> follow(std::filesystem::path path, const std::filesystem::path& steps);
  const std::multimap<std::string, std::string>& entries_of(const std::filesystem::path& folder);

  std::filesystem::path folder_;
  std::map<std::filesystem::path, std::multimap<std::string, std::string>> entries_;  // by their folded names
};

}  // namespace hyperpack
