#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

#include "common/model/errors.hpp"
#include "common/model/limits.hpp"

namespace hyperpack {

/// A file cannot be written.
class WriteError : public std::system_error {
 public:
  WriteError(int cause, const std::filesystem::path& file)
      : std::system_error(cause, std::generic_category(), file.string() + ": cannot write"), file_(file) {}

  Diagnostic diagnostic() const { return {what(), file_, "", "cannot write: " + code().message()}; }

 private:
  std::filesystem::path file_;
};

/// A file's bytes. Throws InputError, without the file's name, if it cannot be read or is over `most_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t most_bytes = limits::input_bytes);

/// Its name in messages.
constexpr const char* standard_input = "standard input";
/// All that is left of it. Throws InputError, with that name.
std::string read_standard_input(std::size_t most_bytes);

/// Replaces the file in one step, once the new bytes are on disk. On failure the old file is as it was.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws now what `write_file` would throw later for a missing folder or permission.
void require_writable(const std::filesystem::path& path);

}  // namespace hyperpack
