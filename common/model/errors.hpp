#pragma once

#include <fmt/format.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hyperpack {

/// A fault in an input, or a doubt about it, in fields for a program to use.
struct Diagnostic {
  std::string message;     // the whole of it, for a person
  std::string file = {};   // empty if it lies in no one file
  std::string place = {};  // such as `line 4, column "Width"`, `parts[2]` or `--kerf`; it may be empty
  std::string cause = message;
};

/// Bad usage or input: exit status 2. Any other exception is a failed run: exit status 1.
class InputError : public std::runtime_error {
 public:
  /// From the cause alone. The place and the file are added as the error passes the code that knows them.
  template <class... Args>
  explicit InputError(fmt::format_string<Args...> format, Args&&... args)
      : InputError(fmt::format(format, std::forward<Args>(args)...), std::vector<Diagnostic>()) {}

  /// All the errors, a line each under the heading. There must be one at least.
  static InputError of_several(std::string_view heading, const std::vector<InputError>& errors);

  /// The same error within a wider place.
  InputError at(std::string_view place) const;
  InputError at_line(long long line) const;
  /// Where one file names another, a fault keeps the file that it lies in, and only its message names both.
  InputError in(const std::string& file) const;
  /// With words before the cause that say what is wanted.
  InputError after(std::string_view advice) const;

  /// Never empty. A table may have several bad rows.
  const std::vector<Diagnostic>& faults() const { return *faults_; }

 private:
  InputError(const std::string& message, std::vector<Diagnostic> faults);
  template <class Change>
  InputError prefixed(std::string_view prefix, const Change& change) const;

  std::shared_ptr<const std::vector<Diagnostic>> faults_;  // shared, as copying an exception must not throw
};

/// Runs `read`, and puts `place` in front of whatever it complains of.
template <class Read>
auto at_place(std::string_view place, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw error.at(place);
  }
}

/// The same with the name of a file.
template <class Read>
auto in_file(const std::string& file, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw error.in(file);
  }
}

/// The same with words that say what is wanted.
template <class Read>
auto with_advice(std::string_view advice, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw error.after(advice);
  }
}

}  // namespace hyperpack
