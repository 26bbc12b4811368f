#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/model/errors.hpp"

namespace hyperpack {

/// What the user wrote for one option: no value, one, or several.
///
/// The values stay text until they are used, because their meaning can depend on the input: "3" is a length in the
/// job's unit. Every fault is an InputError that starts with the value's origin.
class GivenOption {
 public:
  struct Value {
    std::string text;
    std::string origin = {};          // such as "--kerf" or "line 3: kerf"
    std::filesystem::path file = {};  // the job file that gave it, if any; a path is relative to that

    /// Runs `read`, and puts its faults down to this value.
    template <class Read>
    auto blaming(const Read& read) const {
      if (origin.empty()) return read();
      if (file.empty()) return at_place(origin, read);
      return in_file(file, [&] { return at_place(origin, read); });
    }
  };

  GivenOption() = default;
  GivenOption(const char* text) { add({text}); }

  void add(Value value) { values_.push_back(std::move(value)); }
  const std::vector<Value>& values() const { return values_; }
  bool is_given() const { return !values_.empty(); }

  /// Every value, each read by `parse`.
  template <class Parse>
  auto all(const Parse& parse) const {
    std::vector<std::decay_t<decltype(parse(std::string()))>> parsed;
    for (const Value& value : values_) parsed.push_back(read(value, parse));
    return parsed;
  }
  /// The last value, though all must be readable.
  template <class Parse>
  auto get(const Parse& parse) const {
    using Parsed = std::optional<std::decay_t<decltype(parse(std::string()))>>;
    return is_given() ? Parsed(all(parse).back()) : Parsed();
  }

  /// False if it is not given.
  bool flag() const;
  std::optional<std::string> text() const;
  std::vector<std::string> texts() const;
  std::optional<std::int64_t> integer(std::int64_t least, std::int64_t most) const;
  std::optional<std::filesystem::path> path() const;
  std::vector<std::filesystem::path> paths() const;

 private:
  template <class Parse>
  static auto read(const Value& value, const Parse& parse) {
    return value.blaming([&] { return parse(value.text); });
  }

  std::vector<Value> values_;
};

}  // namespace hyperpack
