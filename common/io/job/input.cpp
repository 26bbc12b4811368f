#include "common/io/job/input.hpp"

#include <algorithm>
#include <array>

namespace hyperpack {
namespace {

/// Plans store warnings as sentences, in which a place comes first: "lines 4, 7: ...", or "--clamp: ...".
bool is_place(std::string_view text) {
  const auto begins = [&](std::string_view word) {
    return text.starts_with(word) && text.find_first_of("0123456789") == word.size();
  };
  const bool is_option = text.starts_with("--") && text.find(' ') == std::string_view::npos;
  return is_option || std::ranges::any_of(std::array{"line ", "lines ", "byte "}, begins);
}

}  // namespace

std::vector<Diagnostic> Input::doubts() const {
  std::vector<Diagnostic> all;
  for (const std::string& warning : instance.warnings) {
    Diagnostic& doubt = all.emplace_back(Diagnostic{warning});
    if (const auto file = warned_of.find(warning); file != warned_of.end()) {
      doubt.file = file->second.string();
      doubt.cause.erase(0, file->second.filename().string().size() + 2);
    }
    const auto colon = doubt.cause.find(": ");
    if (colon != std::string::npos && is_place(doubt.cause.substr(0, colon))) {
      doubt.place = doubt.cause.substr(0, colon);
      doubt.cause.erase(0, colon + 2);
    }
  }
  return all;
}

}  // namespace hyperpack
